#!/usr/bin/env python3
"""Usage: flatpak-sources.py MANIFEST FOLDER

Prints the manifest with each archive taken from Debian's tarball in FOLDER.
"""

import json
import sys
from pathlib import Path


def main() -> None:
    path, folder = (Path(argument).resolve() for argument in sys.argv[1:])
    manifest = json.loads(path.read_text())
    *libraries, app = manifest["modules"]
    for library in libraries:
        archive = library["sources"][0]
        (tarball,) = folder.glob(f"{library['name']}_*")
        del archive["url"]
        archive["path"] = str(tarball)
        # Debian's cmph is not upstream's tarball, and has no configure script that works.
        if library["name"] == "cmph":
            del archive["sha256"]
            library["sources"].append({"type": "shell", "commands": ["autoreconf -fi"]})
    app["sources"][0]["path"] = str((path.parent / app["sources"][0]["path"]).resolve())
    json.dump(manifest, sys.stdout, indent=2)


if __name__ == "__main__":
    main()
