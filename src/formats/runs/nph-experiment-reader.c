#include "formats/runs/nph-experiment-format.h"

#include <glib/gi18n-lib.h>

#define MAX_READINGS (2 * NPH_EXPERIMENT_MAX_RUNS + 2)

typedef struct
{
  GPtrArray *contents; /* of GBytes */
  GPtrArray *files;    /* of NphKeyFile, one for each reading */
  GPtrArray *sources;  /* the content of each file, borrowed */
  GVariant *genes;     /* of each run; NULL in version 1 */
  NphCancel *cancel;
} Reader;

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
  file = nph_key_file_parse (name, NULL, reader->contents->pdata[content], &options, reader->cancel,
                             error);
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

static gboolean
read_run (Reader *reader, GVariant *record, NphExperimentFile *experiment, GError **error)
{
  g_autoptr (GVariant) stored_settings = NULL, genes = NULL;
  g_autoptr (NphProblem) problem = NULL;
  g_autoptr (NphSnapshot) snapshot = NULL;
  g_autoptr (NphWorkload) workload = NULL;
  guint32 number;
  NphSettings settings;
  gint32 keys, queries;

  g_variant_get (record, "(uii*uu**)", &number, &keys, &queries, &stored_settings, NULL, NULL, NULL,
                 NULL);
  workload = find_workload (reader, keys, queries, error);
  if (workload == NULL || !read_settings (stored_settings, &settings, error))
    return FALSE;
  problem = nph_problem_new (workload->keys->keys, nph_workload_get_queries (workload), &settings,
                             reader->cancel, error);
  if (problem == NULL)
    return FALSE;
  if (reader->genes != NULL && experiment->runs->len < g_variant_n_children (reader->genes))
    genes = g_variant_get_child_value (reader->genes, experiment->runs->len);
  snapshot = nph_experiment_rebuild_run (record, genes, problem, reader->cancel, error);
  if (snapshot == NULL)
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
