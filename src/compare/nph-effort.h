/* For the experiments' own use: progress, and a bound on effort that all machines agree on. */
#pragma once

#include "compare/nph-experiment.h"
#include "core/search/nph-search.h"

/* Work is counted in probes of the fastest kind. About this many take a second on one core. */
#define NPH_WORK_SECOND 1e9

/* The part of an experiment that is under way. Set the first three fields, and zero the rest. */
typedef struct
{
  NphCancel *cancel;
  NphExperimentFunc func;
  gpointer user_data;
  double from;
  double to;
  char *what;
} NphStage;

/* The next part takes the progress from where the last ended up to @to. */
void nph_stage_begin (NphStage *self, double to, const char *format, ...) G_GNUC_PRINTF (3, 4);
/* Says that @share of this part is done. */
void nph_stage_report (const NphStage *self, double share);
void nph_stage_clear (NphStage *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (NphStage, nph_stage_clear)

/* A whole search, or the building of a perfect table, as this part. Being cancelled is an error. */
NphSnapshot *nph_stage_search (const NphStage *self, NphProblem *problem, GError **error);

/* The work of one evaluation. It builds a table to learn that, since a poor hash can cost a
 * thousand times what theory says. */
double nph_effort_of_evaluation (NphProblem *problem, NphCancel *cancel);
/* @settings with no time limit, and cut down to about @evaluations at most. */
NphSettings nph_effort_limit (const NphSettings *settings, double evaluations);
/* Whether @snapshot's search ended sooner, or was smaller, than @wanted would have it. */
gboolean nph_effort_was_limited (const NphSnapshot *snapshot, const NphSettings *wanted);

/* A smaller problem like @whole: its first @n_keys keys at the same fill and genes a key, their
 * queries, and as large a share of the absent ones. @queries (nullable) are those that @whole was
 * made with. */
NphProblem *nph_effort_take_part (NphProblem *whole,
                                  const NphKeySet *queries,
                                  guint32 n_keys,
                                  const NphSettings *settings,
                                  NphCancel *cancel,
                                  GError **error);
