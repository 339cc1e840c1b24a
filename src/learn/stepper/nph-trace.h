/* Operations on a small table, step by step, as plain data. Immutable; read the fields directly. */
#pragma once

#include "learn/stepper/nph-step.h"

typedef struct
{
  NphRefs refs;
  NphTraceSetup setup;
  NphKeySet *keys;
  GStrv names; /* of each key, cut short, as the sentences have them */
  guint n_operations;
  NphOperation *operations;
  guint n_steps;
  NphStep *steps;
  guint max_depth;   /* the longest list or widest second level at any step; at least 1 */
  guint32 max_slots; /* at any step */
  guint n_failed;
  guint32 *failed; /* the keys that found no slot, each once, in order */
  /* Nullable: why the steps end early, as the last of them says too. If a formula is at fault, it
   * names the formula, the place and the key, and is an NPH_FORMULA_ERROR with a mark. */
  GError *error;
} NphTrace;

/* Identity if @keys are all numbers, and otherwise the usual hash for text. */
NphHashKind nph_trace_default_hash (const NphKeySet *keys);
/* Refuses a size, a formula, an option or an operation that the scheme cannot take, which
 * nph_trace_new() would pass over. */
gboolean nph_trace_check (const NphTraceSetup *setup,
                          const NphOperation *operations,
                          guint n_operations,
                          GError **error);

/* Returns (transfer full) the steps from an empty table on. An operation that the scheme has no
 * pseudocode for is left out. */
NphTrace *nph_trace_new (NphKeySet *keys,
                         const NphTraceSetup *setup,
                         const NphOperation *operations,
                         guint n_operations);
NphTrace *nph_trace_ref (NphTrace *self);
void nph_trace_unref (NphTrace *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphTrace, nph_trace_unref)

/* The table once @position steps, at most all, are done. */
NphTraceState nph_trace_get_state (const NphTrace *self, guint position);
/* Brings @self to that state. Going back starts again from the empty table. */
void nph_trace_state_seek (NphTraceState *self, const NphTrace *trace, guint position);
