#include "formats/runs/nph-result.h"

#include "formats/nph-csv-writer.h"
#include "formats/runs/nph-result-paths.h"

char *
nph_result_name_input (const NphExportOptions *options, const NphKeyFile *file)
{
  return file->path != NULL && options->folder != NULL
             ? nph_result_path_from (options->folder, file->path)
             : g_strdup (file->path);
}

GBytes *
nph_result_to_k (const NphRun *run, const NphExportOptions *options, GError **error)
{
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
