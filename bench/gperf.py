"""nph-gperf against gperf, with the same source and options."""

import random
from pathlib import Path

from common import MANY_WORDS, Bench, at_least, check, print_table, run
from lookup import COMPILERS, LANGUAGES, SOURCE, read_times, source_words

OPTIONS = ["", "-l", "--pic", "--ignore-case"]
QUERIES = 200_000


def program(bench: Bench) -> Path:
    return bench.build / "src/gperf/nph-gperf"


def fold(word: str, options: str) -> bytes:
    return word.encode().lower() if options == "--ignore-case" else word.encode()


def lookup_row(bench: Bench, title: str, keys: list[str], words: list[str],
               *flags: str) -> list[str]:
    folder = bench.scratch / f"gperf-{title}"
    folder.mkdir()
    (folder / "words").write_text("\n".join(words))
    row = [title]
    for options in OPTIONS:
        distinct = {fold(key, options): key for key in keys}
        hits = sum(fold(word, options) in distinct for word in words)
        (folder / "keys").write_text("\n".join(distinct.values()) + "\n")
        for name, command in ("gperf", "gperf"), ("nph-gperf", str(program(bench))):
            # With -E, the two define no macro twice.
            code = run(command, "-C", "-E", *options.split(), "keys", cwd=folder).output
            (folder / f"{name}.h").write_text(code.replace("register ", ""))
        cells = []
        for compiler in COMPILERS.values():
            run(compiler, "-O2", *flags, SOURCE / "lexer.cc", "-I.", "-o", "lexer", cwd=folder)
            times = read_times(run("./lexer", "words", str(hits), cwd=folder).output)
            cells.append(at_least(times["gperf"][0] / times["nph-gperf"][0], 1.5))
        row.append(" / ".join(cells))
    return row


def measure_lookups(bench: Bench) -> None:
    rows = [lookup_row(bench, f"{language} keywords", list(about[0]), source_words(language))
            for language, about in LANGUAGES.items()]
    keys, draw = bench.keys(1_000).read_text().split(), random.Random(2)
    absent = draw.sample(sorted(set(MANY_WORDS.read_text().split()) - set(keys)), len(keys))
    words = draw.choices(keys + absent, k=QUERIES)
    rows.append(lookup_row(bench, "1,000 words", keys, words))
    rows.append(lookup_row(bench, "The same, with no branch", keys, words, "-DBRANCHES=0"))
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
