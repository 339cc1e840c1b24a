"""A fresh copy of the project: ./dev run in it, then an install that outlives it."""

import json
import os
import shutil

import tap
from driver import App, window_manager
from harness import ROOT, SystemTest, write_words

PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"

# What a desktop session hands to a program, and what stands in for its OpenGL and dconf.
SESSION = ("DISPLAY", "DBUS_SESSION_BUS_ADDRESS", "XDG_RUNTIME_DIR")
STAND_INS = ("GSK_RENDERER", "GDK_DEBUG", "GSETTINGS_BACKEND")


def not_source(folder, names):
    def is_build(name):
        return os.path.isdir(os.path.join(folder, name, "meson-private"))

    return [name for name in names if name in (".git", ".flatpak-builder") or is_build(name)]


class Install(SystemTest):
    # One test in steps, because they share a build.
    def test_fresh_copy(self):
        self.copy = self.folder / "a copy"
        self.prefix = self.folder / "odd préfix" / "1.0"
        self.home = self.folder / "home"
        self.home.mkdir()
        self.bare = {"PATH": os.environ["PATH"], "HOME": str(self.home), "LANG": "C.UTF-8"}
        write_words(self.home / "my keys.txt", 321)

        shutil.copytree(ROOT, self.copy, ignore=not_source, symlinks=True)
        options = ["-Doptimization=0", "-Ddebug=false", "-Dtests=false", f"--prefix={self.prefix}"]
        self.run_at_home("meson", "setup", *options, self.copy / "build", self.copy)

        with window_manager():
            self.check_dev_run_without_display()
            self.run_at_home("meson", "install", "-C", self.copy / "build")
            self.check_window(self.copy / "dev", "run", NPH_NO_INSTALL="1")
            shutil.rmtree(self.copy)
            self.check_installed_files()
            self.check_installed_nph()
            self.check_window(self.prefix / "bin" / "nearperfect")

    def run_at_home(self, *command, **variables):
        return self.run_program(*command, cwd=self.home, env=self.bare | variables)

    def check_dev_run_without_display(self):
        charts = self.copy / "build" / "charts.png"
        cases: list[tuple[list[str], str]] = [([], "5,?000"), (["my keys.txt"], "321")]
        for arguments, keys in cases:
            done = self.run_at_home(self.copy / "dev", "run", *arguments, NPH_NO_INSTALL="1")
            self.assertIn("no display", done.stderr)
            self.assertIn(str(charts), done.stderr)
            self.assertRegex(done.stdout, rf"\b{keys}\b")
            self.assertRegex(done.stdout, r"0x[0-9a-f]{8}")
            self.assertEqual(charts.read_bytes()[:8], PNG_SIGNATURE)
            charts.unlink()

    def check_installed_files(self):
        for pattern in (
            "applications/{}.desktop",
            "metainfo/{}.metainfo.xml",
            "icons/hicolor/scalable/apps/{}.svg",
            "icons/hicolor/symbolic/apps/{}-symbolic.svg",
        ):
            path = self.prefix / "share" / pattern.format("org.nearperfect.NearPerfect")
            self.assertTrue(path.is_file(), path)

    def check_installed_nph(self):
        nph = self.prefix / "bin" / "nph"
        done = self.run_program(nph, "tune", "--json", "my keys.txt", cwd=self.home, env={})
        self.assertEqual(json.loads(done.stdout)["keys"], 321)
        self.assertNotIn("libgtk", self.run_program("ldd", nph).stdout)

    def check_window(self, *command, **variables):
        env = self.bare | {name: os.environ[name] for name in SESSION + STAND_INS} | variables
        with App(*command, "my keys.txt", cwd=self.home, env=env) as app:
            app.wait_for_text(r"^321$")
            app.wait_for_text(r"^0x[0-9a-f]{8}$")
            status, messages = app.quit()
        self.assertEqual(status, 0, messages)
        self.assertNotRegex(messages, "WARNING|CRITICAL|-Message")


if __name__ == "__main__":
    tap.main()
