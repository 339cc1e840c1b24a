"""Reads a program's widgets from the accessibility bus, as a screen reader does.

This speaks AT-SPI over D-Bus itself: pyatspi can crash when widgets go away as it reads them.
"""

from functools import cache
from typing import Any, NamedTuple

from gi.repository import Gio, GLib

ACCESSIBLE = "org.a11y.atspi.Accessible"
TEXT = "org.a11y.atspi.Text"
GET_PROPERTIES = "org.freedesktop.DBus.Properties.GetAll"
STATE_FOCUSED = 1 << 12
STATE_VISIBLE = 1 << 30
TIMEOUT_MS = 60_000

# A bus name and an object path.
Node = tuple[str, str]

DESKTOP = ("org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root")
BUS = ("org.freedesktop.DBus", "/org/freedesktop/DBus")


class Widget(NamedTuple):
    node: Node
    name: str
    description: str
    focused: bool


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


def visible_widgets(process: int) -> list[Widget]:
    """The process's visible widgets. To GTK 4.8, every page of a stack is visible."""
    widgets = []
    parents = [node for node in children([DESKTOP]) if process_of(node) == process]
    while level := children(parents):
        states = ask(level, f"{ACCESSIBLE}.GetState")
        properties = ask(level, GET_PROPERTIES, GLib.Variant("(s)", (ACCESSIBLE,)))
        shown = [
            Widget(node, known["Name"], known["Description"], bool(state[0] & STATE_FOCUSED))
            for node, state, known in zip(level, states, properties)
            if state and known and state[0] & STATE_VISIBLE
        ]
        widgets += shown
        parents = [widget.node for widget in shown]
    return widgets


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
