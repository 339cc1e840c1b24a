/* An exported result on its way into a window: read, joined with its keys, and built again. */
#pragma once

#include "app/model/nph-inputs.h"
#include "formats/runs/nph-result-record.h"

/* Plain data, which keeps what it has found from one try to the next. */
typedef struct
{
  char *path;
  GStrv known_paths; /* other files that may have its keys */
  guint32 threads;
  char *chosen_path; /* for the input that was lacking; nullable */

  NphResultRecord *record;
  NphKeySource keys;
  NphKeySource queries;
  const NphRecordedInput *lacking; /* after a failure that another file may mend; or NULL */
  gboolean mismatched;             /* there was a file for it, but not the right one */
  NphRun *table;
} NphOpening;

/* Takes @known_paths. */
NphOpening *nph_opening_new (const char *path, GStrv known_paths, guint32 threads);
NphOpening *nph_opening_ref (NphOpening *self);
void nph_opening_unref (gpointer self);

/* An NphTaskFunc: sets the table, or fails. */
gboolean nph_opening_try (gpointer opening, NphCancel *cancel, GError **error);
