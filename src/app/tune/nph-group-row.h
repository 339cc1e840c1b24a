/* A group of settings, folded away. It names those that have been changed, and resets them. */
#pragma once

#include "app/model/nph-document.h"

#include <adwaita.h>

#define NPH_TYPE_GROUP_ROW (nph_group_row_get_type ())
G_DECLARE_FINAL_TYPE (NphGroupRow, nph_group_row, NPH, GROUP_ROW, AdwExpanderRow)

/* Returns (transfer floating) the settings of @group, but for the mode and the fill, which stay in
 * sight. @document must outlive it. */
GtkWidget *nph_group_row_new (NphSettingGroup group, NphDocument *document);
