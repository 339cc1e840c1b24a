/* Opens files for a window, and asks what only the user can say: where a result's keys are, and
 * whether to give up queries that do not fit. What it opens becomes a recent file. */
#pragma once

#include "app/model/nph-document-file.h"

#include <gtk/gtk.h>

/* Returns (transfer none) the file that another document is to start in. */
typedef NphDocumentFile *(*NphMakeWayFunc) (gpointer window);

#define NPH_TYPE_OPENER (nph_opener_get_type ())
G_DECLARE_FINAL_TYPE (NphOpener, nph_opener, NPH, OPENER, GObject)

/* @window and @file must outlive the opener. */
NphOpener *nph_opener_new (GtkWindow *window, NphDocumentFile *file, NphMakeWayFunc make_way);
/* Opens keys, a result or an experiment. If @is_recent, a file that is gone leaves that list. */
void nph_opener_open (NphOpener *self, GFile *file, gboolean is_recent);
/* Opens the work that a crash left in @orphan. */
void nph_opener_recover (NphOpener *self, NphRecoveryFolder *orphan);
/* Goes on with the result that waits in @window for its keys or its queries, which are in @file. */
void nph_opener_complete_result (gpointer window, GFile *file);
