/* The base class of a widget that shows a document.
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
