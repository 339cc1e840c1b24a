#include "core/table/nph-outlook.h"

#include "core/keys/nph-absent.h"
#include "core/table/nph-plain.h"

#define MIN_SAMPLE 1000
#define MAX_SAMPLE 100000
/* Very long keys get a smaller sample. */
#define MAX_SAMPLE_BYTES (64u << 20)

/* Beyond chance: plain hashing does it once in 10,000 tables, which for an average is this many
 * deviations. It is strict because a user sees hundreds of tables. */
#define CHANCE 1e-4
#define DEVIATIONS 3.72
/* With many keys, a difference can be beyond chance and still too small to matter. */
#define MARGIN 0.02

static gboolean
sample_misses (const NphTable *table, NphTally *tally, NphCancel *cancel, GError **error)
{
  const NphProblem *problem = table->problem;
  guint32 count = CLAMP (problem->hits.size, MIN_SAMPLE, MAX_SAMPLE);
  g_autoptr (NphKeySet) sample = nph_key_set_new (nph_key_set_get_key_type (problem->keys),
                                                  nph_key_set_get_ignore_case (problem->keys));
  const NphKeySet *taken[] = { problem->keys, problem->absent, sample };
  g_autoptr (NphAbsent) absent = NULL;

  if (table->probe_limit == 1)
    {
      nph_tally_add (tally, 1, count);
      return TRUE;
    }
  absent = nph_absent_new (problem->keys);
  nph_absent_branch (absent);
  nph_key_set_reserve (sample, count);
  while (tally->lookups < count && nph_key_set_get_bytes (sample) < MAX_SAMPLE_BYTES)
    {
      NphKey key = nph_absent_next (absent, taken, G_N_ELEMENTS (taken));
      NphHashPair pair = nph_problem_hash (problem, key);
      NphProbe probe = nph_probe_first (pair.h1, pair.h2, nph_genome_k_for (table->genome, pair.h2),
                                        problem->n_slots);

      if (nph_key_set_add (sample, key, error) == NPH_NO_KEY ||
          nph_cancel_set_error (cancel, error))
        return FALSE;
      nph_tally_add (tally, nph_table_count_miss (table, probe), 1);
    }
  return TRUE;
}

static double
get_tolerance (NphExpected expected)
{
  return MAX (DEVIATIONS * expected.deviation, MARGIN * expected.mean);
}

static gboolean
is_worse (const NphPlain *plain, double average, guint32 worst)
{
  return average > plain->average.mean + get_tolerance (plain->average) ||
         1 - nph_plain_chance_within (plain, worst - 1) < CHANCE;
}

/* A search can always pick a k that is lucky for the hits, the more so the fewer misses it has to
 * mind, so the misses must gain too. Without early stop they cannot: a gain then only shows that a
 * poor hash sends the sample down the same few chains as the misses that were tuned for. */
static gboolean
is_better (const NphOutlook *self, const NphPlain *plain, double miss_average)
{
  return self->guaranteed && miss_average < plain->miss.mean - get_tolerance (plain->miss) &&
         self->unseen.average < plain->average.mean && self->unseen.worst <= plain->worst;
}

static void
measure_unseen (NphOutlook *self, const NphTable *table, NphTally misses)
{
  guint32 n_keys = table->problem->hits.size;
  double miss_average = (double) misses.probes / (double) misses.lookups;
  NphPlain plain;

  self->n_sampled = (guint32) misses.lookups;
  nph_plain_init (
      &plain, table->problem->n_slots, &(NphHashedKeys){ .size = n_keys, .total_weight = n_keys },
      &(NphHashedKeys){ .size = self->n_sampled, .total_weight = self->n_sampled }, 0.5);
  self->unseen =
      (NphProbeFigures){ (nph_table_average_hit (table) + miss_average) / 2,
                         MAX (table->deepest, misses.worst), plain.average.mean, plain.worst };
  self->headline = self->unseen;
  if (table->probe_limit == 1)
    self->grade = NPH_GRADE_PERFECT;
  else if (is_worse (&plain, self->unseen.average, self->unseen.worst))
    self->grade = NPH_GRADE_WORSE;
  else
    self->grade = is_better (self, &plain, miss_average) ? NPH_GRADE_BETTER : NPH_GRADE_PLAIN;
}

/* The search saw the log, so the log can lower the grade but never raise it. */
static void
measure_log (NphOutlook *self, const NphTableStats *stats)
{
  const NphProblem *problem = stats->table->problem;
  double misses = (double) problem->misses.total_weight;
  guint32 worst = (guint32) stats->score.worst;
  NphPlain plain;

  nph_plain_init (&plain, problem->n_slots, &problem->hits, &problem->misses,
                  misses / (misses + (double) problem->hits.total_weight));
  self->headline = (NphProbeFigures){ stats->score.avg, worst, plain.average.mean, plain.worst };
  /* A guarantee is for any query, and so is what it stands beside. */
  if (self->guaranteed)
    {
      self->headline.worst = self->unseen.worst;
      self->headline.plain_worst = self->unseen.plain_worst;
    }
  if (is_worse (&plain, stats->score.avg, worst))
    self->grade = NPH_GRADE_WORSE;
  else if (self->grade == NPH_GRADE_BETTER && stats->score.avg >= plain.average.mean)
    self->grade = NPH_GRADE_PLAIN;
}

gboolean
nph_outlook_measure (NphOutlook *self,
                     const NphTableStats *stats,
                     NphCancel *cancel,
                     GError **error)
{
  NphTally misses = { 0 };

  g_return_val_if_fail (self != NULL && stats != NULL && stats->table->slots != NULL, FALSE);

  if (!sample_misses (stats->table, &misses, cancel, error))
    return FALSE;
  *self = (NphOutlook){ .guaranteed = stats->table->early_stop,
                        .has_log = stats->table->problem->hits.weights != NULL };
  measure_unseen (self, stats->table, misses);
  if (self->has_log)
    measure_log (self, stats);
  return TRUE;
}
