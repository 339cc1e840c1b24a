/* Where each key lies under one k. Immutable once built; read the fields directly. */
#pragma once

#include "core/nph-problem.h"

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
