/* One or two traces of the same operations, on one timeline. Immutable; read the fields directly.
 */
#pragma once

#include "learn/stepper/nph-trace.h"

#define NPH_PLAYBACK_MAX_SIDES 2

typedef struct
{
  guint done[NPH_PLAYBACK_MAX_SIDES]; /* steps of each trace */
  guint n_begun;                      /* operations */
} NphMoment;

/* What it takes to look up each key of the finished table once. */
typedef struct
{
  guint n_keys;
  double mean;
  guint worst;
  guint n_lost; /* keys that could not go in or cannot be found, and so are not counted */
} NphHitCost;

typedef struct
{
  NphKeySet *keys;
  guint n_sides;
  NphTrace *traces[NPH_PLAYBACK_MAX_SIDES];
  NphHitCost costs[NPH_PLAYBACK_MAX_SIDES];
  guint n_operations;
  NphOperation *operations;
  guint length;
  NphMoment *moments; /* one more than @length */
} NphPlayback;

/* Returns (transfer full) @operations on @keys under one or two @setups, which begin each operation
 * together. Copies the arrays. */
NphPlayback *nph_playback_new (NphKeySet *keys,
                               const NphTraceSetup *setups,
                               guint n_setups,
                               const NphOperation *operations,
                               guint n_operations);
/* Returns (transfer full) the same with another @k. */
NphPlayback *nph_playback_with_k (const NphPlayback *self, guint32 k);
void nph_playback_free (NphPlayback *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphPlayback, nph_playback_free)

/* The position at which @n_done operations, at most all, are done. */
guint nph_playback_position_after (const NphPlayback *self, guint n_done);

/* Returns (transfer full) a set of the first @count of @keys, at most all. */
NphKeySet *nph_first_keys (const NphKeySet *keys, guint32 count);
/* Returns (transfer full) the size, the hash, the formulas and any fault of @setup, in translated
 * words. */
char *nph_trace_setup_describe (const NphTraceSetup *setup);
/* The translated name. */
const char *nph_operation_label (NphOperationKind kind);
/* The pseudocode to show after @position steps. */
const NphCodeLine *nph_trace_code_at (const NphTrace *trace, guint position);
