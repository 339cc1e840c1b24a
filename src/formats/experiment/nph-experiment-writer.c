#include "formats/experiment/nph-experiment-format.h"

typedef struct
{
  GPtrArray *contents; /* borrowed, as are the files */
  GPtrArray *files;
  GVariantBuilder readings;
} Writer;

static guint32
add_content (Writer *writer, GBytes *content)
{
  guint index;

  if (g_ptr_array_find_with_equal_func (writer->contents, content, g_bytes_equal, &index))
    return index;
  g_ptr_array_add (writer->contents, content);
  return writer->contents->len - 1;
}

static GVariant *
write_options (const NphKeyFile *file)
{
  g_auto (GVariantBuilder) builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{ss}"));
  NphReadOptions options = file->options;

  /* Another machine's libraries might guess otherwise. */
  if (file->detected.encoding_guessed && options.encoding == NULL)
    options.encoding = file->detected.encoding;
  for (guint i = 0; i < nph_n_read_option_specs; i++)
    {
      const char *text = nph_read_options_get (&options, &nph_read_option_specs[i]);

      if (text != NULL)
        g_variant_builder_add (&builder, "{ss}", nph_read_option_specs[i].name, text);
    }
  return g_variant_builder_end (&builder);
}

/* Returns the index of its reading, or -1 for none. */
static gint32
add_input (Writer *writer, NphSavedInput input)
{
  g_autofree char *digest = NULL;
  guint index;

  if (input.file == NULL)
    return -1;
  if (g_ptr_array_find (writer->files, input.file, &index))
    return (gint32) index;
  digest = nph_key_set_digest (input.file->keys);
  g_variant_builder_add (&writer->readings, "(sub@a{ss}s)", input.file->name,
                         add_content (writer, input.content), input.file->options.queries,
                         write_options (input.file), digest);
  g_ptr_array_add (writer->files, input.file);
  return (gint32) writer->files->len - 1;
}

static GVariant *
write_settings (const NphSettings *settings)
{
  g_auto (GVariantBuilder) builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{ss}"));

  for (guint i = 0; i < nph_n_setting_specs; i++)
    {
      const NphSettingSpec *spec = &nph_setting_specs[i];
      g_autofree char *text = nph_settings_format (settings, spec);

      /* The number of threads belongs to the machine. */
      if (!spec->same_result)
        g_variant_builder_add (&builder, "{ss}", spec->name, text);
    }
  return g_variant_builder_end (&builder);
}

static GVariant *
write_score (const NphScore *score)
{
  return g_variant_new (NPH_SCORE_TYPE, score->cost, score->avg, score->worst, score->hit_avg,
                        score->hit_worst, score->miss_avg, score->miss_worst);
}

static GVariant *
write_search (const NphSnapshot *snapshot)
{
  g_autofree NphGeneration *rows = g_new (NphGeneration, snapshot->n_generations);
  const char *stopped = nph_stop_name (snapshot->stopped);

  for (guint32 i = 0; i < snapshot->n_generations; i++)
    rows[i] = *nph_history_get (snapshot->history, i);
  return g_variant_new ("(*umu**tds)",
                        g_variant_new_fixed_array (G_VARIANT_TYPE (NPH_GENERATION_TYPE), rows,
                                                   snapshot->n_generations, sizeof (NphGeneration)),
                        snapshot->best_generation, snapshot->median != NULL,
                        snapshot->median != NULL ? snapshot->median->table->k : 0,
                        write_score (&snapshot->untuned), write_score (&snapshot->baseline),
                        snapshot->evaluations, snapshot->seconds, stopped != NULL ? stopped : "");
}

static GVariant *
write_run (Writer *writer, const NphSavedRun *run)
{
  const NphSnapshot *snapshot = run->snapshot;
  gint32 keys = add_input (writer, run->keys);
  gint32 queries = add_input (writer, run->queries);

  return g_variant_new ("(uii*uu**)", run->number, keys, queries,
                        write_settings (&snapshot->problem->settings), snapshot->problem->n_slots,
                        snapshot->best->table->k, write_score (&snapshot->best->score),
                        write_search (snapshot));
}

GBytes *
nph_experiment_file_to_bytes (const NphExperimentFile *self, GError **error)
{
  g_autoptr (GPtrArray) contents = g_ptr_array_new ();
  g_autoptr (GPtrArray) files = g_ptr_array_new ();
  Writer writer = { contents, files,
                    G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a" NPH_READING_TYPE)) };
  g_auto (GVariantBuilder) blobs = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("aay"));
  g_auto (GVariantBuilder) runs = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a" NPH_RUN_TYPE));
  g_autoptr (GVariant) body = NULL;
  gint32 keys = add_input (&writer, self->keys);
  gint32 queries = add_input (&writer, self->queries);

  for (guint i = 0; i < self->runs->len; i++)
    g_variant_builder_add_value (&runs,
                                 write_run (&writer, &g_array_index (self->runs, NphSavedRun, i)));
  for (guint i = 0; i < contents->len; i++)
    g_variant_builder_add_value (
        &blobs, g_variant_new_from_bytes (G_VARIANT_TYPE_BYTESTRING, contents->pdata[i], TRUE));
  body = g_variant_ref_sink (g_variant_new (
      "(***ii*i)", g_variant_builder_end (&blobs), g_variant_builder_end (&writer.readings),
      g_variant_builder_end (&runs), keys, queries, write_settings (&self->settings), self->shown));
  return nph_experiment_format_wrap (body, error);
}
