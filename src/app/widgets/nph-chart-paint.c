/* The chart view's drawing: the chart is cached, and only what lies over it is drawn anew. */
#include "app/widgets/nph-chart-view-private.h"

#include "plot/nph-canvas.h"

#include <math.h>

static void
draw_placeholder (const char *text, const NphChartFrame *frame, cairo_t *cr)
{
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, cr);
  NphTextStyle style = { frame->palette->dim_text,
                         1,
                         .x_align = 0.5,
                         .y_align = 0.5,
                         .max_width = frame->width,
                         .max_lines = 4 };

  nph_canvas_text (&canvas, frame->width / 2, frame->height / 2, &style, text);
}

static GskRenderNode *
texture_node_new (cairo_surface_t *surface, const graphene_rect_t *bounds)
{
  int height = cairo_image_surface_get_height (surface);
  gsize stride = cairo_image_surface_get_stride (surface);
  g_autoptr (GBytes) pixels = g_bytes_new_with_free_func (
      cairo_image_surface_get_data (surface), stride * height,
      (GDestroyNotify) cairo_surface_destroy, cairo_surface_reference (surface));
  g_autoptr (GdkTexture) texture = gdk_memory_texture_new (
      cairo_image_surface_get_width (surface), height, GDK_MEMORY_DEFAULT, pixels, stride);

  return gsk_texture_node_new (texture, bounds);
}

static GskRenderNode *
cairo_node_new (cairo_surface_t *surface, const graphene_rect_t *bounds)
{
  GskRenderNode *node = gsk_cairo_node_new (bounds);
  cairo_t *cr = gsk_cairo_node_get_draw_context (node);

  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_paint (cr);
  cairo_destroy (cr);
  return node;
}

/* Returns (transfer full, nullable) the chart in the screen's own pixels. */
static GskRenderNode *
draw_picture (NphChartView *self, const NphChartFrame *frame)
{
  int scale = gtk_widget_get_scale_factor (GTK_WIDGET (self));
  int width = (int) frame->width * scale;
  int height = (int) frame->height * scale;
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  GskRenderer *renderer = gtk_native_get_renderer (gtk_widget_get_native (GTK_WIDGET (self)));
  graphene_rect_t bounds = GRAPHENE_RECT_INIT (0, 0, (float) frame->width, (float) frame->height);
  GskRenderNode *picture;
  cairo_t *cr;

  if (cairo_surface_status (surface) != CAIRO_STATUS_SUCCESS)
    {
      cairo_surface_destroy (surface);
      return NULL;
    }
  cairo_surface_set_device_scale (surface, scale, scale);
  cr = cairo_create (surface);
  if (self->chart != NULL)
    nph_chart_draw (self->chart, frame, cr);
  else if (self->placeholder != NULL)
    draw_placeholder (self->placeholder, frame, cr);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  /* The software renderer converts every pixel of a texture each time that it paints a part. */
  picture = GSK_IS_CAIRO_RENDERER (renderer) ? cairo_node_new (surface, &bounds)
                                             : texture_node_new (surface, &bounds);
  cairo_surface_destroy (surface);
  return picture;
}

static void
snapshot_cursor (NphChartView *self,
                 GtkSnapshot *snapshot,
                 const NphChartFrame *frame,
                 NphItem item,
                 gboolean keyboard)
{
  NphRect rect;
  cairo_t *cr;

  if (self->chart == NULL || !nph_chart_locate (self->chart, frame, item, &rect))
    return;
  /* The keyboard's note may lie anywhere; a hover need only repaint its own surroundings. */
  rect = nph_rect_inset (keyboard ? (NphRect){ 0, 0, frame->width, frame->height } : rect, -8);
  cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT ((float) floor (rect.x), (float) floor (rect.y),
                                     (float) ceil (rect.width), (float) ceil (rect.height)));
  nph_chart_draw_cursor (self->chart, frame, item, keyboard, cr);
  cairo_destroy (cr);
}

static void
snapshot_focus_ring (GtkSnapshot *snapshot, const NphChartFrame *frame)
{
  cairo_t *cr =
      gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (-6, -6, (float) frame->width + 12,
                                                                (float) frame->height + 12));
  g_auto (NphCanvas) canvas = nph_canvas_begin (frame, cr);

  nph_canvas_box (&canvas, nph_rect_inset ((NphRect){ 0, 0, frame->width, frame->height }, -3), 6);
  nph_canvas_stroke (&canvas, frame->palette->primary, 1.5, FALSE);
  cairo_destroy (cr);
}

void
nph_chart_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  NphChartView *self = NPH_CHART_VIEW (widget);
  NphChartFrame frame = nph_chart_view_get_frame (self);

  if (frame.width < 1 || frame.height < 1)
    return;
  if (self->picture == NULL || frame.palette != self->drawn_palette ||
      !pango_font_description_equal (frame.font, self->drawn_font))
    {
      g_clear_pointer (&self->picture, gsk_render_node_unref);
      pango_font_description_free (self->drawn_font);
      self->drawn_font = pango_font_description_copy (frame.font);
      self->drawn_palette = frame.palette;
      self->drawn_width = (int) frame.width;
      self->drawn_height = (int) frame.height;
      self->picture = draw_picture (self, &frame);
    }
  if (self->picture != NULL)
    gtk_snapshot_append_node (snapshot, self->picture);
  if (gtk_widget_has_visible_focus (widget))
    snapshot_focus_ring (snapshot, &frame);
  snapshot_cursor (self, snapshot, &frame, self->hovered, FALSE);
  if (self->shows_cursor)
    snapshot_cursor (self, snapshot, &frame, self->cursor, TRUE);
}
