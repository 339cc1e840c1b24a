"""Usage: write-reference.py NPH [--check]

Writes the list of options in the man page and in docs/command-line.md from the help of NPH, which
makes that from the tables of settings. With --check it fails if either is out of date.
"""

import os
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OTHER = "Other"


@dataclass
class Option:
    group: str = OTHER
    meanings: dict[str, list[str]] = field(default_factory=dict)  # the commands that give each


def get_help(nph: str, *command: str) -> str:
    return subprocess.run([nph, *command, "--help"], env={**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": ""},
                          capture_output=True, text=True, check=True).stdout


def list_options(nph: str) -> dict[str, Option]:
    options: dict[str, Option] = {}
    for command in re.findall(r"^  ([a-z]+)  ", get_help(nph), re.M):
        group = OTHER
        for line in get_help(nph, command).splitlines():
            if heading := re.fullmatch(r"(\w[\w ]*):", line):
                group = heading[1]
            elif entry := re.fullmatch(r"  ((?:-., )?--\S+) +(.*)", line):
                option = options.setdefault(entry[1], Option())
                option.meanings.setdefault(entry[2], []).append(command)
                if not re.search("Most used|Options", group):
                    option.group = group
    return options


def describe(option: Option) -> list[tuple[str, str]]:
    return [(", ".join(commands), meaning) for meaning, commands in option.meanings.items()]


def to_markdown(options: dict[str, Option]) -> str:
    rows = [f"| `{name}` | {commands} | {meaning} |" for name, option in options.items()
            for commands, meaning in describe(option)]
    return "\n".join(["| Option | Commands | Meaning |", "|---|---|---|", *rows, ""])


def to_roff(options: dict[str, Option]) -> str:
    lines = []
    for name, option in options.items():
        tag = re.sub(r"=(.*)", r" \\fI\1\\fR", re.sub(r"(-[a-z0-9-]+)", r"\\fB\1\\fR", name))
        meanings = [f"{meaning}. For {commands}." for commands, meaning in describe(option)]
        lines += [".TP", tag, "\n.br\n".join(meanings)]
    text = "\n".join([*lines, ""]).replace("-", "\\-")
    return re.sub(r"[^\x00-\x7f]", lambda found: f"\\[u{ord(found[0]):04X}]", text)


def by_group(options: dict[str, Option]) -> dict[str, dict[str, Option]]:
    order = ["Input", "Table", "Cost", "Search", "Output", OTHER]
    groups: dict[str, dict[str, Option]] = {group: {} for group in order}
    for name, option in options.items():
        groups.setdefault(option.group, {})[name] = option
    return groups


def main() -> None:
    groups = by_group(list_options(sys.argv[1])).items()
    pages = {
        "docs/command-line.md": (r"^### Input\n.*?(?=^## |\Z)",
                                 "\n".join(f"### {group}\n\n{to_markdown(some)}" for group, some in groups)),
        "data/man/nph.1": (r"^\.SS Input\n.*?(?=^\.SH )",
                           "".join(f".SS {group}\n{to_roff(some)}" for group, some in groups)),
    }
    for name, (place, text) in pages.items():
        old = (ROOT / name).read_text()
        found = re.search(place, old, re.M | re.S)
        assert found, f"{name} has no list of options"
        new = old[: found.start()] + text + old[found.end() :]
        if "--check" not in sys.argv:
            (ROOT / name).write_text(new)
        elif new != old:
            sys.exit(f"{name} does not list the options as the help does. Run ./dev reference")


main()
