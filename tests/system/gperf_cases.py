"""Seeded gperf sources with their options, queries, and the answers that the keys imply."""

import random
import string
from dataclasses import dataclass

ALPHABETS = [
    string.ascii_lowercase.encode(),
    (string.ascii_letters + string.digits + "_-").encode(),
    b"abAB@[`{",
    b'ab "\\,%#?/*\t\n',
    # gperf's C++ misses keys with a byte near 0xff.
    b"az\x80\xc3\xe3",
]
HINTS = ["-m2", "-i 1", "-j1", "-s 2", "-n", "-o", "-p", "-g", "-a", "-k *"]

# Each switch's letter or name, its long option and its declaration.
SWITCHES = {
    "t": ("struct-type", "struct-type"),
    "T": ("omit-struct-type", "omit-struct-type"),
    "C": ("readonly-tables", "readonly-tables"),
    "G": ("global-table", "global-table"),
    "E": ("enum", "enum"),
    "I": ("includes", "includes"),
    "l": ("compare-lengths", "compare-lengths"),
    "c": ("compare-strncmp", "compare-strncmp"),
    "D": ("duplicates", None),
    "7": ("seven-bit", "7bit"),
    "P": ("pic", "pic"),
    "null": ("null-strings", "null-strings"),
    "case": ("ignore-case", "ignore-case"),
}
# Each name's letter, its long option and declaration, and gperf's default.
NAMES = [
    ("N", "lookup-function-name", "lookup-function-name", "in_word_set"),
    ("H", "hash-function-name", "hash-function-name", "hash"),
    ("K", "slot-name", "slot-name", "name"),
    ("W", "word-array-name", "word-array-name", "wordlist"),
    ("Q", "string-pool-name", "string-pool-name", "stringpool"),
    ("Z", "class-name", "class-name", "Perfect_Hash"),
    ("lengths", "length-table-name", "length-table-name", "lengthtable"),
    ("prefix", "constants-prefix", "constants-prefix", ""),
]


@dataclass
class Case:
    options: list[str]
    source: bytes
    queries: list[bytes]
    expected: list[str]


def quote(key: bytes, draw: random.Random) -> str:
    if key.isalnum() and draw.random() < 0.7:
        return key.decode()
    escapes = {34: '\\"', 92: "\\\\", 9: "\\t", 10: "\\n", 63: "\\077"}
    text = (escapes.get(c, chr(c) if 32 <= c < 127 else f"\\{c:03o}") for c in key)
    return f'"{"".join(text)}"'


def draw_keys(draw: random.Random, on: set[str], alphabet: bytes, count: int) -> list[bytes]:
    longest = draw.choice([3, 8, 16, 17, 40])
    stem = b"a_shared_beginning_" if draw.random() < 0.15 else b""
    keys = {}
    for _ in range(count or draw.choice([1, 2, 7, 20, 40, 90])):
        key = stem + bytes(draw.choices(alphabet, k=draw.randint(1, longest)))
        keys[key.lower() if "case" in on else key] = key
    found = list(keys.values())
    return found + (draw.choices(found, k=3) if "D" in on else [])


def near_misses(draw: random.Random, key: bytes, alphabet: bytes) -> list[bytes]:
    at, other = draw.randrange(len(key)), bytes([draw.choice(alphabet)])
    flipped = key[:at] + bytes([key[at] ^ 32 or 1]) + key[at + 1 :]
    changed = key[:at] + other + key[at + 1 :]
    return [key, key.upper(), key.swapcase(), key[:-1], key[1:], key + other, changed, flipped]


def spell(draw: random.Random, on: set[str], names: dict[str, str]) -> tuple[list[str], list[str]]:
    """The settings as options and as declarations, each in one of its spellings."""
    options, declarations, cluster = [], [], ""
    for switch in sorted(on & set(SWITCHES)):
        long, declared = SWITCHES[switch]
        way = draw.randrange(3)
        if way == 0 and declared:
            declarations.append("%" + declared.replace("-", draw.choice("-_")))
        elif way == 1 and len(switch) == 1:
            cluster += switch
        else:
            options.append(f"--{long}")
    for letter, long, declared, default in NAMES:
        way = draw.randrange(3)
        if names[letter] == default:
            continue
        if way == 0:
            declarations.append(f"%define {declared} {names[letter]}")
        elif way == 1 and len(letter) == 1:
            options += [f"-{letter}", names[letter]]
        else:
            options.append(f"--{long}={names[letter]}")
    return options + ([f"-{cluster}"] if cluster else []), declarations


