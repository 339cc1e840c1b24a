"""The blocks of code in README.md and docs/."""

import re
import textwrap
from pathlib import Path
from typing import NamedTuple

from harness import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
INSTALLING = ROOT / "docs" / "installing.md"

# A heading, a fenced block, or an indented one.
PIECE = re.compile(
    r"^#+ (?P<heading>[^\n]*)"
    r"|^ *```(?P<language>\w*)\n(?P<fenced>.*?)^ *```"
    r"|(?<=\n\n)(?P<indented>(?: {4}[^\n]*\n)+)",
    re.MULTILINE | re.DOTALL,
)


class Block(NamedTuple):
    heading: str
    language: str
    text: str


def blocks(page: Path) -> list[Block]:
    found = []
    heading = ""
    for piece in PIECE.finditer(page.read_text()):
        if piece["heading"]:
            heading = piece["heading"]
        else:
            text = textwrap.dedent(piece["fenced"] or piece["indented"] or "")
            found.append(Block(heading, piece["language"] or "", text))
    return found


def commands(page: Path, heading: str | None = None) -> list[str]:
    """The lines of a page's "sh" blocks, or of those under one heading, without comments."""
    shell = [b for b in blocks(page) if b.language == "sh" and heading in (None, b.heading)]
    lines = "".join(block.text for block in shell).replace("\\\n", " ").splitlines()
    return [command for line in lines if (command := re.sub(r"(^|\s+)# .*", "", line))]
