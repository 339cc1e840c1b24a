"""Reads a program's widgets from the accessibility bus, as a screen reader does.

This speaks AT-SPI over D-Bus itself: pyatspi can crash when widgets go away as it reads them.
"""

from enum import IntEnum
from functools import cache
from typing import Any, NamedTuple

from gi.repository import Gio, GLib

ACCESSIBLE = "org.a11y.atspi.Accessible"
TEXT = "org.a11y.atspi.Text"
GET_PROPERTIES = "org.freedesktop.DBus.Properties.GetAll"
STATE_FOCUSABLE = 1 << 11
STATE_FOCUSED = 1 << 12
STATE_SENSITIVE = 1 << 24
STATE_VISIBLE = 1 << 30
STATUS_ROLE = 54
TIMEOUT_MS = 60_000

# A bus name and an object path.
Node = tuple[str, str]

DESKTOP = ("org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root")
BUS = ("org.freedesktop.DBus", "/org/freedesktop/DBus")

known_roles: dict[Node, int | None] = {}


class Role(IntEnum):
    """The AT-SPI roles of what can be operated, or must otherwise have a name."""

    ALERT = 2
    CHECK_BOX = 7
    CHECK_MENU_ITEM = 8
    COMBO_BOX = 11
    DIALOG = 16
    FRAME = 23
    IMAGE = 27
    LIST_ITEM = 32
    MENU_ITEM = 35
    PAGE_TAB = 37
    PROGRESS_BAR = 42
    BUTTON = 43
    RADIO_BUTTON = 44
    RADIO_MENU_ITEM = 45
    SLIDER = 51
    SPIN_BUTTON = 52
    TEXT = 61
    TOGGLE_BUTTON = 62
    ENTRY = 79
    LINK = 88
    TABLE_ROW = 90


class Widget(NamedTuple):
    node: Node
    name: str
    description: str
    states: int
    n_children: int
    parent: "Widget | None"

    @property
    def focused(self) -> bool:
        return bool(self.states & STATE_FOCUSED)

    @property
    def focusable(self) -> bool:
        return bool(self.states & STATE_FOCUSABLE)

    @property
    def sensitive(self) -> bool:
        return bool(self.states & STATE_SENSITIVE) and (not self.parent or self.parent.sensitive)


@cache
def connection() -> Gio.DBusConnection:
    session = Gio.bus_get_sync(Gio.BusType.SESSION)
    launcher = ("org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus")
    (address,) = session.call_sync(*launcher, "GetAddress", None, None, 0, TIMEOUT_MS)
    flags = Gio.DBusConnectionFlags
    return Gio.DBusConnection.new_for_address_sync(
        address, flags.AUTHENTICATION_CLIENT | flags.MESSAGE_BUS_CONNECTION
    )


def ask(nodes: list[Node], method: str, arguments: GLib.Variant | None = None) -> list[Any]:
    """Each node's answer, or None. All are asked at once, so a busy window is waited for once."""
    interface, member = method.rsplit(".", 1)
    answers: dict[int, Any] = {}

    def on_answer(bus: Gio.DBusConnection, result: Gio.AsyncResult, position: int) -> None:
        try:
            answers[position] = bus.call_finish(result)[0]
        except GLib.Error:
            answers[position] = None

    for position, node in enumerate(nodes):
        connection().call(
            *node, interface, member, arguments, None, 0, TIMEOUT_MS, None, on_answer, position
        )
    while len(answers) < len(nodes):
        GLib.MainContext.default().iteration(True)
    return [answers[position] for position in range(len(nodes))]


def children(nodes: list[Node]) -> list[Node]:
    return [child for found in ask(nodes, f"{ACCESSIBLE}.GetChildren") for child in found or []]


def process_of(node: Node) -> int | None:
    name = GLib.Variant("(s)", (node[0],))
    return ask([BUS], "org.freedesktop.DBus.GetConnectionUnixProcessID", name)[0]


