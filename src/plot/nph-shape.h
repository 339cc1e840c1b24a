/* The markers of points, which tell series apart without their colours. */
#pragma once

#include "plot/nph-canvas.h"

typedef enum
{
  NPH_SHAPE_NONE,
  NPH_SHAPE_CIRCLE,
  NPH_SHAPE_SQUARE,
  NPH_SHAPE_TRIANGLE,
  NPH_SHAPE_DIAMOND,
  NPH_SHAPE_TRIANGLE_DOWN,
  NPH_SHAPE_STAR,
  NPH_SHAPE_HALO, /* a soft disc, to go behind another marker */
} NphShape;

/* A shape for series @index. The first six differ. */
static inline NphShape
nph_shape_nth (guint index)
{
  return (NphShape) (NPH_SHAPE_CIRCLE + index % NPH_SHAPE_STAR);
}

/* Draws a shape of about the area of a circle of @radius. A @hollow one is a little larger, so
 * that it shows around a solid one in the same place. Runs for each point. Unchecked. */
void nph_shape_draw (NphCanvas *canvas,
                     NphShape shape,
                     double x,
                     double y,
                     double radius,
                     NphColour colour,
                     gboolean hollow);
