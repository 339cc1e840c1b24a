#include "cli/nph-presenter.h"

#include "cli/nph-outputs.h"
#include "cli/nph-terminal.h"
#include "formats/nph-save.h"

#include <glib/gi18n.h>
#include <string.h>

enum
{
  FORMAT_JSON = NPH_IMAGE_PDF + 1,
  FORMAT_CSV,
  N_FORMATS
};

static const char *const extensions[N_FORMATS] = {
  [NPH_IMAGE_PNG] = ".png", [NPH_IMAGE_SVG] = ".svg", [NPH_IMAGE_PDF] = ".pdf",
  [FORMAT_JSON] = ".json",  [FORMAT_CSV] = ".csv",
};

/* The position of @path's extension, or -1. */
static int
find_format (const char *path, GError **error)
{
  const char *extension = strrchr (path, '.');
  g_autofree char *name = g_filename_display_name (path);

  for (int i = 0; extension != NULL && i < N_FORMATS; i++)
    if (g_ascii_strcasecmp (extension, extensions[i]) == 0)
      return i;
  g_set_error (
      error, NPH_ERROR, NPH_ERROR_SETTING,
      _ ("%s: the extension names no format of this command. End the name with one of: %s"), name,
      ".json, .csv, .png, .svg, .pdf");
  return -1;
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
write_output (gconstpointer presenter, const char *path, GError **error)
{
  const NphPresenter *self = presenter;
  int format = find_format (path, error);
  g_autoptr (GBytes) content = NULL;

  if (format == FORMAT_JSON)
    content = self->to_json (self->result);
  else if (format == FORMAT_CSV)
    content = self->to_csv (self->result);
  else if (format >= 0)
    {
      const NphReports *reports = nph_reports_get (error);

      if (reports != NULL)
        content = self->to_image (self->result, reports, (NphImageFormat) format, error);
    }
  return content != NULL && nph_save (path, content, error);
}

gboolean
nph_presenter_finish (const NphPresenter *self, const NphOptions *options, GError **error)
{
  gboolean written;

  nph_terminal_end_progress ();
  written = nph_outputs_write (options, write_output, self, error);
  if (options->json)
    nph_outputs_print (self->to_json (self->result));
  else if (!options->quiet)
    self->print (self->result);
  return written;
}

void
nph_presenter_progress (double fraction, const char *what, gpointer options)
{
  if (!((const NphOptions *) options)->quiet)
    /* Translators: how much is done, and what is being done. */
    nph_terminal_progress (_ ("%3d%% %s"), (int) (fraction * 100), what);
}
