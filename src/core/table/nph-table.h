/* Where each key lies under one genome. Immutable once built; read the fields directly. */
#pragma once

#include "core/cost/nph-score.h"
#include "core/table/nph-probe.h"

typedef struct
{
  NphRefs refs;
  NphProblem *problem;
  NphGenome genome;
  guint32 *slots;  /* for each slot, its key's index or NPH_NO_KEY */
  guint32 *probes; /* for each key, the probes that find it */
  guint32 deepest; /* the most of those */

  /* A lookup that has not found its key goes on from a slot whose bit is set here, for at most
   * @probe_limit probes. With early stop these are the pass bits and @deepest; without, the bits
   * say which slots are full, and the limit is never the cause. */
  gboolean early_stop;
  guint32 *goes_on;
  guint32 probe_limit;

  guint64 effort; /* slots looked at in placing: a measure of time that all machines agree on */
} NphTable;

/* Returns (transfer full) the table. Fails with NPH_ERROR_IMPOSSIBLE where @genome cannot meet the
 * settings' bound on probes. */
NphTable *nph_table_new (NphProblem *problem, NphGenome genome, NphCancel *cancel, GError **error);
NphTable *nph_table_ref (NphTable *self);
void nph_table_unref (NphTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphTable, nph_table_unref)

/* For those who build many tables: an empty one, and a way to fill it again for another genome
 * while no other thread can see it. That returns FALSE if it was cancelled, or if a key would need
 * more than @max_probes (0 for any). */
NphTable *nph_table_new_blank (NphProblem *problem);
gboolean
nph_table_rebuild (NphTable *self, NphGenome genome, guint32 max_probes, NphCancel *cancel);
/* Says that the settings' bound was not met by @n_tried values of k, and what would work, which it
 * learns by building @self again with no bound. */
void nph_table_refuse_bound (NphTable *self, guint32 n_tried, NphCancel *cancel, GError **error);

/* The mean probes of a key, however often the queries look it up. */
double nph_table_average_hit (const NphTable *self);
/* The probes of the queries that hit. */
NphTally nph_table_tally_hits (const NphTable *self);
/* The probes of @misses; incomplete if @cancel was requested. */
NphTally
nph_table_tally_misses (const NphTable *self, const NphHashedKeys *misses, NphCancel *cancel);

static inline gboolean
nph_table_goes_on (const NphTable *self, guint32 slot)
{
  return self->goes_on[slot / 32] >> slot % 32 & 1;
}

/* The probes of a lookup of an absent key that starts at @probe. */
static inline guint32
nph_table_count_miss (const NphTable *self, NphProbe probe)
{
  guint32 probes = 1;

  for (; probes < self->probe_limit && nph_table_goes_on (self, probe.slot); probes++)
    nph_probe_advance (&probe, self->problem->n_slots);
  return probes;
}
