#include "plot/nph-canvas.h"

#include <math.h>
#include <pango/pangocairo.h>

#define DEFAULT_FONT "Cantarell, Sans 11"

static PangoLayout *
create_layout (void)
{
  /* The default font map is the calling thread's own. */
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cairo_font_options_t *options = cairo_font_options_create ();
  PangoLayout *layout;

  /* Unhinted metrics are the same on every surface, so a hit test agrees with what was drawn. */
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  cairo_font_options_destroy (options);
  pango_context_set_round_glyph_positions (context, FALSE);

  layout = pango_layout_new (context);
  g_object_unref (context);
  pango_layout_set_auto_dir (layout, FALSE);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  return layout;
}

double
nph_font_get_em (const PangoFontDescription *font)
{
  g_return_val_if_fail (font != NULL, NPH_USUAL_EM);

  double em = pango_units_to_double (pango_font_description_get_size (font));

  if (!pango_font_description_get_size_is_absolute (font))
    em *= 96.0 / 72.0;
  return em > 0 ? em : NPH_USUAL_EM;
}

NphCanvas
nph_canvas_begin (const NphChartFrame *frame, cairo_t *cr)
{
  g_return_val_if_fail (frame != NULL, (NphCanvas){ 0 });

  NphCanvas self = {
    .cr = cr,
    .palette = frame->palette,
    .width = frame->width,
    .height = frame->height,
    .viewport = frame->viewport,
    .right_to_left = frame->right_to_left,
    .layout = create_layout (),
  };

  self.font = frame->font != NULL ? pango_font_description_copy (frame->font)
                                  : pango_font_description_from_string (DEFAULT_FONT);
  self.em = nph_font_get_em (self.font);
  return self;
}

void
nph_canvas_end (NphCanvas *self)
{
  g_clear_object (&self->layout);
  g_clear_pointer (&self->font, pango_font_description_free);
}

static PangoRectangle
lay_out (NphCanvas *self, double size, double max_width)
{
  PangoRectangle extents;

  /* Whole pixels keep the number of fonts, and so the cost of loading them, small. */
  pango_font_description_set_absolute_size (self->font,
                                            fmax (round (size * self->em), 1) * PANGO_SCALE);
  pango_layout_set_font_description (self->layout, self->font);
  pango_layout_set_width (self->layout,
                          max_width != 0 ? pango_units_from_double (fmax (max_width, 1)) : -1);
  pango_layout_get_extents (self->layout, NULL, &extents);
  return extents;
}

