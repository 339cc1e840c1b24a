/* A section's computation, on another thread, with progress that the main thread may read. */
#pragma once

#include "app/model/nph-document.h"
#include "app/model/nph-job.h"

typedef struct
{
  NphWorkload *workload; /* NULL for work that needs none */
  NphSettings settings;
  guint variant;
  gboolean has_best; /* whether a search has finished with these keys and settings */
  NphGenome best;    /* owned */
} NphWorkInput;

NphWorkInput nph_work_input_new (NphDocument *document, guint variant);
void nph_work_input_clear (NphWorkInput *self);
/* Whether @self has the keys and the search set that @document has now. */
gboolean nph_work_input_has_keys_of (const NphWorkInput *self, NphDocument *document);

typedef struct
{
  /* On a worker thread: returns (transfer full) the result. */
  gpointer (*compute) (const NphWorkInput *input,
                       NphCancel *cancel,
                       const NphProgress *progress,
                       GError **error);
  GBoxedCopyFunc ref;
  GBoxedFreeFunc unref;
} NphWorkKind;

typedef struct _NphWork NphWork;

/* Takes @result, which is NULL if there is an @error. It must free the work. */
typedef void (*NphWorkFunc) (gpointer owner, gpointer result, const GError *error);

/* Takes @input. */
NphWork *
nph_work_start (const NphWorkKind *kind, NphWorkInput input, NphWorkFunc done, gpointer owner);
/* Cancels without waiting; @done is not called after this. */
void nph_work_free (NphWork *self);

/* Only once it is done. */
NphWorkInput nph_work_take_input (NphWork *self);
/* Returns (transfer full) (nullable) the step that it is at. */
char *nph_work_get_progress (NphWork *self, double *fraction);
/* How many are under way, in all windows. */
guint nph_work_count (void);
