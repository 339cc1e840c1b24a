#include "compare/nph-comparison.h"

void
nph_measure_clear (NphMeasure *self)
{
  g_clear_pointer (&self->failure, g_free);
  g_clear_pointer (&self->english_failure, g_free);
}

double
nph_measure_get (const NphMeasure *self, NphTrade trade)
{
  if (trade == NPH_TRADE_TIME)
    return self->lookup_ns;
  return trade == NPH_TRADE_WORST ? self->score.worst : self->score.avg;
}

NphComparison *
nph_comparison_ref (NphComparison *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_comparison_unref (NphComparison *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    nph_measure_clear (&self->rows[i]);
  for (guint i = 0; i < NPH_N_CURVES; i++)
    {
      for (guint j = 0; j < self->curves[i].n_points; j++)
        nph_measure_clear (&self->curves[i].points[j]);
      g_free (self->curves[i].points);
    }
  g_clear_pointer (&self->problem, nph_problem_unref);
  g_free (self);
}

const NphMeasure *
nph_comparison_find (const NphComparison *self, const char *name)
{
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    if (g_strcmp0 (self->rows[i].name, name) == 0)
      return &self->rows[i];
  return NULL;
}
