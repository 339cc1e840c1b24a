#include "plot/heatmap/nph-heatmap-data.h"

#include "core/table/nph-theory.h"

#include <math.h>

#define N_LEVELS 16
/* A longer ramp would leave the usual few probes all one colour. */
#define MAX_RAMP_PROBES 64
/* The share of tables with a random hash that may have a key "worse than chance". */
#define FALSE_ALARMS 0.001

struct _NphHeatmapData
{
  NphRefs refs;
  NphTableStats *stats;
  /* For each slot, its key's probes or 0: reading them through the table would jump about. */
  guint32 *probes;
  guint32 chance_probes, high_traffic;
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

/* The most probes that chance gives any key. Under uniform hashing, the key that finds a share x of
 * the slots full needs over p probes with probability x^p at most. Over all keys, that sums to
 * under N fill^(p+1) / (p+1). */
static guint32
find_chance_probes (const NphProblem *problem)
{
  double fill = nph_problem_get_fill (problem);
  double tail = problem->n_slots * fill * fill;
  guint32 probes = 1;

  for (; probes < problem->hits.size && tail / (probes + 1) > FALSE_ALARMS; probes++)
    tail *= fill;
  return probes;
}

static guint32
find_heaviest (const NphHashedKeys *keys)
{
  guint32 heaviest = 1;

  for (guint32 i = 0; keys->weights != NULL && i < keys->size; i++)
    heaviest = MAX (heaviest, keys->weights[i]);
  return heaviest;
}

/* Well above the mean that uniform hashing gives a slot, with room for the commonest query. */
static guint32
find_high_traffic (const NphProblem *problem)
{
  double fill = fmin (nph_problem_get_fill (problem), 0.99);
  double mean = ((double) problem->hits.total_weight * nph_theory_hit_average (fill) +
                 (double) problem->misses.total_weight * nph_theory_miss_average (fill)) /
                problem->n_slots;
  double heaviest = MAX (find_heaviest (&problem->hits), find_heaviest (&problem->misses));

  return (guint32) fmin (ceil (4 * mean) + 8 + heaviest, G_MAXINT32);
}

NphHeatScale
nph_heatmap_data_get_scale (const NphHeatmapData *self, NphColouring colouring)
{
  double fill = nph_problem_get_fill (self->stats->table->problem);

  if (colouring == NPH_COLOURING_PROBES)
    return (NphHeatScale){ colouring, MIN (self->chance_probes, MAX_RAMP_PROBES),
                           self->chance_probes, fill };
  return (NphHeatScale){ colouring, self->high_traffic, G_MAXUINT32, fill };
}

static guint32
slot_of_key (const NphTable *table, guint32 key)
{
  guint32 n_slots = table->problem->n_slots;
  NphProbe probe = nph_probe_of (&table->problem->hits, key, table->genome, n_slots);

  return (guint32) ((probe.slot + (guint64) (table->probes[key] - 1) * probe.step) % n_slots);
}

static gboolean
has_new_key (const NphTable *table, const NphTable *before, guint32 slot)
{
  return table->slots[slot] != NPH_NO_KEY && table->slots[slot] != before->slots[slot];
}

NphKeyMoves
nph_heatmap_data_find_moves (const NphHeatmapData *self, const NphTable *before)
{
  const NphTable *table = self->stats->table;
  guint32 n_slots = table->problem->n_slots;
  NphKeyMoves moves = { 0 };
  guint64 n_wanted, seen = 0;

  g_return_val_if_fail (before != NULL, moves);

  if (before->problem->keys != table->problem->keys || before->problem->n_slots != n_slots)
    return moves;
  for (guint32 slot = 0; slot < n_slots; slot++)
    moves.n_moved += has_new_key (table, before, slot);
  n_wanted = MIN (moves.n_moved, NPH_MAX_KEY_MOVES);
  for (guint32 slot = 0; moves.n_sampled < n_wanted; slot++)
    if (has_new_key (table, before, slot) &&
        seen++ * n_wanted >= (guint64) moves.n_sampled * moves.n_moved)
      moves.sample[moves.n_sampled++] =
          (NphKeyMove){ slot_of_key (before, table->slots[slot]), slot };
  return moves;
}

NphHeatmapData *
nph_heatmap_data_new (NphTableStats *stats)
{
  g_return_val_if_fail (stats != NULL, NULL);

  NphHeatmapData *self = g_new0 (NphHeatmapData, 1);
  const NphTable *table = stats->table;

  self->stats = nph_table_stats_ref (stats);
  self->chance_probes = find_chance_probes (table->problem);
  self->high_traffic = find_high_traffic (table->problem);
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
