"""What the system tests share: the project's paths, a scratch folder, and running programs."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "data" / "samples"
WORD_LIST = Path("/usr/share/dict/words")


def write_words(path: Path, count: int) -> Path:
    """Writes that many words, spread evenly over the system's word list."""
    words = WORD_LIST.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join(words[:: len(words) // count][:count]))
    return path


class SystemTest(unittest.TestCase):
    """A test with an empty folder of its own."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="nph-")))

    def run_program(
        self, *command: str | Path, status: int = 0, **options: Any
    ) -> subprocess.CompletedProcess[str]:
        """Runs a command, by default in the test's folder, and checks its exit status."""
        options.setdefault("cwd", self.folder)
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, text=True, **options
        )
        self.assertEqual(done.returncode, status, f"{command}:\n{done.stdout}{done.stderr}")
        return done

    def needs(self, *needs: str | Path) -> None:
        """Skips the test unless the system has these programs, and these Paths."""
        for need in needs:
            if not (need.exists() if isinstance(need, Path) else shutil.which(need)):
                self.skipTest(f"This system lacks {need}")

    def built_program(self, variable: str) -> Path:
        """The program that tests/system/meson.build names in that variable."""
        return Path(os.environ[variable]).resolve()
