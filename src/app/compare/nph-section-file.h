/* Saving a section's whole result: its charts in one report, or its data. */
#pragma once

#include "app/compare/nph-work.h"
#include "plot/nph-image.h"

#include <gio/gio.h>

/* Each is nullable, runs on a worker thread and returns (transfer full) a file's content. */
typedef struct
{
  GBytes *(*to_image) (gpointer result, const char *title, NphImageFormat format, GError **error);
  GBytes *(*to_csv) (gpointer result);
  GBytes *(*to_json) (gpointer result);
} NphSectionFormats;

/* Returns (transfer full) an item for each format, which activates section.save. */
GMenuModel *nph_section_formats_new_menu (const NphSectionFormats *self);
/* Saves @result, which is of @kind, in the format that @path's extension names, or with none,
 * @extension. That and @title are nullable. */
void nph_section_formats_save (const NphSectionFormats *self,
                               NphDocument *document,
                               const NphWorkKind *kind,
                               gpointer result,
                               const char *title,
                               const char *path,
                               const char *extension);

/* Takes @text. */
static inline GBytes *
nph_bytes_take_text (char *text)
{
  return g_bytes_new_take (text, strlen (text));
}
