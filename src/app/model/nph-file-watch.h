/* Tells when the file that keys were read from holds other bytes than it did. The property "stale"
 * says so; a file that was only touched, or is gone, is not stale. */
#pragma once

#include "app/model/nph-key-source.h"

#include <glib-object.h>

#define NPH_TYPE_FILE_WATCH (nph_file_watch_get_type ())
G_DECLARE_FINAL_TYPE (NphFileWatch, nph_file_watch, NPH, FILE_WATCH, GObject)

NphFileWatch *nph_file_watch_new (void);
/* Watches the file of @source, if it has one, in place of any other. */
void nph_file_watch_set_source (NphFileWatch *self, const NphKeySource *source);
/* Looks at the file now. A sandbox or a network drive may not report a change. */
void nph_file_watch_check (NphFileWatch *self);
/* Returns (transfer none) the name of the file if it is stale, and else NULL. */
const char *nph_file_watch_get_stale_name (NphFileWatch *self);
