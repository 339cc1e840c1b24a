"""Usage: embed-templates.py text|code OUTPUT DEPFILE FOLDER...

Joins each NAME.h.in of the folders into a file for C to include.

text: as a row of an array. GResource would make nph load GIO.
code: as it is, with NAME for the prefix, so that the core runs the hashes that headers get.
"""

import sys
from pathlib import Path


def to_row(name: str, text: str) -> str:
    # Characters one by one, since ISO C limits the length of a string.
    codes = ", ".join(str(ord(character)) for character in text)
    return f'{{ "{name}", (const char[]){{ {codes}, 0 }} }},\n'


def to_code(name: str, text: str) -> str:
    text = text.replace("%include always-inline\n", "")
    return text.replace("$_nph_read", "read").replace("$_nph", name.replace("-", "_"))


def escape(path: Path) -> str:
    return str(path).replace("$", "$$").replace("#", "\\#").replace(" ", "\\ ")


def main() -> None:
    convert = {"text": to_row, "code": to_code}[sys.argv[1]]
    output, depfile, *folders = map(Path, sys.argv[2:])
    templates = sorted(path for folder in folders for path in folder.glob("*.h.in"))
    with output.open("w") as joined:
        for path in templates:
            text = path.read_text(encoding="ascii").removesuffix("\n") + "\n"
            joined.write(convert(path.name.removesuffix(".h.in"), text))
    # A folder's own time changes when a template comes or goes.
    depfile.write_text(f"{escape(output)}: {' '.join(map(escape, [*folders, *templates]))}\n")


main()
