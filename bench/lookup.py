"""Membership tests in the exported header and the table file, against other libraries."""

import hashlib
import random
from pathlib import Path

from common import MANY_WORDS, Bench, at_least, at_most, print_table, run

SOURCE = Path(__file__).resolve().parent
SIZES = [100, 1_000, 10_000, 100_000]
MAX_GPERF_KEYS = 10_000

# Each peer's title, and the header's targets against it by size.
PEERS: dict[str, tuple[str, dict[int, float]]] = {
    "boost": ("Boost `unordered_flat_set`", dict.fromkeys(SIZES, 1.5)),
    "abseil": ("Abseil `flat_hash_set`", dict.fromkeys(SIZES, 1.5)),
    "boost-mix": ("Boost with our hash", {}),
    "gperf": ("gperf `-l`", {1_000: 1.0, 10_000: 1.2}),
    "chd": ("cmph CHD and a comparison", dict.fromkeys(SIZES, 5.0)),
    "bsearch": ("`bsearch`", dict.fromkeys(SIZES, 6.0)),
}

Times = dict[str, list[float]]


def gperf_source(bench: Bench, keys: Path) -> str:
    """Kept between runs, since gperf takes most of a minute on 10,000 keys."""
    kept = bench.build / f"bench/gperf-{hashlib.sha256(keys.read_bytes()).hexdigest()[:16]}.h"
    if not kept.exists():
        kept.write_text(run("gperf", "-l", "-C", keys).output.replace("register ", ""))
    return kept.read_text()


def race(bench: Bench, count: int) -> tuple[Times, float]:
    """Each contender's nanoseconds, and the table's bytes a key beyond the keys."""
    keys, folder = bench.keys(count), bench.scratch / f"lookup-{count}"
    words = keys.read_bytes().split()
    others = sorted(set(MANY_WORDS.read_bytes().split()) - set(words))
    folder.mkdir()
    (folder / "absent").write_bytes(b"\n".join(random.Random(2).sample(others, count)))
    run(bench.nph, "build", keys, "-o", "table.h", "-o", "table.nph", cwd=folder)
    if count <= MAX_GPERF_KEYS:
        (folder / "gperf.h").write_text(gperf_source(bench, keys))

    library = bench.build / "src/lib"
    flags = run("pkg-config", "--cflags", "--libs", "glib-2.0", "cmph", "absl_flat_hash_set").output
    run("c++", "-std=c++17", "-O2", "-DNDEBUG", SOURCE / "lookup.cc", "-o", "lookup", "-I.",
        f"-I{SOURCE.parent}/src", f"-I{SOURCE.parent}/src/lib", f"-L{library}", "-lnph",
        f"-Wl,-rpath,{library}", *flags.split(), cwd=folder)
    lines = run("./lookup", keys, "absent", "table.nph", cwd=folder).output.splitlines()

    arrays = [line.split() for line in run("nm", "-SC", "lookup", cwd=folder).output.splitlines()]
    size = sum(int(row[1], 16) for row in arrays if row[-1].startswith("table_nph_"))
    times = {name: [float(time) for time in rest] for name, *rest in map(str.split, lines)}
    return times, (size - sum(map(len, words))) / count


def peer_rows(results: dict[int, Times], mode: int) -> list[list[str]]:
    rows = [["The header itself", *(f"{results[size]['header'][mode]:.1f} ns" for size in SIZES)]]
    for name, (title, targets) in PEERS.items():
        rows.append([title])
        for size, times in results.items():
            if name not in times:
                rows[-1].append("")
                continue
            ratio = times[name][mode] / times["header"][mode]
            judged = mode == 0 and size in targets
            rows[-1].append(at_least(ratio, targets[size]) if judged else f"{ratio:.2f}×")
    return rows


def measure(bench: Bench) -> None:
    raced = {size: race(bench, size) for size in SIZES}
    results = {size: times for size, (times, _) in raced.items()}
    heads = ["", *(f"{size:,} keys" for size in SIZES)]

    print_table("The header's speed against others, on independent lookups", heads, [
        *peer_rows(results, 0),
        ["Its size beyond the keys", *(at_most(size, 12, " B") for _, size in raced.values())],
    ])
    print_table("The same, where each lookup waits for the last", heads, peer_rows(results, 1))
    print_table("The table file through libnph, and its speed against Boost", heads, [
        [title, *(f"{times[name][0]:.1f} ns, {times['boost'][0] / times[name][0]:.2f}×"
                  for times in results.values())]
        for name, title in (("file", "One key a call"), ("batch", "In batches"))
    ])
