/* The chart view's pointer, touch and keyboard. */
#include "app/widgets/nph-chart-view-private.h"

#include <math.h>

#define WHEEL_ZOOM 1.4
/* A touchpad scrolls in pixels; this many count as one notch of a wheel. */
#define PIXELS_PER_NOTCH 30.0
#define DRAG_THRESHOLD 5
#define PAGE_ROWS 5

static void
on_motion (NphChartView *self, double x, double y)
{
  self->has_pointer = TRUE;
  self->pointer_x = x;
  self->pointer_y = y;
  nph_chart_view_update_hover (self);
}

static void
on_leave (NphChartView *self)
{
  self->has_pointer = FALSE;
  nph_chart_view_update_hover (self);
}

/* A scroll that changes nothing goes on to the page. */
static gboolean
on_scroll (NphChartView *self, double dx, double dy, GtkEventControllerScroll *scroll)
{
  double notch =
      gtk_event_controller_scroll_get_unit (scroll) == GDK_SCROLL_UNIT_WHEEL ? 1 : PIXELS_PER_NOTCH;

  if (fabs (dx) > fabs (dy))
    return nph_chart_view_pan (self, -dx / notch * PIXELS_PER_NOTCH, 0);
  return nph_chart_view_zoom_at (self, pow (WHEEL_ZOOM, -dy / notch), self->pointer_x,
                                 self->pointer_y);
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
  nph_chart_view_zoom_at (self, scale / self->pinch_scale, x, y);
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
  nph_chart_view_pan (self, x - self->drag_x, y - self->drag_y);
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
  NphChartFrame frame = nph_chart_view_get_frame (self);
  NphItem item;

  if (self->chart == NULL)
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  item = nph_chart_item_at (self->chart, &frame, x, y);
  nph_chart_view_set_cursor (self, item, FALSE);
  nph_chart_view_pick (self, item);
}

static void
move_cursor (NphChartView *self, int dx, int dy, int times)
{
  NphChartFrame frame = nph_chart_view_get_frame (self);
  NphItem item = self->cursor;

  for (int i = 0; i < times; i++)
    item = nph_chart_move (self->chart, &frame, item, dx, dy);
  nph_chart_view_set_cursor (self, item, TRUE);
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
      nph_chart_view_set_cursor (self, 0, TRUE);
      break;
    case GDK_KEY_End:
      nph_chart_view_set_cursor (self, nph_chart_count_items (self->chart) - 1, TRUE);
      break;
    case GDK_KEY_plus:
    case GDK_KEY_equal:
    case GDK_KEY_KP_Add:
      nph_chart_view_zoom_in (self);
      break;
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
      nph_chart_view_zoom_out (self);
      break;
    case GDK_KEY_0:
    case GDK_KEY_KP_0:
      nph_chart_view_zoom_reset (self);
      break;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
    case GDK_KEY_ISO_Enter:
    case GDK_KEY_space:
      nph_chart_view_pick (self, self->cursor);
      break;
    default:
      return GDK_EVENT_PROPAGATE;
    }
  return GDK_EVENT_STOP;
}

static void
on_focus_leave (NphChartView *self)
{
  nph_chart_view_set_cursor (self, self->cursor, FALSE);
}

static gpointer
add_controller (NphChartView *self, gpointer controller)
{
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
  return controller;
}

void
nph_chart_view_add_controllers (NphChartView *self)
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
