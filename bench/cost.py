"""The cost of one k: each kernel, and whole runs of nph tune, against the paper's Algorithm 1."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from common import Bench, at_least, check, print_table, run

# Keys, fill, the target for one thread, the generations of a run, and the rounds to take the best of.
CASES = [
    (10_000, "0.5", 4.0, 200, 5),
    (10_000, "0.9", 2.8, 200, 5),
    (1_000_000, "0.5", 2.4, 50, 2),
    (1_000_000, "0.9", 2.4, 50, 2),
]


def tune(bench: Bench, keys: Path, fill: str, generations: int, threads: int) -> tuple[float, str]:
    """Nanoseconds an evaluation of the whole process, and its result."""
    done = run(bench.nph, "tune", keys, "--fill", fill, "--threads", str(threads), "--json",
               "--generations", str(generations), "--patience", str(generations))
    return done.seconds * 1e9 / json.loads(done.output)["evaluations"], done.output


def tune_side_by_side(bench: Bench, keys: Path, fill: str, generations: int) -> float:
    """As tune(), for two one-thread processes at once: the most that two cores can give."""
    with ThreadPoolExecutor(2) as pool:
        runs = [pool.submit(tune, bench, keys, fill, generations, 1) for _ in range(2)]
    return max(done.result()[0] for done in runs) / 2


def measure(bench: Bench) -> None:
    kernel_rows, tune_rows, names = [], [], []
    for count, fill, target, generations, rounds in CASES:
        keys = bench.keys(count)
        best: dict[str, float] = {}
        results = set()
        for _ in range(rounds):
            lines = run(bench.build / "bench/cost", keys, fill, "1").output.splitlines()
            times = {line.split()[0]: float(line.split()[1]) for line in lines}
            names = list(times)[1:]
            for threads in (1, 2):
                times[f"tune {threads}"], result = tune(bench, keys, fill, generations, threads)
                results.add(result)
            times["side by side"] = tune_side_by_side(bench, keys, fill, generations)
            best = {name: min(time, best.get(name, time)) for name, time in times.items()}
        check(len(results) == 1, "nph tune gave different results on one and two threads")

        plain, case = best["plain"], [f"{count:,}", fill]
        kernel_rows.append([*case, f"{plain / 1000:,.0f} µs",
                            *(f"{plain / best[name]:.1f}×" for name in names)])
        tune_rows.append([*case, at_least(plain / best["tune 1"], target),
                          at_least(best["tune 1"] / best["tune 2"], 1.8),
                          f"{best['tune 1'] / best['side by side']:.2f}×"])

    print_table("The cost of one k, by kernel", ["Keys", "Fill", "Algorithm 1", *names], kernel_rows)
    print_table("A whole nph tune, divided by its evaluations",
                ["Keys", "Fill", "One thread against Algorithm 1", "Two threads against one",
                 "Two processes against one"],
                tune_rows)
