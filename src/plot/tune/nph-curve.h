/* Lines and bands that run from left to right. On an image, the time to draw one depends on its
 * width in pixels, where Cairo's time grows with every corner. */
#pragma once

#include "plot/nph-canvas.h"

#define NPH_MAX_CURVE_POINTS 324

/* Each point lies to the right of the one before. */
typedef struct
{
  guint n_points;
  double x[NPH_MAX_CURVE_POINTS], y[NPH_MAX_CURVE_POINTS];
} NphCurve;

/* A point that only prolongs a level stretch takes the last one's place. */
void nph_curve_add (NphCurve *self, double x, double y);
/* Adds the curve to the path. */
void nph_curve_trace (const NphCurve *self, NphCanvas *canvas);
/* These draw within the canvas's clip. @weight is as for nph_canvas_stroke(). */
void nph_curve_stroke (const NphCurve *self, NphCanvas *canvas, NphColour colour, double weight);
void nph_curve_fill_between (const NphCurve *upper,
                             const NphCurve *lower,
                             NphCanvas *canvas,
                             NphColour colour,
                             double alpha);
