#include "app/widgets/nph-chart-view.h"

#include "app/widgets/nph-text.h"
#include "plot/nph-canvas.h"

#include <adwaita.h>
#include <math.h>

#define ZOOM_STEP 2.0
#define WHEEL_ZOOM 1.4
/* A touchpad scrolls in pixels; this many count as one notch of a wheel. */
#define PIXELS_PER_NOTCH 30.0
#define DRAG_THRESHOLD 5
#define PAGE_ROWS 5
#define MOTION_MS 700

struct _NphChartView
{
  GtkWidget parent_instance;

  NphChart *chart;
  char *placeholder;
  NphViewport viewport;
  gboolean can_zoom_in;

  /* The drawn chart, and what it was drawn with. */
  GskRenderNode *picture;
  int drawn_width, drawn_height;
  const NphPalette *drawn_palette;
  PangoFontDescription *drawn_font;

  /* The chart whose motion is playing, and the latest that came meanwhile; both nullable. */
  NphChart *moving, *next_moving;
  AdwAnimation *motion;

  gboolean has_pointer;
  double pointer_x, pointer_y;
  NphItem hovered;
  NphItem cursor;
  gboolean shows_cursor;

  gboolean dragged;
  double drag_x, drag_y;
  double pinch_scale;
};

G_DEFINE_BOXED_TYPE (NphChart, nph_chart, nph_chart_ref, nph_chart_unref)
G_DEFINE_FINAL_TYPE (NphChartView, nph_chart_view, GTK_TYPE_WIDGET)

enum
{
  PROP_PLACEHOLDER = 1,
  PROP_ZOOMED,
  PROP_CAN_ZOOM_IN,
  N_PROPS
};

static GParamSpec *properties[N_PROPS];
static guint picked_signal;

static NphChartFrame
get_frame (NphChartView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  AdwStyleManager *style = adw_style_manager_get_default ();

  return (NphChartFrame){
    .palette = nph_palette_get (adw_style_manager_get_dark (style),
                                adw_style_manager_get_high_contrast (style)),
    .font = pango_context_get_font_description (gtk_widget_get_pango_context (widget)),
    .width = gtk_widget_get_width (widget),
    .height = gtk_widget_get_height (widget),
    .viewport = self->viewport,
    .right_to_left = gtk_widget_get_direction (widget) == GTK_TEXT_DIR_RTL,
  };
}

static void
update_description (NphChartView *self)
{
  NphChartFrame frame = get_frame (self);
  g_autofree char *text = NULL;

  if (self->chart != NULL && self->shows_cursor)
    text = nph_chart_describe (self->chart, &frame, self->cursor);
  if (text == NULL)
    text = self->chart != NULL ? nph_chart_summarise (self->chart) : g_strdup (self->placeholder);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text != NULL ? text : "", -1);
}

static void
update_hover (NphChartView *self)
{
  NphChartFrame frame = get_frame (self);
  NphItem item = NPH_NO_ITEM;

  if (self->chart != NULL && self->has_pointer)
    item = nph_chart_item_at (self->chart, &frame, self->pointer_x, self->pointer_y);
  if (item == self->hovered)
    return;
  self->hovered = item;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
update_can_zoom_in (NphChartView *self)
{
  NphChartFrame trial = get_frame (self);
  gboolean can_zoom_in =
      self->chart != NULL && nph_chart_zoom (self->chart, &trial, ZOOM_STEP, 0, 0);

  if (can_zoom_in == self->can_zoom_in)
    return;
  self->can_zoom_in = can_zoom_in;
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_CAN_ZOOM_IN]);
}

static void
invalidate (NphChartView *self)
{
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  update_hover (self);
  update_can_zoom_in (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
set_viewport (NphChartView *self, NphViewport viewport)
{
  gboolean was_zoomed = self->viewport.span > 0;
  gboolean zoomed = viewport.span > 0;

  self->viewport = viewport;
  invalidate (self);
  if (zoomed != was_zoomed)
    g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_ZOOMED]);
}

