#include "compare/structures/nph-testbed.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <time.h>

/* The stream is too long for a branch predictor to learn, even where the keys are few. */
#define MIN_STREAM 65536u
#define MAX_STREAM 1000000u
#define MAX_STREAM_BYTES (64u << 20)

/* A structure that needs more comparisons than this for the queries is sampled. */
#define MAX_COMPARISONS 5e7
#define MAX_COMPARISONS_A_LOOKUP 150.0
#define BYTES_A_COMPARISON 64.0 /* longer keys count for more */
#define MIN_SAMPLE 32u

#define TIMED_PASSES 3
#define PASS_SECONDS 0.02
#define COMPARISONS_A_CLOCK_READ 4096.0

typedef struct
{
  gboolean present;
  NphKey key;
} Lookup;

struct _NphTestbed
{
  const NphProblem *problem;
  NphKeyStore *keys;
  NphKeyStore *absent;
  double comparison_weight;

  /* Lookups in random order, each as often as its weight says: what is timed, and sampled. */
  Lookup *stream;
  guint32 stream_size;
  guint8 *stream_bytes;
};

/* The hits, then the misses. */
static Lookup
get_lookup (const NphTestbed *self, guint32 number, guint32 *weight)
{
  gboolean present = number < self->keys->size;
  guint32 index = present ? number : number - self->keys->size;

  *weight = nph_hashed_keys_weight (present ? &self->problem->hits : &self->problem->misses, index);
  return (Lookup){ present, nph_key_store_get (present ? self->keys : self->absent, index) };
}

/* Takes lookups at even steps through their total weight, and shuffles them in. */
static void
draw_stream (NphTestbed *self)
{
  guint64 total = self->problem->hits.total_weight + self->problem->misses.total_weight;
  guint32 size = (guint32) CLAMP (total, MIN_STREAM, MAX_STREAM);
  NphRandom random = { 0 };
  Lookup lookup = { 0 };
  guint64 passed = 0;

  self->stream = g_new0 (Lookup, size);
  self->stream_size = size;
  for (guint32 i = 0, next = 0; i < size; i++)
    {
      guint64 point = (2 * (guint64) i + 1) * total / (2 * (guint64) size);
      guint32 place = nph_random_below (&random, i + 1);

      for (guint32 weight; passed <= point; passed += weight)
        lookup = get_lookup (self, next++, &weight);
      self->stream[i] = self->stream[place];
      self->stream[place] = lookup;
    }
}

/* Copies the stream's keys in its order, so that fetching a query costs no structure a cache miss
 * and warms none of its keys. */
static void
copy_stream (NphTestbed *self)
{
  gsize n_bytes = 0;
  guint32 size = 0;
  guint8 *end;

  while (size < self->stream_size && n_bytes < MAX_STREAM_BYTES)
    n_bytes += self->stream[size++].key.length;
  self->stream_size = size;
  self->stream_bytes = end = g_malloc (n_bytes + 1);
  for (guint32 i = 0; i < size; end += self->stream[i++].key.length)
    {
      NphKey *key = &self->stream[i].key;

      if (key->length > 0)
        memcpy (end, key->data, key->length);
      key->data = end;
    }
}

NphTestbed *
nph_testbed_new (const NphProblem *problem)
{
  g_return_val_if_fail (problem != NULL, NULL);

  NphTestbed *self = g_new0 (NphTestbed, 1);
  double mean_length = (double) nph_key_set_get_bytes (problem->keys) / problem->hits.size;

  self->problem = problem;
  self->keys = nph_key_store_new (problem->keys);
  self->absent = nph_key_store_new (problem->absent);
  self->comparison_weight = MAX (mean_length / BYTES_A_COMPARISON, 1);
  draw_stream (self);
  copy_stream (self);
  return self;
}

void
nph_testbed_free (NphTestbed *self)
{
  nph_key_store_unref (self->keys);
  nph_key_store_unref (self->absent);
  g_free (self->stream);
  g_free (self->stream_bytes);
  g_free (self);
}

typedef struct
{
  NphTally hits;
  NphTally misses;
  double spent;
} Count;

static gboolean
check_lookup (
    const NphStructure *structure, Lookup lookup, guint32 weight, Count *count, GError **error)
{
  NphFound found = structure->find (structure, lookup.key);
  g_autofree char *shown = NULL;

  nph_tally_add (lookup.present ? &count->hits : &count->misses, found.comparisons, weight);
  count->spent += found.comparisons;
  if (lookup.present ? found.position < structure->keys->size &&
                           nph_key_store_has_at (structure->keys, found.position, lookup.key)
                     : found.position == NPH_NO_KEY)
    return !nph_cancel_set_error (structure->cancel, error);

  shown = nph_key_display (structure->key_type, lookup.key, 30);
  NPH_FAIL (error, _ ("It gave the wrong answer for “%s”"), shown);
  return FALSE;
}

/* Gives a sample of hits, or of misses, the weight of them all, so that chance cannot tilt the mix.
 */
static NphTally
scale_sample (NphTally sample, guint64 total_weight)
{
  if (sample.lookups == 0)
    return sample;
  return (NphTally){ total_weight,
                     (guint64) ((double) sample.probes / sample.lookups * total_weight),
                     sample.worst };
}

