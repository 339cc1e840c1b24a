"""The real window with a million keys and the software renderer: frames, stalls, Stop and speed."""

import json
import resource
from pathlib import Path

from common import Bench, at_most, check, print_table, run

WITH_DISPLAY = Path(__file__).resolve().parent.parent / "tests/with-display"
ROUNDS = 3
GENERATIONS = 50

Figures = dict[str, float]
Rows = list[list[str]]


def play(bench: Bench, scene: str, keys: Path, **settings: int | str) -> Figures:
    done = run("env", "GSETTINGS_BACKEND=memory", f"GSETTINGS_SCHEMA_DIR={bench.build / 'data/schema'}",
               "LC_ALL=C.UTF-8", WITH_DISPLAY, bench.build / "bench/window", scene, keys,
               *(f"{name}={value}" for name, value in settings.items()))
    return {name: float(value) for name, value in map(str.split, done.output.splitlines())}


def charts(bench: Bench, keys: Path) -> Rows:
    got = play(bench, "charts", keys, generations=GENERATIONS, patience=GENERATIONS)
    names = {"cost": "cost", "histogram": "histogram", "chain": "probe chain", "table": "table",
             "tables": "table beside the untuned one"}
    return [
        *([f"Frame at the slowest zoom, 1280×800 and 1920×1080: {label}",
           f"{got[f'frame-{name}-usual']:.1f} and {at_most(got[f'frame-{name}-large'], 16, ' ms')}"]
          for name, label in names.items()),
        ["Longest stall: opening and searching", at_most(got["stall-run"], 100, " ms")],
        ["Longest stall: zooming and resizing", at_most(got["stall-zoom"], 100, " ms")],
        ["Idle", f"{got['idle-cpu']:.2f} ms of CPU a second, {got['idle-wakings']:.0f} wakings"],
    ]


def stop(bench: Bench, keys: Path, placement: str, **settings: int) -> Rows:
    got = play(bench, "stop", keys, placement=placement, generations=1000, patience=1000, **settings)
    stall = max(got["stall-stop"], got["stall-replace"], got["stall-close"])
    return [
        [f"Stop, `{placement}`: until the window says so", at_most(got["stop-said"], 200, " ms")],
        [f"Stop, `{placement}`: until it has the best table", f"{got['stop-shown']:,.0f} ms"],
        [f"Longest stall, `{placement}`: stopping, opening or closing mid-run",
         at_most(stall, 100, " ms")],
    ]


def history(bench: Bench) -> Rows:
    """With few keys, or the long run would take hours. The chart is the same for any keys."""
    short, long = (play(bench, "history", bench.keys(100), generations=count, patience=count)
                   for count in (100, 100_000))
    check((short["generations"], long["generations"]) == (100, 100_000), "a run ended early")
    return [
        ["Cost chart, 100,000 generations against 100 (100 keys)",
         f"{at_most(long['frame-cost'], 16, ' ms')} against {short['frame-cost']:.1f} ms"],
        ["Peak memory of those runs",
         f"{long['peak-bytes'] / 1e6:.0f} MB against {short['peak-bytes'] / 1e6:.0f} MB"],
    ]


def tune(bench: Bench, keys: Path, generations: int) -> Figures:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = run(bench.nph, "tune", keys, "--json", "--generations", str(generations),
               "--patience", str(generations))
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    result = json.loads(done.output)
    return {"evaluation": done.seconds * 1000, "evaluation-cpu": cpu * 1000,
            "count": result["evaluations"], "k": int(str(result["k"]), 0)}


def speed(bench: Bench, keys: Path) -> Rows:
    """Both leave out all up to the end of the first generation."""
    rounds = [(play(bench, "speed", keys, generations=GENERATIONS, patience=GENERATIONS),
               tune(bench, keys, GENERATIONS), tune(bench, keys, 1)) for _ in range(ROUNDS)]
    window, whole, first = ({name: min(got[name] for got in runs) for name in runs[0]}
                            for runs in zip(*rounds))
    check(window["k"] == whole["k"], "the window and nph tune found different values of k")
    rows = []
    for name, label in (("evaluation", "time"), ("evaluation-cpu", "CPU time")):
        alone = (whole[name] - first[name]) / (whole["count"] - first["count"])
        rows.append([f"An evaluation's {label} over that in `nph tune` ({alone:.2f} ms)",
                     at_most((window[name] / alone - 1) * 100, 10, "%")])
    return rows


def measure(bench: Bench) -> None:
    check((bench.build / "bench/window").exists(), "the part window needs the build option gui")
    keys = bench.keys(1_000_000)
    # A small population brings the first generation of optimal tables to an end sooner.
    rows = [*charts(bench, keys), *stop(bench, keys, "order"),
            *stop(bench, keys, "optimal", population=6, elite=1), *history(bench),
            *speed(bench, keys)]
    print_table("The window, with a million keys", ["Measure", "Figure"], rows)
