#pragma once

#include <glib.h>

/* Whether @typed looks like @name with one slip of the fingers, or with its end left off. */
gboolean nph_spelling_is_near (const char *typed, const char *name);
