#include "plot/nph-chart-private.h"

#include "core/nph-numbers.h"

#include <glib/gi18n-lib.h>
#include <math.h>

gpointer
nph_chart_alloc (const NphChartClass *klass, gsize size, NphItem n_items)
{
  g_return_val_if_fail (klass != NULL && size >= sizeof (NphChart), NULL);

  NphChart *self = g_malloc0 (size);

  self->klass = klass;
  self->n_items = n_items;
  return self;
}

NphChart *
nph_chart_ref (NphChart *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_chart_unref (NphChart *self)
{
  g_return_if_fail (self != NULL);

  if (!nph_refs_release (&self->refs))
    return;
  self->klass->clear (self);
  g_free (self);
}

void
nph_lines_add (GString *lines, const char *format, ...)
{
  va_list arguments;

  g_return_if_fail (lines != NULL);

  if (lines->len > 0)
    g_string_append_c (lines, '\n');
  va_start (arguments, format);
  g_string_append_vprintf (lines, format, arguments);
  va_end (arguments);
}

const char *
nph_chart_get_title (const NphChart *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return self->title != NULL ? self->title : _ (self->klass->title);
}

char *
nph_chart_summarise (const NphChart *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return self->klass->summarise (self);
}

GBytes *
nph_chart_to_csv (const NphChart *self)
{
  NPH_PLAIN_NUMBERS;
  GString *csv;

  g_return_val_if_fail (self != NULL, NULL);

  csv = g_string_new (NULL);
  self->klass->write_csv (self, csv);
  return g_string_free_to_bytes (csv);
}

void
nph_chart_draw (const NphChart *self, const NphChartFrame *frame, cairo_t *cr)
{
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, cr);

  g_return_if_fail (self != NULL);

  nph_canvas_push_clip (&canvas, (NphRect){ 0, 0, frame->width, frame->height });
  self->klass->draw (self, &canvas);
  cairo_restore (cr);
}

gboolean
nph_chart_has_motion (const NphChart *self)
{
  g_return_val_if_fail (self != NULL, FALSE);

  return self->has_motion;
}

void
nph_chart_draw_motion (const NphChart *self,
                       const NphChartFrame *frame,
                       double progress,
                       cairo_t *cr)
{
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, cr);

  g_return_if_fail (self != NULL && self->has_motion);

  self->klass->draw_motion (self, &canvas, progress);
}

void
nph_chart_draw_summary (const NphChart *chart, NphCanvas *canvas)
{
  g_return_if_fail (chart != NULL && canvas != NULL);

  NphTextStyle style = { canvas->palette->dim_text, .x_align = 0.5, .y_align = 0.5,
                         .max_width = canvas->width, .max_lines = 3 };
  g_autofree char *text = nph_chart_summarise (chart);

  nph_canvas_text (canvas, canvas->width / 2, canvas->height / 2, &style, text);
}

void
nph_chart_draw_within (const NphChart *chart, NphCanvas *page, NphRect area)
{
  g_return_if_fail (chart != NULL && page != NULL);

  cairo_save (page->cr);
  cairo_translate (page->cr, area.x, area.y);
  nph_chart_draw (chart, &(NphChartFrame){ page->palette, NULL, area.width, area.height },
                  page->cr);
  cairo_restore (page->cr);
}

/* A saved chart's margin, and the room for its title, in em. */
#define PAGE_MARGIN 1.5
#define PAGE_HEADING 2.4

typedef struct
{
  const NphChart *chart;
  const NphChartFrame *frame;
} Page;

static void
draw_page (cairo_t *cr, gpointer user_data)
{
  const Page *page = user_data;
  g_auto (NphCanvas) canvas = nph_canvas_begin (page->frame, cr);
  NphTextStyle style = { .colour = canvas.palette->text, .size = 1.25, .bold = TRUE };
  double margin = round (canvas.em * PAGE_MARGIN);

  nph_canvas_set_colour (&canvas, canvas.palette->background, 1);
  cairo_paint (cr);
  nph_canvas_text (&canvas, margin, margin, &style, nph_chart_get_title (page->chart));
  cairo_translate (cr, margin, margin + round (canvas.em * PAGE_HEADING));
  nph_chart_draw (page->chart, page->frame, cr);
}

