#include "app/compare/nph-section-file.h"

#include "app/widgets/nph-file-path.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *extension;
  const char *label;
} images[] = {
  [NPH_IMAGE_PNG] = { ".png", N_ ("Report as _PNG…") },
  [NPH_IMAGE_SVG] = { ".svg", N_ ("Report as _SVG…") },
  [NPH_IMAGE_PDF] = { ".pdf", N_ ("Report as P_DF…") },
};

typedef struct
{
  const NphSectionFormats *formats;
  gpointer result;
  GBoxedFreeFunc unref;
  char *title;
  char *format_name;
} File;

static void
add_item (GMenu *menu, const char *label, const char *extension)
{
  g_autofree char *action = g_strconcat ("section.save::", extension, NULL);

  g_menu_append (menu, label, action);
}

GMenuModel *
nph_section_formats_new_menu (const NphSectionFormats *self)
{
  GMenu *menu = g_menu_new ();

  for (guint i = 0; self->to_image != NULL && i < G_N_ELEMENTS (images); i++)
    add_item (menu, _ (images[i].label), images[i].extension);
  if (self->to_csv != NULL)
    add_item (menu, _ ("Data as _CSV…"), ".csv");
  if (self->to_json != NULL)
    add_item (menu, _ ("Data as _JSON…"), ".json");
  return G_MENU_MODEL (menu);
}

static GBytes *
render (gpointer data, GError **error)
{
  File *file = data;
  const NphSectionFormats *formats = file->formats;
  g_autofree char *lower = g_ascii_strdown (file->format_name, -1);

  for (guint i = 0; formats->to_image != NULL && i < G_N_ELEMENTS (images); i++)
    if (g_str_has_suffix (lower, images[i].extension))
      return formats->to_image (file->result, file->title, i, error);
  if (formats->to_csv != NULL && g_str_has_suffix (lower, ".csv"))
    return formats->to_csv (file->result);
  if (formats->to_json != NULL && g_str_has_suffix (lower, ".json"))
    return formats->to_json (file->result);
  g_set_error (
      error, NPH_ERROR, NPH_ERROR_OUTPUT,
      _ ("These results cannot be saved as “%s”. Keep the extension of a format in the Save menu."),
      file->format_name);
  return NULL;
}

static void
file_free (gpointer data)
{
  File *file = data;

  file->unref (file->result);
  g_free (file->title);
  g_free (file->format_name);
  g_free (file);
}

void
nph_section_formats_save (const NphSectionFormats *self,
                          NphDocument *document,
                          const NphWorkKind *kind,
                          gpointer result,
                          const char *title,
                          const char *path,
                          const char *extension)
{
  File *file = g_new (File, 1);

  *file = (File){ self, kind->ref (result), kind->unref, g_strdup (title),
                  nph_file_path_get_format_name (path, extension) };
  nph_saver_save (nph_document_get_saver (document), path, nph_document_get_workload (document),
                  render, file, file_free);
}
