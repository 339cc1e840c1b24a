"""The help, the man pages and the completion of nph agree."""

import os
import re

import tap
from harness import ROOT, SystemTest

COMPLETE = """. "$0"; compopt() { files=FILES; }
              COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _nph "$1"; echo ${COMPREPLY[*]} $files"""


class CommandLine(SystemTest):
    def setUp(self):
        super().setUp()
        self.nph = self.built_program("NPH")
        self.commands = re.findall(r"^  ([a-z]+)  ", self.help(), re.M)
        self.assertIn("tune", self.commands)

    def help(self, *command):
        return self.run_program(self.nph, *command, "--help").stdout

    def options(self, command):
        return re.findall(r"^  (?:(-.), )?(--[a-z0-9-]+)", self.help(command), re.M)

    def complete(self, *words):
        script = ROOT / "data" / "completion" / "nph"
        return self.run_program("bash", "-c", COMPLETE, script, self.nph, *words).stdout.split()

    def test_man_page_has_every_command_and_option_and_no_other(self):
        page = (ROOT / "data" / "man" / "nph.1").read_text().replace("\\-", "-")
        tags = " ".join(re.findall(r"^\.TP\n(.*)", page, re.M))
        options = {name for command in self.commands for pair in self.options(command)
                   for name in pair if name}
        self.assertCountEqual(re.findall(r"\\fB([a-z]+)\\fR", tags), self.commands + ["help"])
        self.assertEqual(set(re.findall(r"\\fB(-[a-z0-9-]+)\\fR", tags)), options | {"--version"})

    def test_reference_is_current(self):
        self.run_program("python3", ROOT / "build-aux/write-reference.py", self.nph, "--check")

    def test_help_leads_with_an_example_and_few_options(self):
        for command in self.commands:
            self.assertLess(self.help(command).index(f"\n  nph {command}"), self.help(command).index("\n  -"))
        first = self.help("build").split("Most used:\n")[1].split("\n\n")[0]
        self.assertIn("--perfect", first)
        self.assertLessEqual(len(first.splitlines()), 7)

    def test_completion_has_every_command_and_option(self):
        self.assertEqual(self.complete("help", ""), self.commands)
        self.assertEqual(self.complete(""), self.commands + ["help", "--help", "--version"])
        for command in self.commands:
            self.assertEqual(self.complete(command, "-"), [name for _, name in self.options(command)])

    def test_completion_has_every_choice(self):
        for option in "--key-type", "--format", "--hash", "--placement", "--method", "--selection":
            refusal = self.run_program(self.nph, "tune", option, "?", status=2).stderr
            choices = re.findall(r"one of: (.*), not", refusal)[0].split(", ")
            self.assertEqual(self.complete("tune", option, ""), [c for c in choices if c != "auto"])

    def test_completion_offers_files_only_where_one_goes(self):
        for words, expected in [
            (["tune", "--hash", "=", "m"], ["mix", "murmur3"]),
            (["tune", "--json", "w"], ["FILES"]),
            (["tune", "-q", ""], ["FILES"]),
            (["build", "-o", ""], ["FILES"]),
            (["build", "--search", "="], ["FILES"]),
            (["build", "-k", ""], []),
            (["trace", "--h1", ""], []),
            (["trace", "--method", "c"], ["chaining", "cuckoo"]),
            (["trace", "10", "re"], ["remove", "resize"]),
            (["build", "--fill", ""], []),
        ]:
            self.assertEqual(self.complete(*words), expected, words)

    def test_help_fits_a_terminal_and_loses_nothing(self):
        line = f"stty cols 80; '{self.nph}' compare --help"
        shown = self.run_program("script", "-qec", line, os.devnull).stdout
        self.assertLessEqual(max(map(len, shown.splitlines())), 80)
        self.assertEqual(shown.split(), self.help("compare").split())


if __name__ == "__main__":
    tap.main()
