"""The folders of src depend one way, in the order that docs/architecture.md gives."""

import graphlib
import re

import tap
from harness import ROOT, SystemTest

LAYERS = re.findall(r"^\| `src/(\w+)`", (ROOT / "docs/architecture.md").read_text(), re.M)
PAGES = ["tune", "compare", "learn", "import", "help"]
MAX_FILES = 25


def includes(layer, pattern):
    for path in (ROOT / "src" / layer).rglob("*.[ch]"):
        for name in re.findall(rf"^#include {pattern}", path.read_text(), re.M):
            yield path.relative_to(ROOT), name


def unit(name):
    """A .c file and its headers count as one."""
    return re.sub(r"(-private)?\.[ch]$", "", str(name))


class Layers(SystemTest):
    def test_every_folder_has_a_place(self):
        self.assertCountEqual(LAYERS, [path.name for path in (ROOT / "src").iterdir() if path.is_dir()])

    def test_a_folder_uses_only_those_above_it(self):
        for place, layer in enumerate(LAYERS):
            for path, used in includes(layer, r'"(\w+)/'):
                self.assertNotIn(used, LAYERS[place + 1 :], path)

    def test_no_files_include_each_other_in_a_circle(self):
        uses: dict[str, set[str]] = {}
        for layer in LAYERS:
            for path, name in includes(layer, r'"(\w+/[^"]+)"'):
                user = unit(path.relative_to("src"))
                uses.setdefault(user, set()).update({unit(name)} - {user})
        self.assertGreater(len(uses), 100)
        graphlib.TopologicalSorter(uses).prepare()

    def test_pages_share_only_the_model_and_the_widgets(self):
        for folder in [*PAGES, "model", "widgets", "compat"]:
            self.assertTrue((ROOT / "src/app" / folder).is_dir())
            for path, used in includes(f"app/{folder}", r'"app/([\w-]+)'):
                self.assertIn(used, [folder, "model", "widgets", "compat"], path)

    def test_a_folder_fits_on_a_screen(self):
        for folder in {path.parent for top in ("src", "tests") for path in (ROOT / top).rglob("*.c")}:
            self.assertLessEqual(len(list(folder.glob("*.c"))), MAX_FILES, folder)

    def test_only_the_window_uses_gtk(self):
        users = [layer for layer in LAYERS if any(includes(layer, "<(gtk|gdk|adwaita)"))]
        self.assertEqual(users, ["app"])


tap.main()
