#include "plot/tune/nph-curve.h"

#include <math.h>

/* A pixel is cut into upright slices, and each slice into steps. */
#define SLICES 4
#define STEPS 64

void
nph_curve_add (NphCurve *self, double x, double y)
{
  guint n = self->n_points;

  if (n >= 2 && self->y[n - 1] == y && self->y[n - 2] == y)
    n--;
  g_return_if_fail (n < NPH_MAX_CURVE_POINTS);

  self->x[n] = x;
  self->y[n] = y;
  self->n_points = n + 1;
}

void
nph_curve_trace (const NphCurve *self, NphCanvas *canvas)
{
  for (guint i = 0; i < self->n_points; i++)
    cairo_line_to (canvas->cr, self->x[i], self->y[i]);
}

/* A shape that meets each slice of the clip in one stretch, in pixels from the clip's corner. */
typedef struct
{
  double x, y, scale;
  int width, height;
  int margin; /* slices beyond each side */
  int n_slices;
  float *tops, *bottoms;
} Shape;

static void
shape_clear (Shape *self)
{
  g_free (self->tops);
  g_free (self->bottoms);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Shape, shape_clear)

/* Pixels to a unit, or 0 where the drawing must stay a path. */
static double
get_pixel_scale (cairo_t *cr)
{
  cairo_surface_t *target = cairo_get_target (cr);
  cairo_matrix_t matrix;
  double x_scale, y_scale;

  cairo_get_matrix (cr, &matrix);
  cairo_surface_get_device_scale (target, &x_scale, &y_scale);
  return cairo_surface_get_type (target) == CAIRO_SURFACE_TYPE_IMAGE ? matrix.xx * x_scale : 0;
}

/* An empty shape, with room for @reach units beyond the clip's sides. */
static Shape
shape_new (cairo_t *cr, double reach)
{
  Shape self = { .scale = get_pixel_scale (cr) };
  double right, bottom;

  cairo_clip_extents (cr, &self.x, &self.y, &right, &bottom);
  self.width = (int) ceil ((right - self.x) * self.scale);
  self.height = (int) ceil ((bottom - self.y) * self.scale);
  self.margin = (int) (reach * self.scale * SLICES);
  self.n_slices = self.width * SLICES + 2 * self.margin;
  self.tops = g_new (float, self.n_slices);
  self.bottoms = g_new (float, self.n_slices);
  for (int i = 0; i < self.n_slices; i++)
    {
      self.tops[i] = INFINITY;
      self.bottoms[i] = -INFINITY;
    }
  return self;
}

static inline void
shape_include (Shape *self, int slice, float top, float bottom)
{
  self->tops[slice] = MIN (self->tops[slice], top);
  self->bottoms[slice] = MAX (self->bottoms[slice], bottom);
}

/* Samples the curve at the middle of each slice and at its corners, so that no peak is cut off. */
static void
shape_add_curve (Shape *self, const NphCurve *curve)
{
  double last_x = 0, last_y = 0;

  for (guint i = 0; i < curve->n_points; i++)
    {
      double x = (curve->x[i] - self->x) * self->scale * SLICES + self->margin - 0.5;
      double y = (curve->y[i] - self->y) * self->scale;

      if (i > 0 && x > last_x)
        {
          double slope = (y - last_y) / (x - last_x);
          int end = (int) CLAMP (ceil (x), 0, self->n_slices);

          for (int slice = (int) CLAMP (ceil (last_x), 0, end); slice < end; slice++)
            {
              float level = (float) (last_y + (slice - last_x) * slope);

              shape_include (self, slice, level, level);
            }
        }
      if (x >= 0 && x <= self->n_slices - 1)
        shape_include (self, (int) (x + 0.5), (float) y, (float) y);
      last_x = x;
      last_y = y;
    }
}

/* Notes that a slice's cover changes by @sign from @y down. */
static inline void
add_edge (gint16 *column, gsize stride, float y, int sign)
{
  guint step = (guint) (y * STEPS);
  gint16 *row = column + step / STEPS * stride;

  row[0] = (gint16) (row[0] + sign * (int) (STEPS - step % STEPS));
  row[stride] = (gint16) (row[stride] + sign * (int) (step % STEPS));
}

