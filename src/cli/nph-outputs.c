#include "cli/nph-outputs.h"

#include "cli/nph-terminal.h"
#include "formats/nph-save.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>

static const char *
as_file (const char *operand)
{
  return g_strcmp0 (operand, "-") == 0 ? "/dev/stdin" : operand;
}

gboolean
nph_outputs_check (const NphOptions *options, const char *path, GError **error)
{
  return nph_save_check_not_input (path, as_file (options->operands[0]), error) &&
         nph_save_check_not_input (path, as_file (options->search), error) &&
         nph_save_check (path, error);
}

gboolean
nph_outputs_write (const NphOptions *options,
                   NphOutputFunc write,
                   gconstpointer result,
                   GError **error)
{
  GError *failure = NULL;

  for (char **path = options->outputs; *path != NULL; path++)
    {
      GError *next = NULL;

      if (write (result, *path, &next))
        continue;
      if (failure != NULL)
        nph_terminal_message ("%s", failure->message);
      g_clear_error (&failure);
      failure = next;
    }
  if (failure == NULL)
    return TRUE;
  g_propagate_error (error, failure);
  return FALSE;
}

void
nph_outputs_print (GBytes *json)
{
  fwrite (g_bytes_get_data (json, NULL), 1, g_bytes_get_size (json), stdout);
  g_bytes_unref (json);
}

int
nph_outputs_find_format (const char *path, const char *const *extensions, GError **error)
{
  const char *extension = strrchr (path, '.');
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *list = g_strjoinv (", ", (char **) extensions);

  for (int i = 0; extension != NULL && extensions[i] != NULL; i++)
    if (g_ascii_strcasecmp (extension, extensions[i]) == 0)
      return i;
  g_set_error (
      error, NPH_ERROR, NPH_ERROR_SETTING,
      _ ("%s: the extension names no format of this command. End the name with one of: %s"), name,
      list);
  return -1;
}

enum
{
  FORMAT_JSON = NPH_IMAGE_PDF + 1,
  FORMAT_CSV
};

static int
find_format (const char *path, GError **error)
{
  static const char *const extensions[] = { NPH_IMAGE_EXTENSIONS, ".json", ".csv", NULL };

  return nph_outputs_find_format (path, extensions, error);
}

gboolean
nph_presenter_check (const NphOptions *options, GError **error)
{
  for (char **path = options->outputs; *path != NULL; path++)
    {
      int format = find_format (*path, error);

      if (format < 0 || !nph_outputs_check (options, *path, error) ||
          (format < FORMAT_JSON && nph_reports_get (error) == NULL))
        return FALSE;
    }
  return TRUE;
}

static gboolean
write_report (gconstpointer presenter, const char *path, GError **error)
{
  const NphPresenter *self = presenter;
  int format = find_format (path, NULL);
  const NphReports *reports;
  g_autoptr (GBytes) image = NULL;

  if (format >= FORMAT_JSON)
    return nph_save (path, format == FORMAT_JSON ? self->json : self->csv, error);
  reports = nph_reports_get (error);
  if (reports != NULL)
    image = self->to_image (self->result, reports, (NphImageFormat) format, error);
  return image != NULL && nph_save (path, image, error);
}

gboolean
nph_presenter_finish (const NphPresenter *self, const NphOptions *options, GError **error)
{
  gboolean written;

  nph_terminal_end_progress ();
  written = nph_outputs_write (options, write_report, self, error);
  if (options->json)
    nph_outputs_print (g_bytes_ref (self->json));
  else if (!options->quiet)
    self->print (self->result);
  g_bytes_unref (self->json);
  g_bytes_unref (self->csv);
  return written;
}

void
nph_presenter_progress (double fraction, const char *what, gpointer options)
{
  if (!((const NphOptions *) options)->quiet)
    /* Translators: how much is done, and what is being done. */
    nph_terminal_progress (_ ("%3d%% %s"), (int) (fraction * 100), what);
}
