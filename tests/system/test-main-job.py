"""The main job with the renderer that GTK chooses, which is software GL where there is no GPU."""

import json
import re
import subprocess

import tap
from accessibility import Role, extents, roles
from driver import App, clipboard, compositor, holds_within, window_manager, with_preferences
from driver import xdotool
from harness import SystemTest, write_words

SET_FOR_OTHER_TESTS = "GDK_BACKEND", "GDK_DEBUG", "GDK_DISABLE", "GSK_RENDERER"
# Each chart's title, and the summary that it has once it has data.
CHARTS = {
    "Progress of the Search": r"\b12 generations",
    "Where Keys Landed": r"^10,?000 of the ",
    "Steps of a Lookup": r"^(Found in|Absent, after) \d+ probes",
}
# A maximized window may lie this far from the corner, under Weston's panel.
MARGIN = 40


class WaylandApp(App):
    def active_window(self):
        """X sees only the compositor."""
        return xdotool("getactivewindow")


def is_drawn(window, chart):
    """Cards and text are grey, so colour is the chart's data on the screen."""
    x, y, width, height = extents(chart)
    crop = f"{width}x{height - MARGIN}+{x}+{y + MARGIN}"
    command = ["import", "-silent", "-window", window, "-crop", crop, "-depth", "8", "rgb:-"]
    data = subprocess.run(command, capture_output=True, check=True).stdout
    pixels = zip(data[::3], data[1::3], data[2::3])
    return sum(max(pixel) - min(pixel) > 40 for pixel in pixels) > 200


class MainJob(SystemTest):
    def setUp(self):
        super().setUp()
        self.enterContext(window_manager())

    def environment(self):
        env = with_preferences(self.folder, settings={"generations": "12"}, window_maximized=True)
        return {name: value for name, value in env.items() if name not in SET_FOR_OTHER_TESTS}

    def check(self, app_class, env, paste):
        words = write_words(self.folder / "words.txt", 10_000)
        command = self.built_program("NPH_COMMAND"), "tune", words, "--generations=12", "--json"
        best_k = json.loads(self.run_program(*command).stdout)["k_hex"]

        app = self.enterContext(app_class(self.built_program("NPH_WINDOW"), words, env=env))
        app.wait_for_text("^Finished at generation 12")
        app.wait_for_text(f"^{best_k}$")

        for title, summary in CHARTS.items():

            def find_chart():
                named = [w for w in app.widgets() if w.name == title]
                charts = [w for w, role in zip(named, roles(named)) if role == Role.IMAGE]
                return next((w for w in charts if re.search(summary, w.description)), None)

            chart = app.wait_for(f"the data of {title!r}", find_chart)
            app.wait_for(f"{title!r} to be drawn", lambda: is_drawn(app.window, chart))

        # A new window drops keys until it has heard that it has the focus.
        def copy():
            app.press("ctrl+shift+c")
            return holds_within(3, lambda: paste() == best_k)

        app.wait_for("the best k on the clipboard", copy)
        # Mesa may talk of the drivers that it tried.
        self.assertNotRegex(app.messages(), "-(WARNING|CRITICAL)")

    def test_x11(self):
        self.check(App, self.environment(), clipboard)

    def test_wayland(self):
        env = self.environment() | self.enterContext(compositor())

        def paste():
            command = ["timeout", "20", "wl-paste", "--no-newline"]
            return subprocess.run(command, env=env, capture_output=True, text=True).stdout

        self.check(WaylandApp, env, paste)


if __name__ == "__main__":
    tap.main()
