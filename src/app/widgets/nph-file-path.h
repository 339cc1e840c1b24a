/* Between the files that dialogs deal in and the paths that the library takes. */
#pragma once

#include "formats/keys/nph-key-file.h"

#include <gtk/gtk.h>

/* Returns (transfer none) @file's path; if it has none, says so in @widget's window. */
const char *nph_file_path_or_complain (GtkWidget *widget, GFile *file);
/* Returns (transfer full) @path as the user knows it, to be shown; at the least, the file's name.
 */
char *nph_file_path_describe (const char *path);
/* Returns (transfer full) the name whose extension says which format to write to @path: the file's
 * own, or if that has no extension, with @chosen (nullable) added. */
char *nph_file_path_get_format_name (const char *path, const char *chosen);
/* Returns (transfer full) a name for a file about @keys (nullable): "words-@topic@extension".
 * @topic is nullable. */
char *nph_file_path_suggest (const NphKeyFile *keys, const char *topic, const char *extension);
