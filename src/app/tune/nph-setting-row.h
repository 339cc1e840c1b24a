/* A row of the sidebar: a title beside a control, over a line of help. AdwActionRow has no room for
 * a slider, and would squeeze the help beside the control.
 *
 * Properties (write-only): "help" (plain text), and "control", which is set once, after the title
 * and the help that describe it. */
#pragma once

#include "app/model/nph-document.h"

#include <adwaita.h>

#define NPH_TYPE_SETTING_ROW (nph_setting_row_get_type ())
G_DECLARE_FINAL_TYPE (NphSettingRow, nph_setting_row, NPH, SETTING_ROW, AdwPreferencesRow)

/* Returns (transfer floating) a row that edits a setting of @document, which must outlive it. The
 * control's widget name is the setting's name. */
GtkWidget *nph_setting_row_new (const NphSettingSpec *spec, NphDocument *document);
