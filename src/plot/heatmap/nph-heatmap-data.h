/* A table's slots, summed up at every scale so that a heatmap draws quickly at any zoom. Immutable.
 * Making one reads every slot, so the window does it off the main thread. */
#pragma once

#include "core/table/nph-table-stats.h"

typedef struct _NphHeatmapData NphHeatmapData;

/* What a heatmap's colours stand for. */
typedef enum
{
  NPH_COLOURING_OCCUPANCY,
  NPH_COLOURING_PROBES,
  NPH_COLOURING_TRAFFIC,
  NPH_N_COLOURINGS
} NphColouring;

/* The totals of a run of slots. */
typedef struct
{
  guint32 occupied;
  guint32 probes;  /* the most that a key in them needs */
  guint32 traffic; /* the most lookups through one of them */
} NphSlotBin;

/* What the colours stand for. It follows from the keys, the queries and the table's size, never
 * from the table, so that a poor one cannot stretch it. */
typedef struct
{
  NphColouring colouring;
  guint32 most;  /* the top of the ramp of probes or traffic */
  guint32 limit; /* more than this is worse than chance */
  double fill;
} NphHeatScale;

/* A key that lies in another slot than before. */
typedef struct
{
  guint32 from, to;
} NphKeyMove;

#define NPH_MAX_KEY_MOVES 24

typedef struct
{
  guint32 n_moved;
  guint32 n_sampled; /* all that moved, or some from all over the table */
  NphKeyMove sample[NPH_MAX_KEY_MOVES];
} NphKeyMoves;

/* Returns (transfer full) the sums, which keep a reference to @stats. */
NphHeatmapData *nph_heatmap_data_new (NphTableStats *stats);
NphHeatmapData *nph_heatmap_data_ref (NphHeatmapData *self);
void nph_heatmap_data_unref (NphHeatmapData *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphHeatmapData, nph_heatmap_data_unref)

NphTableStats *nph_heatmap_data_get_stats (const NphHeatmapData *self);
NphHeatScale nph_heatmap_data_get_scale (const NphHeatmapData *self, NphColouring colouring);
/* The moves from @before to this table; none if its keys or size differ. Reads every slot. */
NphKeyMoves nph_heatmap_data_find_moves (const NphHeatmapData *self, const NphTable *before);
/* Adds @n_bins runs of 2^@level slots to @bins, one to each. The first starts at @first, a multiple
 * of that length. Slots past the table's end add nothing. */
void nph_heatmap_data_add_runs (
    const NphHeatmapData *self, guint level, guint64 first, guint n_bins, NphSlotBin *bins);
