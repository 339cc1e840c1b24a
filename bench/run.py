"""Usage: bench/run.py BUILD_DIR [PART...]

Runs the benchmarks, or the named parts, and prints their figures as Markdown.
"""

import importlib
import os
import platform
import re
import sys
import tempfile
from pathlib import Path

from common import Bench, check, run

# Each is a module beside this one, with a function measure(bench).
PARTS = ["cost", "lookup", "library", "building", "gperf", "genes", "window"]


def describe_machine() -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    compiler = run("cc", "--version").output.splitlines()[0]
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores; {compiler}"


def main() -> None:
    parts = sys.argv[2:] or PARTS
    for part in parts:
        check(part in PARTS, f"there is no part {part}. Choose from: {', '.join(PARTS)}")

    print(f"Machine: {describe_machine()}; load {os.getloadavg()[0]:.1f} at the start")
    print(f"Command: {' '.join(['./dev bench', *sys.argv[2:]])}", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(sys.argv[1]).resolve(), Path(scratch))
        for part in parts:
            importlib.import_module(part).measure(bench)


main()
