#include "app/model/nph-runs.h"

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
  NphRunItem *self = g_object_new (NPH_TYPE_RUN_ITEM, NULL);

  self->run = nph_run_new_summary (run->number, run->workload, run->snapshot);
  return self;
}

NphRun *
nph_run_item_get_run (NphRunItem *self)
{
  g_return_val_if_fail (NPH_IS_RUN_ITEM (self), NULL);

  return self->run;
}

struct _NphRuns
{
  GObject parent_instance;
  GPtrArray *runs;
  guint last_number;
};

static GType
get_item_type (GListModel *model)
{
  return NPH_TYPE_RUN_ITEM;
}

static guint
get_n_items (GListModel *model)
{
  return NPH_RUNS (model)->runs->len;
}

static gpointer
get_item (GListModel *model, guint position)
{
  GPtrArray *runs = NPH_RUNS (model)->runs;

  return position < runs->len ? g_object_ref (runs->pdata[position]) : NULL;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (NphRuns,
                               nph_runs,
                               G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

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
      g_autoptr (NphRunItem) old = self->runs->pdata[index];

      self->runs->pdata[index] =
          nph_run_item_new (&(NphRun){ .number = run->number, workload, (NphSnapshot *) snapshot });
      g_list_model_items_changed (G_LIST_MODEL (self), index, 1, 1);
    }
  return index < 0 ? self->last_number : 0;
}

void
nph_runs_insert (NphRuns *self, const NphRun *run)
{
  guint index = self->runs->len;

  while (index > 0 && nph_runs_get (self, index - 1)->number > run->number)
    index--;
  g_ptr_array_insert (self->runs, (int) index, nph_run_item_new (run));
  self->last_number = MAX (self->last_number, run->number);
  g_list_model_items_changed (G_LIST_MODEL (self), index, 0, 1);
}

void
nph_runs_clear (NphRuns *self)
{
  guint size = self->runs->len;

  g_ptr_array_set_size (self->runs, 0);
  self->last_number = 0;
  g_list_model_items_changed (G_LIST_MODEL (self), 0, size, 0);
}

void
nph_runs_remove (NphRuns *self, guint index)
{
  g_return_if_fail (NPH_IS_RUNS (self));

  g_ptr_array_remove_index (self->runs, index);
  g_list_model_items_changed (G_LIST_MODEL (self), index, 1, 0);
}

void
nph_runs_take_back (NphRuns *self, guint number)
{
  guint size = self->runs->len;

  if (size == 0 || nph_runs_get (self, size - 1)->number != number)
    return;
  if (self->last_number == number)
    self->last_number--;
  nph_runs_remove (self, size - 1);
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

  return nph_run_item_get_run (self->runs->pdata[index]);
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
}

static void
nph_runs_init (NphRuns *self)
{
  self->runs = g_ptr_array_new_with_free_func (g_object_unref);
}

NphRuns *
nph_runs_new (void)
{
  return g_object_new (NPH_TYPE_RUNS, NULL);
}
