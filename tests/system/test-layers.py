"""The folders of src depend one way, in the order that docs/architecture.md gives."""

import re

import tap
from harness import ROOT, SystemTest

LAYERS = re.findall(r"^\| `src/(\w+)`", (ROOT / "docs/architecture.md").read_text(), re.M)


def includes(layer, pattern):
    for path in (ROOT / "src" / layer).rglob("*.[ch]"):
        for name in re.findall(rf"^#include {pattern}", path.read_text(), re.M):
            yield path.relative_to(ROOT), name


class Layers(SystemTest):
    def test_every_folder_has_a_place(self):
        self.assertCountEqual(LAYERS, [path.name for path in (ROOT / "src").iterdir() if path.is_dir()])

    def test_a_folder_uses_only_those_above_it(self):
        for place, layer in enumerate(LAYERS):
            for path, used in includes(layer, r'"(\w+)/'):
                self.assertNotIn(used, LAYERS[place + 1 :], path)

    def test_only_the_window_uses_gtk(self):
        users = [layer for layer in LAYERS if any(includes(layer, "<(gtk|gdk|adwaita)"))]
        self.assertEqual(users, ["app"])


tap.main()