/* This and pan() return whether the view moved. */
static gboolean
zoom_at (NphChartView *self, double factor, double x, double y)
{
  NphChartFrame frame = get_frame (self);
  gboolean moved = self->chart != NULL && nph_chart_zoom (self->chart, &frame, factor, x, y);

  if (moved || frame.viewport.span != self->viewport.span)
    set_viewport (self, frame.viewport);
  return moved;
}

static gboolean
pan (NphChartView *self, double dx, double dy)
{
  NphChartFrame frame = get_frame (self);

  if (self->chart == NULL || !nph_chart_pan (self->chart, &frame, dx, dy))
    return FALSE;
  set_viewport (self, frame.viewport);
  return TRUE;
}

void
nph_chart_view_reveal (NphChartView *self, NphItem item)
{
  g_return_if_fail (NPH_IS_CHART_VIEW (self));

  NphChartFrame frame = get_frame (self);

  if (self->chart != NULL && nph_chart_reveal (self->chart, &frame, item))
    set_viewport (self, frame.viewport);
}

/* Zooms about the cursor if that is in view, or else about the middle. */
static void
zoom_by (NphChartView *self, double factor)
{
  NphChartFrame frame = get_frame (self);
  NphRect rect;

  if (self->chart != NULL && nph_chart_locate (self->chart, &frame, self->cursor, &rect))
    {
      zoom_at (self, factor, rect.x + rect.width / 2, rect.y + rect.height / 2);
      nph_chart_view_reveal (self, self->cursor);
    }
  else
    zoom_at (self, factor, -1, -1);
}

void
nph_chart_view_zoom (NphChartView *self, int steps)
{
  g_return_if_fail (NPH_IS_CHART_VIEW (self));

  if (steps != 0)
    zoom_by (self, pow (ZOOM_STEP, steps));
  else
    set_viewport (self, (NphViewport){ 0 });
}

