"""Searches with genes: what they reach over ten seeds, how fast, and building directly."""

import json
import statistics
from pathlib import Path
from typing import Any

from building import ROUNDS, fastest
from common import Bench, at_most, check, print_table, run
from window import play

SEEDS = range(1, 11)
HASHES = ("mix", "fnv1a")
CASES = ((100, ""), (1_000, ""), (10_000, ""), (1_000, "--fill 0.8"), (1_000, "--no-repair"),
         (1_000, "--method climb"), (1_000, "--method random"))


def tune(bench: Bench, keys: Path, *options: str) -> Any:
    return json.loads(run(bench.nph, "tune", keys, "--genes", "auto", "--json", *options).output)


def reach(bench: Bench, count: int, options: str) -> list[str]:
    results = [tune(bench, bench.keys(count), "--hash", name, "--seed", str(seed), *options.split())
               for name in HASHES for seed in SEEDS]
    hits = [result["score"]["hit_avg"] for result in results]
    perfect = [len(result["history"]) for result in results if result["stopped"] == "perfect"]
    return [f"{count:,}", f"`{options}`" if options else "",
            f"{statistics.median(hits):.3f}", f"{max(hits):.3f}", f"{len(perfect)} of {len(results)}",
            f"{statistics.median(perfect):.0f}" if perfect else ""]


def speed(bench: Bench) -> list[list[str]]:
    keys = bench.keys(10_000)
    command = (bench.nph, "tune", keys, "--genes", "auto")
    rounds = [(run(*command), run(*command, "--quiet"), run(*command, "--quiet", "--method", "climb"),
               run(bench.nph, "tune", keys, "--quiet", "--perfect", "--fill", "0.5"))
              for _ in range(ROUNDS)]
    rivals, alone, climb, direct = (fastest(list(runs)) for runs in zip(*rounds))
    check("perfect)" in rivals.output, "the search did not end with a perfect table")
    rows = [[label, f"{done.seconds:.3f} s", f"{done.seconds / direct.seconds:,.1f}×"]
            for label, done in (("Built directly", direct), ("Hill climbing", climb),
                                ("The genetic algorithm", alone), ("The same, with its rivals", rivals))]
    if (bench.build / "bench/window").exists():
        whole = play(bench, "whole", keys, genes="auto")
        check(whole["deepest"] == 1, "the window's search did not end with a perfect table")
        rows.append(["The same, in the window", at_most(whole["whole"] / 1000, 10, " s"),
                     f"{whole['whole'] / 1000 / direct.seconds:,.1f}×"])
        pace = play(bench, "pace", bench.keys(1_000), genes="auto")["pace"]
        rows.append(["The window's pace on 1,000 keys, set to 15", f"{pace:.1f} a second", ""])
    return rows


def measure(bench: Bench) -> None:
    print_table("Genes: the average hit, over ten seeds with each of mix and fnv1a",
                ["Keys", "Options", "Median", "Highest", "Perfect", "In generations"],
                [reach(bench, *case) for case in CASES])
    print_table("Genes: a perfect table of 10,000 keys at fill 0.5",
                ["Way", "Time", "Against building directly"], speed(bench))