def read(nodes: list[Node], parents: list[Widget | None]) -> list[Widget]:
    """Those of the nodes that are visible."""
    states = ask(nodes, f"{ACCESSIBLE}.GetState")
    properties = ask(nodes, GET_PROPERTIES, GLib.Variant("(s)", (ACCESSIBLE,)))
    widgets = [
        Widget(node, known["Name"], known["Description"], state[0], known["ChildCount"], parent)
        for node, state, known, parent in zip(nodes, states, properties, parents)
        if state and known and state[0] & STATE_VISIBLE
    ]

    # GTK 4.18 gives a status line no name, but only its text.
    nameless = [widget for widget in widgets if not widget.name and widget.n_children == 0]
    lines = [w.node for w, role in zip(nameless, roles(nameless)) if role == STATUS_ROLE]
    texts = dict(zip(lines, ask(lines, f"{TEXT}.GetText", GLib.Variant("(ii)", (0, -1)))))
    return [widget._replace(name=texts.get(widget.node) or widget.name) for widget in widgets]


def descendants(level: list[Widget]) -> list[Widget]:
    """The widgets, and the visible ones within them."""
    widgets = []
    while level:
        widgets += level
        parents = [widget for widget in level if widget.n_children > 0]
        found = ask([parent.node for parent in parents], f"{ACCESSIBLE}.GetChildren")
        pairs = [(node, parent) for parent, nodes in zip(parents, found) for node in nodes or []]
        level = read([node for node, _ in pairs], [parent for _, parent in pairs])
    return widgets


def windows(process: int) -> list[Widget]:
    nodes = children([node for node in children([DESKTOP]) if process_of(node) == process])
    return read(nodes, [None] * len(nodes))


def visible_widgets(process: int) -> list[Widget]:
    return descendants(windows(process))


def dialogs(process: int) -> list[Widget]:
    """The windows but the first, or else the dialogs within it, as libadwaita 1.5 shows them."""
    tops = windows(process)
    if len(tops) > 1:
        return tops[1:]
    widgets = descendants(tops)
    return [w for w, role in zip(widgets, roles(widgets)) if role in (Role.ALERT, Role.DIALOG)]


def roles(widgets: list[Widget]) -> list[int | None]:
    new = [widget.node for widget in widgets if widget.node not in known_roles]
    known_roles.update(zip(new, ask(new, f"{ACCESSIBLE}.GetRole")))
    return [known_roles[widget.node] for widget in widgets]


def again(widget: Widget) -> Widget:
    """The widget as it is now, or as it was if it has gone."""
    return next(iter(read([widget.node], [widget.parent])), widget)


def focused_among(widgets: list[Widget]) -> set[Node]:
    states = ask([widget.node for widget in widgets], f"{ACCESSIBLE}.GetState")
    return {w.node for w, state in zip(widgets, states) if state and state[0] & STATE_FOCUSED}


def extents(widget: Widget) -> tuple[int, int, int, int]:
    """The widget's x, y, width and height, within its window."""
    in_window = GLib.Variant("(u)", (1,))
    return ask([widget.node], "org.a11y.atspi.Component.GetExtents", in_window)[0]


def click(widget: Widget) -> None:
    ask([widget.node], "org.a11y.atspi.Action.DoAction", GLib.Variant("(i)", (0,)))


def entry_text(widget: Widget) -> str | None:
    """The widget's text, if it is one that can be typed in."""
    (interfaces,) = ask([widget.node], f"{ACCESSIBLE}.GetInterfaces")
    if "org.a11y.atspi.EditableText" not in (interfaces or []):
        return None
    # GTK 4.8 doesn't take -1 for the end.
    (known,) = ask([widget.node], GET_PROPERTIES, GLib.Variant("(s)", (TEXT,)))
    whole = GLib.Variant("(ii)", (0, known["CharacterCount"] if known else 0))
    return ask([widget.node], f"{TEXT}.GetText", whole)[0]


def set_entry_text(widget: Widget, text: str) -> None:
    ask([widget.node], "org.a11y.atspi.EditableText.SetTextContents", GLib.Variant("(s)", (text,)))
