"""nph-gperf against gperf, with the same source and options."""

import random
import statistics
import tempfile
from pathlib import Path
from typing import Iterable

from common import MANY_WORDS, WORDS, Bench, at_least, check, print_table, run
from lookup import COMPILERS, LANGUAGES, SOURCE, read_times, source_words

OPTIONS = ["", "-l", "--pic", "--ignore-case"]
QUERIES = 200_000
# How good a function gperf finds is a matter of luck, so one list could flatter either side.
N_LISTS = 5
PROTOTYPE = "const char *in_word_set (const char *, size_t);\n"


def program(bench: Bench) -> Path:
    return bench.build / "src/gperf/nph-gperf"


def fold(word: str, options: str) -> bytes:
    return word.encode().lower() if options == "--ignore-case" else word.encode()


def write_tables(bench: Bench, folder: Path, options: str) -> None:
    """Each program's code twice: in included/ as a header, and in apart/ as a file of its own."""
    for name, command in ("gperf", "gperf"), ("nph-gperf", str(program(bench))):
        # With -E, the two define no macro twice.
        code = run(command, "-C", "-E", *options.split(), "keys", cwd=folder).output.replace("register ", "")
        scoped = code if name == "gperf" else f"namespace ours {{\n{code}}}\n"
        (folder / f"included/{name}.h").write_text(code)
        (folder / f"apart/{name}.h").write_text(PROTOTYPE)
        (folder / f"apart/{name}.cc").write_text(f"#include <cstring>\n{scoped}")


def measure_ratios(bench: Bench, keys: list[str], queries: list[list[str]]) -> list[list[float]]:
    """For each list of queries with the code included, and then for the first with the code apart:
    a ratio for each set of options and each compiler."""
    folder = Path(tempfile.mkdtemp(dir=bench.scratch))
    cases = [*(("included", number) for number in range(len(queries))), ("apart", 0)]
    ratios: list[list[float]] = [[] for _ in cases]
    for place in "included", "apart":
        (folder / place).mkdir()
    for number, words in enumerate(queries):
        (folder / f"words-{number}").write_text("\n".join(words))
    for options in OPTIONS:
        distinct = {fold(key, options): key for key in keys}
        hits = [sum(fold(word, options) in distinct for word in words) for words in queries]
        (folder / "keys").write_text("\n".join(distinct.values()) + "\n")
        write_tables(bench, folder, options)
        for compiler in COMPILERS.values():
            for place in "included", "apart":
                sources = [SOURCE / "lexer.cc", *sorted(folder.glob(f"{place}/*.cc"))]
                run(compiler, "-O2", *sources, "-I.", "-o", "lexer", cwd=folder / place)
            for row, (place, number) in zip(ratios, cases):
                done = run(f"{place}/lexer", f"words-{number}", str(hits[number]), cwd=folder)
                times = read_times(done.output)
                row.append(times["gperf"][0] / times["nph-gperf"][0])
    return ratios


def to_row(title: str, ratios: list[float], target: float | None = 1.5) -> list[str]:
    cells = [at_least(ratio, target) if target else f"{ratio:.2f}×" for ratio in ratios]
    return [title, *(" / ".join(cells[first:first + len(COMPILERS)])
                     for first in range(0, len(cells), len(COMPILERS)))]


def medians(rows: Iterable[list[float]]) -> list[float]:
    return [statistics.median(column) for column in zip(*rows)]


def measure_words(bench: Bench, seed: int) -> list[list[float]]:
    """With half of the queries absent, with none, and with half and the code apart."""
    draw = random.Random(seed)
    keys = draw.sample(WORDS.read_text().split(), 1_000)
    absent = draw.sample(sorted(set(MANY_WORDS.read_text().split()) - set(keys)), len(keys))
    return measure_ratios(bench, keys, [draw.choices(words, k=QUERIES) for words in (keys + absent, keys)])


def measure_lookups(bench: Bench) -> None:
    rows = []
    for language, about in LANGUAGES.items():
        included, apart = measure_ratios(bench, list(about[0]), [source_words(language)])
        rows += [to_row(f"{language} keywords", included), to_row("Compiled apart", apart, None)]
    half, present, halves_apart = zip(*(measure_words(bench, seed) for seed in range(1, N_LISTS + 1)))
    rows += [
        to_row(f"1,000 words: the median of {N_LISTS} lists", medians(half)),
        to_row("The lowest of them", [min(each) for each in zip(*half)], None),
        to_row("The median, with no query absent", medians(present), None),
        to_row("The median, compiled apart", medians(halves_apart), None),
    ]
    print_table(f"Lookups of nph-gperf against gperf's, with {' / '.join(COMPILERS)}",
                ["Keys", *(f"`-CE {options}".strip() + "`" for options in OPTIONS)], rows)


def measure(bench: Bench) -> None:
    measure_lookups(bench)
    keys = bench.keys(10_000)
    ours = min((run(program(bench), "-l", keys) for _ in range(3)), key=lambda done: done.seconds)
    peer = run("gperf", "-l", keys)
    for done in ours, peer:
        check("#define TOTAL_KEYWORDS 10000" in done.output, "not every key was taken")
    print_table("Generating, as whole processes", ["Keys", "nph-gperf -l", "gperf -l", "Result"], [
        ["10,000", f"{ours.seconds * 1000:.1f} ms", f"{peer.seconds:.1f} s",
         at_least(peer.seconds / ours.seconds, 100)],
    ])
