/* Reads a .nphx file. Nothing in it is trusted: every index, setting and number is checked. */
#include "formats/runs/nph-experiment-file.h"
#include "formats/runs/nph-experiment-format.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_READINGS (2 * NPH_EXPERIMENT_MAX_RUNS + 2)
/* Thirty years. */
#define MAX_SECONDS 1e9

typedef struct
{
  GPtrArray *contents; /* of GBytes */
  GPtrArray *files;    /* of NphKeyFile, one for each reading */
  GPtrArray *sources;  /* the content of each file, borrowed */
  GVariant *genes;     /* of each run; NULL in version 1 */
  NphCancel *cancel;
} Reader;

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
refuse_structure (GError **error)
{
  return nph_experiment_format_refuse (_ ("its parts do not fit together"), error);
}

static gboolean
read_options (GVariant *stored, NphReadOptions *options, GError **error)
{
  for (gsize i = 0; i < g_variant_n_children (stored); i++)
    {
      g_autofree char *name = NULL, *text = NULL;
      const NphReadOptionSpec *spec;

      g_variant_get_child (stored, i, "{ss}", &name, &text);
      spec = nph_read_option_find (name);
      if (spec == NULL)
        return refuse_structure (error);
      if (!nph_read_options_set (options, spec, text, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
read_settings (GVariant *stored, NphSettings *settings, GError **error)
{
  *settings = nph_settings_default ();
  for (gsize i = 0; i < g_variant_n_children (stored); i++)
    {
      g_autofree char *name = NULL, *text = NULL;
      const NphSettingSpec *spec;

      g_variant_get_child (stored, i, "{ss}", &name, &text);
      spec = nph_setting_find (name);
      if (spec == NULL || !nph_settings_parse (settings, spec, text, NULL))
        return nph_experiment_format_refuse (_ ("a setting is unknown or out of range"), error);
    }
  return TRUE;
}

static gboolean
read_input (Reader *reader, GVariant *reading, GError **error)
{
  g_autofree char *name = NULL, *digest = NULL, *found = NULL;
  g_autoptr (GVariant) stored_options = NULL;
  NphReadOptions options = { 0 };
  NphKeyFile *file;
  guint32 content;

  g_variant_get (reading, "(sub@a{ss}s)", &name, &content, &options.queries, &stored_options,
                 &digest);
  if (*name == '\0' || content >= reader->contents->len)
    return refuse_structure (error);
  if (!read_options (stored_options, &options, error))
    return FALSE;
  file = nph_key_file_parse_saved (name, NULL, reader->contents->pdata[content], &options, digest,
                                   reader->cancel, error);
  if (file == NULL)
    return FALSE;
  g_ptr_array_add (reader->files, file);
  g_ptr_array_add (reader->sources, reader->contents->pdata[content]);

  found = nph_key_set_digest (file->keys);
  return g_str_equal (found, digest) ||
         nph_experiment_format_refuse (_ ("its keys are not those that were saved"), error);
}

static gboolean
read_inputs (Reader *reader, GVariant *contents, GVariant *readings, GError **error)
{
  if (g_variant_n_children (contents) > MAX_READINGS ||
      g_variant_n_children (readings) > MAX_READINGS)
    return refuse_structure (error);
  for (gsize i = 0; i < g_variant_n_children (contents); i++)
    {
      g_autoptr (GVariant) content = g_variant_get_child_value (contents, i);

      if (g_variant_get_size (content) == 0 || g_variant_get_size (content) > NPH_MAX_TOTAL_BYTES)
        return refuse_structure (error);
      g_ptr_array_add (reader->contents, g_variant_get_data_as_bytes (content));
    }
  for (gsize i = 0; i < g_variant_n_children (readings); i++)
    {
      g_autoptr (GVariant) reading = g_variant_get_child_value (readings, i);

      if (!read_input (reader, reading, error))
        return FALSE;
    }
  return TRUE;
}

/* Returns (transfer full) the files of those indices, which must be keys and queries that fit. */
static NphWorkload *
find_workload (Reader *reader, gint32 keys, gint32 queries, GError **error)
{
  gint32 count = (gint32) reader->files->len;

  if (keys >= 0 && keys < count && queries >= -1 && queries < count)
    {
      NphKeyFile *key_file = reader->files->pdata[keys];
      NphKeyFile *query_file = queries >= 0 ? reader->files->pdata[queries] : NULL;

      if (!key_file->options.queries &&
          (query_file == NULL || (query_file->options.queries &&
                                  query_file->options.key_type == key_file->options.key_type)))
        return nph_workload_new (key_file, reader->sources->pdata[keys], query_file,
                                 queries >= 0 ? reader->sources->pdata[queries] : NULL);
    }
  refuse_structure (error);
  return NULL;
}

static NphScore
read_score (GVariant *tuple, gsize index)
{
  NphScore score;

  g_variant_get_child (tuple, index, NPH_SCORE_TYPE, &score.cost, &score.avg, &score.worst,
                       &score.hit_avg, &score.hit_worst, &score.miss_avg, &score.miss_worst);
  return score;
}

/* FALSE unless @stored (nullable) has the genes that the settings of @table ask for. */
static gboolean
read_genes (Genes *self, GVariant *stored, const NphRecordedTable *table, guint32 n_keys)
{
  gboolean asked = nph_settings_have_genes (&table->settings);
  g_autoptr (GVariant) lists = NULL;

  self->genes = g_ptr_array_new_with_free_func ((GDestroyNotify) nph_genes_unref);
  self->climb.score = nph_score_none ();
  if (stored == NULL || !asked)
    return !asked;
  g_variant_get (stored, "(*u***tb)", &lists, &self->median, &self->indices, &self->curve, NULL,
                 &self->climb.evaluations, &self->climb.perfect);
  self->climb.score = read_score (stored, 4);
  for (gsize i = 0; i < g_variant_n_children (lists); i++)
    {
      g_autoptr (GVariant) list = g_variant_get_child_value (lists, i);
      gsize count;
      const guint8 *values = g_variant_get_fixed_array (list, &count, 1);

      if (!nph_recorded_table_allows_genes (table, n_keys, count))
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

/* A lookup takes one probe at least, and never more than one past the number of slots. */
static gboolean
is_probes (const NphProblem *problem, double probes)
{
  return isnan (probes) || (probes >= 1 - NPH_RECORD_TOLERANCE && probes <= problem->n_slots + 1.0);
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
  return row->best >= snapshot->best->score.cost * (1 - NPH_RECORD_TOLERANCE) &&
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
         nph_recorded_number_matches (
             nph_history_get (snapshot->history, snapshot->best_generation - 1)->best,
             snapshot->best->score.cost);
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
  return !has_median || nph_snapshot_build_median (
                            snapshot, get_genome (genes, median_k, genes->median), cancel, error);
}

static gboolean
read_run (Reader *reader, GVariant *record, NphExperimentFile *experiment, GError **error)
{
  g_autoptr (GVariant) stored_settings = NULL, stored_genes = NULL, search = NULL;
  g_autoptr (NphSnapshot) snapshot = NULL;
  g_autoptr (NphWorkload) workload = NULL;
  g_auto (Genes) genes = { 0 };
  NphRecordedTable table = { .score = read_score (record, 6) };
  guint32 number, k;
  gint32 keys, queries;

  g_variant_get (record, "(uii*uu**)", &number, &keys, &queries, &stored_settings, &table.n_slots,
                 &k, NULL, &search);
  workload = find_workload (reader, keys, queries, error);
  if (workload == NULL || !read_settings (stored_settings, &table.settings, error))
    return FALSE;
  if (reader->genes != NULL && experiment->runs->len < g_variant_n_children (reader->genes))
    stored_genes = g_variant_get_child_value (reader->genes, experiment->runs->len);
  if (!read_genes (&genes, stored_genes, &table, nph_key_set_get_size (workload->keys->keys)))
    return nph_experiment_format_refuse (
        _ ("a run’s genes are missing, or not as many as its settings ask for"), error);
  table.genome = get_genome (&genes, k, 0);

  snapshot = nph_snapshot_build (workload->keys->keys, nph_workload_get_queries (workload),
                                 &table.settings, table.genome, reader->cancel, error);
  if (snapshot == NULL)
    return FALSE;
  if (!nph_recorded_table_matches (&table, snapshot))
    return nph_experiment_format_refuse (_ ("a run’s k does not give the figures that were saved"),
                                         error);
  if (!read_search (snapshot, search, &genes, reader->cancel, error))
    return FALSE;
  g_ptr_array_add (experiment->runs, (gint32) experiment->runs->len == experiment->shown
                                         ? nph_run_new (number, workload, snapshot)
                                         : nph_run_new_summary (number, workload, snapshot));
  return TRUE;
}

/* Numbers rise, and only the run in view, which has the experiment's inputs, may be without one. */
static gboolean
runs_fit (const NphExperimentFile *self)
{
  guint32 last = 0;

  if (self->shown < -1 || self->shown >= (gint32) self->runs->len)
    return FALSE;
  for (gint32 i = 0; i < (gint32) self->runs->len; i++)
    {
      const NphRun *run = self->runs->pdata[i];

      if (i == self->shown && !nph_workload_equal (run->workload, self->workload))
        return FALSE;
      if (run->number == 0 ? i != self->shown : run->number <= last || run->number > G_MAXINT32)
        return FALSE;
      last = MAX (last, run->number);
    }
  return TRUE;
}

static NphExperimentFile *
read_body (Reader *reader, GVariant *body, GError **error)
{
  g_autoptr (GVariant) contents = NULL, readings = NULL, runs = NULL, stored_settings = NULL;
  g_autoptr (NphExperimentFile) self = NULL;
  g_autoptr (NphWorkload) workload = NULL;
  NphSettings settings;
  gint32 keys, queries, shown;

  g_variant_get (body, "(***ii*i)", &contents, &readings, &runs, &keys, &queries, &stored_settings,
                 &shown);
  if (!read_inputs (reader, contents, readings, error))
    return NULL;
  workload = find_workload (reader, keys, queries, error);
  if (workload == NULL || !read_settings (stored_settings, &settings, error))
    return NULL;

  self = nph_experiment_file_new (workload, &settings);
  self->shown = shown;
  for (gsize i = 0; i < MIN (g_variant_n_children (runs), NPH_EXPERIMENT_MAX_RUNS); i++)
    {
      g_autoptr (GVariant) record = g_variant_get_child_value (runs, i);

      if (!read_run (reader, record, self, error))
        return NULL;
    }
  if (self->runs->len == g_variant_n_children (runs) && runs_fit (self))
    return g_steal_pointer (&self);
  refuse_structure (error);
  return NULL;
}

NphExperimentFile *
nph_experiment_file_parse (const char *name, GBytes *content, NphCancel *cancel, GError **error)
{
  g_return_val_if_fail (name != NULL && content != NULL, NULL);

  g_autoptr (GPtrArray) contents = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autoptr (GPtrArray) files =
      g_ptr_array_new_with_free_func ((GDestroyNotify) nph_key_file_unref);
  g_autoptr (GPtrArray) sources = g_ptr_array_new ();
  g_autoptr (GVariant) genes = NULL;
  g_autoptr (GVariant) body = nph_experiment_format_unwrap (content, &genes, error);
  NphExperimentFile *self = NULL;

  if (body != NULL)
    self = read_body (&(Reader){ contents, files, sources, genes, cancel }, body, error);
  if (self == NULL)
    g_prefix_error (error, "%s: ", name);
  return self;
}
