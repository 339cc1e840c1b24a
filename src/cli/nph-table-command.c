#include "cli/nph-table-command.h"

#include "cli/nph-outputs.h"
#include "cli/nph-summary.h"
#include "cli/nph-terminal.h"
#include "core/genes/nph-clashes.h"
#include "core/table/nph-build.h"
#include "formats/runs/nph-genome-file.h"
#include "plot/reports/nph-reports.h"

#include <glib/gi18n.h>
#include <math.h>

/* With fewer clashes than this expected by luck, luck varies too much to tell from tuning. */
#define MIN_LUCKY_CLASHES 20

static gboolean
parse_k (const char *text, guint32 *k, GError **error)
{
  gboolean hex = text != NULL && g_ascii_strncasecmp (text, "0x", 2) == 0;
  guint64 number;

  if (text == NULL)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                           _ ("--k must be given, as a whole number from 0 to 4294967295 or from "
                              "0x0 to 0xffffffff; or else --genome"));
      return FALSE;
    }
  if (!g_ascii_string_to_unsigned (hex ? text + 2 : text, hex ? 16 : 10, 0, G_MAXUINT32, &number,
                                   NULL))
    {
      g_autofree char *shown = g_filename_display_name (text);

      g_set_error (
          error, NPH_ERROR, NPH_ERROR_SETTING,
          _ ("--k must be a whole number from 0 to 4294967295 or from 0x0 to 0xffffffff, not “%s”"),
          shown);
      return FALSE;
    }
  *k = (guint32) number;
  return TRUE;
}

static gboolean
read_genome_file (NphOptions *options, NphGenome *genome, GError **error)
{
  g_autofree char *name = g_filename_display_name (options->genome_path);
  guint32 asked = options->settings.genes, count;
  gboolean unended;

  if (!nph_genome_file_read (options->genome_path, genome, &unended, error))
    return FALSE;
  count = nph_genome_count_genes (*genome);
  if (count == 0 && nph_settings_have_genes (&options->settings))
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("%s: line 2: the genes are missing. Give the whole file, or leave out --genes "
                    "and --perfect"),
                 name);
  else if (asked != 0 && asked != NPH_AUTO_WHOLE && asked != count &&
           !(count > asked && nph_settings_build_directly (&options->settings)))
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("%1$s: line 2: there are %2$s genes, but --genes asks for %3$s. If the file is "
                    "not cut short, leave out --genes"),
                 name, NPH_COUNT_TEXT (count), NPH_COUNT_TEXT (asked));
  else
    {
      if (unended && !options->quiet)
        nph_terminal_message (_ ("%1$s: no line end follows the genes (%2$s), so check that none "
                                 "were cut off"),
                              name, NPH_COUNT_TEXT (count));
      options->settings.genes = count;
      return TRUE;
    }
  return FALSE;
}

gboolean
nph_table_command_read_given (NphTableCommand *self, GError **error)
{
  NphOptions *options = &self->options;

  if (options->genome_path != NULL && options->k_text != NULL)
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                         _ ("--genome has a k of its own. Leave out --k"));
  else if (options->genome_path != NULL)
    return read_genome_file (options, &self->given, error);
  else if (nph_settings_have_genes (&options->settings))
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                         _ ("a table with genes needs more than k. Give --genome, with the .txt "
                            "file that has both"));
  else
    return parse_k (options->k_text, &self->given.k, error);
  return FALSE;
}

/* Genes suit one set of keys, one hash and one size. With any other they are as good as random. */
static gboolean
looks_untuned (const NphProblem *problem, NphGenome genome)
{
  g_autoptr (NphClashes) clashes = nph_clashes_new (problem, genome);
  double by_luck = problem->hits.size + problem->n_slots * expm1 (-nph_problem_get_fill (problem));

  return by_luck >= MIN_LUCKY_CLASHES && nph_clashes_count (clashes) > by_luck - 2 * sqrt (by_luck);
}

