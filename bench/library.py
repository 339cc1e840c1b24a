"""The table file of nph build --perfect through the shared libnph, against Boost."""

import random
from pathlib import Path

from common import MANY_WORDS, Bench, at_least, print_table, run

SOURCE = Path(__file__).resolve().parent
SIZES = [100, 1_000, 10_000, 100_000]
WORD, HOST_NAME = b"%s", b"www.%s.example.org"

Times = dict[str, list[float]]


def compile_race(bench: Bench) -> None:
    """With no header beside it, lookup.cc races the table file alone against the peers."""
    library = bench.build / "src/lib"
    flags = run("pkg-config", "--cflags", "--libs", "glib-2.0", "cmph", "absl_flat_hash_set").output
    run("c++", "-std=c++17", "-O2", "-DNDEBUG", SOURCE / "lookup.cc", "-o", "library",
        f"-I{SOURCE.parent}/src", f"-I{SOURCE.parent}/src/lib", f"-L{library}", "-lnph",
        f"-Wl,-rpath,{library}", *flags.split(), cwd=bench.scratch)


def race(bench: Bench, count: int, form: bytes) -> Times:
    words = bench.keys(count).read_bytes().split()
    others = random.Random(2).sample(sorted(set(MANY_WORDS.read_bytes().split()) - set(words)), count)
    for name, some in ("present", words), ("absent", others):
        (bench.scratch / name).write_bytes(b"\n".join(form % word for word in some))
    run(bench.nph, "build", "present", "--perfect", "-o", "table.nph", cwd=bench.scratch)
    lines = run("./library", "present", "absent", "table.nph", cwd=bench.scratch).output.splitlines()
    return {name: [float(time) for time in rest] for name, *rest in map(str.split, lines)}


def row(title: str, results: list[Times], name: str, mode: int, target: float = 0) -> list[str]:
    cells = [title]
    for times in results:
        ratio = times["boost"][mode] / times[name][mode]
        cells.append(f"{times[name][mode]:.1f} ns, "
                     + (at_least(ratio, target) if target else f"{ratio:.2f}×"))
    return cells


def measure(bench: Bench) -> None:
    compile_race(bench)
    words, hosts = ([race(bench, size, form) for size in SIZES] for form in (WORD, HOST_NAME))
    print_table("A perfect table file through libnph, and its speed against Boost",
                ["", *(f"{size:,} keys" for size in SIZES)], [
        row("One key a call", words, "file", 0, 1.7),
        row("Each waiting for the last", words, "file", 1),
        row("In batches", words, "batch", 0),
        row("Host names, one a call", hosts, "file", 0),
        row("Host names, each waiting", hosts, "file", 1),
    ])
