#include "cli/nph-job.h"

#include "cli/nph-outputs.h"
#include "cli/nph-summary.h"
#include "cli/nph-terminal.h"
#include "core/table/nph-build.h"
#include "export/nph-export.h"
#include "plot/reports/nph-reports.h"

#include <glib/gi18n.h>

static gboolean
check_outputs (NphJob *self, const NphOptions *options, GError **error)
{
  for (char **path = options->outputs; *path != NULL; path++)
    {
      const NphExportFormat *format = nph_export_find (*path, error);

      if (format == NULL || !nph_export_check_key_type (format, options->read.key_type, error) ||
          !nph_outputs_check (options, *path, error))
        return FALSE;
      self->draws_charts |= format->has_charts;
    }
  return !self->draws_charts || nph_reports_get (error) != NULL;
}

gboolean
nph_job_shows_figures (const NphOptions *options)
{
  for (char **path = options->outputs; *path != NULL; path++)
    {
      const NphExportFormat *format = nph_export_find (*path, NULL);

      if (format != NULL && nph_export_has_figures (format))
        return TRUE;
    }
  return options->json;
}

static gboolean
check_sizes (const NphJob *self, const NphOptions *options, GError **error)
{
  for (char **path = options->outputs; *path != NULL; path++)
    if (!nph_export_check_size (nph_export_find (*path, NULL), self->workload->keys,
                                self->problem->n_slots, self->problem->resolved.genes, error))
      return FALSE;
  return TRUE;
}

static NphKeyFile *
read_file (const char *path, NphReadOptions read, gboolean quiet, GError **error)
{
  NphKeyFile *file = nph_key_file_read (path, &read, NULL, error);

  if (file != NULL && !quiet)
    nph_terminal_notes (file->name, file->notes);
  return file;
}

gboolean
nph_job_read (NphJob *self, const NphOptions *options, GError **error)
{
  g_autoptr (NphKeyFile) keys = NULL, queries = NULL;

  if (g_str_equal (options->operands[0], "-") && g_strcmp0 (options->search, "-") == 0)
    {
      g_set_error_literal (
          error, NPH_ERROR, NPH_ERROR_SETTING,
          _ ("the keys and --search cannot both be standard input. Give one as a file"));
      return FALSE;
    }

  keys = read_file (options->operands[0], options->read, options->quiet, error);
  if (keys == NULL)
    return FALSE;
  if (options->search != NULL)
    {
      queries = read_file (options->search, nph_key_file_query_options (keys, options->search),
                           options->quiet, error);
      if (queries == NULL)
        return FALSE;
    }
  self->workload = nph_workload_new (keys, NULL, queries, NULL);
  return TRUE;
}

gboolean
nph_job_load (NphJob *self, const NphOptions *options, GError **error)
{
  if (!check_outputs (self, options, error) || !nph_job_read (self, options, error))
    return FALSE;
  self->problem =
      nph_problem_new (self->workload->keys->keys, nph_workload_get_queries (self->workload),
                       &options->settings, NULL, error);
  return self->problem != NULL && check_sizes (self, options, error);
}

static void
show_fraction (double fraction, const char *message, gpointer unused)
{
  nph_terminal_progress (_ ("Choosing the genes: %s%%; Ctrl+C cancels"),
                         NPH_REAL_TEXT (100 * fraction, 0));
}

NphSnapshot *
nph_job_build (const NphJob *self, const NphOptions *options, GError **error)
{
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
nph_job_finish (NphJob *self, const NphOptions *options, NphSnapshot *snapshot, GError **error)
{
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
nph_job_clear (NphJob *self)
{
  g_clear_pointer (&self->workload, nph_workload_unref);
  g_clear_pointer (&self->problem, nph_problem_unref);
}
