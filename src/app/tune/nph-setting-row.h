/* Makes a sidebar row from a setting's description, and keeps it and the document in step. */
#pragma once

#include "app/model/nph-document.h"

#include <gtk/gtk.h>

/* Returns (transfer floating) the row. Its control's widget name is the setting's name. */
GtkWidget *nph_setting_row_new (const NphSettingSpec *spec, NphDocument *document);
