#include "core/cost/nph-evaluator.h"

#include "core/table/nph-table.h"

#include <math.h>
#include <string.h>

/* Lookups at a time: enough to fill the vectors for many rounds, and few enough for the cache. */
#define CHUNK 2048

/* Keys go in in blocks of at most this share of the empty slots, so that few of a block collide. */
#define BLOCK_SHARE 16
#define MIN_BLOCK 64

/* With fewer keys than this still moving, a round costs more than walking them one by one. */
#define MIN_ROUND 4

#define PAGE_BYTES 4096

typedef struct
{
  _Alignas(64) guint32 slots[CHUNK + NPH_KERNEL_PADDING];
  guint32 steps[CHUNK + NPH_KERNEL_PADDING];
  guint32 labels[CHUNK + NPH_KERNEL_PADDING];

  /* The hashes of a chunk, each XORed with its own K. */
  guint32 h1[CHUNK];
  guint32 h2[CHUNK];

  /* How far each key of a block has got. */
  guint32 positions[CHUNK];
  guint32 reached[CHUNK];
  guint32 passed[CHUNK];
} Lists;

struct _NphEvaluator
{
  NphProblem *problem;
  const NphKernel *kernel;
  Lists *lists;

  /* File order with no early stop needs only to know which slots are full; all else, a table. */
  guint32 *full;
  NphTable *table;
};

static gsize
bitmap_bytes (const NphProblem *problem)
{
  return (problem->n_slots / 32 + 1) * sizeof (guint32);
}

/* Whole pages, so that neither a cache line nor a prefetch reaches into another thread's memory. */
static gpointer
allocate_apart (gsize size)
{
  return g_aligned_alloc0 (size / PAGE_BYTES + 1, PAGE_BYTES, PAGE_BYTES);
}

NphEvaluator *
nph_evaluator_new (NphProblem *problem, const NphKernel *kernel)
{
  NphEvaluator *self = g_new0 (NphEvaluator, 1);

  self->problem = nph_problem_ref (problem);
  self->kernel = kernel;
  self->lists = allocate_apart (sizeof (Lists));
  for (guint32 i = 0; i < CHUNK; i++)
    self->lists->positions[i] = i;

  if (problem->resolved.placement == NPH_PLACEMENT_ORDER &&
      !nph_settings_stops_early (&problem->settings))
    self->full = allocate_apart (bitmap_bytes (problem));
  else
    self->table = nph_table_new_blank (problem);
  return self;
}

void
nph_evaluator_free (NphEvaluator *self)
{
  nph_problem_unref (self->problem);
  g_aligned_free (self->lists);
  g_aligned_free (self->full);
  g_clear_pointer (&self->table, nph_table_unref);
  g_free (self);
}

/* Sets the first slot and the step of the lookups for @keys from @first on. */
static void
start_lookups (NphEvaluator *self,
               const NphLookupBatch *lookups,
               const NphHashedKeys *keys,
               guint32 first,
               NphGenome genome)
{
  const guint32 *h1 = keys->h1 + first, *h2 = keys->h2 + first;
  Lists *lists = self->lists;

  if (genome.genes == NULL)
    {
      self->kernel->start (lookups, h1, h2, genome.k, self->problem->n_slots);
      return;
    }
  for (guint32 i = 0, size = lookups->size; i < size; i++)
    {
      guint32 group_k = nph_genome_k_for (genome, h2[i]);

      lists->h1[i] = h1[i] ^ group_k;
      lists->h2[i] = h2[i] ^ group_k;
    }
  self->kernel->start (lookups, lists->h1, lists->h2, 0, self->problem->n_slots);
}

/* Moves a block's keys past the slots that earlier blocks have filled. Returns the rounds that
 * any key went on from, and adds the slots passed to @n_passed. */
static guint32
skip_full_slots (NphEvaluator *self,
                 guint32 first,
                 guint32 size,
                 NphGenome genome,
                 guint64 *n_passed,
                 NphCancel *cancel)
{
  const NphProblem *problem = self->problem;
  Lists *lists = self->lists;
  NphLookupBatch moving = { lists->slots, lists->steps, lists->labels, size };
  guint32 rounds = 0;

  start_lookups (self, &moving, &problem->hits, first, genome);
  memcpy (lists->labels, lists->positions, size * sizeof (guint32));
  memcpy (lists->reached, lists->slots, size * sizeof (guint32));
  memset (lists->passed, 0, size * sizeof (guint32));

  while (moving.size >= MIN_ROUND && !nph_cancel_is_requested (cancel))
    {
      self->kernel->advance (&moving, self->full, problem->n_slots);
      rounds += moving.size > 0;
      *n_passed += moving.size;
      for (guint32 i = 0, left = moving.size; i < left; i++)
        {
          lists->reached[lists->labels[i]] = lists->slots[i];
          lists->passed[lists->labels[i]] = rounds;
        }
    }
  return rounds;
}

