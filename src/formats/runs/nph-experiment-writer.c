/* Writes a .nphx file, in the first version that can hold it. */
#include "formats/runs/nph-experiment-file.h"
#include "formats/runs/nph-experiment-format.h"

typedef struct
{
  GPtrArray *contents; /* borrowed, as are the files */
  GPtrArray *files;
  GVariantBuilder readings;
  guint32 version; /* the first that can hold it */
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

      if (text != NULL && nph_read_options_is_stored (&options, &nph_read_option_specs[i]))
        g_variant_builder_add (&builder, "{ss}", nph_read_option_specs[i].name, text);
    }
  return g_variant_builder_end (&builder);
}

/* Returns the index of its reading, or -1 for none. */
static gint32
add_input (Writer *writer, NphKeyFile *file, GBytes *content)
{
  g_autofree char *digest = NULL;
  guint index;

  if (file == NULL)
    return -1;
  if (g_ptr_array_find (writer->files, file, &index))
    return (gint32) index;
  if (nph_read_options_are_new (&file->options))
    writer->version = MAX (writer->version, 3);
  digest = nph_key_set_digest (file->keys);
  g_variant_builder_add (&writer->readings, "(sub@a{ss}s)", file->name,
                         add_content (writer, content), file->options.queries, write_options (file),
                         digest);
  g_ptr_array_add (writer->files, file);
  return (gint32) writer->files->len - 1;
}

/* Version 1 knows neither the newer settings nor "auto" for the older ones. */
static GVariant *
write_settings (Writer *writer, const NphSettings *settings)
{
  g_auto (GVariantBuilder) builder = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a{ss}"));
  gboolean is_new = nph_settings_are_new (settings);
  NphSettings stored = is_new ? *settings : nph_settings_resolve (settings, 0);

  if (is_new)
    writer->version = MAX (writer->version, 2);
  for (guint i = 0; i < nph_n_setting_specs; i++)
    {
      const NphSettingSpec *spec = &nph_setting_specs[i];
      g_autofree char *text = nph_settings_format (&stored, spec);

      /* The number of threads belongs to the machine. */
      if (!spec->same_result && (is_new || !spec->is_new))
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
  g_autofree guint8 *rows = g_malloc_n (snapshot->n_generations, NPH_STORED_GENERATION_SIZE);
  const char *stopped = nph_stop_name (snapshot->stopped);

  for (gsize i = 0; i < snapshot->n_generations; i++)
    memcpy (rows + i * NPH_STORED_GENERATION_SIZE, nph_history_get (snapshot->history, (guint32) i),
            NPH_STORED_GENERATION_SIZE);
  return g_variant_new ("(*umu**tds)",
                        g_variant_new_fixed_array (G_VARIANT_TYPE (NPH_GENERATION_TYPE), rows,
                                                   snapshot->n_generations,
                                                   NPH_STORED_GENERATION_SIZE),
                        snapshot->best_generation, snapshot->median != NULL,
                        snapshot->median != NULL ? snapshot->median->table->genome.k : 0,
                        write_score (&snapshot->untuned), write_score (&snapshot->baseline),
                        snapshot->evaluations, snapshot->seconds, stopped != NULL ? stopped : "");
}

/* Returns the index of @genes among those @listed, and lists them if they are new. */
static guint32
add_genes (GVariantBuilder *builder, GHashTable *listed, const NphGenes *genes)
{
  if (!g_hash_table_contains (listed, genes))
    {
      g_hash_table_insert (listed, (gpointer) genes, GUINT_TO_POINTER (g_hash_table_size (listed)));
      g_variant_builder_add_value (
          builder, g_variant_new_fixed_array (G_VARIANT_TYPE_BYTE, genes->values, genes->count, 1));
    }
  return GPOINTER_TO_UINT (g_hash_table_lookup (listed, genes));
}

static GVariant *
write_genes (const NphSnapshot *snapshot)
{
  const NphGenes *best = snapshot->best->table->genome.genes;
  g_autoptr (GHashTable) listed = g_hash_table_new (NULL, NULL);
  g_auto (GVariantBuilder) genes = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("aay"));
  guint32 count = best != NULL ? snapshot->n_generations : 0, median = 0;
  g_autofree guint32 *indices = g_new (guint32, count);
  g_autofree double *climb = g_new (double, count);

  if (best != NULL)
    add_genes (&genes, listed, best);
  if (best != NULL && snapshot->median != NULL)
    median = add_genes (&genes, listed, snapshot->median->table->genome.genes);
  for (guint32 i = 0; i < count; i++)
    {
      indices[i] = add_genes (&genes, listed, nph_history_get (snapshot->history, i)->genes);
      climb[i] = nph_history_get (snapshot->history, i)->climb;
    }
  return g_variant_new (
      "(*u***tb)", g_variant_builder_end (&genes), median,
      g_variant_new_fixed_array (G_VARIANT_TYPE_UINT32, indices, count, sizeof *indices),
      g_variant_new_fixed_array (G_VARIANT_TYPE_DOUBLE, climb, count, sizeof *climb),
      write_score (&snapshot->climb.score), snapshot->climb.evaluations, snapshot->climb.perfect);
}