def report(number: int, language: str, on: set[str], names: dict[str, str]) -> str:
    """The source's last section: what gperf-driver.c calls, written as gperf's users write it."""
    lookup = f"{names['Z']}::{names['N']}" if language == "C++" else names["N"]
    words, prefix = names["W"], names["prefix"]
    entry = ("const " if "C" in on else "") + "struct entry" if "t" in on else "const char"
    name = f"{words}[i].{names['K']}" if "t" in on else f"{words}[i]"
    if "P" in on:
        name = f"{name} < 0 ? 0 : {names['Q']} + {name}"
    text = f"void ask_{number} (const char *text, size_t length)\n{{\n"
    text += f"  {entry} *(*lookup) (const char *, size_t) = {lookup};\n"
    text += f"  {entry} *found = lookup (text, length);\n"
    text += '  if (!found) { puts ("absent"); return; }\n'
    if "t" in on:
        pool = f"{names['Q']} + " if "P" in on and "G" in on else ""
        if pool or "P" not in on:
            text += f"  print_key ({pool}found->{names['K']}, length);\n"
        text += '  printf ("%d %s", found->id, found->note);\n'
        if "C" not in on:
            text += "  found->id += 1000;\n"
    else:
        text += "  print_key (found, length);\n"
    if "G" in on and language != "C++" and not on & {"D", "S"}:
        text += f"  {{ unsigned int i = {names['H']} (text, length);\n"
        text += f"    check (i - {prefix}MIN_HASH_VALUE <= {prefix}MAX_HASH_VALUE"
        text += f" - {prefix}MIN_HASH_VALUE);\n"
        text += f"    check (found == ({f'&{words}[i]' if 't' in on else name}));\n"
        if "l" in on:
            text += f"    check ({names['lengths']}[i] == length);\n"
        text += "  }\n"
    text += f'  puts ("");\n}}\nvoid describe_{number} (void)\n{{\n'
    if "G" in on or "E" not in on:
        constants = (prefix + c for c in ("TOTAL_KEYWORDS", "MIN_WORD_LENGTH", "MAX_WORD_LENGTH"))
        text += f'  printf ("%d %d %d\\n", {", ".join(constants)});\n'
    if "G" in on:
        text += f"  {{ size_t i; for (i = 0; i < sizeof {words} / sizeof *{words}; i++)\n"
        text += f"      walk ({name});\n    end_walk ({int('S' in on)}); }}\n"
    return text + "}\n"


def expect(keys: list[bytes], queries: list[bytes], on: set[str]) -> list[str]:
    def fold(key: bytes) -> bytes:
        return key.lower() if "case" in on else key

    lines, asked = [], [0] * len(keys)
    firsts = {fold(key): index for index, key in reversed(list(enumerate(keys)))}
    if "G" in on or "E" not in on:
        lines.append(f"{len(keys)} {min(map(len, keys))} {max(map(len, keys))}")
    if "G" in on:
        lines.append(f"{len(keys)} words in {len(firsts)} runs")
    for query in queries:
        index = firsts.get(fold(query))
        if index is None:
            lines.append("absent")
            continue
        line = "" if {"t", "P"} <= on and "G" not in on else keys[index].hex() + " "
        if "t" in on:
            line += f"{index + 1000 * asked[index]} a, b"
            asked[index] += "C" not in on
        lines.append(line)
    return lines


def draw_case(number: int, language: str, count: int = 0) -> Case:
    draw = random.Random(f"{language} {number}")
    likely = {"t": 0.6, "G": 0.6}
    on = {switch for switch in [*SWITCHES, "S"] if draw.random() < likely.get(switch, 0.3)}
    if "t" not in on:
        on.discard("T")
    # Otherwise gperf writes no word list, or code that does not compile.
    if "t" not in on and "G" in on:
        on.discard("S")
    if "P" in on:
        on.discard("D")
    names = {letter: draw.choice([default, f"my_{letter}"]) for letter, _, _, default in NAMES}
    alphabet = draw.choice(ALPHABETS[:-1] if "7" in on else ALPHABETS)
    if "l" in on and not on & {"G", "P"}:
        alphabet += b"\0"
    keys = draw_keys(draw, on, alphabet, count)
    queries = [b"", b"a" * 300] + [q for key in keys for q in near_misses(draw, key, alphabet)]

    options, declarations = spell(draw, on, names)
    options += [f"-L{language}", *draw.choice(HINTS).split(), *(["-S1"] if "S" in on else [])]
    delimiter = draw.choice(",,;")
    if delimiter != ",":
        options += ["-e", delimiter]
    # The cases of a test share one program.
    head = [f"#define {names[letter]} {letter}_{number}" for letter in "NZ"]
    head += ['#include "gperf-driver.h"', '#define NOTE "a, b"']
    struct = f"struct entry {{ {'int ' if 'P' in on else 'const char *'}{names['K']};"
    struct += " int id; const char *note; };"
    if "T" in on:
        head.append(struct)
    if "t" in on:
        declarations.append("struct entry;" if "T" in on else struct)
        options.append("-F,0,0")
    lines = ["%{", *head, "%}", *declarations, "%%", "# A comment"]
    for index, key in enumerate(keys):
        note = draw.choice(["NOTE", '"a, b"'])
        lines.append(quote(key, draw) + (f"{delimiter} {index}, {note}" if "t" in on else ""))
    source = "\n".join([*lines, "%%", report(number, language, on, names)])
    # Only -c and -l let a query end without a NUL.
    ending = b"" if on & {"c", "l"} else b"\0"
    packed = [b"%d %d %d:" % (number, len(q), len(q + ending)) + q + ending for q in queries]
    return Case(options, source.encode(), packed, expect(keys, queries, on))
