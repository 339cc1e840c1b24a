#include "app/model/nph-runs.h"

struct _NphRuns
{
  GObject parent_instance;
  GPtrArray *runs;
  guint last_number;
};

G_DEFINE_FINAL_TYPE (NphRuns, nph_runs, G_TYPE_OBJECT)

static guint changed_signal;

static gboolean
is_same_search (const NphRun *run, const NphWorkload *workload, const NphSnapshot *snapshot)
{
  if (!nph_workload_equal (run->workload, workload) ||
      !nph_settings_same_result (&run->snapshot->problem->settings, &snapshot->problem->settings))
    return FALSE;
  /* The settings do not determine a k that was given. */
  return (run->snapshot->n_generations > 0 && snapshot->n_generations > 0) ||
         nph_genome_equal (run->snapshot->best->table->genome, snapshot->best->table->genome);
}

int
nph_runs_find (NphRuns *self, const NphWorkload *workload, const NphSnapshot *snapshot)
{
  for (guint i = 0; snapshot != NULL && i < self->runs->len; i++)
    {
      const NphRun *run = nph_runs_get (self, i);

      if (run->snapshot->evaluations == snapshot->evaluations &&
          run->snapshot->n_generations == snapshot->n_generations &&
          is_same_search (run, workload, snapshot))
        return (int) i;
    }
  return -1;
}

static int
find_same_search (NphRuns *self, const NphWorkload *workload, const NphSnapshot *snapshot)
{
  for (guint i = 0; i < self->runs->len; i++)
    if (is_same_search (nph_runs_get (self, i), workload, snapshot))
      return (int) i;
  return -1;
}

guint
nph_runs_count_with (NphRuns *self, const NphWorkload *workload, const NphSnapshot *snapshot)
{
  return self->runs->len + (snapshot != NULL && find_same_search (self, workload, snapshot) < 0);
}

void
nph_runs_add (NphRuns *self, NphWorkload *workload, const NphSnapshot *snapshot)
{
  int index = find_same_search (self, workload, snapshot);
  const NphRun *run = index >= 0 ? nph_runs_get (self, index) : NULL;

  if (run == NULL)
    nph_runs_insert (
        self, &(NphRun){ .number = self->last_number + 1, workload, (NphSnapshot *) snapshot });
  else if (run->snapshot->n_generations <= snapshot->n_generations &&
           run->snapshot->evaluations <= snapshot->evaluations)
    {
      g_autoptr (NphRun) old = self->runs->pdata[index];

      self->runs->pdata[index] = nph_run_new_summary (old->number, workload, snapshot);
      g_signal_emit (self, changed_signal, 0);
    }
}

void
nph_runs_insert (NphRuns *self, const NphRun *run)
{
  guint index = self->runs->len;

  while (index > 0 && nph_runs_get (self, index - 1)->number > run->number)
    index--;
  g_ptr_array_insert (self->runs, (int) index,
                      nph_run_new_summary (run->number, run->workload, run->snapshot));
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
  g_return_if_fail (NPH_IS_RUNS (self));

  g_ptr_array_remove_index (self->runs, index);
  g_signal_emit (self, changed_signal, 0);
}

guint
nph_runs_get_size (NphRuns *self)
{
  return self->runs->len;
}

NphRun *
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
  changed_signal = g_signal_new ("changed", NPH_TYPE_RUNS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 0);
}

static void
nph_runs_init (NphRuns *self)
{
  self->runs = g_ptr_array_new_with_free_func ((GDestroyNotify) nph_run_unref);
}
