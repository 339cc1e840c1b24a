"""Usage: embed-templates.py FOLDER OUTPUT DEPFILE

Writes each NAME.h.in of FOLDER as a row of a C array. GResource would make nph load GIO.
"""

import sys
from pathlib import Path


def to_row(path: Path) -> str:
    # Characters one by one, since ISO C limits the length of a string.
    text = path.read_text(encoding="ascii").removesuffix("\n") + "\n"
    codes = ", ".join(str(ord(character)) for character in text)
    return f'{{ "{path.name.removesuffix(".h.in")}", (const char[]){{ {codes}, 0 }} }},\n'


def escape(path: Path) -> str:
    return str(path).replace("$", "$$").replace("#", "\\#").replace(" ", "\\ ")


def main() -> None:
    folder, output, depfile = map(Path, sys.argv[1:])
    templates = sorted(folder.glob("*.h.in"))
    output.write_text("".join(map(to_row, templates)))
    # The folder's own time changes when a template comes or goes.
    depfile.write_text(f"{escape(output)}: {' '.join(map(escape, [folder, *templates]))}\n")


main()
