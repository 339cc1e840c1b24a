/* The base class of a widget that shows a document, and may save files about it.
 *
 * Properties:
 *   "document" (NphDocument): set once, usually by a binding in the parent's template. The widget
 *     holds a reference until it is disposed of.
 *   "inspector" (NphInspector, read-only): the document's. */
#pragma once

#include "app/model/nph-document.h"

#include <adwaita.h>

#define NPH_TYPE_DOCUMENT_BIN (nph_document_bin_get_type ())
G_DECLARE_DERIVABLE_TYPE (NphDocumentBin, nph_document_bin, NPH, DOCUMENT_BIN, AdwBin)

struct _NphDocumentBinClass
{
  AdwBinClass parent_class;
};

/* Each takes an NphDocumentBin, and returns (transfer none) NULL until the document is set. */
NphDocument *nph_document_bin_get_document (gpointer self);
NphInspector *nph_document_bin_get_inspector (gpointer self);

/* Saves a file to @path, usually by nph_document_bin_save(). */
typedef void (*NphSaveFunc) (gpointer self, const char *path);

/* Asks for a local file, with @name as the suggestion, and calls @save unless it is dismissed. */
void
nph_document_bin_choose_file (gpointer self, const char *title, const char *name, NphSaveFunc save);
/* Saves what @render makes of @data, which @free_data (nullable) frees. If @path has no extension,
 * @render sees the one that was last suggested. */
void nph_document_bin_save (
    gpointer self, const char *path, NphRenderFunc render, gpointer data, GDestroyNotify free_data);
