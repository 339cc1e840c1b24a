"""The real window, as a screen reader finds it."""

import re
import sys
from collections import Counter

import tap
from accessibility import Role, again, click, descendants, focused_among, roles, windows
from driver import App, holds_within, window_manager, with_preferences
from harness import SAMPLES, SystemTest

# GTK 4.8 names a widget that has no name after its class.
NO_NAME = re.compile(r"^\W*$|\b(Gtk|Adw|Nph)[A-Z]")
PAGES = {"Tune": "alt+1", "Compare": "alt+2", "Learn": "alt+3"}
NAMED_ROLES = set(Role)
ONLY_IF_FOCUSABLE = Role.IMAGE, Role.LIST_ITEM, Role.TABLE_ROW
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
        self.seen = Counter()
        self.opened = set()
        self.dropped_down = False

    def start(self, *arguments):
        settings = {"generations": "3", "population": "8"}
        env = with_preferences(self.folder / "config", settings=settings, pace="full")
        (self.folder / "config" / "gtk-4.0").mkdir()
        (self.folder / "config" / "gtk-4.0" / "settings.ini").write_text(
            "[Settings]\ngtk-enable-animations=false\n"
        )
        program = self.built_program("NPH_WINDOW")
        self.app = self.enterContext(App(program, *arguments, cwd=self.folder, env=env))
        return self.app

    def find(self, name, role=Role.BUTTON):
        def look():
            named = [widget for widget in self.app.widgets() if re.search(name, widget.name)]
            return [w for w, r in controls(named) if r == role and w.focusable and w.sensitive]

        return self.app.wait_for(f"the control {name!r}", look)[0]

    def focus(self, name, role, key="Tab"):
        """Presses the key until that control has the focus."""
        widget = self.find(name, role)
        stops = [stop for stop in self.app.widgets() if stop.focusable]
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

    def check_all(self, *tops):
        """Checks what is on show, each menu that is new, and one drop-down, as all are alike."""
        widgets = descendants(list(tops or windows(self.app.process.pid)))
        self.check(widgets)
        found = controls(widgets)
        holders = {widget.node: role for widget, role in found}
        for button, role in found:
            if role == Role.BUTTON and button.sensitive and button.name not in self.opened:
                holder = holders.get(button.parent.node)
                if holder == Role.BUTTON or (holder == Role.COMBO_BOX and not self.dropped_down):
                    self.dropped_down |= holder == Role.COMBO_BOX
                    self.check_popup(button)

    def visit(self, tab, text):
        if tab in PAGES:
            self.app.press(PAGES[tab])
        else:
            click(self.find(f"^{tab}$", Role.PAGE_TAB))
        self.app.wait_for_text(text)
        self.check_all()

    def visit_window(self, opener, text):
        """Opens a dialog, checks it and closes it."""
        app = self.app
        opener()
        app.wait_for("a dialog", lambda: app.active_window() not in (None, app.window))
        app.wait_for_text(text)
        self.check_all(*windows(app.process.pid)[1:])

        # A new window drops keys until it has heard that it has the focus.
        def close():
            if app.active_window() != app.window:
                app.press("Escape")
            return holds_within(2, lambda: app.active_window() == app.window)

        app.wait_for("the dialog to close", close)
        app.wait_for("the focus", lambda: any(w.focused for w in app.widgets()))

    def choose_from_main_menu(self, item):
        click(self.find("^Main Menu$"))
        click(self.find(item, Role.MENU_ITEM))

    def assert_all_named(self, *expected_roles):
        self.assertEqual(len(self.faults), 0, "\n".join(["", *sorted(self.faults)]))
        for role in expected_roles:
            self.assertGreater(self.seen[role], 0, role.name)
        self.assertEqual(self.app.messages(), "")

    def test_the_check_finds_controls_without_names(self):
        with App(sys.executable, "-c", FAULTY_PROGRAM) as app:
            found = faults(app.widgets())
        causes = [fault.split(":")[0] for fault in found]
        self.assertEqual(causes, ["BUTTON has no name", "TEXT has no name"])

    def test_names_on_every_page(self):
        app = self.start()
        self.check_all()
        self.visit("Compare", "^No Keys Yet$")
        self.visit("Tune", "^Tune a Hash Table$")
        app.choose_file("ctrl+o", SAMPLES / "c-keywords.txt")
        app.wait_for_text("^Finished at generation")
        self.check_all()

        self.visit("Compare", "^The Trade-off$")
        self.visit("Sweeps", "^Worst Probes$")
        self.visit("Runs", "^Restore Run 1$")
        self.visit("Genetic", "^Best Cost of Each Seed$")
        self.visit("Landscape", "^Parent and Child$")
        self.visit("Paper", "^Not Run Yet$")

        self.visit("Learn", "^Collisions")
        for lesson, question in ("^Collisions", "^Check$"), ("^Fill", "^Page 1 of 2$"):
            self.focus(lesson, Role.LIST_ITEM)
            app.press("Return")
            app.wait_for_text(question)
            self.check_all()
            click(self.find("^All Lessons$"))
        self.visit("Stepper", "^Step Forward$")
        self.visit("Inside a Generation", "^Generation 2\\.")
        self.visit("Exercises", "^Show Answer$")
        self.assert_all_named(Role.IMAGE, Role.MENU_ITEM, Role.LIST_ITEM, Role.TABLE_ROW)

    def test_names_in_every_dialog(self):
        app = self.start(SAMPLES / "c-keywords.txt")
        app.wait_for_text("^Finished at generation")
        self.visit_window(lambda: app.press("ctrl+e"), "^Guaranteed worst case")
        self.visit_window(lambda: app.press("alt+r"), "^Value column")
        self.visit_window(lambda: self.choose_from_main_menu("^Keyboard Shortcuts"), "^Quit")
        self.visit_window(lambda: self.choose_from_main_menu("^About"), "^Legal")
        self.assert_all_named(Role.CHECK_BOX, Role.COMBO_BOX, Role.TEXT)

    def test_charts_speak(self):
        app = self.start(SAMPLES / "c-keywords.txt")
        app.wait_for_text("^Finished at generation")

        def says(chart, pattern):
            app.wait_for(f"{pattern!r}", lambda: re.search(pattern, again(chart).description))

        def after(key, chart, pattern):
            app.press(key)
            says(chart, pattern)

        app.press("ctrl+f")
        app.fill_entry("while")
        chain = self.focus("^Probe Chain$", Role.IMAGE)
        says(chain, "^Found in .*“while”")
        after("End", chain, "^Probe \\d+: slot \\d+ holds “while”")
        slot = int(re.search("slot (\\d+)", again(chain).description)[1])

        table = self.find("^Table$", Role.IMAGE)
        says(table, "^32 of the 67 slots")
        self.focus("^Table$", Role.IMAGE, "shift+Tab")
        after("Right", table, "^Slot 0 ")
        app.press(*["Right"] * slot)
        says(table, f"^Slot {slot} holds “while”")

        cost = self.focus("^Cost by Generation$", Role.IMAGE, "shift+Tab")
        says(table, "^32 of the 67 slots")
        after("Home", cost, "^Generation 1\\b")
        after("Right", cost, "^Generation 2\\b")
        app.press("Return")
        app.wait_for_text("^Showing the best table of generation 2$")

        app.choose_file("ctrl+o", SAMPLES / "elements.txt")
        says(table, "^118 of the 239 slots")


if __name__ == "__main__":
    tap.main()
