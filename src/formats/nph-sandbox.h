/* Flatpak's view of the file system, in which a path may not be the one that the user knows. */
#pragma once

#include <glib.h>

/* Whether this is the app's Flatpak, and the user could not find a file made in @folder. */
gboolean nph_sandbox_hides (const char *folder);
/* Whether @path is the document portal's name for a file that the user granted to the app. */
gboolean nph_sandbox_is_grant (const char *path);
/* Returns (transfer full) where the user keeps that granted file, or NULL if the portal does not
 * say, as older ones do not. */
char *nph_sandbox_get_host_path (const char *path);
