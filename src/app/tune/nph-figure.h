/* One figure, large, over what it is compared with. All text is plain. */
#pragma once

#include <adwaita.h>

#define NPH_TYPE_FIGURE (nph_figure_get_type ())
G_DECLARE_FINAL_TYPE (NphFigure, nph_figure, NPH, FIGURE, AdwBin)

void nph_figure_set_title (NphFigure *self, const char *title, const char *help);
/* Puts @button beside the title. */
void nph_figure_add_button (NphFigure *self, GtkWidget *button);
void nph_figure_set_value (NphFigure *self, const char *value);
/* The share that the value saves against the untuned one; NAN for none. */
void nph_figure_set_gain (NphFigure *self, double gain);
/* Fills one of the small lines, or with a NULL @value hides it. @help is nullable. */
void nph_figure_set_line (
    NphFigure *self, int line, const char *name, const char *help, const char *value);
