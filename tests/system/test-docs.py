"""Runs the commands of README.md and docs/, each page in a folder of its own."""

import os
import re
import shutil

import tap
from harness import ROOT, SystemTest, write_words
from manual import INSTALLING, PAGES, blocks, commands

# test-install.py runs these sections of docs/installing.md.
INSTALLS = ["From git", "Making the packages", "From the Debian package", "From the tarball"]

# The commands that are not run here, and why.
LEFT_OUT = {
    r"\./dev (run|package)\b|meson setup build --prefix ": "test-install.py runs it",
    r"\./dev (test|lint)\b|\.ci/run": "CI is running it",
    r"\./dev bench\b": "takes many minutes, on a quiet machine",
    r"sudo \./dev flatpak": "takes many minutes, and root",
    r"flatpak": "needs the runtime, from the network",
    r"nearperfect\b": "waits for a user; test-window.py drives it",
    r"nph paper(?!.* --figure )": "takes a minute of processor time; one figure is run",
}

PROGRAMS = r"(nph|nph-gperf|nearperfect|meson|ninja|make|cc|git|sudo|flatpak\S*|\./\w+)( |$)"


def is_run_here(command):
    installs = [line for heading in INSTALLS for line in commands(INSTALLING, heading)]
    return command not in installs and not any(re.match(start, command) for start in LEFT_OUT)


class Docs(SystemTest):
    def lay_out_files(self):
        """What the pages take their reader to have."""
        with open(write_words(self.folder / "words.txt", 200), "a") as words:
            words.write("heron\nrobin\nwren\n")
        (self.folder / "ids.txt").write_text("".join(f"{n * n}\n" for n in range(100)))
        (self.folder / "queries.txt").write_text("".join(f"{n}\n" for n in range(200)))
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        shutil.copy(ROOT / "examples" / "library" / "capitals.c", self.folder)

    def as_if_installed(self):
        library = self.built_program("NPH_LIBRARY").parent
        (self.folder / "nph.pc").write_text(
            "Name: nph\nDescription:\nVersion: 0\n"
            f"Cflags: -I{self.folder / 'include'}\nLibs: -L{self.folder / 'lib'} -lnph\n"
        )
        (self.folder / "include").symlink_to(ROOT / "src" / "lib")
        (self.folder / "lib").symlink_to(library)
        programs = [str(self.built_program(name).parent) for name in ("NPH_COMMAND", "NPH_GPERF")]
        return os.environ | {
            "PATH": ":".join([*programs, os.environ["PATH"]]),
            "HOME": str(self.folder),
            "PKG_CONFIG_PATH": str(self.folder),
            "LD_LIBRARY_PATH": str(library),
        }

    def run_page(self, page):
        self.lay_out_files()
        script = "\n".join(f"{{ {line}; }} || exit" for line in commands(page) if is_run_here(line))
        self.run_program("bash", "-xo", "pipefail", "-c", script, env=self.as_if_installed())

    def test_no_command_hides_in_another_kind_of_block(self):
        for page in PAGES:
            for block in blocks(page):
                if block.language in ("", "bash", "shell", "console"):
                    self.assertNotRegex(block.text, rf"(?m)^(\$ )?{PROGRAMS}", f"{page}: use ```sh")

    def test_dev_has_the_commands_that_are_named(self):
        usage = self.run_program(ROOT / "dev", "help").stdout
        for page in PAGES:
            for command in re.findall(r"\./dev (\w+)", page.read_text()):
                self.assertRegex(usage, rf"(?m)^  {command} ", page)

    def test_commands_are_found(self):
        page = self.folder / "page.md"
        page.write_text("# A\n\n```sh\nb \\\n c # d\n# e\n```\n\n    f\n\n## G\n```sh\nh\n```\n")
        self.assertEqual([command.split() for command in commands(page)], [["b", "c"], ["h"]])
        self.assertEqual(commands(page, "G"), ["h"])
        self.assertEqual(blocks(page)[1], ("A", "", "f\n"))


for each in PAGES:
    if any(map(is_run_here, commands(each))):
        setattr(Docs, f"test_{each.stem}", lambda self, page=each: self.run_page(page))

if __name__ == "__main__":
    tap.main()
