/* The runs side by side, the newest first: their figures, then the settings that differ, then the
 * rest. Its buttons activate runs.restore and runs.remove with a run's index. */
#pragma once

#include "app/model/nph-runs.h"

#include <gtk/gtk.h>

/* Returns (transfer floating) the table. It marks the run of index @shown, if any. */
GtkWidget *nph_runs_table_new (NphRuns *runs, int shown);
/* Returns (transfer full) one row a run, the oldest first. */
GBytes *nph_runs_table_to_csv (NphRuns *runs);
