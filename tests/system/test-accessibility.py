"""The real window, as a screen reader finds it."""

import re
import sys

import tap
from accessibility import Role, again, click, descendants, dialogs, focused_among, roles, windows
from driver import App, holds_within, window_manager, with_preferences
from harness import SAMPLES, SystemTest

# GTK 4.8 names a widget that has no name after its class.
NO_NAME = re.compile(r"^\W*$|\b(Gtk|Adw|Nph)[A-Z]")
PAGES = {"Tune": "alt+1", "Compare": "alt+2", "Learn": "alt+3"}
LABEL = 29
NAMED_ROLES = set(Role)
ONLY_IF_FOCUSABLE = Role.IMAGE, Role.LIST_ITEM, Role.TABLE_ROW
BUTTONS = Role.BUTTON, Role.TOGGLE_BUTTON
WITH_MNEMONIC = Role.BUTTON, Role.CHECK_BOX, Role.PAGE_TAB

FAULTY_PROGRAM = """
import gi
gi.require_version("Gtk", "4.0")
from gi.repository import GLib, Gtk
box = Gtk.Box()
box.append(Gtk.Button(label="Named"))
box.append(Gtk.Button(icon_name="list-add-symbolic"))
box.append(Gtk.Entry())
Gtk.Window(title="Faults", child=box).present()
GLib.MainLoop().run()
"""


def controls(widgets):
    """Each widget that needs a name, with its role."""
    return [
        (widget, Role(role))
        for widget, role in zip(widgets, roles(widgets))
        if role in NAMED_ROLES and (widget.focusable or role not in ONLY_IF_FOCUSABLE)
    ]


def whereabouts(widget):
    return f"{whereabouts(widget.parent)}/{widget.name}" if widget else ""


def faults(widgets):
    found = []
    for widget, role in controls(widgets):
        # GTK 4.22 lists the links within a label, which are read as part of its text.
        if role == Role.LINK and roles([widget.parent]) == [LABEL]:
            continue
        if NO_NAME.search(widget.name):
            found.append(f"{role.name} has no name: {whereabouts(widget)}")
        elif role == Role.IMAGE and not widget.description:
            found.append(f"The chart has no summary: {whereabouts(widget)}")
        elif re.search(r"^(.+) \1$", widget.name) or ("_" in widget.name and role in WITH_MNEMONIC):
            found.append(f"{role.name} has a garbled name: {whereabouts(widget)}")
    return found


