/* One entrant of a lesson's race: the same search from several seeds. Read the fields directly. */
#pragma once

#include "core/cost/nph-score.h"
#include "core/keys/nph-key-set.h"
#include "core/nph-settings.h"

#define NPH_RACE_SEEDS 5

typedef struct
{
  double evaluations;
  double cost; /* the best after no more than these, as a mean of the seeds */
} NphRacePoint;

typedef struct
{
  guint32 n_slots;
  guint32 n_genes;
  guint n_perfect; /* seeds */

  /* Means of the seeds. */
  NphScore score;
  double evaluations;

  GArray *curve; /* of NphRacePoint; empty for a table that is built directly */
} NphRacer;

/* The most evaluations that a search gets. Patience or a perfect table may end it sooner. */
static inline guint64
nph_race_get_budget (const NphSettings *settings)
{
  return (guint64) settings->population * settings->generations;
}

/* Fills the zeroed @self. The seeds count up from the settings'. */
gboolean nph_racer_run (NphRacer *self,
                        NphKeySet *keys,
                        const NphSettings *settings,
                        NphCancel *cancel,
                        GError **error);
void nph_racer_clear (NphRacer *self);
