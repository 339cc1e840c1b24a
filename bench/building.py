"""Whole runs of nph build, against the programs cmph and gperf."""

import sys
from pathlib import Path

from common import Bench, Run, at_least, at_most, check, print_table, run

ROUNDS = 3

PRINT_PEAK = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024)
"""


def build(bench: Bench, keys: Path, name: str = "table.nph") -> Run:
    return run(bench.nph, "build", keys, "-o", bench.scratch / name)


def peak_bytes(bench: Bench, keys: Path, *options: str) -> int:
    """A child's peak starts at its parent's, so the parent must be small: not this process."""
    command = [str(bench.nph), "build", str(keys), *options, "-o", str(bench.scratch / "table.nph")]
    return int(run(sys.executable, "-c", PRINT_PEAK, *command).output)


def check_table(bench: Bench, keys: Path, count: int, *options: str) -> None:
    run(bench.nph, "build", keys, *options, "-o", bench.scratch / "table.nph")
    run("bash", "-c", 'cmp <("$0" lookup table.nph < "$1") <(seq 0 "$2")', bench.nph, keys,
        str(count - 1), cwd=bench.scratch)


def cmph(bench: Bench, keys: Path) -> Run:
    return run("cmph", "-g", "-a", "chd", "-m", bench.scratch / "table.mph", keys)


def host_names(bench: Bench, words: Path) -> Path:
    """About 20 bytes each."""
    path = bench.scratch / "hosts.txt"
    endings = (b"com", b"org", b"co.uk", b"net", b"com.au")
    path.write_bytes(b"".join(b"www.%s.%s\n" % (word, endings[i % len(endings)])
                              for i, word in enumerate(words.read_bytes().split())))
    return path


def perfect_row(bench: Bench, title: str, keys: Path, count: int) -> list[str]:
    check_table(bench, keys, count, "--perfect")
    table = bench.scratch / "table.nph"
    rounds = [(run(bench.nph, "build", keys, "--perfect", "-o", table), cmph(bench, keys))
              for _ in range(ROUNDS)]
    ours, peer = (fastest(list(runs)) for runs in zip(*rounds))
    beyond = table.stat().st_size - (keys.stat().st_size - count)
    return [title, f"{ours.seconds:.2f} s", f"{peer.seconds:.2f} s",
            at_most(ours.seconds / peer.seconds, 1, "×"),
            at_most(peak_bytes(bench, keys, "--perfect") / count, 200, " B"),
            at_most(beyond / count, 12, " B")]


def fastest(runs: list[Run]) -> Run:
    return min(runs, key=lambda done: done.seconds)


def measure(bench: Bench) -> None:
    small, million, ten_million = (bench.keys(n) for n in (10_000, 1_000_000, 10_000_000))
    for keys, count in ((small, 10_000), (million, 1_000_000), (ten_million, 10_000_000)):
        check_table(bench, keys, count)
    cmph(bench, million)
    # Asked to look keys up, cmph fails if two of them share a number.
    run("cmph", "-m", bench.scratch / "table.mph", million)

    rounds = [(build(bench, million), cmph(bench, million), build(bench, ten_million),
               build(bench, small, "table.h")) for _ in range(ROUNDS)]
    ours, peer, ours_large, ours_small = (fastest(list(runs)) for runs in zip(*rounds))
    peak = peak_bytes(bench, million)
    gperf = run("gperf", "-l", small)
    check("#define TOTAL_KEYWORDS 10000" in gperf.output, "gperf did not take every key")

    print_table("Building, as whole processes", ["Measure", "nph build", "Against", "Result"], [
        ["1,000,000 keys", f"{ours.seconds:.2f} s", f"cmph CHD, {peer.seconds:.2f} s",
         at_most(ours.seconds / peer.seconds, 5, "×")],
        ["Its peak memory", f"{peak / 1e6:.0f} MB", "",
         at_most(peak / 1e6, 200, " bytes a key")],
        ["10,000,000 keys", f"{ours_large.seconds:.2f} s", "1,000,000 keys",
         at_most(ours_large.seconds / ours.seconds, 15, "×")],
        ["10,000 keys, as a header", f"{ours_small.seconds * 1000:.1f} ms",
         f"gperf -l, {gperf.seconds:.1f} s", at_least(gperf.seconds / ours_small.seconds, 1000)],
    ])
    print_table("nph build --perfect, as whole processes",
                ["Keys", "Time", "cmph CHD", "Ratio", "Peak a key", "File a key, beyond the keys"], [
        perfect_row(bench, "1,000,000 words", million, 1_000_000),
        perfect_row(bench, "1,000,000 host names", host_names(bench, million), 1_000_000),
        perfect_row(bench, "10,000,000 words", ten_million, 10_000_000),
    ])
