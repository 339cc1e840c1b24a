"""The installed Flatpak, with the real portals. Only ./dev flatpak runs this."""

import os
import subprocess

import tap
from accessibility import DESKTOP, children, descendants, read
from driver import App, holds_within, window_manager, xdotool
from harness import SystemTest, write_words

APP_ID = "org.nearperfect.NearPerfect"
PORTALS = {
    "flatpak-portal": "org.freedesktop.portal.Flatpak",
    "xdg-permission-store": "org.freedesktop.impl.portal.PermissionStore",
    "xdg-document-portal": "org.freedesktop.portal.Documents",
    "xdg-desktop-portal-gtk": "org.freedesktop.impl.portal.desktop.gtk",
    "xdg-desktop-portal": "org.freedesktop.portal.Desktop",
}


class Sandboxed(App):
    """The window and the portal's dialogs, whose processes are not the one that was started."""

    def active_window(self):
        return xdotool("getactivewindow") or None

    def widgets(self):
        windows = children(children([DESKTOP]))
        return descendants(read(windows, [None] * len(windows)))

    def title(self):
        return xdotool("getactivewindow", "getwindowname")

    def is_idle(self):
        return any(w.name.startswith("Stop") and not w.sensitive for w in self.widgets())

    def open_dialog(self, shortcut):
        self.press(shortcut)
        self.wait_for("a dialog", lambda: self.active_window() not in (None, self.window))

    def accept_dialog(self):
        def accept():
            self.press("Return")
            return holds_within(5, lambda: self.active_window() == self.window)

        self.wait_for("the dialog to close", accept)


class Flatpak(SystemTest):
    def setUp(self):
        super().setUp()
        self.work = self.folder / "my work"
        self.work.mkdir()
        self.words = write_words(self.folder / "words.txt", 321)
        self.env = os.environ | {"XDG_CURRENT_DESKTOP": "GNOME", "HOME": str(self.folder)}

    def start_portals(self):
        self.enterContext(window_manager())
        for program, name in PORTALS.items():
            command = [f"/usr/libexec/{program}"]
            quiet = subprocess.DEVNULL
            portal = subprocess.Popen(command, cwd=self.folder, env=self.env, stderr=quiet)
            self.enterContext(portal)
            self.addCleanup(portal.kill)
            self.run_program("gdbus", "wait", "--session", "--timeout=60", name)

    def window(self):
        command = ["flatpak", "run", "--die-with-parent", APP_ID]
        return Sandboxed(*command, env=self.env)

    def nph(self, output, *options, status):
        script = 'exec flatpak run --command=nph "$@" <../words.txt'
        command = ["sh", "-c", script, "sh", *options, APP_ID, "build", "-", "-o", output]
        return self.run_program(*command, status=status, cwd=self.work, env=self.env).stderr

    def files(self):
        return sorted(path.name for path in self.work.iterdir())

    def test_is_described(self):
        listed = self.run_program("flatpak", "list", "--app", "--columns=name,version").stdout
        self.assertRegex(listed, r"Near-Perfect\t\d")

    def test_command_line(self):
        for output in "t.h", "/tmp/t.h", "/var/tmp/t.h", "/dev/shm/t.h", f"{self.work}/t.h":
            self.assertIn("--filesystem=", self.nph(output, status=1), output)
        self.nph("t.h", f"--filesystem={self.work}", status=0)
        self.assertEqual(self.files(), ["t.h"])

    def test_saving_and_recent_files(self):
        self.start_portals()
        saved = self.work / "class"
        with self.window() as app:
            app.choose_file("ctrl+o", self.words)
            app.wait_for_text(r"^After \d+ generations")
            app.wait_for("the end of the search", app.is_idle)
            app.choose_file("ctrl+s", saved)
            app.wait_for_text("^class – ")
            self.assertEqual(self.files(), ["class"])

            # Saving again replaces the file, and leaves no other behind.
            first = saved.stat().st_ino
            app.press("ctrl+period")
            app.wait_for_text("^• class – ")
            app.press("ctrl+s")
            app.wait_for_text("^class – ")
            self.assertNotEqual(saved.stat().st_ino, first)
            self.assertEqual(self.files(), ["class"])
            self.assertNotRegex("\n".join(app.texts()), "/doc/")

            # A name with no folder goes where the dialog opened, which must be one of the user's.
            app.open_dialog("ctrl+shift+s")
            app.fill_entry("copy")
            app.accept_dialog()
            app.wait_for_text("^copy – ")
            (copy,) = self.folder.rglob("copy")
            self.assertEqual(app.quit()[0], 0)

        with self.window() as app:
            app.wait_for_text("^copy$")
            self.assertNotRegex("\n".join(app.texts()), "/doc/")
            self.open_recent(app, "copy")
            app.wait_for_text("^copy – ")
            self.assertEqual(app.quit()[0], 0)

        self.run_program("flatpak", "document-unexport", copy)
        with self.window() as app:
            self.open_recent(app, "copy")
            app.wait_for_text("^The permission to open")
            app.press("Return")
            app.wait_for("the dialog", lambda: app.title().startswith("Open Keys"))
            app.press("ctrl+l")
            app.fill_entry(str(copy))
            app.accept_dialog()
            app.wait_for_text("^copy – ")

    def open_recent(self, app, name):
        def has_focus():
            app.press("Tab")
            return holds_within(1, lambda: any(w.focused and w.name == name for w in app.widgets()))

        app.wait_for(f"the focus on {name}", has_focus)
        app.press("Return")


if __name__ == "__main__":
    tap.main()
