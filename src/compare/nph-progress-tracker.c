#include "compare/nph-progress-tracker.h"

#include "core/table/nph-build.h"

void
nph_progress_tracker_begin (NphProgressTracker *self, double to, const char *format, ...)
{
  va_list arguments;

  g_free (self->message);
  va_start (arguments, format);
  self->message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  self->from = self->to;
  self->to = CLAMP (to, self->from, 1);
  nph_progress_tracker_report (self, 0);
}

void
nph_progress_tracker_report (const NphProgressTracker *self, double share)
{
  double fraction = self->from + share * (self->to - self->from);

  nph_progress_report (self->progress, share < 1 ? MIN (fraction, self->to) : self->to,
                       self->message);
}

void
nph_progress_tracker_clear (NphProgressTracker *self)
{
  g_clear_pointer (&self->message, g_free);
}

/* A search ends at its last generation or when its patience runs out; this takes the nearer. */
static double
estimate_share (const NphSettings *settings, double generations)
{
  double patient = settings->patience > 0 ? generations / (generations + settings->patience) : 0;

  return MAX (patient, generations / settings->generations);
}

NphSnapshot *
nph_progress_tracker_search (const NphProgressTracker *self, NphProblem *problem, GError **error)
{
  g_autoptr (NphSearch) search = NULL;

  g_return_val_if_fail (self != NULL, NULL);

  if (nph_settings_build_directly (&problem->settings))
    return nph_build_snapshot (problem, NULL, self->cancel, error);
  search = nph_search_new (problem, NPH_SEARCH_PLAIN, self->cancel);
  while (nph_search_step (search))
    nph_progress_tracker_report (
        self, estimate_share (&problem->settings, nph_search_get_progress (search)->generations));
  if (nph_cancel_set_error (self->cancel, error))
    return NULL;
  return nph_search_snapshot (search, self->cancel, error);
}
