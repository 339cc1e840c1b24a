/* Stands in for the desktop's notification service, without which GLib warns. */
#pragma once

#include <gio/gio.h>

/* Takes the service's name on the test's private bus. */
void notifications_listen (void);
/* Returns (transfer none) (nullable) the notification that is showing, as a dictionary. */
GVariant *notifications_get_showing (void);
