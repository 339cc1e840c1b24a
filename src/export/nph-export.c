#include "export/nph-export.h"

#include "codegen/nph-header.h"
#include "core/nph-numbers.h"
#include "formats/nph-save.h"
#include "formats/table-file/nph-table-writer.h"
#include "plot/reports/nph-reports.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static GBytes *
render_report (const NphRun *run, NphImageFormat format, GError **error)
{
  NPH_PLAIN_NUMBERS;
  const NphReports *reports = nph_reports_get (error);

  return reports != NULL ? reports->result (run->snapshot, run->workload->keys->name, format, error)
                         : NULL;
}

GBytes *
nph_result_to_png (const NphRun *run, const NphExportOptions *options, GError **error)
{
  return render_report (run, NPH_IMAGE_PNG, error);
}

GBytes *
nph_result_to_svg (const NphRun *run, const NphExportOptions *options, GError **error)
{
  return render_report (run, NPH_IMAGE_SVG, error);
}

GBytes *
nph_result_to_pdf (const NphRun *run, const NphExportOptions *options, GError **error)
{
  return render_report (run, NPH_IMAGE_PDF, error);
}

static const char *
choice_label (const char *setting, guint choice)
{
  return _ (nph_setting_find (setting)->choices[choice].label);
}

/* Returns (transfer full) a line, or "" for a table without genes. */
static char *
describe_genes (const NphTable *table)
{
  guint32 n_genes = nph_genome_count_genes (table->genome);

  if (n_genes == 0)
    return g_strdup ("");
  return g_strdup_printf (_ ("Genes: %1$s, which add %2$s bits a key\n"), NPH_COUNT_TEXT (n_genes),
                          NPH_REAL_TEXT (8.0 * n_genes / table->problem->hits.size, 2));
}

static char *
describe_table_file (const NphRun *run)
{
  const NphTableStats *best = run->snapshot->best;
  const NphProblem *problem = best->table->problem;
  g_autofree char *genes = describe_genes (best->table);

  return g_strdup_printf (
      /* Translators: the %s after k is a whole line about the genes, or nothing. */
      _ ("A binary table that a program opens at run time, with libnph.\n\nKeys: %s\nSlots: %s "
         "(%s%% full)\nHash: %s\nPlacement: %s\nk: 0x%08x\n%sProbes for the deepest key: %s\n\nTry "
         "it with “nph lookup”, and check it with “nph verify”."),
      NPH_COUNT_TEXT (nph_key_set_get_size (problem->keys)), NPH_COUNT_TEXT (problem->n_slots),
      NPH_REAL_TEXT (100 * nph_problem_get_fill (problem), 1),
      choice_label ("hash", problem->settings.hash),
      choice_label ("placement", problem->resolved.placement), best->table->genome.k, genes,
      NPH_COUNT_TEXT (best->table->deepest));
}

#define FORMAT(function, ...) { __VA_ARGS__, .render = function },
const NphExportFormat nph_export_formats[] = { NPH_EXPORT_FORMATS (FORMAT) };

const guint nph_n_export_formats = G_N_ELEMENTS (nph_export_formats);

const NphExportFormat *
nph_export_find (const char *path, GError **error)
{
  const char *extension;
  g_autoptr (GString) known = NULL;
  g_autofree char *name = NULL;

  g_return_val_if_fail (path != NULL, NULL);

  extension = strrchr (path, '.');
  known = g_string_new (NULL);
  name = g_filename_display_name (path);
  if (extension != NULL &&
      (g_ascii_strcasecmp (extension, ".hpp") == 0 || g_ascii_strcasecmp (extension, ".hh") == 0))
    extension = ".h";
  if (extension != NULL &&
      (g_ascii_strcasecmp (extension, ".cpp") == 0 || g_ascii_strcasecmp (extension, ".cc") == 0))
    extension = ".c";
  for (guint i = 0; i < nph_n_export_formats; i++)
    {
      if (extension != NULL && g_ascii_strcasecmp (extension, nph_export_formats[i].extension) == 0)
        return &nph_export_formats[i];
      g_string_append_printf (known, i > 0 ? ", %s" : "%s", nph_export_formats[i].extension);
    }
  g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING,
               _ ("%s: the extension names no format. End the name with one of: %s"), name,
               known->str);
  return NULL;
}

gboolean
nph_export_check_key_type (const NphExportFormat *format, NphKeyType type, GError **error)
{
  g_return_val_if_fail (format != NULL, FALSE);

  if (type != NPH_KEY_PAIRS || !(format->holds & NPH_EXPORT_TABLE))
    return TRUE;
  /* Translators: %s is a file name extension. */
  g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING,
               _ ("A %s file cannot be made for pairs, since the hash is your own. JSON has k and "
                  "the layout: write a .json file"),
               format->extension);
  return FALSE;
}

gboolean
nph_export_together (const NphRun *run,
                     const NphExportOptions *options,
                     const char *const *paths,
                     GError **error)
{
  g_autoptr (GPtrArray) contents = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);
  g_autofree char *stem = NULL;
  const char *namesake = NULL;
  NphExportOptions named;

  g_return_val_if_fail (run != NULL && options != NULL && paths != NULL && *paths != NULL, FALSE);

  named = *options;
  for (const char *const *path = paths; *path != NULL; path++)
    {
      const NphExportFormat *format = nph_export_find (*path, error);

      if (format == NULL || !nph_workload_check_output (run->workload, *path, error))
        return FALSE;
      if (format->holds & NPH_EXPORT_DEFINITIONS)
        named.split = TRUE;
      else if (namesake == NULL)
        namesake = *path;
    }
  stem = nph_header_prefix_for_path (namesake != NULL ? namesake : paths[0]);
  if (named.name == NULL)
    named.name = stem;
  for (const char *const *path = paths; *path != NULL; path++)
    {
      GBytes *content = nph_export_find (*path, NULL)->render (run, &named, error);

      if (content == NULL)
        return FALSE;
      g_ptr_array_add (contents, content);
    }
  return nph_save_together (paths, (GBytes **) contents->pdata, contents->len, error);
}