/* Returns (transfer floating) the body of versions 2 and 3. */
static GVariant *
add_all_genes (GVariant *body, const GPtrArray *runs)
{
  g_auto (GVariantBuilder) genes = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a" NPH_GENES_TYPE));

  for (guint i = 0; i < runs->len; i++)
    g_variant_builder_add_value (&genes, write_genes (((NphRun *) runs->pdata[i])->snapshot));
  return g_variant_new ("(**)", body, g_variant_builder_end (&genes));
}

static GVariant *
write_run (Writer *writer, const NphRun *run)
{
  const NphSnapshot *snapshot = run->snapshot;
  gint32 keys = add_input (writer, run->workload->keys, run->workload->keys_content);
  gint32 queries = add_input (writer, run->workload->queries, run->workload->queries_content);

  return g_variant_new ("(uii*uu**)", run->number, keys, queries,
                        write_settings (writer, &snapshot->problem->settings),
                        snapshot->problem->n_slots, snapshot->best->table->genome.k,
                        write_score (&snapshot->best->score), write_search (snapshot));
}

GBytes *
nph_experiment_file_to_bytes (const NphExperimentFile *self, GError **error)
{
  g_return_val_if_fail (self != NULL, NULL);

  g_autoptr (GPtrArray) contents = g_ptr_array_new ();
  g_autoptr (GPtrArray) files = g_ptr_array_new ();
  Writer writer = { contents, files, G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a" NPH_READING_TYPE)),
                    .version = 1 };
  g_auto (GVariantBuilder) blobs = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("aay"));
  g_auto (GVariantBuilder) runs = G_VARIANT_BUILDER_INIT (G_VARIANT_TYPE ("a" NPH_RUN_TYPE));
  g_autoptr (GVariant) whole = NULL;
  GVariant *body;
  gint32 keys = add_input (&writer, self->workload->keys, self->workload->keys_content);
  gint32 queries = add_input (&writer, self->workload->queries, self->workload->queries_content);

  for (guint i = 0; i < self->runs->len; i++)
    g_variant_builder_add_value (&runs, write_run (&writer, self->runs->pdata[i]));
  for (guint i = 0; i < contents->len; i++)
    g_variant_builder_add_value (
        &blobs, g_variant_new_from_bytes (G_VARIANT_TYPE_BYTESTRING, contents->pdata[i], TRUE));
  body = g_variant_new ("(***ii*i)", g_variant_builder_end (&blobs),
                        g_variant_builder_end (&writer.readings), g_variant_builder_end (&runs),
                        keys, queries, write_settings (&writer, &self->settings), self->shown);
  whole = g_variant_ref_sink (writer.version > 1 ? add_all_genes (body, self->runs) : body);
  return nph_experiment_format_wrap (whole, writer.version, error);
}
