"""Files and JSON are the same in a German locale, which the test builds, as in the C locale."""

import csv
import functools
import io
import json
import os
import re
import subprocess
import tempfile
from pathlib import Path

import tap
from harness import ROOT, SystemTest, write_words

TIMED = {"build_seconds", "lookup_ns", "best_time"}


@functools.cache
def build_locale() -> tempfile.TemporaryDirectory[str]:
    folder = tempfile.TemporaryDirectory(prefix="nph-locale-")
    target = Path(folder.name) / "de_DE.UTF-8"
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", target], check=True)
    return folder


class Locale(SystemTest):
    def setUp(self):
        super().setUp()
        self.needs("localedef", Path("/usr/share/i18n/locales/de_DE"))
        plain = {name: value for name, value in os.environ.items() if name != "LANGUAGE"}
        self.english = plain | {"LC_ALL": "C"}
        self.german = plain | {"LC_ALL": "de_DE.UTF-8", "LOCPATH": build_locale().name}
        write_words(self.folder / "words.txt", 1200)

    def nph(self, arguments, env, status=0):
        nph = self.built_program("NPH")
        return self.run_program(nph, *arguments.split(), env=env, status=status)

    def outputs(self, arguments, names, env):
        """Standard output, and then each of the files."""
        printed = self.nph(arguments + "".join(f" -o {name}" for name in names), env).stdout
        files = [(self.folder / name).read_bytes() for name in names]
        for name in names:
            (self.folder / name).unlink()
        return [printed.encode(), *files]

    def assert_same(self, arguments, *names):
        german = self.outputs(arguments, names, self.german)
        self.assertEqual(german, self.outputs(arguments, names, self.english), arguments)
        self.assertTrue(all(german), arguments)

    def test_nph_speaks_german_from_the_build_tree(self):
        self.assertIn("Befehle:", self.nph("--help", self.german).stdout)
        summary = self.nph("score words.txt --k 1", self.german).stdout
        self.assertIn("1\u202f200", summary)

    def test_translations_keep_the_names_of_options(self):
        """The window replaces each with the label of its control."""
        option = re.compile(r"(?<![^\s(])--[a-z][a-z-]*")
        for path in (ROOT / "po").glob("*.po"):
            for entry in path.read_text(encoding="utf-8").replace('"\n"', "").split("\n\n"):
                texts = re.findall(r'^msg(?:id|str)\S* "(.+)"$', entry, re.M)
                names = {frozenset(option.findall(text)) for text in texts}
                if "fuzzy" not in entry:
                    self.assertLessEqual(len(names), 1, entry)

    def test_tables_and_results(self):
        (self.folder / "t.csv").write_text("name;price\nÄpfel;1,5\nIlex;2.5\nİzmir;3\n", "utf-8")
        files = "o.txt", "o.json", "o.csv", "o.h", "o.nph"
        for arguments in (
            "tune words.txt --generations 2 --fill 0.75 --lambda 0.25 --mutation 0.1",
            "score words.txt --k 0xbeef --misses 1.5",
            "score words.txt --k 7 --search words.txt",
            "build t.csv --column name --value-column price --ignore-case",
        ):
            self.assert_same(f"{arguments} --json", *files)

    def test_keys_and_lookup(self):
        self.nph("build words.txt -o w.nph", self.german)
        self.assert_same("keys words.txt")
        last = (self.folder / "words.txt").read_text("utf-8").split()[-1]
        self.assert_same(f"lookup w.nph {last}")

    def test_a_comma_is_no_decimal_mark_in_options(self):
        self.nph("tune words.txt --fill 0,75", self.german, status=2)

    def test_comparison_with_failures(self):
        (self.folder / "anagrams.txt").write_text("stop\npots\nox\n")

        def untimed(env):
            arguments = "compare anagrams.txt --hash sum --generations 2 --json"
            printed, document, table = self.outputs(arguments, ["o.json", "o.csv"], env)
            self.assertEqual(printed, document)
            lines = [
                line
                for line in document.decode().splitlines()
                if line.split(":")[0].strip(' "') not in TIMED
            ]
            rows = [
                {name: cell for name, cell in row.items() if name not in TIMED}
                for row in csv.DictReader(io.StringIO(table.decode()))
            ]
            failures = [row["failure"] or "" for row in json.loads(document)["structures"]]
            self.assertIn("“stop” and “pots” have the same hashes", "".join(failures))
            return lines, rows

        self.assertEqual(untimed(self.german), untimed(self.english))

    def test_paper(self):
        self.assert_same("paper --figure 4 --json", "o.json", "o.csv")

    def test_data_of_the_window(self):
        program = Path(os.environ["G_TEST_BUILDDIR"]) / "system" / "print-data"
        proof, *german = self.run_program(program, env=self.german).stdout.split("\f")
        _, *english = self.run_program(program, env=self.english).stdout.split("\f")
        number, phrase, exercise = proof.split("|")
        self.assertEqual(number, "0,5")
        self.assertNotEqual(phrase, "out of time")
        self.assertIn("2.250", exercise)
        self.assertEqual(len(german), 17)
        for label in "Run 1", "Linear search", "Perfect (FKS)", '"Between two members, on average"':
            self.assertIn(f"\n{label},", "".join(german))
        self.assertIn("No query is for a key up to number 1.", german[13])
        self.assertEqual(german, english)

    def test_files_do_not_follow_the_numbers_of_the_window(self):
        program = Path(os.environ["G_TEST_BUILDDIR"]) / "system" / "print-data"
        plain = self.run_program(program, env=self.german)
        local = self.run_program(program, "local", env=self.german)
        proof, *data = local.stdout.split("\f")
        self.assertIn("2,250", proof)
        self.assertEqual(data, plain.stdout.split("\f")[1:])
        self.assertGreater(len(plain.stderr.splitlines()), 10)
        self.assertEqual(local.stderr.splitlines(), plain.stderr.splitlines())

    def test_typed_numbers(self):
        """Each is read as any number, and as a whole one."""
        program = Path(os.environ["G_TEST_BUILDDIR"]) / "system" / "print-data"
        no = "refused"
        german = {
            "0,5": ("0,500", no),
            "0.5": ("0,500", no),
            "0.125": ("0,125", no),
            "1.000": (no, "1.000"),
            "1,000": ("1,000", no),
            "1.000,5": ("1000,500", no),
            "1.000.000": ("1000000,000", "1.000.000"),
            " 12 000 ": ("12000,000", "12.000"),
            "1.000.5": (no, no),
            "1,000.5": (no, no),
            "1 2": (no, no),
            "nan": (no, no),
            "": (no, no),
        }
        english = {"1,5": ("1.500", no), "1,000": (no, "1,000"), "1.000": ("1.000", no)}
        for env, cases in (self.german, german), (self.english, english):
            lines = self.run_program(program, "local", *cases, env=env).stdout.splitlines()
            self.assertEqual(dict(zip(cases, zip(lines[::2], lines[1::2]))), cases)


if __name__ == "__main__":
    tap.main()
