#include "app/model/nph-inspector.h"

#include "app/model/nph-task.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _NphInspector
{
  GObject parent_instance;
  NphShown shown;
  guint32 chosen_generation;
  NphTask *task;
  GBytes *followed;
  NphChain *chain;
};

G_DEFINE_FINAL_TYPE (NphInspector, nph_inspector, G_TYPE_OBJECT)

enum
{
  PROP_SHOWN = 1,
  PROP_STATS,
  PROP_GENERATION,
  PROP_FOLLOWING,
  PROP_CHAIN,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

static guint notice_signal;

typedef struct
{
  NphProblem *problem;
  NphGenome genome;
  NphTableStats *stats;
} Build;

static void
notify (NphInspector *self, guint id)
{
  g_object_notify_by_pspec (G_OBJECT (self), props[id]);
}

static void
find_chain (NphInspector *self)
{
  NphKey key = { 0 };

  g_clear_pointer (&self->chain, nph_chain_free);
  if (self->shown.stats == NULL)
    return;
  if (self->followed != NULL)
    key.data = g_bytes_get_data (self->followed, &key.length);
  else if (self->shown.stats->n_longest > 0)
    key = nph_table_stats_get_longest_key (self->shown.stats, 0);
  else
    return;
  self->chain = nph_chain_new (self->shown.stats->table, key);
}

static void
show (NphInspector *self, NphTableStats *stats)
{
  g_autoptr (NphTableStats) old = self->shown.stats;

  self->shown.stats = stats != NULL ? nph_table_stats_ref (stats) : NULL;
  self->shown.generation = self->chosen_generation;
  if (stats != old)
    {
      find_chain (self);
      notify (self, PROP_STATS);
      notify (self, PROP_CHAIN);
    }
  notify (self, PROP_GENERATION);
  notify (self, PROP_SHOWN);
}

static gboolean
build_stats (gpointer data, NphCancel *cancel, GError **error)
{
  Build *build = data;

  build->stats = nph_table_stats_new (build->problem, build->genome, cancel, error);
  return build->stats != NULL;
}

static void
on_built (GObject *source, GAsyncResult *result, gpointer self)
{
  Build *build = nph_task_run_finish (result, NULL);

  if (nph_task_was_cancelled (result))
    return;
  if (build->stats == NULL)
    nph_inspector_choose_generation (self, 0);
  else
    show (self, build->stats);
}

static void
build_free (gpointer data)
{
  Build *build = data;

  nph_problem_unref (build->problem);
  nph_genome_clear (&build->genome);
  g_clear_pointer (&build->stats, nph_table_stats_unref);
  g_free (build);
}

void
nph_inspector_choose_generation (NphInspector *self, guint32 generation)
{
  g_return_if_fail (NPH_IS_INSPECTOR (self));

  NphTableStats *best = self->shown.search != NULL ? self->shown.search->best : NULL;
  NphGenome genome;

  /* A generation in which no member met the limit on probes has no table. */
  if (best != NULL && generation > 0 && generation <= self->shown.search->n_generations &&
      isnan (nph_history_get (self->shown.search->history, generation - 1)->best))
    {
      g_signal_emit (self, notice_signal, 0,
                     best->table->genome.genes != NULL
                         ? _ ("No genome of that generation met the limit on probes")
                         : _ ("No k of that generation met the limit on probes"));
      return;
    }
  nph_task_cancel (self->task);
  self->chosen_generation = best != NULL ? MIN (generation, self->shown.search->n_generations) : 0;
  if (best == NULL || self->chosen_generation == 0)
    {
      show (self, best);
      return;
    }

  genome = nph_generation_get_genome (
      nph_history_get (self->shown.search->history, self->chosen_generation - 1));
  if (nph_genome_equal (genome, best->table->genome))
    show (self, best);
  else if (nph_genome_equal (genome, self->shown.stats->table->genome))
    show (self, self->shown.stats);
  else
    {
      Build build = { nph_problem_ref (self->shown.search->problem), nph_genome_copy (genome),
                      NULL };

      nph_task_run_async (self->task, build_stats, g_memdup2 (&build, sizeof build), build_free,
                          on_built, self);
      notify (self, PROP_GENERATION);
    }
}

void
nph_inspector_set_snapshot (NphInspector *self, NphSnapshot *snapshot)
{
  g_autoptr (NphSnapshot) old = self->shown.search;

  self->shown.search = snapshot != NULL ? nph_snapshot_ref (snapshot) : NULL;
  if (snapshot == NULL || old == NULL || snapshot->problem != old->problem ||
      (self->chosen_generation == 0 && snapshot->best != self->shown.stats))
    nph_inspector_choose_generation (self, 0);
  else
    notify (self, PROP_SHOWN);
  if (snapshot == NULL)
    nph_inspector_follow (self, NULL);
}

void
nph_inspector_follow (NphInspector *self, const NphKey *key)
{
  g_return_if_fail (NPH_IS_INSPECTOR (self));

  /* The new key may point into the old one. */
  g_autoptr (GBytes) old = self->followed;

  self->followed = key != NULL ? g_bytes_new (key->data, key->length) : NULL;
  find_chain (self);
  notify (self, PROP_FOLLOWING);
  notify (self, PROP_CHAIN);
}

guint32
nph_inspector_get_chosen_generation (NphInspector *self)
{
  g_return_val_if_fail (NPH_IS_INSPECTOR (self), 0);

  return self->chosen_generation;
}

guint32
nph_inspector_get_shown_generation (NphInspector *self)
{
  g_return_val_if_fail (NPH_IS_INSPECTOR (self), 0);

  return self->shown.generation;
}

NphTableStats *
nph_inspector_get_stats (NphInspector *self)
{
  g_return_val_if_fail (NPH_IS_INSPECTOR (self), NULL);

  return self->shown.stats;
}

const NphShown *
nph_inspector_get_shown (NphInspector *self)
{
  g_return_val_if_fail (NPH_IS_INSPECTOR (self), NULL);

  return self->shown.stats != NULL ? &self->shown : NULL;
}

NphSnapshot *
nph_inspector_dup_snapshot (NphInspector *self)
{
  g_return_val_if_fail (NPH_IS_INSPECTOR (self), NULL);

  if (self->shown.generation > 0)
    return nph_snapshot_new_for_stats (self->shown.stats);
  return self->shown.search != NULL ? nph_snapshot_ref (self->shown.search) : NULL;
}

gboolean
nph_inspector_is_following (NphInspector *self)
{
  g_return_val_if_fail (NPH_IS_INSPECTOR (self), FALSE);

  return self->followed != NULL;
}

const NphChain *
nph_inspector_get_chain (NphInspector *self)
{
  g_return_val_if_fail (NPH_IS_INSPECTOR (self), NULL);

  return self->chain;
}

static void
nph_inspector_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphInspector *self = NPH_INSPECTOR (object);

