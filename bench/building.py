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
