#include "app/model/nph-runs.h"

#include "app/model/nph-signal.h"

struct _NphRuns
{
  GObject parent_instance;
  GPtrArray *runs;
  guint last_number;
};

G_DEFINE_FINAL_TYPE (NphRuns, nph_runs, G_TYPE_OBJECT)

static guint changed_signal;

NphRun *
nph_run_copy (const NphRun *run)
{
  NphRun copy = { run->number, nph_input_pair_copy (&run->inputs),
                  nph_snapshot_summarise (run->snapshot) };

  return g_memdup2 (&copy, sizeof copy);
}

void
nph_run_free (gpointer run)
{
  nph_input_pair_clear (&((NphRun *) run)->inputs);
  nph_snapshot_unref (((NphRun *) run)->snapshot);
  g_free (run);
}

static gboolean
is_same_search (const NphRun *run, const NphInputPair *inputs, const NphSnapshot *snapshot)
{
  if (!nph_input_pair_equal (&run->inputs, inputs) ||
      !nph_settings_same_result (&run->snapshot->problem->settings, &snapshot->problem->settings))
    return FALSE;
  /* The settings do not determine a k that was given. */
  return (run->snapshot->n_generations > 0 && snapshot->n_generations > 0) ||
         nph_genome_equal (run->snapshot->best->table->genome, snapshot->best->table->genome);
}

int
nph_runs_find (NphRuns *self, const NphInputPair *inputs, const NphSnapshot *snapshot)
{
  for (guint i = 0; snapshot != NULL && i < self->runs->len; i++)
    {
      const NphRun *run = self->runs->pdata[i];

      if (run->snapshot->evaluations == snapshot->evaluations &&
          run->snapshot->n_generations == snapshot->n_generations &&
          is_same_search (run, inputs, snapshot))
        return (int) i;
    }
  return -1;
}

static NphRun *
find_same_search (NphRuns *self, const NphInputPair *inputs, const NphSnapshot *snapshot)
{
  for (guint i = 0; i < self->runs->len; i++)
    if (is_same_search (self->runs->pdata[i], inputs, snapshot))
      return self->runs->pdata[i];
  return NULL;
}

guint
nph_runs_count_with (NphRuns *self, const NphInputPair *inputs, const NphSnapshot *snapshot)
{
  return self->runs->len + (snapshot != NULL && find_same_search (self, inputs, snapshot) == NULL);
}

void
nph_runs_add (NphRuns *self, const NphInputPair *inputs, const NphSnapshot *snapshot)
{
  NphRun *run = find_same_search (self, inputs, snapshot);

  if (run == NULL)
    nph_runs_insert (self, &(NphRun){ self->last_number + 1, *inputs, (NphSnapshot *) snapshot });
  else if (run->snapshot->n_generations <= snapshot->n_generations &&
           run->snapshot->evaluations <= snapshot->evaluations)
    {
      nph_snapshot_unref (run->snapshot);
      run->snapshot = nph_snapshot_summarise (snapshot);
      g_signal_emit (self, changed_signal, 0);
    }
}

void
nph_runs_insert (NphRuns *self, const NphRun *run)
{
  guint index = self->runs->len;

  while (index > 0 && nph_runs_get (self, index - 1)->number > run->number)
    index--;
  g_ptr_array_insert (self->runs, (int) index, nph_run_copy (run));
  self->last_number = MAX (self->last_number, run->number);
  g_signal_emit (self, changed_signal, 0);
}

void
nph_runs_clear (NphRuns *self)
{
  g_ptr_array_set_size (self->runs, 0);
  self->last_number = 0;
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
  self->runs = g_ptr_array_new_with_free_func (nph_run_free);
}

NphRuns *
nph_runs_new (void)
{
  return g_object_new (NPH_TYPE_RUNS, NULL);
}