NphRect
nph_canvas_measure (
    NphCanvas *self, double x, double y, const NphTextStyle *style, const char *text)
{
  double size = style->size > 0 ? style->size : NPH_SMALL_TEXT;
  gboolean may_shrink = style->min_size > 0 && style->max_width > 0;
  PangoRectangle extents;
  double width, height;

  pango_font_description_set_weight (self->font,
                                     style->bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_layout_set_height (self->layout, -MAX (style->max_lines, 1));
  pango_layout_set_text (self->layout, text, -1);
  extents = lay_out (self, size, may_shrink ? 0 : style->max_width);
  width = pango_units_to_double (extents.width);
  if (may_shrink && width > style->max_width)
    {
      double fitting = floor (round (size * self->em) * style->max_width / width) / self->em;

      extents = lay_out (self, fmax (fitting, fmin (style->min_size, size)), style->max_width);
      width = pango_units_to_double (extents.width);
    }
  height = pango_units_to_double (extents.height);
  return (NphRect){ x - width * style->x_align, y - height * style->y_align, width, height };
}

NphRect
nph_canvas_text (NphCanvas *self, double x, double y, const NphTextStyle *style, const char *text)
{
  NphRect rect = nph_canvas_measure (self, x, y, style, text);
  double ascent = pango_units_to_double (pango_layout_get_baseline (self->layout));

  nph_canvas_set_colour (self, style->colour, 1);
  cairo_move_to (self->cr, rect.x, round (rect.y + ascent) - ascent);
  pango_cairo_show_layout (self->cr, self->layout);
  cairo_new_path (self->cr);
  return rect;
}

double
nph_canvas_label_width (NphCanvas *self, const char *text)
{
  return nph_canvas_measure (self, 0, 0, &(NphTextStyle){ 0 }, text).width;
}

double
nph_canvas_label_height (const NphCanvas *self)
{
  return ceil (self->em * NPH_SMALL_TEXT * NPH_LINE_HEIGHT);
}

void
nph_canvas_set_colour (NphCanvas *self, NphColour colour, double alpha)
{
  cairo_set_source_rgba (self->cr, ((colour >> 16) & 0xff) / 255.0, ((colour >> 8) & 0xff) / 255.0,
                         (colour & 0xff) / 255.0, alpha);
}

double
nph_canvas_line_width (const NphCanvas *self, double weight)
{
  return weight * self->palette->line_weight * self->em / NPH_USUAL_EM;
}

void
nph_canvas_stroke (NphCanvas *self, NphColour colour, double weight, gboolean dashed)
{
  const double dashes[] = { self->em * 0.4, self->em * 0.27 };

  nph_canvas_set_colour (self, colour, 1);
  cairo_set_line_width (self->cr, nph_canvas_line_width (self, weight));
  cairo_set_line_join (self->cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_dash (self->cr, dashes, dashed ? 2 : 0, 0);
  cairo_stroke (self->cr);
}

void
nph_canvas_fill (NphCanvas *self, NphColour colour, double alpha)
{
  nph_canvas_set_colour (self, colour, alpha);
  cairo_fill (self->cr);
}

void
nph_canvas_fill_box (NphCanvas *self, NphRect rect, double radius, NphColour colour, double alpha)
{
  nph_canvas_box (self, rect, radius);
  nph_canvas_fill (self, colour, alpha);
}

void
nph_canvas_rule (NphCanvas *self, NphColour colour, double x0, double y0, double x1, double y1)
{
  cairo_rectangle (self->cr, floor (x0), floor (y0), fmax (floor (x1) - floor (x0), 1),
                   fmax (floor (y1) - floor (y0), 1));
  nph_canvas_fill (self, colour, 1);
}

void
nph_canvas_push_clip (NphCanvas *self, NphRect rect)
{
  cairo_save (self->cr);
  cairo_rectangle (self->cr, floor (rect.x), floor (rect.y), ceil (rect.width), ceil (rect.height));
  cairo_clip (self->cr);
}

void
nph_canvas_box (NphCanvas *self, NphRect rect, double radius)
{
  double r = fmin (radius, fmin (rect.width, rect.height) / 2);
  double right = rect.x + rect.width;
  double bottom = rect.y + rect.height;

  if (r <= 0)
    {
      cairo_rectangle (self->cr, rect.x, rect.y, fmax (rect.width, 0), fmax (rect.height, 0));
      return;
    }
  cairo_new_sub_path (self->cr);
  cairo_arc (self->cr, right - r, rect.y + r, r, -G_PI_2, 0);
  cairo_arc (self->cr, right - r, bottom - r, r, 0, G_PI_2);
  cairo_arc (self->cr, rect.x + r, bottom - r, r, G_PI_2, G_PI);
  cairo_arc (self->cr, rect.x + r, rect.y + r, r, G_PI, 3 * G_PI_2);
  cairo_close_path (self->cr);
}

void
nph_canvas_circle (NphCanvas *self, double x, double y, double radius)
{
  cairo_new_sub_path (self->cr);
  cairo_arc (self->cr, x, y, radius, 0, 2 * G_PI);
}

void
nph_canvas_arrow_head (
    NphCanvas *self, double x, double y, double angle, double length, NphColour colour)
{
  const double spread = 0.48;

  cairo_move_to (self->cr, x, y);
  cairo_line_to (self->cr, x - length * cos (angle - spread), y - length * sin (angle - spread));
  cairo_line_to (self->cr, x - length * cos (angle + spread), y - length * sin (angle + spread));
  cairo_close_path (self->cr);
  nph_canvas_fill (self, colour, 1);
}

gboolean
nph_rect_clip (NphRect *rect, NphRect bounds)
{
  double right = fmin (rect->x + rect->width, bounds.x + bounds.width);
  double bottom = fmin (rect->y + rect->height, bounds.y + bounds.height);

  rect->x = fmax (rect->x, bounds.x);
  rect->y = fmax (rect->y, bounds.y);
  rect->width = right - rect->x;
  rect->height = bottom - rect->y;
  return rect->width > 0 && rect->height > 0;
}