GBytes *
nph_chart_render (const NphChart *self,
                  const NphChartFrame *frame,
                  NphImageFormat format,
                  GError **error)
{
  NPH_PLAIN_NUMBERS;
  const NphChartFrame slide = { .palette = nph_palette_get (FALSE, FALSE),
                                .width = 816,
                                .height = 440 };
  Page page = { self, frame != NULL ? frame : &slide };
  g_auto (NphCanvas) canvas = nph_canvas_begin (page.frame, NULL);
  double margins = 2 * round (canvas.em * PAGE_MARGIN);

  g_return_val_if_fail (self != NULL, NULL);

  return nph_image_render (format, canvas.width + margins,
                           canvas.height + margins + round (canvas.em * PAGE_HEADING), draw_page,
                           &page, error);
}

NphItem
nph_chart_count_items (const NphChart *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->n_items;
}

static gboolean
has_item (const NphChart *self, NphItem item)
{
  return item >= 0 && item < self->n_items;
}

NphItem
nph_chart_item_at (const NphChart *self, const NphChartFrame *frame, double x, double y)
{
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, NULL);
  NphItem item;

  g_return_val_if_fail (self != NULL, NPH_NO_ITEM);

  item = self->klass->item_at (self, &canvas, x, y);
  return has_item (self, item) ? item : NPH_NO_ITEM;
}

gboolean
nph_chart_locate (const NphChart *self, const NphChartFrame *frame, NphItem item, NphRect *rect)
{
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, NULL);

  g_return_val_if_fail (self != NULL, FALSE);

  if (!has_item (self, item))
    return FALSE;
  *rect = self->klass->locate (self, &canvas, item);
  if (self->klass->zoom_space != NULL)
    return nph_rect_clip (rect, self->klass->zoom_space (self, &canvas, item).area);
  return nph_rect_clip (rect, (NphRect){ 0, 0, frame->width, frame->height });
}

char *
nph_chart_describe (const NphChart *self, const NphChartFrame *frame, NphItem item)
{
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, NULL);

  g_return_val_if_fail (self != NULL, NULL);

  return has_item (self, item) ? self->klass->describe (self, &canvas, item) : NULL;
}

NphPick
nph_chart_pick (const NphChart *self, const NphChartFrame *frame, NphItem item)
{
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, NULL);

  g_return_val_if_fail (self != NULL, (NphPick){ NPH_PICK_NONE });

  if (!has_item (self, item) || self->klass->pick == NULL)
    return (NphPick){ .kind = NPH_PICK_NONE, .key = NPH_NO_KEY };
  return self->klass->pick (self, &canvas, item);
}

NphItem
nph_chart_move (const NphChart *self, const NphChartFrame *frame, NphItem item, int dx, int dy)
{
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, NULL);

  g_return_val_if_fail (self != NULL, NPH_NO_ITEM);

  if (self->n_items == 0)
    return NPH_NO_ITEM;
  if (self->klass->move != NULL)
    item = self->klass->move (self, &canvas, has_item (self, item) ? item : NPH_NO_ITEM, dx, dy);
  else
    item = has_item (self, item) ? item + dx + dy : 0;
  return CLAMP (item, 0, self->n_items - 1);
}

/* Shows @text beside @target, on the side that has more room. */
static void
draw_note (NphCanvas *canvas, NphRect target, const char *text)
{
  double pad = canvas->em * 0.45;
  NphTextStyle style = { .colour = canvas->palette->background,
                         .max_width = canvas->width - 2 * pad,
                         .max_lines = 2 };
  NphRect box = nph_rect_inset (nph_canvas_measure (canvas, 0, 0, &style, text), -pad);
  gboolean to_left = target.x + target.width / 2 > canvas->width / 2;
  gboolean above = target.y + target.height / 2 > canvas->height / 2;

  box.x = to_left ? target.x - pad - box.width : target.x + target.width + pad;
  box.y = target.y;
  if (box.x < 0 || box.x + box.width > canvas->width)
    box.y = above ? target.y - pad - box.height : target.y + target.height + pad;
  box.x = fmax (fmin (box.x, canvas->width - box.width), 0);
  box.y = fmax (fmin (box.y, canvas->height - box.height), 0);
  nph_canvas_fill_box (canvas, box, pad, canvas->palette->text, 0.92);
  nph_canvas_text (canvas, box.x + pad, box.y + pad, &style, text);
}

