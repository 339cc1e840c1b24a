#include "app/model/nph-runs.h"

G_DECLARE_FINAL_TYPE (NphRunItem, nph_run_item, NPH, RUN_ITEM, GObject)

struct _NphRunItem
{
  GObject parent_instance;
  NphRun *run;
};

G_DEFINE_FINAL_TYPE (NphRunItem, nph_run_item, G_TYPE_OBJECT)

static void
nph_run_item_finalize (GObject *object)
{
  nph_run_unref (NPH_RUN_ITEM (object)->run);
  G_OBJECT_CLASS (nph_run_item_parent_class)->finalize (object);
}

static void
nph_run_item_class_init (NphRunItemClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_run_item_finalize;
}

static void
nph_run_item_init (NphRunItem *self)
{
}

static NphRunItem *
nph_run_item_new (const NphRun *run)
{
  NphRunItem *self = g_object_new (nph_run_item_get_type (), NULL);

  self->run = nph_run_new_summary (run->number, run->workload, run->snapshot);
  return self;
}

struct NphRuns
{
  GListStore *items;
  guint last_number;
};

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
  for (guint i = 0; snapshot != NULL && i < nph_runs_get_size (self); i++)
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
  for (guint i = 0; i < nph_runs_get_size (self); i++)
    if (is_same_search (nph_runs_get (self, i), workload, snapshot))
      return (int) i;
  return -1;
}

guint
nph_runs_count_with (NphRuns *self, const NphWorkload *workload, const NphSnapshot *snapshot)
{
  return nph_runs_get_size (self) +
         (snapshot != NULL && find_same_search (self, workload, snapshot) < 0);
}

guint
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
      g_autoptr (NphRunItem) item =
          nph_run_item_new (&(NphRun){ .number = run->number, workload, (NphSnapshot *) snapshot });

      g_list_store_splice (self->items, index, 1, (gpointer *) &item, 1);
    }
  return index < 0 ? self->last_number : 0;
}

void
nph_runs_insert (NphRuns *self, const NphRun *run)
{
  g_return_if_fail (self != NULL && run != NULL);

  g_autoptr (NphRunItem) item = nph_run_item_new (run);
  guint index = nph_runs_get_size (self);

  while (index > 0 && nph_runs_get (self, index - 1)->number > run->number)
    index--;
  self->last_number = MAX (self->last_number, run->number);
  g_list_store_insert (self->items, index, item);
}

void
nph_runs_clear (NphRuns *self)
{
  self->last_number = 0;
  g_list_store_remove_all (self->items);
}

void
nph_runs_remove (NphRuns *self, guint index)
{
  g_return_if_fail (index < nph_runs_get_size (self));

  g_list_store_remove (self->items, index);
}

void
nph_runs_take_back (NphRuns *self, guint number)
{
  guint size = nph_runs_get_size (self);

  if (size == 0 || nph_runs_get (self, size - 1)->number != number)
    return;
  if (self->last_number == number)
    self->last_number--;
  nph_runs_remove (self, size - 1);
}

GListModel *
nph_runs_get_model (NphRuns *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return G_LIST_MODEL (self->items);
}

guint
nph_runs_get_size (NphRuns *self)
{
  return g_list_model_get_n_items (nph_runs_get_model (self));
}

NphRun *
nph_runs_get (NphRuns *self, guint index)
{
  g_autoptr (NphRunItem) item = g_list_model_get_item (nph_runs_get_model (self), index);

  g_return_val_if_fail (item != NULL, NULL);

  return item->run;
}

NphRuns *
nph_runs_new (void)
{
  return g_memdup2 (&(NphRuns){ g_list_store_new (nph_run_item_get_type ()) }, sizeof (NphRuns));
}

void
nph_runs_free (NphRuns *self)
{
  g_object_unref (self->items);
  g_free (self);
}
