"""Membership tests in the exported header and the table file, against other libraries."""

import hashlib
import keyword
import random
import re
import sysconfig
from pathlib import Path
from typing import Iterable

from common import MANY_WORDS, Bench, at_least, at_most, check, print_table, run

SOURCE = Path(__file__).resolve().parent
SIZES = [100, 1_000, 10_000, 100_000]
LONG_SIZES = [1_000, 20_000]
MAX_GPERF_KEYS = 10_000
LEXER_WORDS = 500_000
COMPILERS = {"GCC": "g++", "Clang": "clang++"}

C_KEYWORDS = """auto break case char const continue default do double else enum extern float for
    goto if inline int long register restrict return short signed sizeof static struct switch
    typedef union unsigned void volatile while _Alignas _Alignof _Atomic _Bool _Complex _Generic
    _Imaginary _Noreturn _Static_assert _Thread_local""".split()
STRINGS = rb""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
# Each language's keywords, its source files, and the comments and strings that a lexer skips.
LANGUAGES = {
    "C": (C_KEYWORDS, SOURCE.parent / "src", "**/*.c", rb"/\*.*?\*/|" + STRINGS),
    "Python": (keyword.kwlist, Path(sysconfig.get_path("stdlib")), "*.py",
               rb"#[^\n]*|'{3}.*?'{3}|" + rb'"{3}.*?"{3}|' + STRINGS),
}

# Each peer's title, and the targets against it by size: the default header's, then --perfect's.
Peers = dict[str, tuple[str, dict[int, float]]]
PEERS: Peers = {
    "boost": ("Boost `unordered_flat_set`", dict.fromkeys(SIZES, 1.5)),
    "abseil": ("Abseil `flat_hash_set`", dict.fromkeys(SIZES, 1.5)),
    "boost-mix": ("Boost with our hash", {}),
    "gperf": ("gperf `-l`", {1_000: 1.0, 10_000: 1.2}),
    "chd": ("cmph CHD and a comparison", dict.fromkeys(SIZES, 5.0)),
    "bsearch": ("`bsearch`", dict.fromkeys(SIZES, 6.0)),
}
PERFECT_PEERS: Peers = {
    "boost": ("Boost `unordered_flat_set`", dict(zip(SIZES, (4, 4, 2.7, 2.7)))),
    "abseil": ("Abseil `flat_hash_set`", {}),
    "gperf": ("gperf `-l`", {100: 1.8, 1_000: 1.8}),
    "header": ("The default header", {}),
    "probing": ("`--perfect --hash mix`", {}),
}

Times = dict[str, list[float]]


def gperf_source(bench: Bench, keys: Path) -> str:
    """Kept between runs, since gperf takes most of a minute on 10,000 keys."""
    kept = bench.build / f"bench/gperf-{hashlib.sha256(keys.read_bytes()).hexdigest()[:16]}.h"
    if not kept.exists():
        kept.write_text(run("gperf", "-l", "-C", keys).output.replace("register ", ""))
    return kept.read_text()


def write_perfect_headers(bench: Bench, keys: Path, folder: Path) -> None:
    run(bench.nph, "build", keys, "--perfect", "-o", "perfect.h", cwd=folder)
    run(bench.nph, "build", keys, "--perfect", "--hash", "mix", "-o", "probing.h", cwd=folder)


def read_times(output: str) -> Times:
    lines = map(str.split, output.splitlines())
    return {name: [float(time) for time in rest] for name, *rest in lines}


def source_words(language: str) -> list[str]:
    _, folder, pattern, skipped = LANGUAGES[language]
    files = sorted(folder.glob(pattern))
    code = b" ".join(re.sub(skipped, b" ", path.read_bytes(), flags=re.S) for path in files)
    words = re.findall(r"\b[A-Za-z_]\w*", code.decode("ascii", "replace"))[:LEXER_WORDS]
    check(len(words) > 0, f"no {language} source was found")
    return words


def lexer_rows(bench: Bench, language: str) -> Iterable[list[str]]:
    keywords, words = LANGUAGES[language][0], source_words(language)
    folder = bench.scratch / f"lexer-{language}"
    folder.mkdir()
    hits = sum(map(set(keywords).__contains__, words))
    (folder / "words").write_text("\n".join(words))
    (folder / "keys").write_text("\n".join(keywords) + "\n")
    (folder / "gperf.h").write_text(gperf_source(bench, folder / "keys"))
    write_perfect_headers(bench, folder / "keys", folder)
    for title, compiler in COMPILERS.items():
        run(compiler, "-O2", SOURCE / "lexer.cc", "-I.", "-o", "lexer", cwd=folder)
        times = read_times(run("./lexer", "words", str(hits), cwd=folder).output)
        ours = times["perfect"][0]
        yield [f"{language}, {title}", f"{len(words):,}", f"{hits / len(words):.0%}",
               f"{ours:.1f} ns", at_least(times["gperf"][0] / ours, 2),
               f"{times['probing'][0] / ours:.2f}×"]


