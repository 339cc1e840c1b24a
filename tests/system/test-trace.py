"""nph trace gives the answers of published problems, and writes them in each format."""

import json
import re
import shlex

import tap
from harness import ROOT, SystemTest

CLRS = "--slots 11 10 22 31 4 15 28 17 88 59"
WEISS = "--slots 10 4371 1323 6173 4199 4344 9679 1989"


def slots(picture):
    """A table from its picture: a dot is an empty slot, and a cross a tombstone."""
    return [{".": None, "×": {"tombstone": True}}.get(word, word) for word in picture.split()]


def chains(picture):
    return [chain.split() for chain in picture.split("|")]


class Trace(SystemTest):
    def trace(self, line, *words, status=0):
        return self.run_program(self.built_program("NPH"), "trace", *shlex.split(line), *words, status=status)

    def solve(self, line, *words):
        return json.loads(self.trace("--json " + line, *words).stdout)

    def check(self, line, table, failed=()):
        result = self.solve(line)
        self.assertEqual((result["table"], result["failed"]), (table, list(failed)), line)
        return result

    def test_clrs_open_addressing(self):
        self.check(f"--method linear-probing {CLRS}", slots("22 88 . . 4 15 28 17 59 31 10"))
        self.check(f"--method quadratic-probing --offset 'i + 3i^2' {CLRS}", slots("22 . 88 17 4 . 28 59 15 31 10"))
        for step in "--h2 '1 + k mod (m - 1)'", "":
            self.check(f"--method double-hashing {step} {CLRS}", slots("22 . 59 17 4 15 28 88 . 31 10"))

    def test_clrs_chaining(self):
        self.check("--method chaining --slots 9 --insert-at head 5 28 19 15 20 33 12 17 10",
                   chains("| 10 19 28 | 20 | 12 | | 5 | 33 15 | | 17"))

    def test_clrs_multiplication(self):
        table = self.solve("--slots 1000 --h1 'floor(m * frac(k * (sqrt(5) - 1) / 2))' 61 62 63 64 65")["table"]
        self.assertEqual([table.index(str(key)) for key in range(61, 66)], [700, 318, 936, 554, 172])

    def test_weiss_key_with_no_slot(self):
        line = f"--method double-hashing --h2 '7 - (x mod 7)' {WEISS}"
        self.check(line, slots(". 4371 . 1323 6173 9679 . 4344 . 4199"), ["1989"])
        self.assertIn("left out: 1989", self.trace(line).stdout)

    def test_weiss_rehashing(self):
        self.check(f"{WEISS} resize 19", slots("4199 4371 . . . . . . 9679 . . . 1323 1989 4344 . . 6173 ."))

    def test_sedgewick_letters(self):
        self.check("--slots 16 --h1 '11 * letter % M' E A S Y Q U T I O N", slots(". S . Y I O . E U . N A Q T . ."))

    def test_goodrich_chaining(self):
        self.check("--method chaining --slots 11 --h1 '(3k + 5) mod 11' 12 44 13 88 23 94 11 39 20 16 5",
                   chains("13 | 94 39 | | | | 44 88 11 | | | 12 23 | 16 5 | 20"))

    def test_opendsa_deletion(self):
        self.check("--slots 10 5 26 75 remove 26 75 insert 97 search 96", slots(". . . . . 5 × 97 . ."))

    def test_opendsa_folding(self):
        self.assertEqual(self.solve("--slots 101 --h1 'fold(4)' aaaabbbb")["table"][75], "aaaabbbb")

    def test_cuckoo(self):
        result = self.check("--method cuckoo --slots 11 --h1 'k mod 11' --h2 'floor(k / 11) mod 11' "
                            "20 50 53 75 100 67 105 3 36 39", slots(". 100 . 36 . . 50 . . 75 ."))
        self.assertEqual(result["second_table"], slots("3 20 . 39 53 . 67 . . 105 ."))

    def test_growing(self):
        self.check("--slots 3 --grow-at 2/3 3 4", slots("3 4 ."))
        self.check("--slots 3 --grow-at 2/3 3 4 8", slots(". 8 . 3 4 . ."))

    def test_keys_that_look_like_something_else(self):
        self.check("--slots 5 -1 -7,5", slots("5 . . -7 -1"))
        self.check("--slots 5 --method double-hashing --h2 -1 0 5", slots("0 . . . 5"))
        self.check("--slots 7 --h1 length -- :remove -x", slots(". . -x . . . remove"))
        self.check("--slots 2", slots(". ."))

    def test_a_stray_word_is_pointed_out(self):
        self.assertIn("“delete”", self.trace("5 26 delete 26").stderr)
        self.assertEqual(self.trace("5 26 remove 26").stderr + self.trace("owl wren").stderr, "")

    def test_version_1_keeps_its_members(self):
        def facts(result):
            return [[step[name] for name in ("operation", "action", "key", "slot", "depth", "outcome")]
                    for step in result["steps"] if step["probe"] or step["outcome"]]

        old = json.loads((ROOT / "tests/fixtures/trace-v1.json").read_text())
        new = self.solve("--method double-hashing --slots 5 --h2 '3 - k mod 3' 5 10 remove 5 search 10")
        self.assertEqual(facts(new), facts(old))
        self.assertLessEqual(old["steps"][0].keys(), new["steps"][0].keys())
        for name in old.keys() - {"steps"}:
            self.assertEqual(new[name], old[name], name)

    def test_text_has_every_step_and_the_table(self):
        line = "--slots 3 3 6 remove 3"
        text = self.trace(line).stdout
        for step in self.solve(line)["steps"]:
            self.assertIn(step["text"], text)
        self.assertIn("\n  step = ", self.trace("--method double-hashing 3").stdout)
        self.assertIn("\n   0  (tombstone)\n   1  6\n   2\n", text)

    def test_mistakes_are_marked(self):
        for formula, cause, marks in [
            ("3 × y", "Unknown name", "    ^"),
            ("k +", "missing", "   ^"),
            ("1 + 5 / (k - 12)", "by zero", "    ^^^^^^^^^^^^"),
            ("k / 5", "whole number", "^^^^^"),
            ("1 + k^99", "Overflow", "    ^^^^"),
        ]:
            done = self.trace("12 -o table.tex --h1", formula, status=2)
            self.assertIn(cause, done.stderr)
            self.assertIn(f"\n  {formula}\n  {marks}\n", done.stderr)
            self.assertEqual((done.stdout, list(self.folder.iterdir())), ("", []))

    def test_bad_options_are_refused(self):
        for line in ["--slots 1", "--slots 1010", "--method open", "--insert-at middle", "--grow-at 0",
                     "--grow-at 75", "--grow-at nan", "--h2 1", "--k 1", "--hash md5"]:
            self.assertIn(line.split()[0][2:], self.trace(line, "1", status=2).stderr)
        self.assertIn(".tikz", self.trace("1 -o table.doc", status=2).stderr)

    def test_files(self):
        starts = {"pdf": b"%PDF", "png": b"\x89PNG", "svg": b"<?xml", "json": b"{",
                  "tex": b"\\documentclass", "tikz": b"\\begin{tikzpicture}"}
        for line in "1 12", "--method chaining 1 12", "--method cuckoo 1 12", "":
            self.assertEqual(self.trace(line, "-q", *(f"--output=t.{kind}" for kind in starts)).stdout, "")
            for kind, start in starts.items():
                self.assertTrue((self.folder / f"t.{kind}").read_bytes().startswith(start), kind)
                (self.folder / f"t.{kind}").unlink()

    def test_keys_stay_text(self):
        keys = ["\\end{x}", '50% & "$_#"', "~^"]
        self.assertEqual(self.solve("--slots 3 --h1 0 -o t.tikz", *keys)["table"], keys)
        boxes = re.findall(r"\\node\[slot\] at \S+ \{(.*)\};", (self.folder / "t.tikz").read_text())
        self.assertEqual(boxes, [r"\textbackslash{}end\{x\}", r'50\%\ \&\ "\$\_\#"',
                                 r"\textasciitilde{}\textasciicircum{}"])


if __name__ == "__main__":
    tap.main()