class Accessibility(SystemTest):
    def setUp(self):
        super().setUp()
        self.enterContext(window_manager())
        self.faults = set()
        self.seen = set()
        self.opened = set()
        self.dropped_down = False

    def start(self, *arguments):
        config = self.folder / "config"
        settings = {"generations": "3", "population": "8"}
        env = with_preferences(config, settings=settings, pace="full")
        env["XDG_DATA_HOME"] = str(self.folder / "data")
        (config / "gtk-4.0").mkdir(exist_ok=True)
        (config / "gtk-4.0/settings.ini").write_text("[Settings]\ngtk-enable-animations=false\n")
        command = self.built_program("NPH_WINDOW"), *arguments
        self.app = self.enterContext(App(*command, state=self.folder / "state", env=env))
        return self.app

    def look(self, text, tops=windows):
        """Waits for the text to show in those windows, and notes all that is in them."""

        def shows():
            self.shown = descendants(tops(self.app.process.pid))
            return any(re.search(text, f"{w.name}\n{w.description}", re.M) for w in self.shown)

        self.app.wait_for(f"the text {text!r}", shows)

    def find(self, name, role=Role.BUTTON):
        """A control that the last look found."""
        named = [w for w in self.shown if w.focusable and re.search(name, w.name)]
        return next(widget for widget, found in controls(named) if found == role)

    def focus(self, name, role, key="Tab"):
        """Presses the key until that control has the focus."""
        widget = self.find(name, role)
        stops = [stop for stop in self.shown if stop.focusable]
        for _ in stops:
            if widget.node in (before := focused_among(stops)):
                return widget
            self.app.press(key)
            self.app.wait_for("the focus to move", lambda: focused_among(stops) != before)
        self.fail(f"The keyboard does not reach {name!r}")

    def check(self, widgets):
        self.faults.update(faults(widgets))
        self.seen.update(role for _, role in controls(widgets))

    def check_popup(self, button):
        holder = button.parent
        self.opened.add(button.name)
        click(button)
        self.app.wait_for(f"the menu {button.name!r}", lambda: again(holder).n_children > 1)
        self.check(descendants([again(holder)]))
        click(button)
        self.app.wait_for("the menu to close", lambda: again(holder).n_children == 1)

    def check_all(self, text, tops=windows):
        """Checks what is on show, each menu that is new, and one drop-down, as all are alike."""
        self.look(text, tops)
        self.check(self.shown)
        found = controls(self.shown)
        holders = {widget.node: role for widget, role in found}
        for button, role in found:
            if role in BUTTONS and button.sensitive and button.name not in self.opened:
                holder = holders.get(button.parent.node)
                if holder == Role.BUTTON or (holder == Role.COMBO_BOX and not self.dropped_down):
                    self.dropped_down |= holder == Role.COMBO_BOX
                    self.check_popup(button)

    def visit(self, tab, text):
        if tab in PAGES:
            self.app.press(PAGES[tab])
        else:
            click(self.find(f"^{tab}$", Role.PAGE_TAB))
        self.check_all(text)

    def check_dialog(self, text, closing_key="Escape"):
        """Waits for a dialog with that text, checks it and closes it."""
        app = self.app
        self.check_all(text, dialogs)

        def is_closed():
            return not dialogs(app.process.pid)

        # A new window drops keys until it has heard that it has the focus.
        def close():
            if not is_closed():
                app.press(closing_key)
            return holds_within(3, is_closed)

        if closing_key != "Escape":
            app.wait_for("the dialog", lambda: app.active_window() not in (None, app.window))
        app.wait_for("the dialog to close", close)
        app.wait_for("the focus", lambda: any(w.focused for w in app.widgets()))

    def choose_from_main_menu(self, item):
        self.app.press("F10")
        self.look(item)
        click(self.find(item, Role.MENU_ITEM))

    def assert_all_named(self, *expected_roles):
        self.assertEqual(len(self.faults), 0, "\n".join(["", *sorted(self.faults)]))
        for role in expected_roles:
            self.assertIn(role, self.seen)
        self.assertEqual(self.app.messages(), "")

    def test_the_check_finds_controls_without_names(self):
        with App(sys.executable, "-c", FAULTY_PROGRAM) as app:
            found = faults(app.widgets())
        causes = [fault.split(":")[0] for fault in found]
        self.assertEqual(causes, ["BUTTON has no name", "TEXT has no name"])

    def test_names_on_every_page(self):
        app = self.start()
        self.check_all("^Fast Lookups for Fixed Keys$")
        self.visit("Compare", "^No Keys Yet$")
        self.visit("Tune", "^Fast Lookups for Fixed Keys$")
        self.focus("^C Keywords", Role.LIST_ITEM)
        app.press("Return")
        self.check_all("^Finished at generation")

        self.visit("Compare", "^The Trade-off$")
        self.visit("Sweeps", "^Worst Probes$")
        self.visit("Runs", "^Restore Run 1$")
        self.visit("Genetic", "^Best Cost of Each Seed$")
        self.visit("Landscape", "^Parent and Child, One k$")
        self.visit("Paper", "^Not Run Yet$")

        self.visit("Learn", "^Collisions")
        self.focus("^Collisions", Role.LIST_ITEM)
        app.press("Return")
        self.check_all("^Check$")
        app.press("alt+n")
        self.check_all("^Page 2 of")
        self.visit("Stepper", "^Flip Bit 0")
        self.visit("Inside a Generation", r"^Generation 2\.")
        self.visit("Exercises", "^Show Answer$")
        self.assert_all_named(Role.IMAGE, Role.MENU_ITEM, Role.LIST_ITEM, Role.TABLE_ROW)

    def test_modes_by_keyboard(self):
        app = self.start(SAMPLES / "c-keywords.txt")
        self.look("^Finished at generation")
        for mode, text in ("Many genes", r"\d+ genes"), ("Perfect", "^Perfect: every key"):
            # GTK 4.8 has no role of its own for a toggle button.
            role = next(role for widget, role in controls(self.shown) if widget.name == mode)
            self.focus(f"^{mode}$", role)
            app.press("space")
            self.look(text)
            self.check(self.shown)
        self.focus("^Table$", Role.LIST_ITEM)
        app.press("Return")
        self.look("^Slot budget$")
        self.check(self.shown)
        self.assert_all_named(Role.CHECK_BOX)

    def test_details_by_keyboard(self):
        app = self.start(SAMPLES / "c-keywords.txt")
        self.look("^About the same as plain hashing")
        # The roles of these two differ between versions of GTK.
        role_of = {widget.name: role for widget, role in controls(self.shown) if widget.focusable}
        self.focus("^Save Chart$", role_of["Save Chart"])
        self.focus("^Details$", role_of["Details"], "shift+Tab")
        app.press("space")
        self.look("^Untuned$")

    def test_names_in_every_dialog(self):
        app = self.start(SAMPLES / "c-keywords.txt")
        self.look("^Finished at generation")
        texts = {"ctrl+e": "^Size$", "alt+r": "^Value column", "ctrl+question": "^Ctrl$"}
        for key, text in texts.items():
            app.press(key)
            self.check_dialog(text)
        app.press("F1")
        self.check_dialog("^Search the manual$", "ctrl+w")
        self.choose_from_main_menu("^About")
        self.check_dialog("^Legal")

        app.choose_file("ctrl+s", self.folder / "class.nphx")
        self.look("^class.nphx – ")
        app.press("ctrl+period")
        self.look("^• class.nphx – ")
        app.press("ctrl+w")
        self.check_dialog("^Save the Experiment")
        app.wait_for("a recovery copy", lambda: list(self.folder.glob("state/**/*.nphx")))
        self.assertEqual(app.messages(), "")
        app.process.kill()
        app.process.wait()

        app = self.start()
        self.check_dialog("^Restore Unsaved Work")
        self.check_all("^Clear the List of Recent Files$")
        self.assert_all_named(Role.CHECK_BOX, Role.COMBO_BOX, Role.TEXT, Role.DIALOG)

    def test_charts_speak(self):
        app = self.start(SAMPLES / "c-keywords.txt")
        self.look("^Finished at generation")

        def says(chart, pattern):
            app.wait_for(f"{pattern!r}", lambda: re.search(pattern, again(chart).description))

        def after(key, chart, pattern):
            app.press(key)
            says(chart, pattern)

        app.press("ctrl+f")
        app.fill_entry("while")
        chain = self.focus("^Steps of a Lookup$", Role.IMAGE)
        says(chain, "^Found in .*“while”")
        after("End", chain, "^Probe \\d+: slot \\d+ holds “while”")
        slot = int(re.findall("slot (\\d+)", again(chain).description)[0])

        table = self.find("^Where Keys Landed$", Role.IMAGE)
        says(table, "^32 of the 67 slots")
        self.focus("^Where Keys Landed$", Role.IMAGE, "shift+Tab")
        after("Right", table, "^Slot 0 ")
        app.press(*["Right"] * slot)
        says(table, f"^Slot {slot} holds “while”")

        cost = self.focus("^Progress of the Search$", Role.IMAGE, "shift+Tab")
        says(table, "^32 of the 67 slots")
        after("Home", cost, "^Generation 1\\b")
        after("Right", cost, "^Generation 2\\b")
        app.press("Return")
        app.wait_for_text("^Showing the best table of generation 2$")

        app.choose_file("ctrl+o", SAMPLES / "elements.txt")
        says(table, "^118 of the 239 slots")


if __name__ == "__main__":
    tap.main()
