#include "export/nph-export.h"

#include "codegen/nph-header.h"
#include "formats/nph-save.h"
#include "formats/table-file/nph-table-writer.h"
#include "plot/reports/nph-reports.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static GBytes *
render_report (const NphRun *run, NphImageFormat format, GError **error)
{
  const NphReports *reports = nph_reports_get (error);

  return reports != NULL ? reports->result (run->snapshot, run->workload->keys->name, format, error)
                         : NULL;
}

static GBytes *
render_png (const NphRun *run, const NphExportOptions *options, GError **error)
{
  return render_report (run, NPH_IMAGE_PNG, error);
}

static GBytes *
render_svg (const NphRun *run, const NphExportOptions *options, GError **error)
{
  return render_report (run, NPH_IMAGE_SVG, error);
}

static GBytes *
render_pdf (const NphRun *run, const NphExportOptions *options, GError **error)
{
  return render_report (run, NPH_IMAGE_PDF, error);
}

const NphExportFormat nph_export_formats[] = {
  { ".txt", N_ ("k as text"), FALSE, nph_result_to_k },
  { ".json", N_ ("Result as JSON"), FALSE, nph_result_to_json },
  { ".csv", N_ ("Generations as CSV"), FALSE, nph_result_to_csv },
  { ".png", N_ ("Charts as PNG"), TRUE, render_png },
  { ".svg", N_ ("Charts as SVG"), TRUE, render_svg },
  { ".pdf", N_ ("Charts as PDF"), TRUE, render_pdf },
  { ".h", N_ ("Table as a C header"), FALSE, nph_result_to_header },
  { ".nph", N_ ("Table as a binary file"), FALSE, nph_result_to_table_file },
};

const guint nph_n_export_formats = G_N_ELEMENTS (nph_export_formats);

const NphExportFormat *
nph_export_find (const char *path, GError **error)
{
  const char *extension = strrchr (path, '.');
  g_autoptr (GString) known = g_string_new (NULL);
  g_autofree char *name = g_filename_display_name (path);

  if (extension != NULL &&
      (g_ascii_strcasecmp (extension, ".hpp") == 0 || g_ascii_strcasecmp (extension, ".hh") == 0))
    extension = ".h";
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

static gboolean
is_table (const NphExportFormat *format)
{
  return g_str_equal (format->extension, ".h") || g_str_equal (format->extension, ".nph");
}

gboolean
nph_export_has_figures (const NphExportFormat *format)
{
  return !is_table (format) && format->render != nph_result_to_k;
}

gboolean
nph_export_check_key_type (const NphExportFormat *format, NphKeyType type, GError **error)
{
  if (type != NPH_KEY_PAIRS || !is_table (format))
    return TRUE;
  /* Translators: %s is a file name extension. */
  g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING,
               _ ("A %s file cannot be made for pairs, since the hash is your own. JSON has k and "
                  "the layout: write a .json file"),
               format->extension);
  return FALSE;
}

gboolean
nph_export_check_size (const NphExportFormat *format,
                       const NphKeyFile *keys,
                       guint32 n_slots,
                       guint32 n_genes,
                       GError **error)
{
  return format->render != nph_result_to_header || nph_header_check (keys, n_slots, n_genes, error);
}

gboolean
nph_export (const NphRun *run, const NphExportOptions *options, const char *path, GError **error)
{
  const NphExportFormat *format = nph_export_find (path, error);
  g_autofree char *stem = nph_header_prefix_for_path (path);
  g_autoptr (GBytes) content = NULL;
  NphExportOptions named = *options;

  if (format == NULL || !nph_workload_check_output (run->workload, path, error))
    return FALSE;

  if (named.name == NULL)
    named.name = stem;
  content = format->render (run, &named, error);
  return content != NULL && nph_save (path, content, error);
}
