/* Operations on a small table, step by step, as plain data. Immutable; read the fields directly. */
#pragma once

#include "learn/stepper/nph-step.h"

typedef struct
{
  NphRefs refs;
  NphTraceSetup setup;
  NphKeySet *keys;
  guint n_operations;
  NphOperation *operations;
  guint n_steps;
  NphStep *steps;
  guint max_depth; /* the longest list or widest second level at any step; at least 1 */
} NphTrace;

/* Returns (transfer full) the steps from an empty table on. An operation that the scheme has no
 * pseudocode for is left out. */
NphTrace *nph_trace_new (NphKeySet *keys,
                         const NphTraceSetup *setup,
                         const NphOperation *operations,
                         guint n_operations);
NphTrace *nph_trace_ref (NphTrace *self);
void nph_trace_unref (NphTrace *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphTrace, nph_trace_unref)

/* Does or undoes steps until @position of them, at most all, are done. */
void nph_trace_state_seek (NphTraceState *self, const NphTrace *trace, guint position);