/* Moves the keyboard's cursor. While it is @shown, a screen reader describes its item. */
static void
set_cursor (NphChartView *self, NphItem item, gboolean shown)
{
  self->cursor = item;
  self->shows_cursor = shown;
  if (shown)
    nph_chart_view_reveal (self, item);
  update_description (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
pick_item (NphChartView *self, NphItem item)
{
  NphChartFrame frame = get_frame (self);
  NphPick pick = nph_chart_pick (self->chart, &frame, item);

  if (pick.kind != NPH_PICK_NONE)
    g_signal_emit (self, picked_signal, 0, &pick);
}

/* A motion plays to its end: a quick search would otherwise never let a key arrive. Where
 * animations are off or the view is hidden, it ends at once. */
static void
play_next_motion (NphChartView *self)
{
  g_clear_pointer (&self->moving, nph_chart_unref);
  self->moving = g_steal_pointer (&self->next_moving);
  if (self->moving != NULL)
    adw_animation_play (self->motion);
}

static void
on_motion_step (double progress, gpointer view)
{
  gtk_widget_queue_draw (view);
}

static void
update_motion (NphChartView *self)
{
  if (self->moving != NULL && (self->chart == NULL || nph_chart_count_items (self->chart) !=
                                                          nph_chart_count_items (self->moving)))
    {
      g_clear_pointer (&self->next_moving, nph_chart_unref);
      adw_animation_skip (self->motion);
    }
  if (self->chart == NULL || !nph_chart_has_motion (self->chart))
    return;
  g_clear_pointer (&self->next_moving, nph_chart_unref);
  self->next_moving = nph_chart_ref (self->chart);
  if (self->moving == NULL)
    play_next_motion (self);
}

void
nph_chart_view_set_chart (NphChartView *self, NphChart *chart)
{
  g_return_if_fail (NPH_IS_CHART_VIEW (self));

  if (chart == self->chart)
    return;
  g_clear_pointer (&self->chart, nph_chart_unref);
  if (chart != NULL)
    {
      self->chart = nph_chart_ref (chart);
      nph_set_accessible_label (self, nph_chart_get_title (chart));
      invalidate (self);
    }
  else
    {
      self->cursor = NPH_NO_ITEM;
      set_viewport (self, (NphViewport){ 0 });
    }
  update_motion (self);
  update_description (self);
  if (self->has_pointer)
    gtk_widget_trigger_tooltip_query (GTK_WIDGET (self));
}

NphChart *
nph_chart_view_get_chart (NphChartView *self)
{
  g_return_val_if_fail (NPH_IS_CHART_VIEW (self), NULL);

  return self->chart;
}

/* Drawing. The chart is cached, and only what lies over it is drawn again. */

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

static void
nph_chart_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  NphChartView *self = NPH_CHART_VIEW (widget);
  NphChartFrame frame = get_frame (self);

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
  if (self->moving != NULL)
    {
      cairo_t *cr = gtk_snapshot_append_cairo (
          snapshot, &GRAPHENE_RECT_INIT (0, 0, (float) frame.width, (float) frame.height));

      nph_chart_draw_motion (self->moving, &frame, adw_animation_get_value (self->motion), cr);
      cairo_destroy (cr);
    }
  if (gtk_widget_has_visible_focus (widget))
    snapshot_focus_ring (snapshot, &frame);
  snapshot_cursor (self, snapshot, &frame, self->hovered, FALSE);
  if (self->shows_cursor)
    snapshot_cursor (self, snapshot, &frame, self->cursor, TRUE);
}

/* The pointer, touch and the keyboard. */

static void
on_motion (NphChartView *self, double x, double y)
{
  self->has_pointer = TRUE;
  self->pointer_x = x;
  self->pointer_y = y;
  update_hover (self);
}

static void
on_leave (NphChartView *self)
{
  self->has_pointer = FALSE;
  update_hover (self);
}

/* A scroll that changes nothing goes on to the page. */
static gboolean
on_scroll (NphChartView *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
  double notch =
      gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_WHEEL ? 1 : PIXELS_PER_NOTCH;

  if (fabs (dx) > fabs (dy))
    return pan (self, -dx / notch * PIXELS_PER_NOTCH, 0);
  return zoom_at (self, pow (WHEEL_ZOOM, -dy / notch), self->pointer_x, self->pointer_y);
}

static void
on_pinch_begin (NphChartView *self)
{
  self->pinch_scale = 1;
  self->dragged = TRUE;
}

static void
on_pinch (NphChartView *self, double scale, GtkGesture *gesture)
{
  double x, y;

  if (scale <= 0 || !gtk_gesture_get_bounding_box_center (gesture, &x, &y))
    return;
  zoom_at (self, scale / self->pinch_scale, x, y);
  self->pinch_scale = scale;
}

static void
on_pinch_end (NphChartView *self)
{
  self->dragged = FALSE;
}

static void
on_drag_begin (NphChartView *self)
{
  self->dragged = FALSE;
  self->drag_x = self->drag_y = 0;
}

static void
on_drag_update (NphChartView *self, double x, double y, GtkGesture *gesture)
{
  if (!self->dragged && hypot (x, y) < DRAG_THRESHOLD)
    return;
  self->dragged = TRUE;
  if (self->viewport.span <= 0)
    return;
  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "grabbing");
  pan (self, x - self->drag_x, y - self->drag_y);
  self->drag_x = x;
  self->drag_y = y;
}

static void
on_drag_end (NphChartView *self)
{
  self->dragged = FALSE;
  gtk_widget_set_cursor (GTK_WIDGET (self), NULL);
}

static void
on_released (NphChartView *self, int n_presses, double x, double y)
{
  NphChartFrame frame = get_frame (self);
  NphItem item;

  if (self->chart == NULL)
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  item = nph_chart_item_at (self->chart, &frame, x, y);
  set_cursor (self, item, FALSE);
  pick_item (self, item);
}

static void
move_cursor (NphChartView *self, int dx, int dy, int times)
{
  NphChartFrame frame = get_frame (self);
  NphItem item = self->cursor;

  for (int i = 0; i < times; i++)
    item = nph_chart_move (self->chart, &frame, item, dx, dy);
  set_cursor (self, item, TRUE);
}

