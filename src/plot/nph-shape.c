#include "plot/nph-shape.h"

#include <math.h>

static const struct
{
  guint corners;
  double turn;  /* of the first corner, clockwise from the top, in turns */
  double reach; /* of the corners, in radii */
  double inner; /* of every second corner, if it differs */
} polygons[] = {
  [NPH_SHAPE_SQUARE] = { 4, 0.125, 1.25 }, [NPH_SHAPE_TRIANGLE] = { 3, 0, 1.4 },
  [NPH_SHAPE_DIAMOND] = { 4, 0, 1.3 },     [NPH_SHAPE_TRIANGLE_DOWN] = { 3, 0.5, 1.4 },
  [NPH_SHAPE_STAR] = { 10, 0, 1.55, 0.7 },
};

static void
trace_polygon (NphCanvas *canvas, NphShape shape, double x, double y, double radius)
{
  cairo_new_sub_path (canvas->cr);
  for (guint i = 0; i < polygons[shape].corners; i++)
    {
      double angle = 2 * G_PI * (polygons[shape].turn + (double) i / polygons[shape].corners);
      double reach =
          i % 2 == 1 && polygons[shape].inner > 0 ? polygons[shape].inner : polygons[shape].reach;

      cairo_line_to (canvas->cr, x + radius * reach * sin (angle),
                     y - radius * reach * cos (angle));
    }
  cairo_close_path (canvas->cr);
}

void
nph_shape_draw (NphCanvas *canvas,
                NphShape shape,
                double x,
                double y,
                double radius,
                NphColour colour,
                gboolean hollow)
{
  if (shape == NPH_SHAPE_NONE)
    return;
  if (shape == NPH_SHAPE_HALO)
    {
      nph_canvas_circle (canvas, x, y, radius * 1.9);
      nph_canvas_fill (canvas, colour, 0.16);
      nph_canvas_circle (canvas, x, y, radius * 1.9);
      nph_canvas_stroke (canvas, colour, 1, FALSE);
      return;
    }

  if (hollow)
    radius *= 1.3;
  if (shape == NPH_SHAPE_CIRCLE)
    nph_canvas_circle (canvas, x, y, radius);
  else
    trace_polygon (canvas, shape, x, y, radius);
  if (hollow)
    nph_canvas_stroke (canvas, colour, 1.3, FALSE);
  else
    nph_canvas_fill (canvas, colour, 1);
}
