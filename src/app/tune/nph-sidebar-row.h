/* A row of the sidebar: a name and a symbol beside a control, over one line of help. */
#pragma once

#include <adwaita.h>

#define NPH_TYPE_SIDEBAR_ROW (nph_sidebar_row_get_type ())
G_DECLARE_FINAL_TYPE (NphSidebarRow, nph_sidebar_row, NPH, SIDEBAR_ROW, GtkListBoxRow)

/* All text is plain; @symbol is nullable. */
NphSidebarRow *
nph_sidebar_row_new (const char *title, const char *symbol, const char *help, GtkWidget *control);
void nph_sidebar_row_set_help (NphSidebarRow *self, const char *help);
/* Puts @slider under the control, with @beside (nullable) at its end. */
void nph_sidebar_row_add_slider (NphSidebarRow *self, GtkWidget *slider, GtkWidget *beside);
