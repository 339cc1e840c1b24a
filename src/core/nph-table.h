/* Where each key lies under one k. Immutable once built; read the fields directly. */
#pragma once

#include "core/nph-probe.h"
#include "core/nph-score.h"

typedef struct
{
  NphRefs refs;
  NphProblem *problem;
  guint32 k;
  guint32 *slots;  /* for each slot, its key's index or NPH_NO_KEY */
  guint32 *probes; /* for each key, the probes that find it */
  guint32 deepest; /* the most of those */
} NphTable;

NphTable *nph_table_new (NphProblem *problem, guint32 k, NphCancel *cancel, GError **error);
NphTable *nph_table_ref (NphTable *self);
void nph_table_unref (NphTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphTable, nph_table_unref)

/* For those who build many tables: an empty one, and a way to fill it again for another k while
 * no other thread can see it. */
NphTable *nph_table_new_blank (NphProblem *problem);
gboolean nph_table_rebuild (NphTable *self, guint32 k, NphCancel *cancel, GError **error);

/* The probes of the search set's hits. */
NphTally nph_table_tally_hits (const NphTable *self);
/* The probes of @misses; incomplete if @cancel was requested. */
NphTally
nph_table_tally_misses (const NphTable *self, const NphHashedKeys *misses, NphCancel *cancel);

/* The probes of a search for an absent key that starts at @probe. */
static inline guint32
nph_table_count_miss (const NphTable *self, NphProbe probe)
{
  guint32 probes = 1;

  for (; self->slots[probe.slot] != NPH_NO_KEY; probes++)
    nph_probe_advance (&probe, self->problem->n_slots);
  return probes;
}
