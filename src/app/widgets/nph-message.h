#pragma once

#include <glib.h>

/* Returns (transfer full) a message of the core, which is worded for a terminal, as whole
 * sentences that name settings as the window does. Quoted text stays as it is. */
char *nph_message_for_window (const char *message);
