"""A fresh copy of the project: ./dev run in it, then an install that outlives it."""

import json
import os
import re
import shlex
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
        options.append("--libdir=lib")
        self.run_at_home("meson", "setup", *options, self.copy / "build", self.copy)

        with window_manager():
            self.check_dev_run_without_display()
            self.run_at_home("meson", "install", "-C", self.copy / "build")
            self.check_window(self.copy / "dev", "run", NPH_NO_INSTALL="1")
            shutil.rmtree(self.copy)
            self.check_installed_files()
            self.check_installed_nph()
            self.check_examples()
            self.check_library_exports()
            self.check_library_example()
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
        self.assertNotRegex(self.run_program("ldd", nph).stdout, "libgtk|libcairo|libpango")

        moved = self.prefix.rename(self.folder / "moved")
        (self.home / "link").symlink_to(moved / "bin" / "nph")
        self.run_program("./link", "tune", "my keys.txt", "-o", "a.png", cwd=self.home, env={})
        self.assertEqual((self.home / "a.png").read_bytes()[:8], PNG_SIGNATURE)
        moved.rename(self.prefix)

    def check_examples(self):
        path = f"{self.prefix / 'bin'}:{os.environ['PATH']}"
        shutil.copytree(ROOT / "examples", self.home / "examples")
        self.run_at_home("meson", "setup", "--werror", "built", "examples/meson", PATH=path)

        for source, built, command in (
            ("examples/meson", "built", "ninja"),
            ("examples/make", "examples/make", "make"),
        ):
            program = self.home / built / "keywords"
            self.run_at_home(command, "-C", built, PATH=path)
            self.assertEqual(self.run_at_home(program, "if", "goto").stdout, "if: 6\ngoto: -1\n")

            with open(self.home / source / "keywords.txt", "a") as keys:
                keys.write("goto\n")
            self.run_at_home(command, "-C", built, PATH=path)
            self.assertEqual(self.run_at_home(program, "goto").stdout, "goto: 10\n")

    def check_library_exports(self):
        library = self.prefix / "lib" / "libnph.so"
        header = (self.prefix / "include" / "nph" / "nph.h").read_text()
        symbols = self.run_program("nm", "-D", "--defined-only", library).stdout
        self.assertEqual(
            set(re.findall(r"^\w+ [^A] (\w+)", symbols, re.MULTILINE)),
            set(re.findall(r"\b(nph_\w+) \(", header)),
        )

        dynamic = self.run_at_home("readelf", "-d", library).stdout
        self.assertIn("soname: [libnph.so.0]", dynamic)
        needed = set(re.findall(r"NEEDED.*\[(lib.+)\.so", dynamic))
        self.assertEqual(needed - {"libc", "libm", "libpthread"}, {"libglib-2.0", "libz"})

    def check_library_example(self):
        source = ROOT / "examples" / "library" / "capitals.c"
        self.assertIn(source.read_text(), (ROOT / "docs" / "library.md").read_text())

        # With no other package in sight. pkgconf escapes each byte of a letter that is not ASCII.
        libdir = self.prefix / "lib"
        printed = self.run_program(
            *("pkg-config", "--cflags", "--libs", "nph"),
            env=self.bare | {"PKG_CONFIG_LIBDIR": str(libdir / "pkgconfig")},
            errors="surrogateescape",
        )
        flags = ["-Wall", "-Wextra", "-Wpedantic", "-Werror", *shlex.split(printed.stdout)]
        for compiler in (["cc", "-std=c99"], ["g++", "-std=c++11"]):
            self.run_at_home(*compiler, source, "-o", "capitals", *flags)
            done = self.run_at_home("./capitals", "peru", "Oz", LD_LIBRARY_PATH=str(libdir))
            self.assertEqual(done.stdout, "peru: Lima\nOz: unknown\n")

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
