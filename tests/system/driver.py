"""Drives the real window from outside: keys go in by xdotool, state comes out by AT-SPI.

Run it under "NPH_TEST_A11Y=1 tests/with-display". Wait for conditions, never for a time.
"""

import os
import re
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Callable, Iterator, TypeVar

from accessibility import Widget, entry_text, set_entry_text, visible_widgets

# Only a failing test waits this long.
PATIENCE_SECONDS = 120

T = TypeVar("T")


def xdotool(*arguments: str) -> str:
    return subprocess.run(["xdotool", *arguments], capture_output=True, text=True).stdout.strip()


def clipboard() -> str:
    paste = ["xclip", "-out", "-selection", "clipboard"]
    return subprocess.run(paste, capture_output=True, text=True).stdout


def with_preferences(folder: Path, **values: object) -> dict[str, str]:
    """An environment in which the window keeps its GSettings in the folder, with these values.

    But for booleans, values are written alike in Python and as a GVariant.
    """
    keyfile = folder / "glib-2.0" / "settings" / "keyfile"
    keyfile.parent.mkdir(parents=True, exist_ok=True)
    texts = {key: str(v).lower() if isinstance(v, bool) else repr(v) for key, v in values.items()}
    lines = [f"{key.replace('_', '-')}={text}\n" for key, text in texts.items()]
    keyfile.write_text("[org/nearperfect/NearPerfect]\n" + "".join(lines))
    return os.environ | {"GSETTINGS_BACKEND": "keyfile", "XDG_CONFIG_HOME": str(folder)}


def holds_within(seconds: float, condition: Callable[[], T | None]) -> T | None:
    """The first true value of the condition, or None if there is none in time."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        if value := condition():
            return value
        time.sleep(0.05)
    return None


def wait_for(what: str, condition: Callable[[], T | None]) -> T:
    """The first true value of the condition. The test fails if none comes."""
    if value := holds_within(PATIENCE_SECONDS, condition):
        return value
    raise AssertionError(f"Gave up waiting for {what}")


@contextmanager
def compositor() -> Iterator[dict[str, str]]:
    """Runs Weston in an X window, which passes keys on. Yields the environment of its clients."""
    socket = Path(os.environ["XDG_RUNTIME_DIR"], "wayland-test")
    command = ["weston", "--backend=x11-backend.so", "--use-pixman", "--width=1400", "--height=950"]
    command += ["--no-config", "--idle-time=0", f"--socket={socket.name}"]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdout=quiet, stderr=quiet) as process:
        try:
            wait_for("the compositor", lambda: socket.exists() and xdotool("getactivewindow"))
            yield {"WAYLAND_DISPLAY": socket.name, "DISPLAY": ""}
        finally:
            process.terminate()


@contextmanager
def window_manager() -> Iterator[None]:
    """Runs a window manager, without which dialogs don't get the keyboard."""
    with tempfile.TemporaryDirectory() as folder:
        ready = Path(folder, "ready")
        command = ["openbox", "--sm-disable", "--startup", f"touch '{ready}'"]
        quiet = subprocess.DEVNULL
        with subprocess.Popen(command, stdout=quiet, stderr=quiet) as process:
            try:
                wait_for("the window manager", ready.exists)
                yield
            finally:
                process.terminate()


class App:
    """A running program with a window. Leaving its "with" block ends it."""

    def __init__(self, *command: str | Path, state: Path | None = None, **options: Any) -> None:
        """Unless it shares a state folder, it is not offered the work of one that was killed."""
        self.own_state = tempfile.TemporaryDirectory()
        state_home = {"XDG_STATE_HOME": str(state or self.own_state.name)}
        options["env"] = dict(options.get("env", os.environ)) | state_home
        self.output = tempfile.TemporaryFile("w+", errors="replace")
        self.process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=self.output, stderr=self.output, **options
        )
        self.window = ""

    def __enter__(self) -> "App":
        try:
            self.window = self.wait_for("the window", self.active_window)
            # The window manager gives it the keyboard before GTK is ready for keys.
            self.wait_for("the focus", lambda: any(w.focused for w in self.widgets()))
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception: object) -> None:
        self.process.kill()
        self.process.wait()
        self.output.close()
        self.own_state.cleanup()

    def messages(self) -> str:
        """All that the program has printed."""
        self.output.seek(0)
        return self.output.read()

    def wait_for(self, what: str, condition: Callable[[], T | None]) -> T:
        """As wait_for(), but fails at once if the program ends, and says what was on screen."""

        def poll() -> T | None:
            if self.process.poll() is not None:
                raise AssertionError(f"Exit status {self.process.returncode} before {what}")
            return condition()

        try:
            return wait_for(what, poll)
        except AssertionError as error:
            error.add_note(f"Printed: {self.messages()}\nOn screen: {sorted(set(self.texts()))}")
            raise

    def active_window(self) -> str | None:
        """The X window with the keyboard, if it is this program's."""
        window = xdotool("getactivewindow")
        is_ours = window and xdotool("getwindowpid", window) == str(self.process.pid)
        return window if is_ours else None

    def widgets(self) -> list[Widget]:
        return visible_widgets(self.process.pid)

    def texts(self) -> list[str]:
        """The names and descriptions of the widgets. A chart's description is its summary."""
        return [text for w in self.widgets() for text in (w.name, w.description) if text]

    def wait_for_text(self, pattern: str) -> re.Match[str]:
        """Waits for a widget whose name or description matches the regular expression."""
        return self.wait_for(
            f"the text {pattern!r}",
            lambda: next(filter(None, (re.search(pattern, text) for text in self.texts())), None),
        )

    def press(self, *keys: str) -> None:
        xdotool("key", *keys)

    def focused_entry(self) -> Widget | None:
        return next((w for w in self.widgets() if w.focused and entry_text(w) is not None), None)

    def fill_entry(self, text: str) -> None:
        """Waits for an entry to have the keyboard, and replaces its text."""
        entry = self.wait_for("an entry", self.focused_entry)
        # Set at once, since a file dialog's completion would race with typing.
        set_entry_text(entry, text)
        self.wait_for(f"the entry to hold {text!r}", lambda: entry_text(entry) == text)

    def choose_file(self, shortcut: str, path: Path, new_window: bool = False) -> None:
        """Opens a file dialog by its shortcut, and answers it. Then drives a new window, if due."""
        self.press(shortcut)
        self.wait_for("a dialog", lambda: self.active_window() not in (None, self.window))
        dialog = self.active_window()
        self.press("ctrl+l")
        self.fill_entry(str(path))

        def is_done() -> bool:
            active = self.active_window()
            return active not in (None, dialog) and (active != self.window) == new_window

        # The dialog ignores Enter until it has looked at the name.
        def accept() -> bool:
            self.widgets()  # Answered only once the program has dealt with earlier keys.
            if self.active_window() == dialog:
                self.press("Return")
            return holds_within(5, is_done) is not None

        self.wait_for("the dialog to close", accept)
        if new_window:
            self.window = self.wait_for("the new window", self.active_window)

    def close(self, shortcut: str, is_closed: Callable[[], bool]) -> None:
        """Presses the shortcut, and discards the work if it is asked."""
        self.press(shortcut)

        def has_closed() -> bool:
            if holds_within(1, is_closed):
                return True
            if "Discard" in self.texts():
                self.press("alt+d")
            return False

        wait_for("the window to close", has_closed)

    def quit(self, shortcut: str = "ctrl+q") -> tuple[int, str]:
        """Ends the program and discards its work; returns its status and all that it printed."""
        self.close(shortcut, lambda: self.process.poll() is not None)
        return self.process.returncode, self.messages()
