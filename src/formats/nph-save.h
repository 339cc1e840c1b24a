/* Writing files so that a failure loses nothing. */
#pragma once

#include "core/nph-base.h"

/* Whether @path looks writable and is where the user can find it, to refuse it before long work
 * and not after. */
gboolean nph_save_check (const char *path, GError **error);
/* Refuses @path if it is the file @input (nullable) under any name. */
gboolean nph_save_check_not_input (const char *path, const char *input, GError **error);
/* Replaces @path atomically, keeping its permissions. A symbolic link is followed. */
gboolean nph_save (const char *path, GBytes *content, GError **error);
/* The same for @count files, none of which is replaced until all are on the disk. */
gboolean
nph_save_together (const char *const *paths, GBytes *const *contents, guint count, GError **error);
