#include "core/nph-snapshot.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *name;
  const char *description;
} stops[] = {
  [NPH_STOP_NONE] = { NULL, N_ ("still searching") },
  [NPH_STOP_GENERATIONS] = { "generations", N_ ("reached the last generation") },
  [NPH_STOP_PATIENCE] = { "patience", N_ ("no longer improving") },
  [NPH_STOP_TIME] = { "time", N_ ("out of time") },
  [NPH_STOP_CANCELLED] = { "cancelled", N_ ("stopped early") },
};

const char *
nph_stop_name (NphStop stop)
{
  return stops[stop].name;
}

NphStop
nph_stop_find (const char *name)
{
  for (guint stop = NPH_STOP_GENERATIONS; stop < G_N_ELEMENTS (stops); stop++)
    if (g_str_equal (name, stops[stop].name))
      return (NphStop) stop;
  return NPH_STOP_NONE;
}

const char *
nph_stop_describe (NphStop stop)
{
  return _ (stops[stop].description);
}

NphSnapshot *
nph_snapshot_new_for_profile (NphProfile *profile)
{
  NphSnapshot *self = g_new0 (NphSnapshot, 1);

  self->problem = nph_problem_ref (profile->table->problem);
  self->best = nph_profile_ref (profile);
  self->untuned = nph_score_none ();
  self->baseline = nph_score_none ();
  return self;
}

NphSnapshot *
nph_snapshot_ref (NphSnapshot *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_snapshot_unref (NphSnapshot *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  nph_problem_unref (self->problem);
  nph_profile_unref (self->best);
  g_clear_pointer (&self->median, nph_profile_unref);
  g_clear_pointer (&self->history, nph_history_unref);
  g_free (self);
}
