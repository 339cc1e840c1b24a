#pragma once

#include <glib.h>

/* Returns (transfer full) a message of the core, which is worded for a terminal, as whole
 * sentences that name settings as the sidebar does. Not for one that starts with a file's name. */
char *nph_message_for_window (const char *message);
