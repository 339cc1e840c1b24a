/* A table with all that is measured on it: what the charts draw. Immutable; read the fields
 * directly. Making one takes a few evaluations, so the window does it off the main thread. */
#pragma once

#include "core/cost/nph-score.h"
#include "core/table/nph-table.h"

#define NPH_N_LONGEST 20

typedef struct
{
  gboolean present; /* whether @index is in the problem's keys, or in its absent keys */
  guint32 index;
  guint32 probes;
} NphLongChain;

typedef struct
{
  NphRefs refs;
  NphTable *table;
  NphScore score;
  NphScore fresh; /* none where no query misses */

  guint32 *traffic; /* for each slot, the queries' lookups that examine it */
  guint32 max_traffic;

  /* Lookups by their number of probes, from 0 (always none) to @max_probes. */
  guint32 max_probes;
  guint64 *hit_counts;
  guint64 *miss_counts;

  guint n_longest;
  NphLongChain longest[NPH_N_LONGEST]; /* the longest first */
} NphTableStats;

/* Returns (transfer full) the table for @genome, built and measured. */
NphTableStats *
nph_table_stats_new (NphProblem *problem, NphGenome genome, NphCancel *cancel, GError **error);
/* The same for a table that is built already. */
NphTableStats *nph_table_stats_new_for_table (NphTable *table, NphCancel *cancel, GError **error);
NphTableStats *nph_table_stats_ref (NphTableStats *self);
void nph_table_stats_unref (NphTableStats *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphTableStats, nph_table_stats_unref)

/* The key of one of the longest chains. */
NphKey nph_table_stats_get_longest_key (const NphTableStats *self, guint position);
