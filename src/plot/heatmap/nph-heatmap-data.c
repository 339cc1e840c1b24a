#include "plot/heatmap/nph-heatmap-data.h"

#define N_LEVELS 16

struct _NphHeatmapData
{
  NphRefs refs;
  NphTableStats *stats;
  /* For each slot, its key's probes or 0: reading them through the table would jump about. */
  guint32 *probes;
  /* At each level from FIRST_LEVEL, one for each 2^level slots. */
  NphSlotBin *runs[N_LEVELS];
};

/* Shorter runs are added up as they are drawn, which saves most of the memory. */
#define FIRST_LEVEL 3

static inline void
merge (NphSlotBin *bin, NphSlotBin other)
{
  bin->occupied += other.occupied;
  bin->probes = MAX (bin->probes, other.probes);
  bin->traffic = MAX (bin->traffic, other.traffic);
}

static guint64
count_runs (const NphHeatmapData *self, guint level)
{
  return (((guint64) self->stats->table->problem->n_slots - 1) >> level) + 1;
}

/* Adds up @level from the runs of level @source, where level 0 is the slots themselves. */
static void
add_from (const NphHeatmapData *self,
          guint source,
          guint level,
          guint64 first,
          guint64 n_bins,
          NphSlotBin *bins)
{
  const guint32 *traffic = self->stats->traffic;
  guint64 length = G_GUINT64_CONSTANT (1) << (level - source);
  guint64 n_runs = count_runs (self, source);
  guint64 run = first >> source;

  for (guint64 i = 0; i < n_bins && run < n_runs; i++)
    {
      guint64 end = MIN (run + length, n_runs);
      NphSlotBin bin = bins[i];

      if (source == 0)
        for (; run < end; run++)
          merge (&bin, (NphSlotBin){ self->probes[run] > 0, self->probes[run], traffic[run] });
      else
        for (; run < end; run++)
          merge (&bin, self->runs[source][run]);
      bins[i] = bin;
    }
}

void
nph_heatmap_data_add_runs (
    const NphHeatmapData *self, guint level, guint64 first, guint n_bins, NphSlotBin *bins)
{
  add_from (self, level < FIRST_LEVEL ? 0 : MIN (level, N_LEVELS - 1), level, first, n_bins, bins);
}

NphHeatmapData *
nph_heatmap_data_new (NphTableStats *stats)
{
  NphHeatmapData *self = g_new0 (NphHeatmapData, 1);
  const NphTable *table = stats->table;

  self->stats = nph_table_stats_ref (stats);
  self->probes = g_new0 (guint32, table->problem->n_slots);
  for (guint32 slot = 0; slot < table->problem->n_slots; slot++)
    if (table->slots[slot] != NPH_NO_KEY)
      self->probes[slot] = table->probes[table->slots[slot]];

  for (guint level = FIRST_LEVEL; level < N_LEVELS; level++)
    {
      self->runs[level] = g_new0 (NphSlotBin, count_runs (self, level));
      add_from (self, level == FIRST_LEVEL ? 0 : level - 1, level, 0, count_runs (self, level),
                self->runs[level]);
    }
  return self;
}

NphHeatmapData *
nph_heatmap_data_ref (NphHeatmapData *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_heatmap_data_unref (NphHeatmapData *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  for (guint level = FIRST_LEVEL; level < N_LEVELS; level++)
    g_free (self->runs[level]);
  g_free (self->probes);
  nph_table_stats_unref (self->stats);
  g_free (self);
}

NphTableStats *
nph_heatmap_data_get_stats (const NphHeatmapData *self)
{
  return self->stats;
}
