"""Drives the real window from outside: keys go in by xdotool, state comes out by AT-SPI.

Run it under "NPH_TEST_A11Y=1 tests/with-display". Wait for conditions, never for a time.
"""

import re
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Callable, Iterator, NamedTuple, TypeVar

import pyatspi
from gi.repository import GLib

# Only a failing test waits this long.
PATIENCE_SECONDS = 120

T = TypeVar("T")


class Widget(NamedTuple):
    role: str
    name: str
    sensitive: bool
    focused: bool
    accessible: Any


def xdotool(*arguments: str) -> str:
    return subprocess.run(["xdotool", *arguments], capture_output=True, text=True).stdout.strip()


def wait_for(what: str, condition: Callable[[], T | None]) -> T:
    """Returns the first true value of the condition."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        if value := condition():
            return value
        time.sleep(0.05)
    raise AssertionError(f"Gave up waiting for {what}")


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


def walk(accessible: Any) -> Iterator[Widget]:
    """Yields what is visible of a tree, in document order."""
    for child in accessible:
        if child is None:
            continue
        states = child.getState()
        if states.contains(pyatspi.STATE_VISIBLE):
            yield Widget(
                child.getRoleName(),
                child.name,
                states.contains(pyatspi.STATE_SENSITIVE),
                states.contains(pyatspi.STATE_FOCUSED),
                child,
            )
            yield from walk(child)


class App:
    """A running program with a window. Leaving its "with" block ends it."""

    def __init__(self, *command: str | Path, **options: Any) -> None:
        self.output = tempfile.TemporaryFile("w+", errors="replace")
        self.process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=self.output, stderr=self.output, **options
        )
        self.window = ""

    def __enter__(self) -> "App":
        try:
            self.window = self.wait_for("the window", self.active_window)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception: object) -> None:
        self.process.kill()
        self.process.wait()
        self.output.close()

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
            error.add_note(f"On screen: {self.texts()}\nPrinted: {self.messages()}")
            raise

    def active_window(self) -> str | None:
        """The X window with the keyboard, if it is this program's."""
        window = xdotool("getactivewindow")
        is_ours = window and xdotool("getwindowpid", window) == str(self.process.pid)
        return window if is_ours else None

    def widgets(self) -> list[Widget]:
        """Every visible widget; none if the tree changed while it was being read."""
        while GLib.MainContext.default().iteration(False):
            pass
        try:
            for application in pyatspi.Registry.getDesktop(0):
                if application is not None and application.get_process_id() == self.process.pid:
                    application.clear_cache()
                    return list(walk(application))
        except (GLib.Error, IndexError):
            pass
        return []

    def texts(self) -> list[str]:
        return [widget.name for widget in self.widgets() if widget.name]

    def wait_for_text(self, pattern: str) -> re.Match[str]:
        """Waits for a widget whose name matches the regular expression."""
        return self.wait_for(
            f"the text {pattern!r}",
            lambda: next(filter(None, (re.search(pattern, text) for text in self.texts())), None),
        )

    def press(self, *keys: str) -> None:
        xdotool("key", *keys)

    def type(self, text: str) -> None:
        xdotool("type", "--", text)

    def quit(self) -> tuple[int, str]:
        """Presses Ctrl+Q, and returns the exit status and all that was printed."""
        self.press("ctrl+q")
        return self.process.wait(PATIENCE_SECONDS), self.messages()
