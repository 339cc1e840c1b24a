/* How messages name an option. Each front end has its own words for one, so a message that both
 * show leaves a %s for it. Text for files always names options as nph does. */
#pragma once

#include <glib.h>

/* Returns (transfer full) a front end's words for the option @name. Called on any thread. */
typedef char *(*NphOptionNamer) (const char *name);

/* Call before any work starts. Without it, options are named as on the command line. */
void nph_option_set_namer (NphOptionNamer namer);
/* Whether options are named as on the command line. */
gboolean nph_option_names_are_flags (void);
/* Returns (transfer none) the words for @name, which has no dashes in front and may start "no-".
 * An error that names an option also carries it: see nph_error_set_option(). */
const char *nph_option_name (const char *name);
/* Returns (transfer none) " (--NAME VALUE)"; or "" if a namer is set, since that front end offers
 * the error's remedy itself. */
const char *nph_option_hint (const char *name, guint value);