NphSnapshot *
nph_table_command_measure (const NphTableCommand *self, GError **error)
{
  const NphOptions *options = &self->options;
  g_autoptr (NphTableStats) stats = nph_table_stats_new (self->problem, self->given, NULL, error);
  const char *advice = _ ("Give the keys, --hash and --fill that they were made with, and check "
                          "that the file is not cut short");
  NphSnapshot *snapshot;

  if (stats == NULL)
    return NULL;
  if (nph_settings_build_directly (&options->settings) && stats->table->deepest > 1)
    {
      /* Translators: advice follows. */
      g_set_error (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
                   _ ("these genes do not give a perfect table. %s"), advice);
      return NULL;
    }
  if (self->given.genes != NULL && !options->quiet && looks_untuned (self->problem, self->given))
    /* Translators: advice follows. */
    nph_terminal_message (_ ("these genes do no better here than random ones. %s"), advice);
  snapshot = nph_snapshot_new_for_stats (stats);
  /* The seed did not give this genome, so a header must not say that --perfect makes it again. */
  snapshot->stopped = NPH_STOP_NONE;
  return snapshot;
}

gboolean
nph_table_command_exports (const NphTableCommand *self, NphExportContent content)
{
  for (char **path = self->options.outputs; *path != NULL; path++)
    {
      const NphExportFormat *format = nph_export_find (*path, NULL);

      if (format != NULL && (format->holds & content))
        return TRUE;
    }
  return self->options.json && content == NPH_EXPORT_SCORES;
}

static gboolean
check_outputs (const NphTableCommand *self, GError **error)
{
  for (char **path = self->options.outputs; *path != NULL; path++)
    {
      const NphExportFormat *format = nph_export_find (*path, error);

      if (format == NULL ||
          !nph_export_check_key_type (format, self->options.read.key_type, error) ||
          !nph_outputs_check (&self->options, *path, error))
        return FALSE;
    }
  return !nph_table_command_exports (self, NPH_EXPORT_CHARTS) || nph_reports_get (error) != NULL;
}

static gboolean
check_sizes (const NphTableCommand *self, GError **error)
{
  for (char **path = self->options.outputs; *path != NULL; path++)
    {
      const NphExportFormat *format = nph_export_find (*path, NULL);

      if (format->check_size != NULL &&
          !format->check_size (self->workload->keys, self->problem->n_slots,
                               self->problem->resolved.genes, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
nph_table_command_load (NphTableCommand *self, GError **error)
{
  if (!check_outputs (self, error))
    return FALSE;
  self->workload = nph_options_read_workload (&self->options, error);
  if (self->workload == NULL)
    return FALSE;
  self->problem =
      nph_problem_new (self->workload->keys->keys, nph_workload_get_queries (self->workload),
                       &self->options.settings, NULL, error);
  return self->problem != NULL && check_sizes (self, error);
}

static void
show_fraction (double fraction, const char *message, gpointer unused)
{
  nph_terminal_progress (_ ("Choosing the genes: %s%%; Ctrl+C cancels"),
                         NPH_REAL_TEXT (100 * fraction, 0));
}

NphSnapshot *
nph_table_command_build (const NphTableCommand *self, GError **error)
{
  const NphOptions *options = &self->options;
  const NphProgress progress = { show_fraction };
  NphSnapshot *snapshot = nph_build_snapshot (
      self->problem, options->quiet ? NULL : &progress,
      nph_settings_have_genes (&options->settings) ? nph_terminal_catch_interrupt () : NULL, error);

  nph_terminal_end_progress ();
  return snapshot;
}

typedef struct
{
  const NphRun *run;
  NphExportOptions options;
} Output;

static gboolean
write_output (gconstpointer data, const char *path, GError **error)
{
  const Output *output = data;

  return nph_export (output->run, &output->options, path, error);
}

gboolean
nph_table_command_finish (const NphTableCommand *self, NphSnapshot *snapshot, GError **error)
{
  const NphOptions *options = &self->options;
  g_autoptr (NphRun) run = nph_run_new (0, self->workload, snapshot);
  Output output = { run, { .name = options->name } };
  gboolean written = nph_outputs_write (options, write_output, &output, error);

  if (options->json)
    nph_outputs_print (nph_result_to_json (run, &output.options, NULL));
  else if (!options->quiet && !self->no_summary)
    nph_summary_print (run);
  return written;
}

void
nph_table_command_clear (NphTableCommand *self)
{
  nph_options_clear (&self->options);
  nph_genome_clear (&self->given);
  g_clear_pointer (&self->workload, nph_workload_unref);
  g_clear_pointer (&self->problem, nph_problem_unref);
}
