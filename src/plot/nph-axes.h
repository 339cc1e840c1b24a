/* Axes with their ticks, labels and grid lines. */
#pragma once

#include "plot/nph-canvas.h"
#include "plot/nph-scale.h"

/* Ticks that leave room for their labels. */
NphTicks nph_axis_x_ticks (NphCanvas *canvas, const NphScale *scale, gboolean whole);
NphTicks nph_axis_y_ticks (NphCanvas *canvas, const NphScale *scale, gboolean whole);

/* The room that an axis and its title take below, or to the left of, the plot. */
double nph_axis_x_height (NphCanvas *canvas);
double nph_axis_y_width (NphCanvas *canvas, const NphTicks *ticks);

/* Draws along the foot of @plot, with the title under the labels. */
void nph_axis_draw_x (NphCanvas *canvas,
                      NphRect plot,
                      const NphScale *scale,
                      const NphTicks *ticks,
                      const char *title);
/* The title stands at the canvas's left edge. */
void nph_axis_draw_y (NphCanvas *canvas,
                      NphRect plot,
                      const NphScale *scale,
                      const NphTicks *ticks,
                      const char *title);
void nph_axis_draw_grid (NphCanvas *canvas,
                         NphRect plot,
                         const NphScale *y_scale,
                         const NphTicks *ticks);
