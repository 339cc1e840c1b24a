"""./dev and its helpers, against a stand-in for apt."""

import json
import shutil
import sys

import tap
from harness import ROOT, SystemTest


class Packages(SystemTest):
    def setUp(self):
        super().setUp()
        self.bin = self.folder / "bin"
        self.bin.mkdir()
        for tool in ("dirname", "env", "grep"):
            (self.bin / tool).symlink_to(str(shutil.which(tool)))
        self.log = self.folder / "log"
        self.log.touch()

    def stand_in(self, name, script):
        (self.bin / name).write_text(f"#!/bin/sh\n{script}\n")
        (self.bin / name).chmod(0o755)

    def debian(self, user, missing):
        self.stand_in("id", f"echo {user}")
        self.stand_in("apt-get", f'echo "apt-get $*" >>"{self.log}"')
        self.stand_in("dpkg-query", f"case $4 in {missing}) exit 1;; esac; echo install ok installed")

    def install(self, *purposes, status=0):
        script = ROOT / "build-aux" / "install-packages"
        return self.run_program(script, *purposes, status=status, env={"PATH": self.bin}).stderr

    def test_nothing_missing_leaves_apt_alone(self):
        self.debian(user=0, missing="xvfb")
        self.assertEqual(self.install("build"), "")
        self.assertEqual(self.log.read_text(), "")

    def test_installs_only_what_is_missing(self):
        self.debian(user=0, missing="meson|xvfb|shellcheck")
        self.install("build", "test")
        self.assertRegex(self.log.read_text(), r"update\n.* --no-install-recommends meson xvfb\n$")

    def test_uses_sudo(self):
        self.debian(user=1000, missing="meson")
        self.stand_in("sudo", f'printf "sudo " >>"{self.log}"; exec "$@"')
        self.install("build")
        self.assertRegex(self.log.read_text(), r"^sudo apt-get .*update\nsudo apt-get .* meson\n$")

    def test_without_sudo_gives_the_command(self):
        self.debian(user=1000, missing="meson")
        self.assertRegex(self.install("build", status=1), r"apt-get install .* meson\n")
        self.assertEqual(self.log.read_text(), "")

    def test_without_apt_names_what_is_missing(self):
        self.stand_in("clang-format", "")
        message = self.install("lint", status=1)
        self.assertIn("clang-tidy", message)
        self.assertNotIn("clang-format", message)


class Usage(SystemTest):
    def test_help(self):
        self.assertIn("run [FILE]", self.run_program(ROOT / "dev", "help").stdout)

    def test_unknown_command(self):
        self.assertIn('"fly"', self.run_program(ROOT / "dev", "fly", status=2).stderr)

    def test_missing_file(self):
        self.assertIn("no.txt", self.run_program(ROOT / "dev", "run", "no.txt", status=1).stderr)


class Counting(SystemTest):
    def test_counts_subtests_and_crashes(self):
        tests = [
            {"result": "OK", "stdout": "1..3\nok 1 a\nok 2 b\nok 3 c # SKIP no\n"},
            {"result": "FAIL", "stdout": "1..2\nnot ok 1 a\nnot ok 2 b\n"},
            {"result": "ERROR", "stdout": "1..2\nok 1 a\n"},
            {"result": "TIMEOUT"},
            {"result": "OK", "stdout": ""},
        ]
        (self.folder / "log").write_text("\n".join(map(json.dumps, tests)))
        done = self.run_program(sys.executable, ROOT / "build-aux" / "count-tests.py", "log")
        self.assertEqual(done.stdout, "4 4 1\n")


if __name__ == "__main__":
    tap.main()
