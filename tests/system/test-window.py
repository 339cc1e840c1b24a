"""The real window, driven from outside and checked against nph."""

import json

import tap
from accessibility import dialogs, windows
from driver import App, clipboard, holds_within, window_manager, with_preferences
from harness import SAMPLES, WORD_LIST, SystemTest, write_words

# A search that is still running however slow the machine and the test are.
ENDLESS = {"generations": "1000000", "patience": "1000000"}


class Window(SystemTest):
    def setUp(self):
        super().setUp()
        self.enterContext(window_manager())

    def start(self, settings, *arguments, state=None, **preferences):
        env = with_preferences(self.folder / "config", settings=settings, **preferences)
        # GTK 4.8 leaks when driven like this, in stacks too short to suppress by name.
        # The tests in tests/app look for the window's own leaks.
        env["ASAN_OPTIONS"] = env.get("ASAN_OPTIONS", "") + ":detect_leaks=0"
        program = self.built_program("NPH_WINDOW")
        return self.enterContext(App(program, *arguments, state=state, cwd=self.folder, env=env))

    def nph(self, *arguments):
        done = self.run_program(self.built_program("NPH_COMMAND"), *arguments, "--json")
        return json.loads(done.stdout)

    def open_export(self, app):
        """Returns the X window of the dialog, which is its own before libadwaita 1.5."""
        n_windows = len(windows(app.process.pid))
        app.press("ctrl+e")
        app.wait_for_text("^Guaranteed worst case")
        if len(windows(app.process.pid)) > n_windows:
            app.wait_for("the dialog", lambda: app.active_window() not in (None, app.window))
        return app.active_window()

    def export(self, app, name):
        path = self.folder / name
        dialog = self.open_export(app)

        # A new window drops keys until it has heard that it has the focus.
        def ask_to_save():
            app.widgets()
            if app.active_window() == dialog:
                app.press("alt+s")
            return holds_within(3, lambda: app.active_window() not in (None, dialog))

        app.wait_for("the file dialog", ask_to_save)
        app.choose_file("ctrl+l", path)
        app.wait_for(f"{name} to be written", path.exists)
        return path.read_text()

    def assert_quits_cleanly(self, app, shortcut="ctrl+q"):
        status, messages = app.quit(shortcut)
        self.assertEqual(status, 0, messages)
        self.assertEqual(messages, "")

    def test_open_stop_run_follow_export(self):
        words = write_words(self.folder / "words.txt", 1000)
        settings = {"generations": "20", "fill": "0.7", "seed": "5"}
        options = [f"--{name}={value}" for name, value in settings.items()]
        expected = self.nph("tune", words, *options)

        app = self.start(settings)
        app.choose_file("ctrl+o", words)
        app.wait_for_text("^Finished at generation 20")

        # A stepped search waits, so that Stop cannot come too late.
        app.press("ctrl+period")
        app.wait_for_text("^Paused at generation 1 ")
        app.press("Escape")
        app.wait_for_text("^Stopped at generation 1,")
        app.press("ctrl+r")
        app.wait_for_text("^Finished at generation 20")
        app.wait_for_text(f"^{expected['k_hex']}$")

        app.press("ctrl+shift+c")
        app.wait_for("k on the clipboard", lambda: clipboard() == expected["k_hex"])

        self.assertEqual(self.export(app, "k.txt"), expected["k_hex"] + "\n")
        exported = json.loads(self.export(app, "result.json"))
        for field in "k", "slots", "score", "untuned", "fresh", "history":
            self.assertEqual(exported[field], expected[field], field)

        header = self.export(app, "table.h")
        (self.folder / "table.h").unlink()
        self.nph("tune", words.name, *options, "-o", self.folder / "table.h")
        self.assertEqual(header, (self.folder / "table.h").read_text())

        word = words.read_text().splitlines()[700]
        app.press("ctrl+f")
        app.fill_entry(word)
        probes = app.wait_for_text(rf"^Found in (\d+) probes?: .*{word}")[1]
        self.assertLessEqual(int(probes), expected["score"]["hit_worst"])
        app.fill_entry("<no such key>")
        app.wait_for_text(r"^Absent, after \d+ probes?: .*<no such key>")
        self.assert_quits_cleanly(app)

    def test_shortcuts_do_not_act_behind_a_dialog(self):
        app = self.start({"generations": "5"}, write_words(self.folder / "words.txt", 100))
        app.wait_for_text("^Finished at generation 5")
        app.press("ctrl+shift+c")
        k = app.wait_for("k on the clipboard", clipboard)
        self.open_export(app)
        app.press("ctrl+period", "ctrl+v", "alt+3")

        def close():
            app.press("Escape")
            return holds_within(3, lambda: not dialogs(app.process.pid))

        app.wait_for("the dialog to close", close)
        app.wait_for_text("^Finished at generation 5")
        self.assertIn(k, app.texts())
        app.press("ctrl+period")
        app.wait_for_text("^Paused at generation 1 ")
        self.assert_quits_cleanly(app)

    def test_preview_from_the_keyboard(self):
        table = self.folder / "parts.csv"
        table.write_text("Kind,Code\nbolt,A1\nbolt,B2\nnut,C3\n")
        expected = self.nph("tune", table, "--column=Code", "--generations=5")

        app = self.start({"generations": "5"}, table)
        app.wait_for_text("^2 keys$")

        # A new window drops keys until it has heard that it has the focus.
        def drop_columns_down():
            app.press("space")
            return holds_within(3, lambda: "Code" in app.texts())

        app.wait_for("the list of columns", drop_columns_down)
        app.press("End", "Up", "Return")
        app.wait_for_text("^3 keys$")
        app.press("Return")
        app.wait_for_text("^Finished at generation")
        app.wait_for_text(f"^{expected['k_hex']}$")

        def reopen():
            app.press("alt+r")
            return holds_within(3, lambda: "Value column" in app.texts())

        def cancel():
            app.press("Escape")
            return holds_within(3, lambda: "Value column" not in app.texts())

        app.wait_for("the preview", reopen)
        app.wait_for_text("^B2$")
        app.wait_for("the preview to close", cancel)
        app.wait_for("the window", lambda: app.active_window() is not None)
        self.assert_quits_cleanly(app)

    def test_another_file_and_closing_mid_run(self):
        app = self.start(ENDLESS, SAMPLES / "part-numbers.txt", pace="full")
        app.wait_for_text("^Searching")
        # Work that would be missed keeps its window.
        app.wait_for_text("^• part-numbers.txt – ")
        first_window = app.window
        app.choose_file("ctrl+o", SAMPLES / "elements.txt", new_window=True)
        app.wait_for_text("^118 keys$")
        app.wait_for_text("^Searching")
        self.assertEqual(json.loads(self.export(app, "so-far.json"))["keys"], 118)
        app.wait_for_text("^Searching")
        app.close("alt+F4", lambda: app.active_window() == first_window)
        self.assert_quits_cleanly(app, "alt+F4")

    def test_stop_keeps_a_result_of_the_whole_word_list(self):
        app = self.start(ENDLESS, WORD_LIST, pace="full")
        app.wait_for_text("^Searching")
        app.press("Escape")
        app.wait_for_text("^Stopped at generation")

        result = json.loads(self.export(app, "result.json"))
        self.assertEqual(result["stopped"], "cancelled")
        self.assertEqual(result["keys"], len(set(WORD_LIST.read_bytes().splitlines())))
        measured = self.nph("score", WORD_LIST, "--k", result["k_hex"])
        self.assertEqual(result["score"], measured["score"])

        app.press("ctrl+r")
        app.wait_for_text("^Searching")
        self.assert_quits_cleanly(app)

    def test_work_survives_a_kill(self):
        state = self.folder / "state"
        expected = self.nph("tune", SAMPLES / "elements.txt", "--generations=5", "--seed=3")
        app = self.start({"generations": "5", "seed": "3"}, SAMPLES / "elements.txt", state=state)
        app.wait_for_text("^Finished at generation 5")

        # A run that has ended names the reason, besides its own and the window's setting.
        def is_copied():
            return any(f.read_bytes().count(b"generations") == 3 for f in state.rglob("*.nphx"))

        app.wait_for("a recovery copy of the whole run", is_copied)
        app.process.kill()
        app.process.wait()

        app = self.start({}, state=state)
        app.wait_for_text("“elements.txt”")

        # A new window drops keys until it has heard that it has the focus.
        def restore():
            app.press("alt+r")
            return holds_within(3, lambda: expected["k_hex"] in app.texts())

        app.wait_for("the restored result", restore)
        app.wait_for_text("^Finished at generation 5")
        app.window = app.wait_for("the window", app.active_window)
        app.choose_file("ctrl+s", self.folder / "class")
        app.wait_for_text("^class – Near-Perfect")
        self.assert_quits_cleanly(app)
        self.assertEqual(list(state.rglob("recovery-1/*")), [])

        app = self.start({}, "class", state=state)
        app.wait_for_text(f"^{expected['k_hex']}$")
        self.assert_quits_cleanly(app)

    def test_help_by_keyboard(self):
        app = self.start({})
        app.press("F1")
        app.wait_for_text("^Reading keys$")
        app.wait_for("the help window", lambda: app.active_window() not in (None, app.window))

        def has_focus(name):
            return any(widget.focused and widget.name == name for widget in app.widgets())

        # From the title to the first paragraph, and on to its link.
        app.wait_for("the focus", lambda: has_focus("The window"))
        app.press("Tab", "Tab", "Return")
        app.wait_for("the linked page", lambda: has_focus("Key files"))
        app.press("alt+Left")
        app.wait_for("the first page", lambda: has_focus("The window"))
        app.press("ctrl+f")
        app.fill_entry("nph_builder_new")
        app.wait_for_text("^Without the library$")
        self.assert_quits_cleanly(app)


if __name__ == "__main__":
    tap.main()
