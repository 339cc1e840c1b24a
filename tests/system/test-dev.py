"""./dev and its helpers, against a stand-in for apt."""

import json
import shutil
import sys

import tap
from harness import ROOT, WORD_LIST, SystemTest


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

    def debian(self, user, missing, unknown="none", has_lists=True):
        """A system that lacks the packages that match one pattern, and is not offered another's."""
        lists = self.folder / "lists"
        if has_lists:
            lists.touch()
        offer = f'case $2 in {unknown}) ;; *) [ ! -e "{lists}" ] || echo "$2 | 1 | Packages";; esac'
        self.stand_in("apt-cache", f'echo >>"{self.folder}/questions"; while [ $# -gt 1 ]; do {offer}; shift; done')
        self.stand_in("id", f"echo {user}")
        self.stand_in("apt-get", f'echo "apt-get $*" >>"{self.log}"; : >"{lists}"')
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

    def test_asks_apt_once_before_its_update_and_once_after(self):
        self.debian(user=0, missing="*")
        self.install("build", "test")
        self.assertEqual((self.folder / "questions").read_text(), "\n\n")

    def test_uses_sudo(self):
        self.debian(user=1000, missing="meson")
        self.stand_in("sudo", f'printf "sudo " >>"{self.log}"; exec "$@"')
        self.install("build")
        self.assertRegex(self.log.read_text(), r"^sudo apt-get .*update\nsudo apt-get .* meson\n$")

    def test_without_sudo_gives_the_command(self):
        self.debian(user=1000, missing="meson")
        self.assertRegex(self.install("build", status=1), r"apt-get install .* meson\n")
        self.assertEqual(self.log.read_text(), "")

    def test_tests_go_on_without_what_is_not_offered(self):
        cross = "gcc-powerpc-linux-gnu"
        self.debian(user=0, missing=f"xvfb|{cross}", unknown=cross, has_lists=False)
        self.assertRegex(self.install("build", "test"), f"{cross}\n.*skipped")
        self.assertRegex(self.log.read_text(), r" --no-install-recommends xvfb\n$")

    def test_what_is_not_offered_is_not_asked_for_again(self):
        self.debian(user=1000, missing="qemu-user", unknown="qemu-user")
        self.assertIn("qemu-user", self.install("test"))
        self.assertEqual(self.log.read_text(), "")

    def test_the_build_cannot_go_on(self):
        self.debian(user=0, missing="libcmph-dev", unknown="libcmph-dev")
        self.assertIn("libcmph-dev", self.install("build", "test", status=1))

    def test_takes_the_choice_that_is_offered(self):
        self.debian(user=0, missing="libboost*", unknown="libboost1.81-dev")
        self.install("lint")
        self.assertRegex(self.log.read_text(), r" --no-install-recommends libboost-dev\n$")

    def test_names_fedoras_packages(self):
        self.stand_in("dnf", "exit 1")
        message = self.install("build", status=1)
        self.assertRegex(message, r"sudo dnf install .* gtk4-devel ")
        self.assertRegex(message, r"no known package.* cmph\n")
        self.assertNotRegex(message, r"-dev\b")

    def test_names_archs_packages_and_goes_on_with_the_tests(self):
        self.needs(WORD_LIST)
        self.stand_in("pacman", "exit 1")
        self.assertRegex(self.install("test"), r"sudo pacman -S .* xorg-server-xvfb (.*\n)*.*skipped")

    def test_every_row_is_whole(self):
        for line in (ROOT / "build-aux" / "packages.txt").read_text().splitlines():
            if line and not line.startswith("#"):
                self.assertRegex(line, r"^\w+ +\S+ +(-|(command|file|pkg-config|python):\S+) +\S+ +\S+$")

    def test_without_apt_names_what_is_missing(self):
        self.stand_in("clang-format", "")
        message = self.install("lint", status=1)
        self.assertIn("clang-tidy", message)
        self.assertNotIn("clang-format", message)


class Skipping(SystemTest):
    def test_runs_a_test_that_has_what_it_needs(self):
        done = self.run_program(ROOT / "tests" / "needs", "command:sh file:/", "sh", "-c", "exit 3", status=3)
        self.assertEqual(done.stdout, "")

    def test_says_what_is_missing(self):
        done = self.run_program(ROOT / "tests" / "needs", "command:sh python:absent file:/absent", "false")
        self.assertEqual(done.stdout, "1..0 # SKIP This system lacks absent /absent\n")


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
