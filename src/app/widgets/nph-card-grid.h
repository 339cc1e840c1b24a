/* Equal cards in even rows, with as many columns as fit, up to the property "columns". Under
 * the property "fold-width" there is one. */
#pragma once

#include <adwaita.h>

#define NPH_TYPE_CARD_GRID (nph_card_grid_get_type ())
G_DECLARE_FINAL_TYPE (NphCardGrid, nph_card_grid, NPH, CARD_GRID, GtkWidget)
