"""The files that describe the app to translators, desktops and stores."""

import json
import os
from pathlib import Path
from xml.etree import ElementTree

import tap
from harness import ROOT, SystemTest

IN_GNOME_RUNTIME = {
    *("threads", "dl", "m", "zlib", "glib-2.0", "gio-2.0", "gtk4", "libadwaita-1"),
    *("pangocairo", "cairo-pdf", "cairo-png", "cairo-svg"),
}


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

    def test_experiments_and_lessons_have_a_type(self):
        self.needs("update-mime-database", "gio")
        packages = self.folder / "mime" / "packages"
        packages.mkdir(parents=True)
        (packages / "nearperfect.xml").symlink_to(self.built_program("NPH_MIME_FILE"))
        self.run_program("update-mime-database", packages.parent)
        experiment = ROOT / "tests" / "fixtures" / "lecture-v1.nphx"
        (self.folder / "no-extension").write_bytes(experiment.read_bytes())
        (self.folder / "damaged.nphx").write_bytes(b"\0\1")
        env = os.environ | {"XDG_DATA_HOME": str(self.folder)}
        for name, media_type in (
            ("no-extension", "application/x-nearperfect-experiment"),
            ("damaged.nphx", "application/x-nearperfect-experiment"),
            (str(ROOT / "tests/fixtures/lesson-v1.lesson"), "text/x-nearperfect-lesson"),
        ):
            done = self.run_program("gio", "info", "-a", "standard::content-type", name, env=env)
            self.assertIn(media_type, done.stdout)
            for variable in "NPH_DESKTOP_FILE", "NPH_METAINFO_FILE":
                self.assertIn(media_type, self.built_program(variable).read_text())

    def test_desktop_file_is_valid(self):
        done = self.run_program("desktop-file-validate", os.environ["NPH_DESKTOP_FILE"])
        self.assertEqual(done.stdout, "")

    def test_metainfo_is_valid_and_current(self):
        self.needs("appstreamcli")
        metainfo = os.environ["NPH_METAINFO_FILE"]
        # Newer validators warn of a missing homepage, and the project has none.
        valid = self.folder / os.path.basename(metainfo)
        homepage = '<url type="homepage">https://nearperfect.invalid</url></component>'
        valid.write_text(Path(metainfo).read_text().replace("</component>", homepage))
        self.run_program("appstreamcli", "validate", "--no-net", valid)
        releases = ElementTree.parse(metainfo).findall("releases/release")
        self.assertEqual(releases[0].get("version"), os.environ["NPH_VERSION"])


class Flatpak(SystemTest):
    def setUp(self):
        super().setUp()
        self.needs("flatpak-builder")
        (self.path,) = (ROOT / "flatpak").glob("*.json")
        shown = self.run_program("flatpak-builder", "--show-manifest", self.path)
        # It warns of a member that it does not know, and goes on.
        self.assertEqual(shown.stderr, "")
        self.manifest = json.loads(shown.stdout)
        *self.libraries, self.app = self.manifest["modules"]

    def test_asks_only_for_a_display(self):
        self.assertCountEqual(
            self.manifest["finish-args"],
            ["--socket=wayland", "--socket=fallback-x11", "--share=ipc", "--device=dri"],
        )

    def test_is_pinned(self):
        self.assertEqual(self.manifest["runtime"], "org.gnome.Platform")
        self.assertRegex(self.manifest["runtime-version"], r"^\d+$")
        for library in self.libraries:
            archive = library["sources"][0]
            self.assertRegex(archive["url"], "^https://")
            self.assertRegex(archive["sha256"], "^[0-9a-f]{64}$")

    def test_composes_with_a_program_that_the_sdk_has(self):
        self.assertIs(self.manifest.get("appstream-compose"), False)
        self.assertRegex(self.app["post-install"][0], "^appstreamcli compose ")

    def test_stand_in_changes_only_the_sources(self):
        for library in self.libraries:
            (self.folder / f"{library['name']}_1.orig.tar.gz").touch()
        script = ROOT / "build-aux" / "flatpak-sources.py"
        copy = json.loads(self.run_program(script, self.path, self.folder).stdout)
        original = json.loads(self.path.read_text())
        for module in copy["modules"]:
            self.assertTrue(os.path.exists(module["sources"][0]["path"]), module["name"])
        for module in copy["modules"] + original["modules"]:
            del module["sources"]
        self.assertEqual(copy, original)

    def test_has_what_the_build_needs(self):
        options = ["--prefix=/app", *self.app["config-opts"]]
        self.run_program("meson", "setup", *options, "build", ROOT)
        info = self.folder / "build" / "meson-info"

        found = json.loads((info / "intro-dependencies.json").read_text())
        needed = {each["name"] for each in found if each.get("type") != "internal"}
        self.assertCountEqual(needed - IN_GNOME_RUNTIME, [each["name"] for each in self.libraries])

        # Flatpak exports only the files that are named for the app.
        installed = json.loads((info / "intro-installed.json").read_text()).values()
        self.assertIn(f"/app/bin/{self.manifest['command']}", installed)
        self.assertIn("/app/bin/nph-gperf", installed)
        for name in "applications/{}.desktop", "metainfo/{}.metainfo.xml", "mime/packages/{}.xml":
            self.assertIn("/app/share/" + name.format(self.manifest["id"]), installed)


if __name__ == "__main__":
    tap.main()
