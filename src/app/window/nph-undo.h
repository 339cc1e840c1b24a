/* A toast that brings back the last document that was replaced, or the last runs that were removed
 * from one. */
#pragma once

#include "app/model/nph-document-file.h"

#include <adwaita.h>

#define NPH_TYPE_UNDO (nph_undo_get_type ())
G_DECLARE_FINAL_TYPE (NphUndo, nph_undo, NPH, UNDO, GObject)

/* @action is "win.undo", which is enabled while the toast shows. All must outlive the object. */
NphUndo *nph_undo_new (AdwToastOverlay *toasts, NphDocumentFile *file, GAction *action);
/* Keeps the document, which is about to be replaced. It must have keys. */
void nph_undo_keep_document (NphUndo *self);
gboolean nph_undo_has_document (NphUndo *self);
/* Puts what was kept into @file. */
void nph_undo_apply (NphUndo *self, NphDocumentFile *file);
