#include "app/model/nph-focus.h"

#include "app/model/nph-job.h"
#include "app/model/nph-signal.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _NphFocus
{
  GObject parent_instance;
  NphSnapshot *snapshot;
  guint32 chosen_generation;
  guint32 shown_generation;
  NphProfile *profile;
  NphJob *job;
  GBytes *followed;
  NphChain *chain;
};

G_DEFINE_FINAL_TYPE (NphFocus, nph_focus, G_TYPE_OBJECT)

enum
{
  TABLE_CHANGED,
  KEY_CHANGED,
  CHAIN_CHANGED,
  NOTICE,
  N_SIGNALS
};
static guint signals[N_SIGNALS];

typedef struct
{
  NphProblem *problem;
  NphGenome genome;
  NphProfile *profile;
} Build;

static void
find_chain (NphFocus *self)
{
  NphKey key = { 0 };

  g_clear_pointer (&self->chain, nph_chain_free);
  if (self->profile == NULL)
    return;
  if (self->followed != NULL)
    key.data = g_bytes_get_data (self->followed, &key.length);
  else if (self->profile->n_longest > 0)
    key = nph_profile_get_longest_key (self->profile, 0);
  else
    return;
  self->chain = nph_chain_new (self->profile->table, key);
}

static void
show (NphFocus *self, NphProfile *profile)
{
  g_autoptr (NphProfile) old = self->profile;

  self->profile = profile != NULL ? nph_profile_ref (profile) : NULL;
  self->shown_generation = self->chosen_generation;
  if (profile != old)
    find_chain (self);
  g_signal_emit (self, signals[TABLE_CHANGED], 0);
  if (profile != old)
    g_signal_emit (self, signals[CHAIN_CHANGED], 0);
}

static gboolean
build_profile (gpointer data, NphCancel *cancel, GError **error)
{
  Build *build = data;

  build->profile = nph_profile_new (build->problem, build->genome, cancel, error);
  return build->profile != NULL;
}

static void
on_built (gpointer owner, gpointer data, const GError *error)
{
  Build *build = data;

  if (error != NULL)
    nph_focus_choose_generation (owner, 0);
  else
    show (owner, build->profile);
}

static void
build_free (gpointer data)
{
  Build *build = data;

  nph_problem_unref (build->problem);
  nph_genome_clear (&build->genome);
  g_clear_pointer (&build->profile, nph_profile_unref);
  g_free (build);
}

void
nph_focus_choose_generation (NphFocus *self, guint32 generation)
{
  static const NphJobKind kind = { build_profile, on_built, build_free };
  NphProfile *best = self->snapshot != NULL ? self->snapshot->best : NULL;
  NphGenome genome;

  /* A generation in which no member met the limit on probes has no table. */
  if (best != NULL && generation > 0 && generation <= self->snapshot->n_generations &&
      isnan (nph_history_get (self->snapshot->history, generation - 1)->best))
    {
      g_signal_emit (self, signals[NOTICE], 0,
                     best->table->genome.genes != NULL
                         ? _ ("No genome of that generation met the limit on probes")
                         : _ ("No k of that generation met the limit on probes"));
      return;
    }
  nph_job_cancel (&self->job);
  self->chosen_generation = best != NULL ? MIN (generation, self->snapshot->n_generations) : 0;
  if (best == NULL || self->chosen_generation == 0)
    {
      show (self, best);
      return;
    }

  genome = nph_generation_get_genome (
      nph_history_get (self->snapshot->history, self->chosen_generation - 1));
  if (nph_genome_equal (genome, best->table->genome))
    show (self, best);
  else if (nph_genome_equal (genome, self->profile->table->genome))
    show (self, self->profile);
  else
    {
      Build build = { nph_problem_ref (self->snapshot->problem), nph_genome_copy (genome), NULL };

      nph_job_start (&self->job, &kind, self, g_memdup2 (&build, sizeof build));
      g_signal_emit (self, signals[TABLE_CHANGED], 0);
    }
}

void
nph_focus_set_snapshot (NphFocus *self, NphSnapshot *snapshot)
{
  g_autoptr (NphSnapshot) old = self->snapshot;

  self->snapshot = snapshot != NULL ? nph_snapshot_ref (snapshot) : NULL;
  if (snapshot == NULL || old == NULL || snapshot->problem != old->problem ||
      (self->chosen_generation == 0 && snapshot->best != self->profile))
    nph_focus_choose_generation (self, 0);
  if (snapshot == NULL)
    nph_focus_follow (self, NULL);
}

void
nph_focus_follow (NphFocus *self, const NphKey *key)
{
  /* The new key may point into the old one. */
  g_autoptr (GBytes) old = self->followed;

  self->followed = key != NULL ? g_bytes_new (key->data, key->length) : NULL;
  find_chain (self);
  g_signal_emit (self, signals[KEY_CHANGED], 0);
  g_signal_emit (self, signals[CHAIN_CHANGED], 0);
}

guint32
nph_focus_get_chosen_generation (NphFocus *self)
{
  return self->chosen_generation;
}

guint32
nph_focus_get_shown_generation (NphFocus *self)
{
  return self->shown_generation;
}

NphProfile *
nph_focus_get_profile (NphFocus *self)
{
  return self->profile;
}

NphSnapshot *
nph_focus_dup_snapshot (NphFocus *self)
{
  if (self->shown_generation > 0)
    return nph_snapshot_new_for_profile (self->profile);
  return self->snapshot != NULL ? nph_snapshot_ref (self->snapshot) : NULL;
}

gboolean
nph_focus_is_following (NphFocus *self)
{
  return self->followed != NULL;
}

const NphChain *
nph_focus_get_chain (NphFocus *self)
{
  return self->chain;
}

static void
nph_focus_finalize (GObject *object)
{
  NphFocus *self = NPH_FOCUS (object);

  nph_job_cancel (&self->job);
  g_clear_pointer (&self->chain, nph_chain_free);
  g_clear_pointer (&self->followed, g_bytes_unref);
  g_clear_pointer (&self->profile, nph_profile_unref);
  g_clear_pointer (&self->snapshot, nph_snapshot_unref);
  G_OBJECT_CLASS (nph_focus_parent_class)->finalize (object);
}

static void
nph_focus_class_init (NphFocusClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_focus_finalize;
  signals[NOTICE] = nph_signal_new_with_text (klass, "notice");
  signals[TABLE_CHANGED] = nph_signal_new (klass, "table-changed");
  signals[KEY_CHANGED] = nph_signal_new (klass, "key-changed");
  signals[CHAIN_CHANGED] = nph_signal_new (klass, "chain-changed");
}

static void
nph_focus_init (NphFocus *self)
{
}

NphFocus *
nph_focus_new (void)
{
  return g_object_new (NPH_TYPE_FOCUS, NULL);
}
