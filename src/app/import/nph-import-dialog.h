/* The preview: the first keys of a source, all that the reader says of it, and its options.
 *
 * Properties (read-only): "fault", "count", "reading", "can-open", "has-values", "has-notes". */
#pragma once

#include "app/compat/nph-dialog.h"
#include "app/model/nph-inputs.h"

#define NPH_TYPE_IMPORT_DIALOG (nph_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (NphImportDialog, nph_import_dialog, NPH, IMPORT_DIALOG, NphDialog)

/* @source, which is copied, has its file or its head. Only Open gives it to @inputs. */
void nph_import_dialog_present (GtkWindow *parent, NphInputs *inputs, const NphKeySource *source);