/* The rare key whose slot was taken by its own block, or that the rounds left behind, walks on. */
G_GNUC_NO_INLINE static guint32
walk_on (NphEvaluator *self, guint32 key, NphGenome genome, guint32 *slot)
{
  guint32 n_slots = self->problem->n_slots;
  NphProbe probe = { *slot, nph_probe_of (&self->problem->hits, key, genome, n_slots).step };
  guint32 n_passed = 0;

  for (; self->full[probe.slot / 32] >> probe.slot % 32 & 1; n_passed++)
    nph_probe_advance (&probe, n_slots);
  *slot = probe.slot;
  return n_passed;
}

/* Keys take their slots strictly in file order, so the result is that of inserting one by one. */
static NphTally
insert_block (NphEvaluator *self, guint32 first, guint32 size, NphGenome genome, NphCancel *cancel)
{
  Lists *lists = self->lists;
  guint32 *full = self->full;
  guint64 n_passed = 0;
  guint32 most_passed = skip_full_slots (self, first, size, genome, &n_passed, cancel);

  for (gsize i = 0; i < size; i++)
    {
      guint32 slot = lists->reached[i];

      if (G_UNLIKELY (full[slot / 32] >> slot % 32 & 1))
        {
          guint32 more;

          if (nph_cancel_is_requested (cancel))
            break;
          more = walk_on (self, first + (guint32) i, genome, &lists->reached[i]);
          slot = lists->reached[i];
          n_passed += more;
          lists->passed[i] += more;
          most_passed = MAX (most_passed, lists->passed[i]);
        }
      full[slot / 32] |= 1u << slot % 32;
    }
  return (NphTally){ size, size + n_passed, most_passed + 1 };
}

/* FALSE if a key needs more probes than the settings allow. */
static gboolean
insert_in_order (NphEvaluator *self, NphGenome genome, NphTally *hits, NphCancel *cancel)
{
  const NphProblem *problem = self->problem;
  const NphHashedKeys *keys = &problem->hits;

  memset (self->full, 0, bitmap_bytes (problem));
  for (guint32 first = 0, size; first < keys->size && !nph_cancel_is_requested (cancel);
       first += size)
    {
      NphTally block;

      size = CLAMP ((problem->n_slots - first) / BLOCK_SHARE, MIN_BLOCK, CHUNK);
      size = MIN (size, keys->size - first);
      block = insert_block (self, first, size, genome, cancel);
      if (problem->settings.max_probes > 0 && block.worst > problem->settings.max_probes)
        return FALSE;

      if (keys->weights == NULL)
        *hits = nph_tally_sum (*hits, block);
      else
        for (guint32 i = 0; i < size; i++)
          nph_tally_add (hits, self->lists->passed[i] + 1, keys->weights[first + i]);
    }
  return TRUE;
}

static guint64
weigh (const NphLookupBatch *lookups)
{
  guint64 total = 0;

  if (lookups->labels == NULL)
    return lookups->size;
  for (guint32 i = 0; i < lookups->size; i++)
    total += lookups->labels[i];
  return total;
}

/* Each round is one probe of every lookup that is still going. */
static NphTally
tally_misses (
    NphEvaluator *self, NphGenome genome, const guint32 *goes_on, guint32 limit, NphCancel *cancel)
{
  const NphHashedKeys *misses = &self->problem->misses;
  guint32 n_slots = self->problem->n_slots;
  NphTally tally = { .lookups = misses->total_weight };

  for (guint32 first = 0; first < misses->size && !nph_cancel_is_requested (cancel); first += CHUNK)
    {
      NphLookupBatch going = { self->lists->slots, self->lists->steps, NULL,
                               MIN (CHUNK, misses->size - first) };

      if (misses->weights != NULL)
        going.labels =
            memcpy (self->lists->labels, misses->weights + first, going.size * sizeof (guint32));
      start_lookups (self, &going, misses, first, genome);
      for (guint32 round = 1; going.size > 0 && !nph_cancel_is_requested (cancel); round++)
        {
          tally.probes += weigh (&going);
          tally.worst = MAX (tally.worst, round);
          if (round == limit)
            break;
          self->kernel->advance (&going, goes_on, n_slots);
        }
    }
  return tally;
}

NphScore
nph_evaluator_score (NphEvaluator *self, NphGenome genome, NphCancel *cancel)
{
  const NphSettings *settings = &self->problem->settings;
  NphTable *table = self->table;
  NphScore score = nph_score_none ();
  NphTally hits = { 0 };

  if (table != NULL ? !nph_table_rebuild (table, genome, settings->max_probes, cancel)
                    : !insert_in_order (self, genome, &hits, cancel))
    score.cost = INFINITY;
  else if (table != NULL)
    score = nph_score_from_tallies (
        nph_table_tally_hits (table),
        tally_misses (self, genome, table->goes_on, table->probe_limit, cancel), settings->lambda);
  else
    score = nph_score_from_tallies (
        hits, tally_misses (self, genome, self->full, G_MAXUINT32, cancel), settings->lambda);
  return nph_cancel_is_requested (cancel) ? nph_score_none () : score;
}