  switch (id)
    {
    case PROP_SHOWN:
      g_value_set_pointer (value, (gpointer) nph_inspector_get_shown (self));
      break;
    case PROP_STATS:
      g_value_set_boxed (value, self->shown.stats);
      break;
    case PROP_GENERATION:
      g_value_set_uint (value, self->chosen_generation);
      break;
    case PROP_FOLLOWING:
      g_value_set_boolean (value, self->followed != NULL);
      break;
    case PROP_CHAIN:
      g_value_set_boxed (value, self->chain);
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
nph_inspector_finalize (GObject *object)
{
  NphInspector *self = NPH_INSPECTOR (object);

  g_clear_object (&self->task);
  g_clear_pointer (&self->chain, nph_chain_free);
  g_clear_pointer (&self->followed, g_bytes_unref);
  g_clear_pointer (&self->shown.stats, nph_table_stats_unref);
  g_clear_pointer (&self->shown.search, nph_snapshot_unref);
  G_OBJECT_CLASS (nph_inspector_parent_class)->finalize (object);
}

static void
nph_inspector_class_init (NphInspectorClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_inspector_finalize;
  G_OBJECT_CLASS (klass)->get_property = nph_inspector_get_property;

  props[PROP_SHOWN] = g_param_spec_pointer ("shown", NULL, NULL, NPH_PARAM_READ);
  props[PROP_STATS] =
      g_param_spec_boxed ("stats", NULL, NULL, NPH_TYPE_TABLE_STATS, NPH_PARAM_READ);
  props[PROP_GENERATION] =
      g_param_spec_uint ("generation", NULL, NULL, 0, G_MAXUINT32, 0, NPH_PARAM_READ);
  props[PROP_FOLLOWING] = g_param_spec_boolean ("following", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_CHAIN] = g_param_spec_boxed ("chain", NULL, NULL, NPH_TYPE_CHAIN, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);

  notice_signal = g_signal_new ("notice", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
nph_inspector_init (NphInspector *self)
{
  self->task = nph_task_new ();
}
