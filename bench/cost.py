"""The cost of one k: each kernel, and whole runs of nph tune, against the paper's Algorithm 1."""

import json
from pathlib import Path

from common import Bench, at_least, check, print_table, run

ROUNDS = 3

# Keys, fill, the target for one thread, and the generations of a run.
CASES = [
    (10_000, "0.5", 4.0, 200),
    (10_000, "0.9", 2.8, 200),
    (1_000_000, "0.5", 2.4, 50),
    (1_000_000, "0.9", 2.4, 50),
]


def tune(bench: Bench, keys: Path, fill: str, generations: int, threads: int) -> tuple[float, str]:
    """Nanoseconds an evaluation of the whole process, and its result."""
    done = run(bench.nph, "tune", keys, "--fill", fill, "--threads", str(threads), "--json",
               "--generations", str(generations), "--patience", str(generations))
    return done.seconds * 1e9 / json.loads(done.output)["evaluations"], done.output


def measure(bench: Bench) -> None:
    kernel_rows, tune_rows, names = [], [], []
    for count, fill, target, generations in CASES:
        keys = bench.keys(count)
        best: dict[str, float] = {}
        results = set()
        for _ in range(ROUNDS if count < 1_000_000 else 1):
            lines = run(bench.build / "bench/cost", keys, fill, "1").output.splitlines()
            times = {line.split()[0]: float(line.split()[1]) for line in lines}
            names = list(times)[1:]
            for threads in (1, 2):
                times[f"tune {threads}"], result = tune(bench, keys, fill, generations, threads)
                results.add(result)
            best = {name: min(time, best.get(name, time)) for name, time in times.items()}
        check(len(results) == 1, "nph tune gave different results on one and two threads")

        plain, case = best["plain"], [f"{count:,}", fill]
        kernel_rows.append([*case, f"{plain / 1000:,.0f} µs",
                            *(f"{plain / best[name]:.1f}×" for name in names)])
        tune_rows.append([*case, at_least(plain / best["tune 1"], target),
                          at_least(best["tune 1"] / best["tune 2"], 1.8)])

    print_table("The cost of one k, by kernel", ["Keys", "Fill", "Algorithm 1", *names], kernel_rows)
    print_table("A whole nph tune, divided by its evaluations",
                ["Keys", "Fill", "One thread against Algorithm 1", "Two threads against one"],
                tune_rows)
