"""What the benchmarks share: keys, timing of whole programs, and tables of ratios."""

import random
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

WORDS = Path("/usr/share/dict/words")
MANY_WORDS = Path("/usr/share/dict/american-english-insane")


@dataclass(frozen=True)
class Bench:
    build: Path
    scratch: Path

    @property
    def nph(self) -> Path:
        return self.build / "src/cli/nph"

    def keys(self, count: int) -> Path:
        """A file of distinct English words; past the word list's size, words with a number."""
        path = self.scratch / f"keys-{count}.txt"
        if not path.exists():
            words = WORDS.read_bytes().split()
            if count > len(words):
                words = MANY_WORDS.read_bytes().split()
            random.Random(1).shuffle(words)
            with path.open("wb") as file:
                for number, first in enumerate(range(0, count, len(words))):
                    end = b"%d\n" % number if number else b"\n"
                    file.write(end.join(words[: count - first]) + end)
        return path


@dataclass(frozen=True)
class Run:
    seconds: float
    output: str


def run(*command: str | Path, cwd: Path | None = None) -> Run:
    """Times a whole process, which must succeed."""
    started = time.perf_counter()
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, cwd=cwd, check=False)
    seconds = time.perf_counter() - started
    check(done.returncode == 0, f"{' '.join(map(str, command))} failed")
    return Run(seconds, done.stdout)


def check(holds: bool, fault: str) -> None:
    if not holds:
        raise SystemExit(f"bench: {fault}")


def at_least(ratio: float, target: float) -> str:
    return f"{ratio:,.2f}× (target {target:,g}×{'' if ratio >= target else ', MISSED'})"


def at_most(figure: float, target: float, unit: str) -> str:
    missed = "" if figure <= target else ", MISSED"
    return f"{figure:,.1f}{unit} (at most {target:,g}{unit}{missed})"


def print_table(title: str, heads: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    print(f"\n## {title}\n")
    for row in [heads, ["---"] * len(heads), *rows]:
        print("| " + " | ".join(row) + " |", flush=True)