def race(bench: Bench, count: int, compiler: str, long: bool = False) -> tuple[Times, float]:
    """Each contender's nanoseconds, and the default table's bytes a key beyond the keys."""
    keys, folder = bench.keys(count), bench.scratch / f"lookup-{count}-{compiler}-{long}"
    words = keys.read_bytes().split()
    others = sorted(set(MANY_WORDS.read_bytes().split()) - set(words))
    absent = random.Random(2).sample(others, count)
    folder.mkdir()
    if long:
        words, absent = ([b"www.%s.example.org" % w for w in some] for some in (words, absent))
        keys = folder / "keys"
        keys.write_bytes(b"\n".join(words))
    (folder / "absent").write_bytes(b"\n".join(absent))
    run(bench.nph, "build", keys, "-o", "table.h", "-o", "table.nph", cwd=folder)
    write_perfect_headers(bench, keys, folder)
    if count <= MAX_GPERF_KEYS and not long:
        (folder / "gperf.h").write_text(gperf_source(bench, keys))

    library = bench.build / "src/lib"
    flags = run("pkg-config", "--cflags", "--libs", "glib-2.0", "cmph", "absl_flat_hash_set").output
    run(compiler, "-std=c++17", "-O2", "-DNDEBUG", SOURCE / "lookup.cc", "-o", "lookup", "-I.",
        f"-I{SOURCE.parent}/src", f"-I{SOURCE.parent}/src/lib", f"-L{library}", "-lnph",
        f"-Wl,-rpath,{library}", *flags.split(), cwd=folder)
    times = read_times(run("./lookup", keys, "absent", "table.nph", cwd=folder).output)

    arrays = [line.split() for line in run("nm", "-SC", "lookup", cwd=folder).output.splitlines()]
    size = sum(int(row[1], 16) for row in arrays if row[-1].startswith("table_nph_"))
    return times, (size - sum(map(len, words))) / count


def peer_rows(results: dict[int, Times], ours: str, peers: Peers, mode: int) -> list[list[str]]:
    rows = [["The header itself", *(f"{times[ours][mode]:.1f} ns" for times in results.values())]]
    for name, (title, targets) in peers.items():
        rows.append([title])
        for size, times in results.items():
            if name not in times:
                rows[-1].append("")
                continue
            ratio = times[name][mode] / times[ours][mode]
            judged = mode == 0 and size in targets
            rows[-1].append(at_least(ratio, targets[size]) if judged else f"{ratio:.2f}×")
    return rows


def measure_perfect(bench: Bench, title: str, results: dict[int, Times]) -> None:
    long = {size: race(bench, size, COMPILERS[title], long=True)[0] for size in LONG_SIZES}
    long_peers: Peers = {name: (PERFECT_PEERS[name][0], {})
                         for name in ("boost", "header", "probing")}

    for keys, raced, peers in ("words", results, PERFECT_PEERS), ("host names", long, long_peers):
        for mode, lookups in enumerate(("independent lookups", "each lookup waiting for the last")):
            print_table(f"--perfect with {title}: {keys}, {lookups}",
                        ["", *(f"{size:,} keys" for size in raced)],
                        peer_rows(raced, "perfect", peers, mode))


def measure(bench: Bench) -> None:
    raced = {size: race(bench, size, "g++") for size in SIZES}
    results = {size: times for size, (times, _) in raced.items()}
    heads = ["", *(f"{size:,} keys" for size in SIZES)]

    print_table("The header's speed against others, on independent lookups", heads, [
        *peer_rows(results, "header", PEERS, 0),
        ["Its size beyond the keys", *(at_most(size, 12, " B") for _, size in raced.values())],
    ])
    print_table("The same, where each lookup waits for the last", heads,
                peer_rows(results, "header", PEERS, 1))
    print_table("The table file through libnph, and its speed against Boost", heads, [
        [title, *(f"{times[name][0]:.1f} ns, {times['boost'][0] / times[name][0]:.2f}×"
                  for times in results.values())]
        for name, title in (("file", "One key a call"), ("batch", "In batches"))
    ])
    print_table("--perfect in a lexer",
                ["", "Words", "Keywords", "A word", "gperf `-l`", "`--perfect --hash mix`"],
                [row for language in LANGUAGES for row in lexer_rows(bench, language)])
    measure_perfect(bench, "GCC", results)
    measure_perfect(bench, "Clang", {size: race(bench, size, "clang++")[0] for size in SIZES})
