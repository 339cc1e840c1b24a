"""The files that describe the app to translators, desktops and stores."""

import json
import os
from xml.etree import ElementTree

import tap
from harness import ROOT, SystemTest


class Packaging(SystemTest):
    def test_potfiles_is_complete(self):
        found = self.run_program(ROOT / "build-aux" / "list-translatable").stdout
        listed = (ROOT / "po" / "POTFILES").read_text()
        self.assertEqual(listed.splitlines(), found.splitlines(), "Run ./dev potfiles")

    def test_linguas_is_complete(self):
        lines = (ROOT / "po" / "LINGUAS").read_text().splitlines()
        listed = [line for line in lines if line and not line.startswith("#")]
        self.assertEqual(listed, sorted(path.stem for path in (ROOT / "po").glob("*.po")))

    def test_translations_are_sound(self):
        for path in (ROOT / "po").glob("*.po"):
            self.run_program("msgfmt", "--check-format", "--check-domain", "-o", os.devnull, path)

    def test_experiments_have_a_type(self):
        packages = self.folder / "mime" / "packages"
        packages.mkdir(parents=True)
        (packages / "nearperfect.xml").symlink_to(self.built_program("NPH_MIME_FILE"))
        self.run_program("update-mime-database", packages.parent)
        experiment = ROOT / "tests" / "fixtures" / "lecture-v1.nphx"
        (self.folder / "no-extension").write_bytes(experiment.read_bytes())
        (self.folder / "damaged.nphx").write_bytes(b"\0\1")
        media_type = "application/x-nearperfect-experiment"
        env = os.environ | {"XDG_DATA_HOME": str(self.folder)}
        for name in "no-extension", "damaged.nphx":
            done = self.run_program("gio", "info", "-a", "standard::content-type", name, env=env)
            self.assertIn(media_type, done.stdout)
        for variable in "NPH_DESKTOP_FILE", "NPH_METAINFO_FILE":
            self.assertIn(media_type, self.built_program(variable).read_text())

    def test_desktop_file_is_valid(self):
        done = self.run_program("desktop-file-validate", os.environ["NPH_DESKTOP_FILE"])
        self.assertEqual(done.stdout, "")

    def test_metainfo_is_valid_and_current(self):
        metainfo = os.environ["NPH_METAINFO_FILE"]
        self.run_program("appstreamcli", "validate", "--no-net", metainfo)
        releases = ElementTree.parse(metainfo).findall("releases/release")
        self.assertEqual(releases[0].get("version"), os.environ["NPH_VERSION"])

    def test_flatpak_asks_only_for_a_display(self):
        (manifest,) = (ROOT / "flatpak").glob("*.json")
        self.assertCountEqual(
            json.loads(manifest.read_text())["finish-args"],
            ["--socket=wayland", "--socket=fallback-x11", "--share=ipc", "--device=dri"],
        )


if __name__ == "__main__":
    tap.main()
