#include "formats/runs/nph-result.h"

#include "formats/nph-csv-writer.h"
#include "formats/nph-json-writer.h"
#include "formats/runs/nph-result-paths.h"

#include <math.h>

char *
nph_result_name_input (const NphExportOptions *options, const NphKeyFile *file)
{
  g_return_val_if_fail (options != NULL && file != NULL, NULL);

  return file->path != NULL && options->folder != NULL
             ? nph_result_path_from (options->folder, file->path)
             : g_strdup (file->path);
}

GBytes *
nph_result_to_k (const NphRun *run, const NphExportOptions *options, GError **error)
{
  g_return_val_if_fail (run != NULL && run->snapshot != NULL, NULL);

  g_autofree char *text = nph_genome_to_text (run->snapshot->best->table->genome);

  return g_string_free_to_bytes (g_string_append_c (g_string_new (text), '\n'));
}

static void
add_row (GString *csv, guint32 generation, double best, double mean, double worst, guint32 k)
{
  nph_csv_add_number (csv, generation);
  nph_csv_add_number (csv, best);
  nph_csv_add_number (csv, mean);
  nph_csv_add_number (csv, worst);
  nph_csv_add_number (csv, k);
  nph_csv_end_row (csv);
}

GBytes *
nph_result_to_csv (const NphRun *run, const NphExportOptions *options, GError **error)
{
  g_return_val_if_fail (run != NULL && run->snapshot != NULL, NULL);

  const NphSnapshot *snapshot = run->snapshot;
  GString *csv = g_string_new ("generation,best,mean,worst,k\n");
  double cost = snapshot->best->score.cost;

  /* One given k is a generation of one. */
  if (snapshot->n_generations == 0)
    add_row (csv, 1, cost, cost, cost, snapshot->best->table->genome.k);
  for (guint32 i = 0; i < snapshot->n_generations; i++)
    {
      const NphGeneration *row = nph_history_get (snapshot->history, i);

      add_row (csv, i + 1, row->best, row->mean, row->worst, row->k);
    }
  return g_string_free_to_bytes (csv);
}

static void
add_score (NphJson *json, const char *name, const NphScore *score)
{
  if (isnan (score->cost))
    {
      nph_json_add_text (json, name, NULL);
      return;
    }
  nph_json_begin_object (json, name);
  nph_json_add_number (json, "cost", score->cost);
  nph_json_add_number (json, "avg", score->avg);
  nph_json_add_number (json, "worst", score->worst);
  nph_json_add_number (json, "hit_avg", score->hit_avg);
  nph_json_add_number (json, "hit_worst", score->hit_worst);
  nph_json_add_number (json, "miss_avg", score->miss_avg);
  nph_json_add_number (json, "miss_worst", score->miss_worst);
  nph_json_end_object (json);
}

static void
add_file (NphJson *json, const char *name, const NphExportOptions *options, const NphKeyFile *file)
{
  g_autofree char *way = NULL;
  g_autofree char *digest = NULL;

  if (file == NULL)
    {
      nph_json_add_text (json, name, NULL);
      return;
    }
  way = nph_result_name_input (options, file);
  digest = nph_key_set_digest (file->keys);
  nph_json_begin_object (json, name);
  nph_json_add_text (json, "file", file->path);
  if (g_strcmp0 (way, file->path) != 0)
    nph_json_add_text (json, "relative_file", way);
  nph_json_add_text (json, "digest", digest);
  for (guint i = 0; i < nph_n_read_option_specs; i++)
    {
      const NphReadOptionSpec *spec = &nph_read_option_specs[i];
      g_autofree char *member = g_strdelimit (g_strdup (spec->name), "-", '_');
      const char *value = nph_read_options_get (&file->options, spec);

      if (!nph_read_options_is_stored (&file->options, spec))
        continue;
      if (spec->kind == NPH_READ_OPTION_FLAG)
        nph_json_add_boolean (json, member, g_str_equal (value, "on"));
      else
        nph_json_add_text (json, member, value);
    }
  nph_json_end_object (json);
}

static void
add_search (NphJson *json, const NphSnapshot *snapshot)
{
  nph_json_add_number (json, "evaluations", (double) snapshot->evaluations);
  nph_json_add_text (json, "stopped", nph_stop_name (snapshot->stopped));
  add_score (json, "untuned", &snapshot->untuned);
  add_score (json, "baseline", &snapshot->baseline);
  if (snapshot->best->table->genome.genes != NULL)
    {
      add_score (json, "climb", &snapshot->climb.score);
      nph_json_add_number (
          json, "climb_evaluations",
          isnan (snapshot->climb.score.cost) ? NAN : (double) snapshot->climb.evaluations);
    }

  nph_json_begin_array (json, "history");
  for (guint32 i = 0; i < snapshot->n_generations; i++)
    {
      const NphGeneration *row = nph_history_get (snapshot->history, i);

      nph_json_begin_object (json, NULL);
      nph_json_add_number (json, "generation", i + 1);
      nph_json_add_number (json, "best", row->best);
      nph_json_add_number (json, "mean", row->mean);
      nph_json_add_number (json, "worst", row->worst);
      nph_json_add_number (json, "k", row->k);
      nph_json_end_object (json);
    }
  nph_json_end_array (json);
}

