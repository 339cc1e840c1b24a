#include "app/model/nph-preview.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_LINES 150
#define MAX_LINE_BYTES 200

NphPreview *
nph_preview_new (NphRun *run, const char *name, const NphExportFormat *format)
{
  NphPreview *self = g_new0 (NphPreview, 1);

  self->run = nph_run_ref (run);
  self->name = g_strdup (name);
  self->format = format;
  return self;
}

static char *
first_lines (GBytes *content)
{
  gsize size;
  const char *line = g_bytes_get_data (content, &size);
  const char *end = line + size;
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < MAX_LINES && line < end; i++)
    {
      const char *newline = memchr (line, '\n', end - line);
      gssize length = (newline != NULL ? newline : end) - line;
      g_autofree char *valid = g_utf8_make_valid (line, MIN (length, MAX_LINE_BYTES));

      g_string_append_printf (text, "%s%s\n", valid, length > MAX_LINE_BYTES ? "…" : "");
      line = newline != NULL ? newline + 1 : end;
    }
  if (line < end)
    g_string_append (text, _ ("… (the file goes on)"));
  return g_string_free (text, FALSE);
}

/* Every format of the report looks as its PNG does. */
static gboolean
render_picture (NphPreview *self, GBytes *content, GError **error)
{
  const NphExportFormat *png = nph_export_find (".png", NULL);
  g_autoptr (GBytes) image = self->format == png
                                 ? g_bytes_ref (content)
                                 : png->render (self->run, &(NphExportOptions){ 0 }, error);

  if (image != NULL)
    self->picture = gdk_texture_new_from_bytes (image, error);
  return self->picture != NULL;
}

gboolean
nph_preview_render (gpointer preview, NphCancel *cancel, GError **error)
{
  NphPreview *self = preview;
  g_autoptr (GBytes) content = NULL;
  NphExportOptions options;

  /* As if it were saved beside the keys. */
  options = (NphExportOptions){ self->name, "" };
  content = self->format->render (self->run, &options, error);
  if (content == NULL || nph_cancel_set_error (cancel, error))
    return FALSE;
  self->size = g_bytes_get_size (content);
  if (self->format->holds & NPH_EXPORT_CHARTS)
    return render_picture (self, content, error);
  self->text =
      self->format->describe != NULL ? self->format->describe (self->run) : first_lines (content);
  if (self->format->usage != NULL)
    self->usage = self->format->usage (self->run, &options);
  return TRUE;
}

void
nph_preview_free (gpointer preview)
{
  NphPreview *self = preview;

  nph_run_unref (self->run);
  g_free (self->name);
  g_clear_object (&self->picture);
  g_free (self->text);
  g_free (self->usage);
  g_free (self);
}
