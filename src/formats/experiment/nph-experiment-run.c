/* A saved run comes back to life: its tables are built from k, and must give its figures. */
#include "formats/experiment/nph-experiment-format.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Compilers may round a cost's last digit differently. */
#define TOLERANCE 1e-9
/* Thirty years. */
#define MAX_SECONDS 1e9

static gboolean
agree (double one, double other)
{
  return isnan (one) ? isnan (other) : fabs (one - other) <= TOLERANCE * fabs (one);
}

static gboolean
scores_agree (const NphScore *one, const NphScore *other)
{
  return agree (one->cost, other->cost) && agree (one->avg, other->avg) &&
         agree (one->worst, other->worst) && agree (one->hit_avg, other->hit_avg) &&
         agree (one->hit_worst, other->hit_worst) && agree (one->miss_avg, other->miss_avg) &&
         agree (one->miss_worst, other->miss_worst);
}

static NphScore
read_score (GVariant *tuple, gsize index)
{
  NphScore score;

  g_variant_get_child (tuple, index, NPH_SCORE_TYPE, &score.cost, &score.avg, &score.worst,
                       &score.hit_avg, &score.hit_worst, &score.miss_avg, &score.miss_worst);
  return score;
}

/* A search takes one probe at least, and never more than one past the number of slots. */
static gboolean
is_probes (const NphProblem *problem, double probes)
{
  return isnan (probes) || (probes >= 1 - TOLERANCE && probes <= problem->n_slots + 1.0);
}

static gboolean
is_score (const NphProblem *problem, const NphScore *score)
{
  return is_probes (problem, score->cost) && is_probes (problem, score->avg) &&
         is_probes (problem, score->worst) && is_probes (problem, score->hit_avg) &&
         is_probes (problem, score->hit_worst) && is_probes (problem, score->miss_avg) &&
         is_probes (problem, score->miss_worst);
}

/* No generation can be better than the run's best table. */
static gboolean
is_generation (const NphSnapshot *snapshot, const NphGeneration *row)
{
  const NphProblem *problem = snapshot->problem;

  if (!is_probes (problem, row->baseline))
    return FALSE;
  if (isnan (row->best))
    return isnan (row->mean) && isnan (row->worst) && isnan (row->lower_quartile) &&
           isnan (row->upper_quartile);
  return row->best >= snapshot->best->score.cost * (1 - TOLERANCE) &&
         row->best <= row->lower_quartile && row->lower_quartile <= row->upper_quartile &&
         row->upper_quartile <= row->worst && row->best <= row->mean && row->mean <= row->worst &&
         is_probes (problem, row->worst);
}

static gboolean
read_curve (NphSnapshot *snapshot, GVariant *curve)
{
  const NphSettings *settings = &snapshot->problem->settings;
  gsize count;
  const NphGeneration *rows = g_variant_get_fixed_array (curve, &count, sizeof (NphGeneration));
  guint32 evaluations = 0;

  if (count > settings->generations || snapshot->best_generation > count)
    return FALSE;
  if (count == 0)
    return TRUE;
  snapshot->history = nph_history_new ();
  snapshot->n_generations = (guint32) count;
  for (gsize i = 0; i < count; i++)
    {
      if (!is_generation (snapshot, &rows[i]) || rows[i].evaluations < MAX (evaluations, 1) ||
          rows[i].evaluations - evaluations > settings->population)
        return FALSE;
      evaluations = rows[i].evaluations;
      nph_history_append (snapshot->history, &rows[i]);
    }
  return evaluations == MIN (snapshot->evaluations, G_MAXUINT32) && snapshot->best_generation > 0 &&
         agree (snapshot->best->score.cost, rows[snapshot->best_generation - 1].best);
}

static gboolean
read_stop (NphSnapshot *snapshot, const char *name)
{
  snapshot->stopped = nph_stop_find (name);
  return snapshot->stopped != NPH_STOP_NONE || *name == '\0';
}

static gboolean
read_search (NphSnapshot *snapshot, GVariant *search, NphCancel *cancel, GError **error)
{
  g_autoptr (GVariant) curve = NULL;
  g_autofree char *stopped = NULL;
  gboolean has_median;
  guint32 median_k;

  g_variant_get (search, "(*umu**tds)", &curve, &snapshot->best_generation, &has_median, &median_k,
                 NULL, NULL, &snapshot->evaluations, &snapshot->seconds, &stopped);
  snapshot->untuned = read_score (search, 3);
  snapshot->baseline = read_score (search, 4);
  if (!read_curve (snapshot, curve) || !read_stop (snapshot, stopped) ||
      !is_score (snapshot->problem, &snapshot->untuned) ||
      !is_score (snapshot->problem, &snapshot->baseline) ||
      !(snapshot->seconds >= 0 && snapshot->seconds <= MAX_SECONDS))
    return nph_experiment_format_refuse (_ ("a run’s curve does not fit its table"), error);
  if (!has_median)
    return TRUE;
  snapshot->median = median_k == snapshot->best->table->k
                         ? nph_profile_ref (snapshot->best)
                         : nph_profile_new (snapshot->problem, median_k, cancel, error);
  return snapshot->median != NULL;
}

static NphSnapshot *
refuse_table (GError **error)
{
  nph_experiment_format_refuse (_ ("a run’s k does not give the figures that were saved"), error);
  return NULL;
}

NphSnapshot *
nph_experiment_rebuild_run (GVariant *record,
                            NphProblem *problem,
                            NphCancel *cancel,
                            GError **error)
{
  g_autoptr (GVariant) search = NULL;
  g_autoptr (NphProfile) best = NULL;
  g_autoptr (NphSnapshot) snapshot = NULL;
  NphScore saved = read_score (record, 6);
  guint32 n_slots, k;

  g_variant_get (record, "(uii*uu**)", NULL, NULL, NULL, NULL, &n_slots, &k, NULL, &search);
  if (n_slots != problem->n_slots)
    return refuse_table (error);
  best = nph_profile_new (problem, k, cancel, error);
  if (best == NULL)
    return NULL;
  if (!scores_agree (&best->score, &saved))
    return refuse_table (error);
  snapshot = nph_snapshot_new_for_profile (best);
  return read_search (snapshot, search, cancel, error) ? g_steal_pointer (&snapshot) : NULL;
}
