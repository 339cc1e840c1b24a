/* A search, or a perfect table, at each of several fills, or numbers of keys. Immutable; read the
 * fields. */
#pragma once

#include "core/cost/nph-score.h"
#include "core/table/nph-problem.h"

typedef enum
{
  NPH_SWEEP_FILL,
  NPH_SWEEP_KEYS, /* the first so many keys, at the fill of the whole set */
} NphSweepAxis;

typedef struct
{
  double x; /* the fill that was asked for, or the number of keys */
  guint32 n_keys;
  guint32 n_slots;
  double fill;           /* keys per slot, which is at most the fill that was asked for */
  char *failure;         /* why there is no table here, and every score is NAN; else NULL */
  char *english_failure; /* the same, for files */

  guint32 k;
  guint32 n_genes;
  guint64 evaluations;
  gboolean shortened; /* the search had fewer evaluations than the settings would give it */
  NphScore tuned;     /* avg is the mix of hits and misses */
  NphScore untuned;   /* the mean of the first generation, or with no search one random genome */
  NphScore fresh;     /* the tuned table, with misses that the search never saw */

  /* Averages under uniform hashing at @fill; NAN unless the sweep has theory. */
  double theory_hit;
  double theory_miss;
  double theory_mix;
} NphSweepPoint;

typedef struct
{
  NphSweepAxis axis;
  NphSettings settings;
  gboolean has_theory; /* file order with no early stop */
  gboolean shortened;  /* whether any point is */
  char *notes;         /* what was used, as a translated sentence */
  guint n_points;
  NphSweepPoint *points; /* by rising x; at least one has a table */
} NphSweep;

/* Returns (transfer full) the sweep, or NULL if no point has a table. @queries, @cancel and
 * @progress are nullable. */
NphSweep *nph_sweep_run (NphKeySet *keys,
                         const NphKeySet *queries,
                         const NphSettings *settings,
                         NphSweepAxis axis,
                         NphCancel *cancel,
                         const NphProgress *progress,
                         GError **error);
void nph_sweep_free (NphSweep *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphSweep, nph_sweep_free)

/* Returns (transfer full) one row a point. */
GBytes *nph_sweep_to_csv (const NphSweep *self);
