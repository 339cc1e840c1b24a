"""Installs in each way of docs/installing.md, by its commands, and uses what was installed."""

import functools
import json
import os
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

import tap
from driver import App, window_manager
from harness import ROOT, SystemTest, write_words
from manual import INSTALLING, commands

APP_ID = "org.nearperfect.NearPerfect"
PNG_SIGNATURE = b"\x89PNG\r\n\x1a\n"

# What a desktop session hands to a program, and what stands in for its OpenGL and dconf.
SESSION = ("DISPLAY", "DBUS_SESSION_BUS_ADDRESS", "XDG_RUNTIME_DIR")
STAND_INS = ("GSK_RENDERER", "GDK_DEBUG", "GDK_DISABLE", "GSETTINGS_BACKEND")

# Optimizing would take most of the time, and the other tests run optimized code.
QUICK_MESON = 'meson() { [ "$1" != setup ] || set -- "$@" --buildtype=plain; command meson "$@"; }'
QUICK_DEB = {"DEB_CFLAGS_SET": "", "DEB_CPPFLAGS_SET": "", "NPH_NO_INSTALL": "1"}

# Lays scratch layers over the system in a new mount namespace, and lasts until its input ends.
PRIVATE_SYSTEM = """
    mount -t tmpfs layers "$0"
    for top in usr etc var; do
      mkdir "$0/$top" "$0/$top.work"
      mount -t overlay -o "lowerdir=/$top,upperdir=$0/$top,workdir=$0/$top.work" layer "/$top"
    done
    echo ready
    exec cat
"""

SHARED = tempfile.TemporaryDirectory(prefix="nph-")

# The three builds have the same flags, so the first fills a cache for the other two.
COMPILER_CACHE = {
    "CCACHE_DIR": f"{SHARED.name}/ccache",
    "CCACHE_DEPEND": "1",
    "CCACHE_NOCOMPRESS": "1",
    "CCACHE_INODECACHE": "1",
    "CCACHE_SLOPPINESS": "pch_defines,time_macros,include_file_mtime,include_file_ctime,locale",
}


@functools.cache
def repository_url() -> str:
    """A repository of the source as it is now, whether or not that has been committed."""
    origin = Path(SHARED.name, "origin.git")
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@nearperfect.invalid"]
    git += [f"--git-dir={origin}", f"--work-tree={ROOT}"]
    for command in ("init", "-q", "-b", "main"), ("add", "-A"), ("commit", "-q", "-m", "Test"):
        subprocess.run([*git, *command], check=True, cwd=ROOT, env={"PATH": os.environ["PATH"]})
    return origin.as_uri()


