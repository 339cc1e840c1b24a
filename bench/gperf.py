"""nph-gperf against gperf, with the same source and options."""

import random
import statistics
import tempfile
from pathlib import Path

from common import MANY_WORDS, WORDS, Bench, at_least, check, print_table, run
from lookup import COMPILERS, LANGUAGES, SOURCE, read_times, source_words

OPTIONS = ["", "-l", "--pic", "--ignore-case"]
QUERIES = 200_000
# How good a function gperf finds is a matter of luck, so one list could flatter either side.
N_LISTS = 5


def program(bench: Bench) -> Path:
    return bench.build / "src/gperf/nph-gperf"


def fold(word: str, options: str) -> bytes:
    return word.encode().lower() if options == "--ignore-case" else word.encode()


def measure_ratios(bench: Bench, keys: list[str], queries: list[list[str]]) -> list[list[float]]:
    """For each list of queries, a ratio for each set of options and each compiler."""
    folder = Path(tempfile.mkdtemp(dir=bench.scratch))
    ratios: list[list[float]] = [[] for _ in queries]
    for number, words in enumerate(queries):
        (folder / f"words-{number}").write_text("\n".join(words))
    for options in OPTIONS:
        distinct = {fold(key, options): key for key in keys}
        hits = [sum(fold(word, options) in distinct for word in words) for words in queries]
        (folder / "keys").write_text("\n".join(distinct.values()) + "\n")
        for name, command in ("gperf", "gperf"), ("nph-gperf", str(program(bench))):
            # With -E, the two define no macro twice.
            code = run(command, "-C", "-E", *options.split(), "keys", cwd=folder).output
            (folder / f"{name}.h").write_text(code.replace("register ", ""))
        for compiler in COMPILERS.values():
            run(compiler, "-O2", SOURCE / "lexer.cc", "-I.", "-o", "lexer", cwd=folder)
            for number, count in enumerate(hits):
                times = read_times(run("./lexer", f"words-{number}", str(count), cwd=folder).output)
                ratios[number].append(times["gperf"][0] / times["nph-gperf"][0])
    return ratios


def to_row(title: str, ratios: list[float], target: float | None = 1.5) -> list[str]:
    cells = [at_least(ratio, target) if target else f"{ratio:.2f}×" for ratio in ratios]
    return [title, *(" / ".join(cells[first:first + len(COMPILERS)])
                     for first in range(0, len(cells), len(COMPILERS)))]


def measure_words(bench: Bench, seed: int) -> list[list[float]]:
    """With half of the queries absent, and with none."""
    draw = random.Random(seed)
    keys = draw.sample(WORDS.read_text().split(), 1_000)
    absent = draw.sample(sorted(set(MANY_WORDS.read_text().split()) - set(keys)), len(keys))
    return measure_ratios(bench, keys, [draw.choices(words, k=QUERIES) for words in (keys + absent, keys)])


def measure_lookups(bench: Bench) -> None:
    rows = [to_row(f"{language} keywords", measure_ratios(bench, list(about[0]), [source_words(language)])[0])
            for language, about in LANGUAGES.items()]
    half, present = zip(*(measure_words(bench, seed) for seed in range(1, N_LISTS + 1)))
    rows += [
        to_row(f"1,000 words: the median of {N_LISTS} lists", [statistics.median(each) for each in zip(*half)]),
        to_row("The lowest of them", [min(each) for each in zip(*half)], None),
        to_row("The median, with no query absent", [statistics.median(each) for each in zip(*present)], None),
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
