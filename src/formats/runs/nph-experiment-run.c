/* A saved run comes back to life: its tables are built from its genomes, and must give its figures.
 */
#include "formats/runs/nph-experiment-format.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Compilers may round a cost's last digit differently. */
#define TOLERANCE 1e-9
/* Thirty years. */
#define MAX_SECONDS 1e9

/* A run's part of version 2. Its arrays are empty without genes. */
typedef struct
{
  GPtrArray *genes; /* of NphGenes; the first are the best table's */
  guint32 median;
  GVariant *indices;
  GVariant *curve;
  NphClimb climb;
} Genes;

static void
genes_clear (Genes *self)
{
  g_clear_pointer (&self->genes, g_ptr_array_unref);
  g_clear_pointer (&self->indices, g_variant_unref);
  g_clear_pointer (&self->curve, g_variant_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Genes, genes_clear)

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

/* FALSE unless @stored (nullable) has the genes that @problem asks for. */
static gboolean
read_genes (Genes *self, GVariant *stored, const NphProblem *problem)
{
  guint32 asked = problem->resolved.genes;
  g_autoptr (GVariant) lists = NULL;

  self->genes = g_ptr_array_new_with_free_func ((GDestroyNotify) nph_genes_unref);
  self->climb.score = nph_score_none ();
  if (stored == NULL || asked == 0)
    return asked == 0;
  g_variant_get (stored, "(*u***tb)", &lists, &self->median, &self->indices, &self->curve, NULL,
                 &self->climb.evaluations, &self->climb.perfect);
  self->climb.score = read_score (stored, 4);
  for (gsize i = 0; i < g_variant_n_children (lists); i++)
    {
      g_autoptr (GVariant) list = g_variant_get_child_value (lists, i);
      gsize count;
      const guint8 *values = g_variant_get_fixed_array (list, &count, 1);

      /* A perfect table may have needed a few more. */
      if (count < asked ||
          count > (nph_settings_build_directly (&problem->settings) ? NPH_MAX_GENES : asked))
        return FALSE;
      g_ptr_array_add (self->genes, nph_genes_new (values, (guint32) count));
    }
  return self->median < self->genes->len;
}

static NphGenome
get_genome (const Genes *self, guint32 k, guint32 index)
{
  return (NphGenome){ k, index < self->genes->len ? self->genes->pdata[index] : NULL };
}

/* FALSE if it does not have the genes of that generation. */
static gboolean
complete_row (const Genes *self, gsize index, NphGeneration *row)
{
  guint32 which;

  if (self->genes->len == 0)
    return TRUE;
  if (index >= g_variant_n_children (self->indices) || index >= g_variant_n_children (self->curve))
    return FALSE;
  g_variant_get_child (self->indices, index, "u", &which);
  g_variant_get_child (self->curve, index, "d", &row->climb);
  row->genes = get_genome (self, row->k, which).genes;
  return row->genes != NULL;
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

  if (!is_probes (problem, row->baseline) || !is_probes (problem, row->climb))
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
read_curve (NphSnapshot *snapshot, GVariant *curve, const Genes *genes)
{
  const NphSettings *settings = &snapshot->problem->settings;
  gsize count;
  const guint8 *rows = g_variant_get_fixed_array (curve, &count, NPH_STORED_GENERATION_SIZE);
  guint32 evaluations = 0;

  if (count > (nph_settings_build_directly (settings) ? 0 : settings->generations) ||
      snapshot->best_generation > count)
    return FALSE;
  if (count == 0)
    return TRUE;
  snapshot->history = nph_history_new ();
  snapshot->n_generations = (guint32) count;
  for (gsize i = 0; i < count; i++)
    {
      NphGeneration row = { .climb = NAN };

      memcpy (&row, rows + i * NPH_STORED_GENERATION_SIZE, NPH_STORED_GENERATION_SIZE);
      if (!complete_row (genes, i, &row) || !is_generation (snapshot, &row) ||
          row.evaluations < MAX (evaluations, 1) ||
          row.evaluations - evaluations > settings->population)
        return FALSE;
      evaluations = row.evaluations;
      nph_history_append (snapshot->history, &row);
    }
  return evaluations == MIN (snapshot->evaluations, G_MAXUINT32) && snapshot->best_generation > 0 &&
         agree (snapshot->best->score.cost,
                nph_history_get (snapshot->history, snapshot->best_generation - 1)->best);
}

static gboolean
read_stop (NphSnapshot *snapshot, const char *name)
{
  snapshot->stopped = nph_stop_find (name);
  if (snapshot->stopped == NPH_STOP_PERFECT)
    return snapshot->best->table->deepest == 1;
  return snapshot->stopped != NPH_STOP_NONE || *name == '\0';
}

static gboolean
read_search (
    NphSnapshot *snapshot, GVariant *search, const Genes *genes, NphCancel *cancel, GError **error)
{
  g_autoptr (GVariant) curve = NULL;
  g_autofree char *stopped = NULL;
  gboolean has_median;
  guint32 median_k;
  NphGenome median;

  g_variant_get (search, "(*umu**tds)", &curve, &snapshot->best_generation, &has_median, &median_k,
                 NULL, NULL, &snapshot->evaluations, &snapshot->seconds, &stopped);
  snapshot->untuned = read_score (search, 3);
  snapshot->baseline = read_score (search, 4);
  snapshot->climb = genes->climb;
  if (!read_curve (snapshot, curve, genes) ||
      !is_score (snapshot->problem, &snapshot->climb.score) || !read_stop (snapshot, stopped) ||
      !is_score (snapshot->problem, &snapshot->untuned) ||
      !is_score (snapshot->problem, &snapshot->baseline) ||
      !(snapshot->seconds >= 0 && snapshot->seconds <= MAX_SECONDS))
    return nph_experiment_format_refuse (_ ("a run’s curve does not fit its table"), error);
  if (!has_median)
    return TRUE;
  median = get_genome (genes, median_k, genes->median);
  snapshot->median = nph_genome_equal (median, snapshot->best->table->genome)
                         ? nph_table_stats_ref (snapshot->best)
                         : nph_table_stats_new (snapshot->problem, median, cancel, error);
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
                            GVariant *stored_genes,
                            NphProblem *problem,
                            NphCancel *cancel,
                            GError **error)
{
  g_autoptr (GVariant) search = NULL;
  g_autoptr (NphTableStats) best = NULL;
  g_autoptr (NphSnapshot) snapshot = NULL;
  g_auto (Genes) genes = { 0 };
  NphScore saved = read_score (record, 6);
  guint32 n_slots, k;

  g_variant_get (record, "(uii*uu**)", NULL, NULL, NULL, NULL, &n_slots, &k, NULL, &search);
  if (n_slots != problem->n_slots)
    return refuse_table (error);
  if (!read_genes (&genes, stored_genes, problem))
    {
      nph_experiment_format_refuse (
          _ ("a run’s genes are missing, or not as many as its settings ask for"), error);
      return NULL;
    }
  best = nph_table_stats_new (problem, get_genome (&genes, k, 0), cancel, error);
  if (best == NULL)
    return NULL;
  if (!scores_agree (&best->score, &saved))
    return refuse_table (error);
  snapshot = nph_snapshot_new_for_stats (best);
  return read_search (snapshot, search, &genes, cancel, error) ? g_steal_pointer (&snapshot) : NULL;
}