/* All that a lookup with the user's own hashes needs, beside k. */
static void
add_layout (NphJson *json, const NphTable *table)
{
  guint32 n_slots = table->problem->n_slots;

  nph_json_begin_object (json, "layout");
  nph_json_add_number (json, "probe_limit", table->probe_limit);
  nph_json_begin_array (json, "slots");
  for (guint32 slot = 0; slot < n_slots; slot++)
    nph_json_add_number (json, NULL, table->slots[slot] == NPH_NO_KEY ? -1.0 : table->slots[slot]);
  nph_json_end_array (json);
  nph_json_begin_array (json, "pass_bits");
  for (guint32 slot = 0; slot < n_slots; slot++)
    nph_json_add_number (json, NULL, nph_table_goes_on (table, slot));
  nph_json_end_array (json);
  nph_json_end_object (json);
}

static void
add_header (NphJson *json, const NphHeaderFigures *header)
{
  nph_json_begin_object (json, "header");
  nph_json_add_text (json, "scheme", header->scheme);
  nph_json_add_number (json, "slots", header->n_slots);
  nph_json_add_number (json, "genes", header->n_genes);
  nph_json_add_number (json, "bytes", (double) header->bytes);
  nph_json_add_number (json, "probes", 1);
  nph_json_end_object (json);
}

static void
add_table (NphJson *json, const NphTable *table, gboolean own_hash)
{
  const NphSettings *settings = &table->problem->resolved;
  const NphGenes *genes = table->genome.genes;
  g_autofree char *k_hex = g_strdup_printf ("0x%08x", table->genome.k);
  g_autofree char *genes_hex = genes != NULL ? nph_genes_to_hex (genes) : NULL;

  nph_json_add_number (json, "k", table->genome.k);
  nph_json_add_text (json, "k_hex", k_hex);
  nph_json_add_text (json, "genes", genes_hex);
  nph_json_add_text (json, "hash",
                     own_hash ? NULL : nph_setting_find ("hash")->choices[settings->hash].name);
  nph_json_add_text (json, "placement",
                     nph_setting_find ("placement")->choices[settings->placement].name);
  nph_json_add_boolean (json, "early_stop", table->early_stop);
}

static void
add_no_table (NphJson *json)
{
  static const char *const names[] = { "k", "k_hex", "genes", "hash", "placement", "early_stop" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    nph_json_add_text (json, names[i], NULL);
}

static guint
choose_version (const NphRun *run, gboolean only_header)
{
  const NphKeyFile *files[] = { run->workload->keys, run->workload->queries };

  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    if (files[i] != NULL && nph_read_options_are_new (&files[i]->options))
      return 4;
  if (only_header)
    return 3;
  return nph_settings_are_new (&run->snapshot->problem->resolved) ? 2 : 1;
}

GBytes *
nph_result_to_json (const NphRun *run, const NphExportOptions *options, GError **error)
{
  g_return_val_if_fail (run != NULL && run->snapshot != NULL && options != NULL, NULL);

  NphJson *json = nph_json_new ();
  const NphSnapshot *snapshot = run->snapshot;
  const NphProblem *problem = snapshot->problem;
  const NphSettings *settings = &problem->resolved;
  const NphHeaderFigures *header = &options->header;
  gboolean only_header = header->scheme != NULL && header->alone;
  gboolean own_hash = nph_key_set_get_key_type (problem->keys) == NPH_KEY_PAIRS;

  nph_json_add_text (json, "format", NPH_RESULT_FORMAT);
  nph_json_add_number (json, "version", choose_version (run, only_header));
  if (header->scheme != NULL)
    add_header (json, header);
  if (only_header)
    add_no_table (json);
  else
    add_table (json, snapshot->best->table, own_hash);
  nph_json_add_number (json, "keys", problem->hits.size);
  nph_json_add_number (json, "slots", only_header ? header->n_slots : problem->n_slots);
  nph_json_add_number (json, "lambda", settings->lambda);
  nph_json_add_number (json, "seed", settings->seed);
  /* These hold for a header too: both tables are perfect, and take one probe for any query. */
  add_score (json, "score", &snapshot->best->score);
  add_score (json, "fresh", &snapshot->best->fresh);
  add_file (json, "input", options, run->workload->keys);
  add_file (json, "search", options, run->workload->queries);
  if (only_header)
    nph_json_add_text (json, "settings", NULL);
  else
    nph_json_add_settings (json, settings);
  if (own_hash)
    add_layout (json, snapshot->best->table);
  if (snapshot->n_generations > 0)
    add_search (json, snapshot);
  return nph_json_finish (json);
}