static gboolean
on_key_pressed (NphChartView *self, guint key, guint code, GdkModifierType state)
{
  if (self->chart == NULL || (state & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK)) != 0)
    return GDK_EVENT_PROPAGATE;

  switch (key)
    {
    case GDK_KEY_Left:
    case GDK_KEY_KP_Left:
      move_cursor (self, -1, 0, 1);
      break;
    case GDK_KEY_Right:
    case GDK_KEY_KP_Right:
      move_cursor (self, 1, 0, 1);
      break;
    case GDK_KEY_Up:
    case GDK_KEY_KP_Up:
      move_cursor (self, 0, -1, 1);
      break;
    case GDK_KEY_Down:
    case GDK_KEY_KP_Down:
      move_cursor (self, 0, 1, 1);
      break;
    case GDK_KEY_Page_Up:
      move_cursor (self, 0, -1, PAGE_ROWS);
      break;
    case GDK_KEY_Page_Down:
      move_cursor (self, 0, 1, PAGE_ROWS);
      break;
    case GDK_KEY_Home:
      set_cursor (self, 0, TRUE);
      break;
    case GDK_KEY_End:
      set_cursor (self, nph_chart_count_items (self->chart) - 1, TRUE);
      break;
    case GDK_KEY_plus:
    case GDK_KEY_equal:
    case GDK_KEY_KP_Add:
      zoom_by (self, ZOOM_STEP);
      break;
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
      zoom_by (self, 1 / ZOOM_STEP);
      break;
    case GDK_KEY_0:
    case GDK_KEY_KP_0:
      set_viewport (self, (NphViewport){ 0 });
      break;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
    case GDK_KEY_ISO_Enter:
    case GDK_KEY_space:
      pick_item (self, self->cursor);
      break;
    default:
      return GDK_EVENT_PROPAGATE;
    }
  return GDK_EVENT_STOP;
}

static void
on_focus_leave (NphChartView *self)
{
  set_cursor (self, self->cursor, FALSE);
}

static gpointer
add_controller (NphChartView *self, gpointer controller)
{
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
  return controller;
}

static void
add_controllers (NphChartView *self)
{
  gpointer motion = add_controller (self, gtk_event_controller_motion_new ());
  gpointer scroll = add_controller (
      self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES));
  gpointer pinch = add_controller (self, gtk_gesture_zoom_new ());
  gpointer click = add_controller (self, gtk_gesture_click_new ());
  gpointer drag = add_controller (self, gtk_gesture_drag_new ());
  gpointer keys = add_controller (self, gtk_event_controller_key_new ());
  gpointer focus = add_controller (self, gtk_event_controller_focus_new ());

  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  g_signal_connect_swapped (pinch, "end", G_CALLBACK (on_pinch_end), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_focus_leave), self);
}

/* The widget. */

static void
nph_chart_view_measure (GtkWidget *widget,
                        GtkOrientation orientation,
                        int for_size,
                        int *minimum,
                        int *natural,
                        int *minimum_baseline,
                        int *natural_baseline)
{
  NphChartFrame frame = get_frame (NPH_CHART_VIEW (widget));
  g_auto (NphCanvas) canvas = nph_canvas_begin (&frame, NULL);
  gboolean horizontal = orientation == GTK_ORIENTATION_HORIZONTAL;

  *minimum = (int) (canvas.em * (horizontal ? 14 : 9));
  *natural = (int) (canvas.em * (horizontal ? 23 : 14));
}

static void
nph_chart_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  NphChartView *self = NPH_CHART_VIEW (widget);

  if (self->picture == NULL || self->drawn_width != width || self->drawn_height != height)
    invalidate (self);
}