void
nph_chart_draw_cursor (
    const NphChart *self, const NphChartFrame *frame, NphItem item, gboolean keyboard, cairo_t *cr)
{
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, cr);
  NphRect rect;

  g_return_if_fail (self != NULL);

  if (!nph_chart_locate (self, frame, item, &rect))
    return;
  if (fmax (rect.width, rect.height) < canvas.em / 2)
    rect = nph_rect_inset (rect, -canvas.em / 8);
  nph_canvas_fill_box (&canvas, rect, canvas.em * 0.15, canvas.palette->text, 0.08);
  nph_canvas_box (&canvas, rect, canvas.em * 0.15);
  nph_canvas_stroke (&canvas, keyboard ? canvas.palette->text : canvas.palette->dim_text,
                     keyboard ? 2 : 0.8, FALSE);
  if (keyboard)
    {
      g_autofree char *text = self->klass->describe (self, &canvas, item);

      draw_note (&canvas, rect, text);
    }
}

NphViewport
nph_viewport_resolve (NphViewport viewport, const NphZoomSpace *space)
{
  g_return_val_if_fail (space != NULL, viewport);

  double span = fmin (viewport.span > 0 ? fmax (viewport.span, space->min_span) : space->extent,
                      space->extent);
  double last = space->extent - span;

  return (NphViewport){ fmin (fmax (viewport.x, 0), last),
                        space->vertical ? fmin (fmax (viewport.y, 0), last) : 0, span };
}

/* Scales the view by @factor about (@x, @y), then drags it by (@dx, @dy). */
static gboolean
transform (NphChartFrame *frame,
           const NphZoomSpace *space,
           double factor,
           double x,
           double y,
           double dx,
           double dy)
{
  NphViewport old = nph_viewport_resolve (frame->viewport, space);
  NphViewport view = nph_viewport_resolve ((NphViewport){ .span = old.span / factor }, space);
  NphRect area = space->area;
  double across = fmin (fmax ((x - area.x) / area.width, 0), 1);
  double down = fmin (fmax ((y - area.y) / area.height, 0), 1);

  view.x = old.x + (old.span - view.span) * across - dx / area.width * view.span;
  view.y = old.y + (old.span - view.span) * down - dy / area.height * view.span;
  view = nph_viewport_resolve (view, space);
  /* The whole chart stays whole as it grows. */
  frame->viewport = view.span < space->extent * (1 - 1e-9) ? view : (NphViewport){ 0 };
  return view.x != old.x || view.y != old.y || view.span != old.span;
}

gboolean
nph_chart_zoom (const NphChart *self, NphChartFrame *frame, double factor, double x, double y)
{
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, NULL);
  NphZoomSpace space;

  g_return_val_if_fail (self != NULL, FALSE);

  if (self->klass->zoom_space == NULL || factor <= 0)
    return FALSE;
  space = self->klass->zoom_space (self, &canvas, nph_chart_item_at (self, frame, x, y));
  /* Off the plot, as when the middle of the frame falls between two panes. */
  if (!nph_rect_contains (space.area, x, y))
    {
      x = space.area.x + space.area.width / 2;
      y = space.area.y + space.area.height / 2;
    }
  return transform (frame, &space, factor, x, y, 0, 0);
}

gboolean
nph_chart_pan (const NphChart *self, NphChartFrame *frame, double dx, double dy)
{
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, NULL);
  NphZoomSpace space;

  g_return_val_if_fail (self != NULL, FALSE);

  if (self->klass->zoom_space == NULL)
    return FALSE;
  space = self->klass->zoom_space (self, &canvas, NPH_NO_ITEM);
  return transform (frame, &space, 1, 0, 0, dx, dy);
}

/* How far to drag a stretch to bring it within another. */
static double
distance_into (double start, double length, double bound, double bound_length)
{
  if (start < bound)
    return bound - start;
  return fmin (bound + bound_length - (start + length), 0);
}

gboolean
nph_chart_reveal (const NphChart *self, NphChartFrame *frame, NphItem item)
{
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, NULL);
  NphZoomSpace space;
  NphRect rect;

  g_return_val_if_fail (self != NULL, FALSE);

  if (self->klass->zoom_space == NULL || !has_item (self, item))
    return FALSE;
  space = self->klass->zoom_space (self, &canvas, item);
  rect = self->klass->locate (self, &canvas, item);
  return transform (frame, &space, 1, 0, 0,
                    distance_into (rect.x, rect.width, space.area.x, space.area.width),
                    distance_into (rect.y, rect.height, space.area.y, space.area.height));
}
