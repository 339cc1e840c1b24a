/* The keys by the gene that moves them. Read the fields directly. */
#pragma once

#include "core/table/nph-probe.h"

typedef struct
{
  guint32 count;
  guint32 *starts; /* group g has the entries from starts[g] up to starts[g + 1] */
  guint32 *h1;     /* of each entry's key */
  guint32 largest; /* the most keys in one group */
  guint32 n_slots;
  guint32 reciprocal;
} NphGroups;

/* Deals the keys of @problem into @count groups. */
NphGroups *nph_groups_new (const NphProblem *problem, guint32 count);
void nph_groups_free (NphGroups *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphGroups, nph_groups_free)

static inline guint32
nph_groups_size_of (const NphGroups *self, guint32 group)
{
  return self->starts[group + 1] - self->starts[group];
}

/* The first slot of the key at @entry, when its gene gives K = @group_k. */
static inline guint32
nph_groups_slot (const NphGroups *self, guint32 entry, guint32 group_k)
{
  return nph_probe_reduce (self->h1[entry] ^ group_k, self->n_slots, self->reciprocal);
}