static gboolean
nph_chart_view_query_tooltip (
    GtkWidget *widget, int x, int y, gboolean keyboard_mode, GtkTooltip *tooltip)
{
  NphChartView *self = NPH_CHART_VIEW (widget);
  NphChartFrame frame = get_frame (self);
  g_autofree char *text = NULL;

  if (self->chart == NULL || keyboard_mode || self->dragged)
    return FALSE;
  text = nph_chart_describe (self->chart, &frame, nph_chart_item_at (self->chart, &frame, x, y));
  gtk_tooltip_set_text (tooltip, text);
  return text != NULL;
}

static void
nph_chart_view_state_flags_changed (GtkWidget *widget, GtkStateFlags previous)
{
  if (((previous ^ gtk_widget_get_state_flags (widget)) & GTK_STATE_FLAG_FOCUS_VISIBLE) != 0)
    gtk_widget_queue_draw (widget);
  GTK_WIDGET_CLASS (nph_chart_view_parent_class)->state_flags_changed (widget, previous);
}

static void
nph_chart_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphChartView *self = NPH_CHART_VIEW (object);

  g_value_set_boolean (value, id == PROP_ZOOMED ? self->viewport.span > 0 : self->can_zoom_in);
}

static void
nph_chart_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  NphChartView *self = NPH_CHART_VIEW (object);

  if (g_strcmp0 (g_value_get_string (value), self->placeholder) == 0)
    return;
  g_free (self->placeholder);
  self->placeholder = g_value_dup_string (value);
  update_description (self);
  invalidate (self);
}

static void
nph_chart_view_dispose (GObject *object)
{
  g_clear_object (&NPH_CHART_VIEW (object)->motion);
  G_OBJECT_CLASS (nph_chart_view_parent_class)->dispose (object);
}

static void
nph_chart_view_finalize (GObject *object)
{
  NphChartView *self = NPH_CHART_VIEW (object);

  g_clear_pointer (&self->chart, nph_chart_unref);
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  pango_font_description_free (self->drawn_font);
  g_free (self->placeholder);
  G_OBJECT_CLASS (nph_chart_view_parent_class)->finalize (object);
}

static void
nph_chart_view_class_init (NphChartViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = nph_chart_view_get_property;
  object_class->set_property = nph_chart_view_set_property;
  object_class->dispose = nph_chart_view_dispose;
  object_class->finalize = nph_chart_view_finalize;
  widget_class->snapshot = nph_chart_view_snapshot;
  widget_class->measure = nph_chart_view_measure;
  widget_class->size_allocate = nph_chart_view_size_allocate;
  widget_class->state_flags_changed = nph_chart_view_state_flags_changed;
  widget_class->query_tooltip = nph_chart_view_query_tooltip;

  properties[PROP_PLACEHOLDER] = g_param_spec_string ("placeholder", NULL, NULL, NULL,
                                                      G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS);
  properties[PROP_ZOOMED] =
      g_param_spec_boolean ("zoomed", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  properties[PROP_CAN_ZOOM_IN] = g_param_spec_boolean ("can-zoom-in", NULL, NULL, FALSE,
                                                       G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (object_class, N_PROPS, properties);
  picked_signal = g_signal_new ("picked", NPH_TYPE_CHART_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);

  gtk_widget_class_set_css_name (widget_class, "chart");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
nph_chart_view_init (NphChartView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  AdwStyleManager *style = adw_style_manager_get_default ();

  self->hovered = NPH_NO_ITEM;
  self->cursor = NPH_NO_ITEM;
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_has_tooltip (widget, TRUE);
  add_controllers (self);
  self->motion = adw_timed_animation_new (
      widget, 0, 1, MOTION_MS, adw_callback_animation_target_new (on_motion_step, self, NULL));
  adw_timed_animation_set_easing (ADW_TIMED_ANIMATION (self->motion), ADW_EASE_IN_OUT_CUBIC);
  g_signal_connect_swapped (self->motion, "done", G_CALLBACK (play_next_motion), self);
  g_signal_connect_object (style, "notify::dark", G_CALLBACK (invalidate), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (style, "notify::high-contrast", G_CALLBACK (invalidate), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect (self, "direction-changed", G_CALLBACK (invalidate), NULL);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (invalidate), NULL);
}
