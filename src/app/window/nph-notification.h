/* Tells the desktop when a long search ends while the user is elsewhere. */
#pragma once

#include "app/model/nph-document.h"

#include <gtk/gtk.h>

/* The key under which a window holds the id of its notification, while that is showing. */
#define NPH_NOTIFICATION_DATA "nph-notification"

void nph_notification_watch (GtkWindow *window, NphDocument *document);
