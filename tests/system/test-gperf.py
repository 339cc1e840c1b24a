"""nph-gperf against gperf: the same sources, options and driver must give the same answers."""

import re
import subprocess

import tap
from gperf_cases import draw_case
from harness import ROOT, SystemTest

HERE = ROOT / "tests" / "system"
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
SOURCE = "%{\n#include <string.h>\n%}\nstruct word { int name; int id; };\n%%\nif, 1\nelse, 2\n"


class Gperf(SystemTest):
    def setUp(self):
        super().setUp()
        self.ours = self.built_program("NPH_GPERF")

    def generate(self, program, cases, extension):
        files = [f"{number}.{extension}" for number in range(len(cases))]
        for number, case in enumerate(cases):
            (self.folder / f"{number}.gperf").write_bytes(case.source)
            output = f"--output-file={files[number]}"
            self.run_program(program, *case.options, output, f"{number}.gperf")
        return files

    def check_answers(self, program, cases, compiler, extension, flags):
        numbers = range(len(cases))
        (self.folder / "cases.h").write_text(
            "".join(f"void describe_{n} (void), ask_{n} (const char *, size_t);\n" for n in numbers)
            + f"void (*describers[]) (void) = {{ {', '.join(f'describe_{n}' for n in numbers)} }};"
            + "void (*askers[]) (const char *, size_t) = "
            + f"{{ {', '.join(f'ask_{n}' for n in numbers)} }};\n"
        )
        files = [*self.generate(program, cases, extension), HERE / "gperf-driver.c"]
        self.run_program(compiler, *flags, "-I.", f"-I{HERE}", *files, "-o", "driver")
        queries = b"".join(query for case in cases for query in case.queries)
        done = subprocess.run(self.folder / "driver", input=queries, capture_output=True)
        self.assertEqual(done.returncode, 0, f"{program}: {done.stderr.decode()}")
        lines = iter(done.stdout.decode().splitlines())
        for number, case in enumerate(cases):
            for expected in case.expected:
                self.assertEqual(next(lines), expected, f"{program}, {number}: {case.options}")

    def compare(self, language, count, compiler, extension):
        """Both must give the answers that the keys imply, and so each other's."""
        self.needs("gperf", compiler)
        cases = [draw_case(number, language) for number in range(count)]
        self.check_answers("gperf", cases, compiler, extension, [*SANITIZERS, "-w"])
        self.check_answers(self.ours, cases, compiler, extension, SANITIZERS)

    def test_ansi_c_agrees(self):
        self.compare("ANSI-C", 24, "gcc", "c")

    def test_c_agrees(self):
        self.compare("C", 6, "gcc", "c")

    def test_cxx_agrees(self):
        self.compare("C++", 10, "g++", "cc")

    def test_large_tables_answer(self):
        """The schemes of larger sets, on which gperf would take minutes."""
        self.needs("gcc")
        counts = [300, 300, 1_000, 1_000, 1_000, 3_000, 8_000]
        cases = [draw_case(number, "ANSI-C", count) for number, count in enumerate(counts)]
        self.check_answers(self.ours, cases, "gcc", "c", SANITIZERS)

    def test_is_clean_in_every_standard(self):
        self.needs("gcc", "g++", "clang", "clang++")
        for language, extension, compilers, standards in (
            ("ANSI-C", "c", ("gcc", "clang"), ("c89", "c2x")),
            ("C", "c", ("gcc",), ("c89", "c2x")),
            ("C++", "cc", ("g++", "clang++"), ("c++98", "c++20")),
        ):
            files = self.generate(self.ours, [draw_case(n, language) for n in range(6)], extension)
            for compiler in compilers:
                for standard in standards:
                    flags = [f"-std={standard}", *STRICT, "-fsyntax-only", f"-I{HERE}"]
                    self.run_program(compiler, *flags, *files)

    def test_pic_needs_no_relocations(self):
        self.needs("readelf")
        for options, source, relocated in (
            ("-tCP", SOURCE, False),
            ("-tC", SOURCE.replace("int name", "const char *name"), True),
        ):
            (self.folder / "k.gperf").write_text(source)
            self.run_program(self.ours, options, "--output-file=k.c", "k.gperf")
            self.run_program("cc", "-fPIC", "-c", "k.c")
            sections = self.run_program("readelf", "-r", "k.o").stdout
            self.assertEqual(bool(re.search(r"'\.rela?\.(ro)?data", sections)), relocated)

    def test_a_script_can_make_the_lookup_static(self):
        """Builds put the keyword before the result's type, wherever they find that."""
        (self.folder / "k.gperf").write_text(SOURCE)
        code = self.run_program(self.ours, "-tCP", "k.gperf").stdout
        code = re.sub(r"const +struct +word +\*", r"static \g<0>", code)
        main = 'int main (void) { return in_word_set ("else", 4)->id != 2; }\n'
        (self.folder / "k.c").write_text(code + main)
        self.run_program("cc", *STRICT, "-Wmissing-prototypes", "k.c", "-o", "k")
        self.run_program(self.folder / "k")

    def test_every_run_writes_the_same(self):
        for number in range(10):
            case = draw_case(number, "ANSI-C")
            (self.folder / "k.gperf").write_bytes(case.source)
            # With -r, gperf itself differs from run to run.
            command = [str(self.ours), *case.options, "-r", "k.gperf"]
            first, second = (self.run_program(*command).stdout for _ in range(2))
            self.assertEqual(first, second)

    def test_refusals_leave_no_output(self):
        for options, source, named in (
            ("--no-such-option", "a\n", "no-such-option"),
            ("-LFortran", "a\n", "Fortran"),
            ("-C", "%no-such-declaration\n%%\na\n", "no-such-declaration"),
            ("-C", "twice\nb\ntwice\n", "-D"),
            ("-C", '%%\n"open\n', "k.gperf"),
            ("-C", "%%\n%%\n", "k.gperf"),
        ):
            (self.folder / "k.gperf").write_text(source)
            for output in "-", "k.c":
                command = [str(self.ours), options, f"--output-file={output}", "k.gperf"]
                done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
                self.assertGreater(done.returncode, 0, command)
                self.assertIn(named, done.stderr)
                self.assertEqual(done.stdout, "")
                self.assertEqual([path.name for path in self.folder.iterdir()], ["k.gperf"])


if __name__ == "__main__":
    tap.main()