class Install(SystemTest):
    def setUp(self):
        super().setUp()
        self.home = self.folder / "odd hôme"
        self.home.mkdir()
        self.prefix = self.home / ".local"
        self.bare = {"PATH": os.environ["PATH"], "HOME": str(self.home), "LANG": "C.UTF-8"}
        self.bare |= COMPILER_CACHE
        self.enter_system = []
        write_words(self.home / "my keys.txt", 321)
        self.enterContext(window_manager())

    def test_from_git(self):
        self.follow("From git", QUICK_MESON, url=repository_url())
        clone = self.home / "nearperfect"
        self.check_dev_run_without_display(clone)
        self.check_window(clone / "dev", "run", NPH_NO_INSTALL="1")
        shutil.rmtree(clone)

        self.check_main_job()
        self.check_moved_prefix()
        self.check_examples()
        self.check_library_exports()
        self.check_library_example()

    def test_from_tarball(self):
        for path in self.packages().glob("*.tar.xz*"):
            shutil.copy(path, self.home)
        self.run_at_home("sha256sum", "--check", *self.home.glob("*.sha256sum"))
        self.follow("From the tarball", QUICK_MESON)
        shutil.rmtree(self.home / f"nearperfect-{os.environ['NPH_VERSION']}")
        self.check_main_job()

    def test_from_deb(self):
        self.needs("dh")
        shutil.copytree(self.packages(), self.home / "build" / "packages")
        (deb,) = self.home.glob("build/packages/*.deb")
        self.check_dependencies(deb)
        self.run_at_home("dpkg-deb", "--extract", deb, "unpacked")
        self.prefix = self.home / "unpacked" / "usr"
        self.check_installed_files()

        if self.start_private_system():
            shutil.rmtree(self.home / "unpacked")
            self.follow("From the Debian package", 'sudo() { "$@"; }')
            self.prefix = Path("/usr")
            self.check_programs()
            types = self.run_at_home("cat", "/usr/share/applications/mimeinfo.cache").stdout
            self.assertIn(f"={APP_ID}.desktop", types)
        else:
            print("# Unpacking the package, since installing it in private takes root")
            self.run_at_home("apt-get", "--simulate", "install", deb)
            self.run_at_home("glib-compile-schemas", self.prefix / "share/glib-2.0/schemas")
            self.check_programs()

    def packages(self):
        """The folder of what ./dev package makes, from a clone that is then removed."""
        packages = Path(SHARED.name, "packages")
        if not packages.exists():
            clone = self.home / "clone"
            self.run_at_home("git", "clone", repository_url(), clone)
            (clone / "README.md").write_text("Not committed")
            done = self.follow("Making the packages", "cd clone", **QUICK_DEB)
            self.assertIn("without your uncommitted changes", done.stderr)
            shutil.move(clone / "build" / "packages", packages)
            shutil.rmtree(clone)
        return packages

    def start_private_system(self):
        """From here on, commands see a system that they can change, and nothing else sees."""
        if os.geteuid() != 0 or not shutil.which("unshare"):
            return False
        (self.folder / "layers").mkdir()
        command = ["unshare", "--mount", "sh", "-ec", PRIVATE_SYSTEM, str(self.folder / "layers")]
        pipe = subprocess.PIPE
        holder = self.enterContext(subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True))
        if holder.stdout is None or holder.stdout.readline() != "ready\n":
            return False
        # Without --root, this would leave a chroot for the real system.
        self.enter_system = ["nsenter", f"--target={holder.pid}", "--mount", "--root"]
        self.enter_system.append(f"--wd={self.home}")
        return True

    def follow(self, heading, prelude, **variables):
        steps = commands(INSTALLING, heading)
        self.assertTrue(steps, heading)
        return self.run_at_home("bash", "-ec", "\n".join([prelude, *steps]), **variables)

    def run_at_home(self, *command, **variables):
        env = self.bare | variables
        return self.run_program(*self.enter_system, *command, cwd=self.home, env=env)

    def find_library(self):
        (library,) = self.prefix.glob("lib*/**/libnph.so")
        return library

    def check_dev_run_without_display(self, clone):
        charts = clone / "build" / "charts.png"
        cases: list[tuple[list[str], str]] = [([], "5,?000"), (["my keys.txt"], "321")]
        for arguments, keys in cases:
            done = self.run_at_home(clone / "dev", "run", *arguments, NPH_NO_INSTALL="1")
            self.assertIn("no display", done.stderr)
            self.assertIn(str(charts), done.stderr)
            self.assertRegex(done.stdout, rf"\b{keys}\b")
            self.assertRegex(done.stdout, r"0x[0-9a-f]{8}")
            self.assertEqual(charts.read_bytes()[:8], PNG_SIGNATURE)
            charts.unlink()

    def check_dependencies(self, deb):
        field = self.run_at_home("dpkg-deb", "--field", deb, "Depends").stdout
        names = {entry.split()[0] for entry in field.split(",")}
        for start in "libgtk-4", "libpangocairo", "libcmph", "libmd4c", "librsvg2", "adwaita-icon":
            self.assertTrue(any(name.startswith(start) for name in names), f"{start}: {field}")
        self.assertNotRegex(field, r"-dev\b")

    def check_main_job(self):
        self.check_installed_files()
        self.check_programs()

    def check_installed_files(self):
        languages = [path.stem for path in (ROOT / "po").glob("*.po")]
        for pattern in (
            f"applications/{APP_ID}.desktop",
            f"metainfo/{APP_ID}.metainfo.xml",
            f"mime/packages/{APP_ID}.xml",
            f"glib-2.0/schemas/{APP_ID}.gschema.xml",
            f"icons/hicolor/scalable/apps/{APP_ID}.svg",
            f"icons/hicolor/symbolic/apps/{APP_ID}-symbolic.svg",
            "man/man1/nph.1*",
            "man/man1/nph-gperf.1*",
            "man/man1/nearperfect.1*",
            "bash-completion/completions/nph",
            *(f"locale/{language}/LC_MESSAGES/nearperfect.mo" for language in languages),
        ):
            self.assertTrue(any((self.prefix / "share").glob(pattern)), pattern)

    def check_programs(self):
        nph = self.prefix / "bin" / "nph"
        tuned = self.run_at_home(nph, "tune", "--json", "my keys.txt", "-o", "charts.png")
        self.assertEqual(json.loads(tuned.stdout)["keys"], 321)
        self.assertEqual((self.home / "charts.png").read_bytes()[:8], PNG_SIGNATURE)
        self.run_at_home(nph, "build", "my keys.txt", "-o", "keys.nph")
        self.run_at_home(nph, "verify", "keys.nph")
        gperf = self.prefix / "bin" / "nph-gperf"
        self.assertIn("TOTAL_KEYWORDS 321", self.run_at_home(gperf, "my keys.txt").stdout)
        self.assertNotRegex(self.run_at_home("ldd", nph, gperf).stdout, "libgtk|libcairo|libpango")
        self.check_window(self.prefix / "bin" / "nearperfect")

    def check_moved_prefix(self):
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
        library = self.find_library()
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
        libdir = self.find_library().parent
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
        kept = {name: value for name, value in os.environ.items() if name in SESSION + STAND_INS}
        env = self.bare | kept | variables
        with App(*self.enter_system, *command, "my keys.txt", cwd=self.home, env=env) as app:
            app.wait_for_text(r"^321 keys$")
            app.wait_for_text(r"^0x[0-9a-f]{8}$")
            status, messages = app.quit()
        self.assertEqual(status, 0, messages)
        self.assertNotRegex(messages, "WARNING|CRITICAL|-Message")


if __name__ == "__main__":
    tap.main()
