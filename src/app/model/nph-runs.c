#include "app/model/nph-runs.h"

#include "app/model/nph-signal.h"

/* An offset, a count and a share of the index. */
#define KEY_OVERHEAD 24

struct _NphRuns
{
  GObject parent_instance;
  GPtrArray *runs;
  guint64 max_bytes;
  guint last_number;
  guint n_dropped;
};

G_DEFINE_FINAL_TYPE (NphRuns, nph_runs, G_TYPE_OBJECT)

static guint changed_signal;

static void
run_free (gpointer data)
{
  NphRun *run = data;

  nph_input_pair_clear (&run->inputs);
  nph_snapshot_unref (run->snapshot);
  g_free (run);
}

static guint64
weigh_keys (const NphKeySet *keys)
{
  return keys == NULL
             ? 0
             : nph_key_set_get_bytes (keys) + (guint64) KEY_OVERHEAD * nph_key_set_get_size (keys);
}

static guint64
weigh_source (const NphKeySource *source, GHashTable *seen)
{
  if (source->file == NULL || !g_hash_table_add (seen, source->file))
    return 0;
  /* Values are no larger than the content that they were read from. */
  return g_bytes_get_size (source->content) * (source->file->values != NULL ? 2 : 1) +
         weigh_keys (source->file->keys);
}

static guint64
weigh_snapshot (const NphSnapshot *snapshot)
{
  const NphProblem *problem = snapshot->problem;
  guint64 hashed = (guint64) problem->hits.size + problem->misses.size + problem->fresh.size;
  /* The best and the untuned table: a key and a traffic count a slot, and each key's probes. */
  guint64 tables = 2 * (2 * (guint64) problem->n_slots + problem->hits.size);

  return sizeof (guint32) * (2 * hashed + tables) + weigh_keys (problem->absent) +
         2 * sizeof (NphGeneration) * snapshot->n_generations;
}

guint64
nph_runs_count_bytes (NphRuns *self)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  guint64 bytes = 0;

  for (guint i = 0; i < self->runs->len; i++)
    {
      const NphRun *run = self->runs->pdata[i];

      bytes += weigh_snapshot (run->snapshot) + weigh_source (&run->inputs.keys, seen) +
               weigh_source (&run->inputs.queries, seen);
    }
  return bytes;
}

static NphRun *
find_same_search (NphRuns *self, const NphInputPair *inputs, const NphSettings *settings)
{
  for (guint i = 0; i < self->runs->len; i++)
    {
      NphRun *run = self->runs->pdata[i];

      if (nph_input_pair_equal (&run->inputs, inputs) &&
          nph_settings_same_result (&run->snapshot->problem->settings, settings))
        return run;
    }
  return NULL;
}

void
nph_runs_add (NphRuns *self, const NphInputPair *inputs, NphSnapshot *snapshot)
{
  NphRun *run = find_same_search (self, inputs, &snapshot->problem->settings);

  if (run != NULL && run->snapshot->n_generations > snapshot->n_generations)
    return;
  nph_snapshot_ref (snapshot);
  if (run != NULL)
    nph_snapshot_unref (run->snapshot);
  else
    {
      run = g_new (NphRun, 1);
      run->number = ++self->last_number;
      run->inputs = nph_input_pair_copy (inputs);
      g_ptr_array_add (self->runs, run);
    }
  run->snapshot = snapshot;

  for (; self->runs->len > NPH_MAX_RUNS ||
         (self->runs->len > 1 && nph_runs_count_bytes (self) > self->max_bytes);
       self->n_dropped++)
    g_ptr_array_remove_index (self->runs, 0);
  g_signal_emit (self, changed_signal, 0);
}

void
nph_runs_replace (NphRuns *self, const GArray *runs)
{
  g_ptr_array_set_size (self->runs, 0);
  self->last_number = 0;
  self->n_dropped = runs->len - MIN (runs->len, NPH_MAX_RUNS);
  for (guint i = self->n_dropped; i < runs->len; i++)
    {
      const NphRun *run = &g_array_index (runs, NphRun, i);
      NphRun copy = { run->number, nph_input_pair_copy (&run->inputs),
                      nph_snapshot_ref (run->snapshot) };

      g_ptr_array_add (self->runs, g_memdup2 (&copy, sizeof copy));
      self->last_number = run->number;
    }
  g_signal_emit (self, changed_signal, 0);
}

void
nph_runs_remove (NphRuns *self, guint index)
{
  g_ptr_array_remove_index (self->runs, index);
  g_signal_emit (self, changed_signal, 0);
}

guint
nph_runs_get_size (NphRuns *self)
{
  return self->runs->len;
}

const NphRun *
nph_runs_get (NphRuns *self, guint index)
{
  g_return_val_if_fail (index < self->runs->len, NULL);

  return self->runs->pdata[index];
}

guint
nph_runs_count_dropped (NphRuns *self)
{
  return self->n_dropped;
}

static void
nph_runs_finalize (GObject *object)
{
  g_ptr_array_unref (NPH_RUNS (object)->runs);
  G_OBJECT_CLASS (nph_runs_parent_class)->finalize (object);
}

static void
nph_runs_class_init (NphRunsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_runs_finalize;
  changed_signal = nph_signal_new (klass, "changed");
}

static void
nph_runs_init (NphRuns *self)
{
  self->runs = g_ptr_array_new_with_free_func (run_free);
}

NphRuns *
nph_runs_new (guint64 max_bytes)
{
  NphRuns *self = g_object_new (NPH_TYPE_RUNS, NULL);

  self->max_bytes = max_bytes;
  return self;
}
