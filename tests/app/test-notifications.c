#include "test-notifications.h"

static GVariant *showing;

static void
on_call (GDBusConnection *bus,
         const char *sender,
         const char *path,
         const char *interface,
         const char *method,
         GVariant *arguments,
         GDBusMethodInvocation *invocation,
         gpointer data)
{
  g_clear_pointer (&showing, g_variant_unref);
  if (g_str_equal (method, "AddNotification"))
    showing = g_variant_get_child_value (arguments, 2);
  g_dbus_method_invocation_return_value (invocation, NULL);
}

void
notifications_listen (void)
{
  static const GDBusInterfaceVTable methods = { on_call };
  static GDBusConnection *bus;
  g_autoptr (GDBusNodeInfo) node = g_dbus_node_info_new_for_xml (
      "<node><interface name='org.gtk.Notifications'>"
      "<method name='AddNotification'><arg type='s'/><arg type='s'/><arg type='a{sv}'/></method>"
      "<method name='RemoveNotification'><arg type='s'/><arg type='s'/></method>"
      "</interface></node>",
      NULL);
  g_autoptr (GVariant) reply = NULL;

  bus = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, NULL);
  g_assert_cmpuint (g_dbus_connection_register_object (bus, "/org/gtk/Notifications",
                                                       node->interfaces[0], &methods, NULL, NULL,
                                                       NULL),
                    >, 0);
  reply = g_dbus_connection_call_sync (bus, "org.freedesktop.DBus", "/org/freedesktop/DBus",
                                       "org.freedesktop.DBus", "RequestName",
                                       g_variant_new ("(su)", "org.gtk.Notifications", 0), NULL,
                                       G_DBUS_CALL_FLAGS_NONE, -1, NULL, NULL);
  g_assert_nonnull (reply);
}

GVariant *
notifications_get_showing (void)
{
  return showing;
}
