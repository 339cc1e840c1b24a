"""The real window with a million keys and the software renderer: frames, stalls, Stop and speed."""

import json
import resource
from pathlib import Path

from common import MANY_WORDS, Bench, at_most, check, print_table, run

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


def stall(got: Figures, *names: str) -> str:
    cpu = max(got[f"stall-{name}-cpu"] for name in names)
    return f"{at_most(max(got[f'stall-{name}'] for name in names), 100, ' ms')}; CPU {cpu:.0f} ms"


def charts(bench: Bench, keys: Path) -> Rows:
    got = play(bench, "charts", keys, generations=GENERATIONS, patience=GENERATIONS)
    names = {"cost": "cost", "histogram": "histogram", "chain": "probe chain", "table": "table",
             "tables": "table beside the untuned one"}
    return [
        *([f"Frame at the slowest zoom, 1280×800 and 1920×1080: {label}",
           f"{got[f'frame-{name}-usual']:.1f} and {at_most(got[f'frame-{name}-large'], 16, ' ms')}"]
          for name, label in names.items()),
        ["Longest stall: opening and searching", stall(got, "run")],
        ["Longest stall: zooming", stall(got, "zoom")],
    ]


def resize(bench: Bench, keys: Path) -> Rows:
    got = play(bench, "resize", keys, generations=2)
    return [
        ["Longest stall: resizing between 1280×800 and 1920×1080", stall(got, "resize")],
        ["Longest stall: the first sight of each page, at 1920×1080", stall(got, "pages")],
    ]


def idle(bench: Bench, keys: Path) -> Rows:
    got = play(bench, "idle", keys, generations=5)
    places = [name.removeprefix("wakings:") for name in got if name.startswith("wakings:")]
    awake = [place for place in places if got[f"wakings:{place}"] > 0]
    wakings = sum(got[f"wakings:{place}"] for place in places)
    cpu = max(got[f"cpu:{place}"] for place in places)
    return [[f"Idle, in {len(places)} pages and states",
             f"At most {cpu:.2f} ms of CPU a second; {wakings:,.0f} wakings"
             + (f" (MISSED: {', '.join(awake)})" if awake else "")]]


def stop(bench: Bench, keys: Path, placement: str, **settings: int) -> Rows:
    got = play(bench, "stop", keys, placement=placement, generations=1000, patience=1000, **settings)
    return [
        [f"Stop, `{placement}`: until the window says so", at_most(got["stop-said"], 200, " ms")],
        [f"Stop, `{placement}`: until it has the best table", f"{got['stop-shown']:,.0f} ms"],
        [f"Longest stall, `{placement}`: stopping, opening or closing mid-run",
         stall(got, "stop", "replace", "close")],
    ]


def drag(bench: Bench, keys: Path) -> Rows:
    got = play(bench, "drag", keys, generations=1000, patience=1000)
    return [["Longest stall: dragging the fill", stall(got, "drag")],
            ["Longest stall: a search that is left alone", stall(got, "search")]]


def history(bench: Bench) -> Rows:
    """With few keys, or the long run would take hours. The chart is the same for any keys."""
    got = play(bench, "history", bench.keys(100), generations=100_000, patience=100_000)
    check((got["generations-short"], got["generations-long"]) == (100, 100_000),
          "a run ended early")
    return [
        *([f"Cost chart {label}, 100,000 generations against 100 (100 keys)",
           f"{got[f'{name}-long']:.2f} against {got[f'{name}-short']:.2f} ms: "
           f"{got[f'{name}-long'] / got[f'{name}-short']:.2f}×"]
          for name, label in (("whole", "as a whole"), ("slowest", "at its slowest zoom"))),
        ["Peak memory of those runs",
         f"{got['peak-bytes-long'] / 1e6:.0f} MB against {got['peak-bytes-short'] / 1e6:.0f} MB"],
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


def first_tables(bench: Bench) -> Rows:
    """Each from opening the file, against a whole process of nph build."""
    scenes: list[tuple[str, str, dict[str, str], list[str]]] = [
        ("First table: One k", "first", {}, []),
        ("First table: Many genes", "first", {"genes": "auto"}, []),
        ("First table: Perfect", "first", {"perfect": "on", "fill": "0.97"}, []),
        ("Build a Table", "build", {}, ["--perfect"]),
    ]
    rows = []
    for label, scene, settings, options in scenes:
        rounds = [(play(bench, scene, MANY_WORDS, **settings)[scene] / 1000,
                   run(bench.nph, "build", MANY_WORDS, *options, "-o", bench.scratch / "words.h").seconds)
                  for _ in range(ROUNDS)]
        window, alone = min(each[0] for each in rounds), min(each[1] for each in rounds)
        rows.append([label, f"{window:.2f} s", " ".join(["nph build", *options]), f"{alone:.2f} s",
                     f"{window / alone:.2f}×"])
    return rows


def measure(bench: Bench) -> None:
    check((bench.build / "bench/window").exists(), "the part window needs the build option gui")
    print_table(f"The window, with {MANY_WORDS.name}", ["Measure", "Time", "Peer", "Its time", "Ratio"],
                first_tables(bench))
    keys = bench.keys(1_000_000)
    # A small population brings the first generation of optimal tables to an end sooner.
    rows = [*charts(bench, keys), *resize(bench, keys), *stop(bench, keys, "order"),
            *stop(bench, keys, "optimal", population=6, elite=1), *history(bench),
            *drag(bench, keys), *speed(bench, keys), *idle(bench, keys)]
    print_table("The window, with a million keys", ["Measure", "Figure"], rows)