/* The shape must have no margin. */
static void
shape_paint (const Shape *self, NphCanvas *canvas, NphColour colour, double alpha)
{
  gsize width = (gsize) self->width;
  float top = INFINITY, bottom = -INFINITY;
  g_autofree gint16 *changes = NULL;
  cairo_surface_t *mask;
  guchar *pixels;
  gsize height, stride;

  for (int i = 0; i < self->n_slices; i++)
    {
      top = MIN (top, self->tops[i]);
      bottom = MAX (bottom, self->bottoms[i]);
    }
  top = floorf (MAX (top, 0));
  bottom = ceilf (MIN (bottom, (float) self->height));
  if (top >= bottom)
    return;

  height = (gsize) (bottom - top);
  /* A row of zeros comes first, and an edge at the very bottom reaches two rows further. */
  changes = g_new0 (gint16, (height + 3) * width);
  for (int i = 0; i < self->n_slices; i++)
    {
      float from = MAX (self->tops[i], top), to = MIN (self->bottoms[i], bottom);

      if (from >= to)
        continue;
      add_edge (changes + width + i / SLICES, width, from - top, 1);
      add_edge (changes + width + i / SLICES, width, to - top, -1);
    }

  mask = cairo_image_surface_create (CAIRO_FORMAT_A8, self->width, (int) height);
  pixels = cairo_image_surface_get_data (mask);
  stride = (gsize) cairo_image_surface_get_stride (mask);
  for (gsize y = 0; y < height && pixels != NULL; y++)
    for (gsize x = 0; x < width; x++)
      {
        changes[x] = (gint16) (changes[x] + changes[(y + 1) * width + x]);
        pixels[y * stride + x] = (guchar) MIN (changes[x], 255);
      }
  cairo_surface_mark_dirty (mask);

  cairo_save (canvas->cr);
  cairo_translate (canvas->cr, self->x, self->y);
  cairo_scale (canvas->cr, 1 / self->scale, 1 / self->scale);
  nph_canvas_set_colour (canvas, colour, alpha);
  cairo_mask_surface (canvas->cr, mask, 0, top);
  cairo_restore (canvas->cr);
  cairo_surface_destroy (mask);
}

/* Rolls a disc of @radius units along the curve. */
static void
stroke_pixels (const NphCurve *curve, NphCanvas *canvas, NphColour colour, double radius)
{
  g_auto (Shape) middle = shape_new (canvas->cr, radius);
  g_auto (Shape) line = shape_new (canvas->cr, 0);

  shape_add_curve (&middle, curve);
  for (int offset = 0; offset <= 2 * middle.margin; offset++)
    {
      double across = (double) (offset - middle.margin) / SLICES;
      float half = (float) sqrt (fmax (pow (radius * line.scale, 2) - across * across, 0));

      for (int i = 0; i < line.n_slices; i++)
        shape_include (&line, i, middle.tops[i + offset] - half, middle.bottoms[i + offset] + half);
    }
  shape_paint (&line, canvas, colour, 1);
}

void
nph_curve_stroke (const NphCurve *self, NphCanvas *canvas, NphColour colour, double weight)
{
  if (get_pixel_scale (canvas->cr) > 0)
    {
      stroke_pixels (self, canvas, colour, nph_canvas_line_width (canvas, weight) / 2);
      return;
    }
  nph_curve_trace (self, canvas);
  nph_canvas_stroke (canvas, colour, weight, FALSE);
}

void
nph_curve_fill_between (
    const NphCurve *upper, const NphCurve *lower, NphCanvas *canvas, NphColour colour, double alpha)
{
  if (get_pixel_scale (canvas->cr) > 0)
    {
      g_auto (Shape) band = shape_new (canvas->cr, 0);

      shape_add_curve (&band, upper);
      shape_add_curve (&band, lower);
      shape_paint (&band, canvas, colour, alpha);
      return;
    }
  nph_curve_trace (upper, canvas);
  for (guint i = lower->n_points; i > 0; i--)
    cairo_line_to (canvas->cr, lower->x[i - 1], lower->y[i - 1]);
  nph_canvas_fill (canvas, colour, alpha);
}