static gboolean
count_comparisons (const NphTestbed *self,
                   const NphStructure *structure,
                   NphMeasure *measure,
                   GError **error)
{
  guint32 n_lookups = self->keys->size + self->absent->size;
  double allowed = MAX_COMPARISONS / self->comparison_weight + MAX_COMPARISONS_A_LOOKUP * n_lookups;
  Count count = { 0 };
  guint32 i = 0;

  for (; i < n_lookups && count.spent <= allowed; i++)
    {
      guint32 weight;
      Lookup lookup = get_lookup (self, i, &weight);

      if (!check_lookup (structure, lookup, weight, &count, error))
        return FALSE;
    }

  measure->sampled = i < n_lookups;
  if (measure->sampled)
    {
      count = (Count){ 0 };
      for (i = 0; i < self->stream_size && (i < MIN_SAMPLE || count.spent <= allowed); i++)
        if (!check_lookup (structure, self->stream[i], 1, &count, error))
          return FALSE;
      count.hits = scale_sample (count.hits, self->problem->hits.total_weight);
      count.misses = scale_sample (count.misses, self->problem->misses.total_weight);
    }
  measure->score =
      nph_score_from_tallies (count.hits, count.misses, self->problem->settings.lambda);
  return TRUE;
}

/* This thread's own, so that other work on the machine is not counted. */
static double
processor_seconds (void)
{
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return (double) now.tv_sec + now.tv_nsec * 1e-9;
}

/* The best of a few passes, each going on in the stream from where the last ended. */
static double
time_lookups (const NphTestbed *self, const NphStructure *structure, double average)
{
  guint32 batch = (guint32) MAX (COMPARISONS_A_CLOCK_READ / average / self->comparison_weight, 1);
  guint32 next = 0;
  double best = INFINITY;

  for (guint pass = 0; pass < TIMED_PASSES; pass++)
    {
      double started = processor_seconds (), seconds;
      guint32 done = 0;

      do
        {
          for (guint32 i = 0; i < batch; i++, next = next + 1 < self->stream_size ? next + 1 : 0)
            structure->find (structure, self->stream[next].key);
          done += batch;
          seconds = processor_seconds () - started;
        }
      while (done < self->stream_size && (seconds < PASS_SECONDS || done < MIN_SAMPLE) &&
             !nph_cancel_is_requested (structure->cancel));
      best = MIN (best, seconds / done);
    }
  return best * 1e9;
}

static NphScore
score_fresh (NphTable *table, NphCancel *cancel)
{
  g_autoptr (NphTableStats) stats = nph_table_stats_new_for_table (table, cancel, NULL);

  return stats != NULL ? stats->fresh : nph_score_none ();
}

NphMeasure
nph_measure_failed (const NphStructureKind *kind,
                    const NphSettings *settings,
                    const GError *failure)
{
  g_return_val_if_fail (kind != NULL && settings != NULL, (NphMeasure){ 0 });

  return (NphMeasure){
    .name = kind->name,
    .label = _ (kind->label),
    .english_label = kind->label,
    .help = _ (kind->help),
    .family = kind->family,
    .failure = failure != NULL ? g_strdup (failure->message) : NULL,
    .english_failure = failure != NULL ? nph_english_dup_reason (failure) : NULL,
    .score = nph_score_none (),
    .fresh = nph_score_none (),
    .build_seconds = NAN,
    .lookup_ns = NAN,
    .settings = *settings,
  };
}

NphMeasure
nph_testbed_measure (const NphTestbed *self,
                     const NphStructureKind *kind,
                     NphProblem *problem,
                     const NphProgressTracker *tracker)
{
  g_return_val_if_fail (self != NULL && kind != NULL && problem != NULL && tracker != NULL,
                        (NphMeasure){ 0 });

  NphCancel *cancel = tracker->cancel;
  g_auto (NphStructure) structure = {
    .problem = problem,
    .key_type = nph_key_set_get_key_type (problem->keys),
    .keys = nph_key_store_ref (self->keys),
    .cancel = cancel,
    .tracker = tracker,
  };
  NphMeasure measure = nph_measure_failed (kind, &problem->settings, NULL);
  g_autoptr (GError) error = NULL;
  gint64 started = g_get_monotonic_time ();
  gboolean built = kind->build (&structure, &error);

  measure.build_seconds = (double) (g_get_monotonic_time () - started) / G_USEC_PER_SEC;
  if (!built || !count_comparisons (self, &structure, &measure, &error))
    return nph_measure_failed (kind, &problem->settings, error);
  measure.lookup_ns = time_lookups (self, &structure, measure.score.avg);
  if (nph_cancel_set_error (cancel, &error))
    return nph_measure_failed (kind, &problem->settings, error);

  measure.slots = structure.slots;
  measure.index_bytes = structure.index_bytes;
  measure.bytes = structure.index_bytes + nph_key_store_count_bytes (structure.keys);
  if (structure.table != NULL)
    {
      measure.k = structure.table->genome.k;
      measure.n_genes = nph_genome_count_genes (structure.table->genome);
      measure.fresh = score_fresh (structure.table, cancel);
    }
  if (structure.tuning != NULL)
    measure.evaluations = structure.tuning->evaluations;
  return measure;
}
