#pragma once

#include <glib.h>

/* The window's NphOptionNamer: returns (transfer full) the label of a reading option or a setting,
 * in quotes. */
char *nph_message_name_option (const char *name);
/* Returns (transfer full) a message of the core as a sentence, with a capital and a full stop. */
char *nph_message_for_window (const char *message);
/* Shows the core's @message in a dialog over @window. */
void nph_message_show (gpointer window, const char *heading, const char *message);
