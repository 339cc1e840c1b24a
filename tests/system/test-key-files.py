"""Key files as people have them, through nph."""

import csv
import io
import json
import random
import shlex
import shutil
from pathlib import Path

import tap
from harness import ROOT, SystemTest

INPUTS = ROOT / "tests" / "fixtures" / "inputs"


class KeyFiles(SystemTest):
    def sh(self, line, status=0):
        nph = shlex.quote(str(self.built_program("NPH")))
        return self.run_program("sh", "-c", f'nph() {{ {nph} "$@"; }}; {line}', status=status)

    def keys(self, path, options=""):
        return self.sh(f"nph keys '{path}' {options}").stdout.split("\n")[:-1]

    def write(self, name, text, encoding="utf-8"):
        (self.folder / name).write_bytes(text.encode(encoding))
        return name

    def check_exports(self, entry, arguments):
        wanted = {key: i for i, key in enumerate(entry["keys"])} | entry.get("same", {})
        wanted |= dict.fromkeys(entry.get("absent", []), -1)
        self.sh(f"nph build {arguments} -o t.h -o t.nph")
        found = self.sh(f"nph lookup t.nph {shlex.join(wanted)} || true").stdout.splitlines()
        self.assertEqual([int(line.split()[0]) for line in found], list(wanted.values()))
        checks = []
        for key, index in wanted.items():
            data = bytes.fromhex(key) if "hex" in entry["options"] else key.encode()
            literal = '"' + "".join(f"\\{byte:o}" for byte in data) + f'", {len(data)}'
            literal = key + "u" if "integer" in entry["options"] else literal
            checks.append(f"assert (t_lookup ({literal}) == {index});")
        for i, value in enumerate(entry.get("values", [])):
            self.assertEqual(found[i].split(None, 1)[1], value)
            checks.append(f'assert (!strcmp (t_value ({i}), "{value}"));')
        self.write("m.c", "int main (void) {" + "".join(checks) + "}")
        self.sh("gcc -include assert.h -include string.h -include t.h m.c && ./a.out")
        self.sh("mv t.h first.h; eval \"$(sed -n 's/^ \\*   nph /nph /p' first.h)\"")
        self.sh("cmp t.h first.h")

    def test_expected(self):
        for entry in json.loads((INPUTS / "expected.json").read_text()):
            shutil.copy(INPUTS / entry["file"], self.folder)
            arguments = shlex.join([entry["file"], *entry["options"]])
            done = self.sh(f"nph keys {arguments}", int("error" in entry))
            for word in entry.get("error", []) + entry.get("stderr", []):
                self.assertIn(word.lower(), done.stderr.lower())
            if "advice" in entry:
                self.assertEqual(self.follow_advice(entry["file"], ""), entry["advice"])
            else:
                self.assertEqual(done.stdout.splitlines(), entry.get("keys", []))
            if "keys" in entry:
                self.check_exports(entry, arguments)

    def follow_advice(self, path, kind, options="", status=0):
        first = self.sh(f"nph keys '{path}' {options}", status).stderr.split(". Try: ")
        self.assertEqual(len(first), 2, (path, first))
        self.assertIn(kind.lower(), first[0].splitlines()[-1].lower().split(": ", 2)[-1])
        done = self.sh(f"nph keys '{path}' {first[1].splitlines()[0]}")
        self.assertNotIn("Try:", done.stderr)
        return done.stdout.splitlines()

    def test_advice(self):
        for name, kind, text in [
            ("k.txt", "Hunspell", "3\n\tby us, a/b\napple/SM\npear\tpo:noun\nplum po:noun\n"),
            ("k.dic", "Hunspell", "3\r\napple\r\npear\r\nplum"),
            ("k.md", "Markdown list", "# Fruit\n\nSome prose.\n\n* apple\n  + `pear`\n- [x] plum\n"),
            ("k.txt", "Markdown list", "1. apple\n2. pear\n3. plum\n"),
            ("k.txt", "Markdown table", "apple | n\n:-- | --:\napple | 1\npear | 2\nplum | 3\n"),
            ("k.md", "Markdown table", "# T\n\n| a (b) |\n| --- |\n| apple |\n|pear|\n| plum |\n"),
            ("k.yml", "YAML list", "# c\nfruit:\n  - apple # red\n  - 'pear'\n  - \"plum\"\n"),
            ("k.txt", "YAML list", "---\n- apple\n- pear\n- plum\n"),
            ("k.txt", "YAML map", "---\n# c\napple: a, b\n\"pear\": 'x: y'\nplum:\n"),
            ("k.txt", "TOML", "[fruit]\n# c\napple = 1\n\"pear\" = 'a=b' # c\nplum=true\n"),
            ("k.h", "macros", "#define ALL \\\n  X(apple, 1) \\\n  X (pear) \\\n  Y(\"plum\", f(2))\n"),
            ("k.txt", "macros", "// c\nitem(apple)\nitem(pear)\nitem(plum)\n"),
            ("k.h", "enum", "#pragma once\ntypedef enum\n{\n  apple = 1 << 2, /* a, b */\n"
                            "  pear,\n  plum // c\n} Fruit;\n"),
            ("k.txt", "enum", "enum f { apple,\n  pear = 2,\n  plum };\n"),
            ("k.xml", "XML", '<?xml version="1.0"?>\n<all>\n<title>T</title>\n<i n="1">apple</i>\n'
                             "<i>pear</i>\n<i>plum</i>\n</all>\n"),
            ("k.txt", "XML", '<all>\n<i n="1" name="apple"/>\n<i name="pear"/>\n<i name=\'plum\'/>\n'),
        ]:
            self.assertEqual(self.follow_advice(self.write(name, text), kind),
                             ["apple", "pear", "plum"], text)

    def test_advice_after_an_error(self):
        name = self.write("k.md", "- 7\n- 0x10\n")
        self.assertEqual(self.follow_advice(name, "Markdown", "--key-type integer", 1), ["7", "16"])
        name = self.write("k.txt", "7\n# more\n8\n")
        self.assertEqual(self.follow_advice(name, "comment", "--key-type integer", 1), ["7", "8"])

    def test_advice_for_columns_skips_comments(self):
        self.write("k.txt", "# c\n" + "".join(f"k{i}\t{i}\n" for i in range(20)))
        options = self.sh("nph keys k.txt").stderr.split("Try: ")[1].splitlines()[0]
        self.assertEqual(self.keys("k.txt", options), [f"k{i}" for i in range(20)])

    def test_no_advice(self):
        for name, text in [
            ("k.txt", "apple\npear\nenum\n"),
            ("k.dic", "apple\npear\nplum\n"),
            ("k.txt", "Route 66\nArea 51\nApollo 13\n"),
            ("k.txt", "text/html\nimage/png\napplication/ld+json\n"),
            ("k.txt", "3\n1/2\n3/4\n"),
            ("k.txt", "Mercury (planet)\nMercury (element)\nNASA (US)\n"),
            ("k.txt", "Alien: Covenant\nJaws\nUp - a film\nStar Wars: A New Hope\n"),
            ("k.txt", "-\n--\n-=\n*\n+\n|\n||\n<\n(\n"),
            ("k.txt", "https://a.example/?q=1\nhttps://b.example/?q=2\n"),
            # The patterns would lose keys, or fail after the lines that were looked at.
            ("k.xml", "<i>a</i><i>b</i>\n<i>c</i>\n<i>d</i>\n"),
            ("k.h", "enum {\n  a, b,\n  c,\n  d\n};\n"),
            ("k.yaml", "".join(f"k{i}: 1\n" for i in range(9000)) + "k0: 2\n"),
        ]:
            self.assertNotIn("Try:", self.sh(f"nph keys {self.write(name, text)}").stderr, text[:80])

    def test_order_of_notes(self):
        self.write("k.txt", " a\na\nb\u200b\nb\nc\u200b\nc\n1.23457E+12\nd\u00a0e\n")
        notes = [line for line in self.sh("nph keys k.txt").stderr.splitlines()]
        wanted = ["2 pairs.*line 3", "rounded.*line 7", "2 keys have invisible.*line 3",
                  "no-break.*line 8", "1 repeated.*line 2", "Trimmed.*line 1"]
        self.assertEqual(len(notes), len(wanted), notes)
        for note, pattern in zip(notes, wanted):
            self.assertRegex(note, pattern)

    def test_public_suffixes(self):
        path = Path("/usr/share/publicsuffix/public_suffix_list.dat")
        self.needs(path)
        rules = [line for line in path.read_text().splitlines() if line and line[:2] != "//"]
        self.assertEqual(self.keys(path, "--comment //"), rules)

    def test_hardware_vendors(self):
        path = Path("/usr/share/ieee-data/oui.csv")
        self.needs(path)
        rows = csv.DictReader(io.StringIO(path.read_text()))
        vendors = list(dict.fromkeys(row["Assignment"].lower() for row in rows))
        self.assertEqual(self.keys(path, "--column Assignment --key-type hex"), vendors)

    def test_unicode_data(self):
        path = Path("/usr/share/unicode/UnicodeData.txt")
        self.needs(path)
        codes = [line.split(";")[0] for line in path.read_text().splitlines()]
        self.assertEqual(self.keys(path, "--format csv --no-header"), codes)

    def test_round_trips(self):
        rand = random.Random(1)
        for _ in range(50):
            words = ["".join(rand.choices("ab1 ,;\"'\\#é猫😀", k=5)) for _ in range(8)]
            keys = list(dict.fromkeys(word.strip() for word in words))
            table = io.StringIO()
            writer = csv.writer(table, delimiter=rand.choice(",;\t"), quoting=rand.choice([0, 1]),
                                lineterminator="\n")
            writer.writerows([("n", "name"), *enumerate(keys)])
            rows = [json.dumps({"n": 1, "name": key}) for key in keys]
            for name, text, options in [
                ("k.txt", "\n".join(keys), ""),
                ("k.csv", table.getvalue(), "--column NAME"),
                ("k.json", json.dumps(rand.choice([keys, dict.fromkeys(keys, 1)]), indent=1), ""),
                ("k.json", rand.choice(["\n".join(rows), f"[{','.join(rows)}]"]), "--column name"),
                ("k.gperf", "\n".join(json.dumps(key, ensure_ascii=False) for key in keys), ""),
            ]:
                encoding = "utf-" + rand.choice("8 8-sig 16 16-le 16-be 32 32-le 32-be".split())
                self.write(name, text.replace("\n", rand.choice(["\n", "\r\n", "\r"])), encoding)
                self.assertEqual(self.keys(name, options), keys, (encoding, text))

    def test_gperf_agrees(self):
        self.needs("gperf")
        for source in ['a b,1\n# c\n"\\x41\\102,\\"",2\n x\n', "%delimiters=;\n%%\na,b;1\nc\n%%\nd\n"]:
            self.write("k.gperf", source)
            table = self.sh("gperf -G k.gperf").stdout.split("wordlist[] =")[1].split("};")[0]
            words = json.loads(table.replace("{", "[", 1) + "]")
            self.assertCountEqual(self.keys("k.gperf"), filter(None, words))

    def test_json_lines(self):
        for name, text, options, keys in [
            ("k.jsonl", '1\r\n\r\n-2.5\r\n"a"\r\ntrue', "", ["1", "-2.5", "a", "true"]),
            ("k.jsonl", '["a", "b"]\n', "", ["a", "b"]),
            ("k.jsonl", '["a", "b"]\n', "--column 2", ["b"]),
            ("k.jsonl", '["a", 1]\n["b", 2]\n', "", ["a", "b"]),
            ("k.ndjson", '[\n{"n": "a"},\n{"n": "b"}\n]', "--column n", ["a", "b"]),
            ("k.json", '// c\n["a", /* c */ "b"] /* c */ // /*\n', "", ["a", "b"]),
            ("k.json", '{\n"n": "a"\n}\n{"n": "b"}{"n": "c"}', "--column n", ["a", "b", "c"]),
        ]:
            self.assertEqual(self.keys(self.write(name, text), options), keys)
        for name in "k.jsonl", "k.json":
            for line in ["02134", "1-2", "1.2.3", "truefalse", '"a" "b"', "/* c", "1 // c", '"a',
                         '{"n": 1', "[1,\n2]", "{}{}"]:
                for end in "", "\n", "\n3\n":
                    self.write(name, f"1\n{line}{end}")
                    self.assertIn("line 2:", self.sh(f"nph keys {name}", 1).stderr, line)
        self.write("k.json", '["a"]\n/* c\n["b"]\n')
        self.assertIn("line 2: the comment", self.sh("nph keys k.json", 1).stderr)

    def test_gperf_sections(self):
        for head in ["%{\n/*\n%% c\n*/\n%}\n", "/* c */ struct s { char *n; };\n", "%7bit\n",
                     "struct\ns\n{\n  char *n; // c\n}\n;\n", "/*\n * c; d\n */\n", "",
                     "typedef\nstruct { char *n; } s;\n"]:
            for tail in "", "%%\nint f (void);\n":
                for name in "k.gperf", "keywords", "k.txt":
                    self.write(name, f"{head}%%\na, 1\n/* c,\n d */\nb, 2\n{tail}")
                    done = self.sh(f"nph keys {name}")
                    self.assertEqual(done.stdout, "a\nb\n", head)
                    self.assertEqual("gperf source" in done.stderr, name != "k.gperf")
        self.write("k.gperf", "struct\nunion\n/*\n*/\n;\n%%\nint f (void);\n")
        self.assertEqual(self.keys("k.gperf"), ["struct", "union", "/*", "*/", ";"])
        self.write("k.gperf", "\n%{\n%%\na\n")
        self.assertIn("line 2:", self.sh("nph keys k.gperf", 1).stderr)

    def test_lists_are_not_gperf(self):
        for keys in ["%% %d %s", "%d %% a", "a %% b", "%% a b", "struct union %% ;", "%{ %} %%"]:
            self.assertEqual(self.keys(self.write("k.txt", keys.replace(" ", "\n"))), keys.split())
        self.write("k.txt", "%7bit\n%%\na\n")
        self.assertEqual(self.keys("k.txt", "--format lines"), ["%7bit", "%%", "a"])

    def test_gperf_fields(self):
        self.write("k.gperf", 'a, 1, "x"\nb\n"a",1,"x" /* again */\n')
        self.assertEqual(self.keys("k.gperf"), ["a", "b"])
        self.write("k.gperf", 'a, "x y"\nb\na, "x  y"\n')
        self.assertIn("--repeats", self.sh("nph keys k.gperf", 1).stderr)
        for choice in "first", "last":
            self.sh(f"nph build k.gperf --repeats {choice} -o t.nph")
            self.assertEqual(self.sh("nph lookup t.nph a b").stdout.split(), ["0", "1"])

    def test_code_pages(self):
        for page, words in {"cp1250": "łódź mąka", "cp1254": "ışık ağaç şeker İstanbul köpek",
                            "cp1251": "да нет", "cp1253": "γάτα σκύλος πουλί ψάρι",
                            "cp932": "ねこ いぬ とり さかな", "cp1252": "l’été €5 m³"}.items():
            name = self.write("k.txt", words.replace(" ", "\n"), page)
            self.assertEqual(self.keys(name), words.split())

    def test_messages(self):
        for source, options, status, message in [
            ("printf '\\224L\\n\\214\\242'", "", 1, "cannot be guessed"),
            ("printf 'é\\377'", "", 1, "a byte is not UTF-8"),
            ("echo a", "--encoding nonsense", 2, "--encoding must"),
            ("echo '[1,]'", "--format json", 1, "trailing comma"),
            ("echo '[NaN]'", "--format json", 1, "no NaN"),
            ("yes [ | head -9999", "--format json", 1, "nested deeper"),
            ("echo 12.000", "--key-type integer", 1, "not an integer"),
            ("printf '12.0\\n12'", "--key-type integer", 0, "1 repeated key"),
            ("printf '```\\na\\n```'", "", 0, "Markdown fence"),
            ("printf 'name,n\\na,1\\nTotal,1'", "--column name", 0, "row of totals"),
            ("printf 'name,n\\nx,kg\\na,1\\nb,2'", "--column name", 0, "second header"),
            ("cat /dev/zero", "", 1, "not a text file"),
            ("yes", "", 1, "more lines"),
            ("yes | tr -d '\\n'", "", 1, "line 1 is longer"),
        ]:
            self.assertIn(message, self.sh(f"{source} | nph keys - {options}", status).stderr)

    def test_long_key(self):
        self.assertEqual(self.keys(self.write("k.txt", "k" * 65536)), ["k" * 65536])

    def test_search_file(self):
        self.write("k.txt", "a\né\n")
        self.write("q.txt", "é\r\né\r\na\r\nb", "utf-16")
        self.write("clean.txt", "é\né\na\nb\n")
        one, other = (json.loads(self.sh(f"nph score k.txt --k 1 --json --search {name}").stdout)
                      for name in ("q.txt", "clean.txt"))
        self.assertEqual(one["score"], other["score"])


tap.main()
