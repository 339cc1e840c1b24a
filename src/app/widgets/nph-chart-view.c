#include "app/widgets/nph-chart-view-private.h"

#include "plot/nph-canvas.h"

#include <adwaita.h>

#define ZOOM_STEP 2.0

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

NphChartFrame
nph_chart_view_get_frame (NphChartView *self)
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
  NphChartFrame frame = nph_chart_view_get_frame (self);
  g_autofree char *text = NULL;

  if (self->chart != NULL && self->shows_cursor)
    text = nph_chart_describe (self->chart, &frame, self->cursor);
  if (text == NULL)
    text = self->chart != NULL ? nph_chart_summarise (self->chart) : g_strdup (self->placeholder);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text != NULL ? text : "", -1);
}

void
nph_chart_view_update_hover (NphChartView *self)
{
  NphChartFrame frame = nph_chart_view_get_frame (self);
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
  NphChartFrame trial = nph_chart_view_get_frame (self);
  gboolean can_zoom_in =
      self->chart != NULL && nph_chart_zoom (self->chart, &trial, ZOOM_STEP, 0, 0);

  if (can_zoom_in == self->can_zoom_in)
    return;
  self->can_zoom_in = can_zoom_in;
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "chart.zoom-in", can_zoom_in);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_CAN_ZOOM_IN]);
}

static void
invalidate (NphChartView *self)
{
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  nph_chart_view_update_hover (self);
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
  if (zoomed == was_zoomed)
    return;
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "chart.zoom-out", zoomed);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "chart.zoom-reset", zoomed);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_ZOOMED]);
}

gboolean
nph_chart_view_zoom_at (NphChartView *self, double factor, double x, double y)
{
  NphChartFrame frame = nph_chart_view_get_frame (self);
  gboolean moved = self->chart != NULL && nph_chart_zoom (self->chart, &frame, factor, x, y);

  if (moved || frame.viewport.span != self->viewport.span)
    set_viewport (self, frame.viewport);
  return moved;
}

gboolean
nph_chart_view_pan (NphChartView *self, double dx, double dy)
{
  NphChartFrame frame = nph_chart_view_get_frame (self);

  if (self->chart == NULL || !nph_chart_pan (self->chart, &frame, dx, dy))
    return FALSE;
  set_viewport (self, frame.viewport);
  return TRUE;
}

/* About the cursor if that is in view, or else about the middle. */
static void
zoom_by (NphChartView *self, double factor)
{
  NphChartFrame frame = nph_chart_view_get_frame (self);
  NphRect rect;

  if (self->chart == NULL)
    return;
  if (nph_chart_locate (self->chart, &frame, self->cursor, &rect))
    {
      nph_chart_view_zoom_at (self, factor, rect.x + rect.width / 2, rect.y + rect.height / 2);
      nph_chart_view_reveal (self, self->cursor);
    }
  else
    nph_chart_view_zoom_at (self, factor, -1, -1);
}

void
nph_chart_view_zoom_in (NphChartView *self)
{
  g_return_if_fail (NPH_IS_CHART_VIEW (self));

  zoom_by (self, ZOOM_STEP);
}

void
nph_chart_view_zoom_out (NphChartView *self)
{
  g_return_if_fail (NPH_IS_CHART_VIEW (self));

  zoom_by (self, 1 / ZOOM_STEP);
}

void
nph_chart_view_zoom_reset (NphChartView *self)
{
  g_return_if_fail (NPH_IS_CHART_VIEW (self));

  set_viewport (self, (NphViewport){ 0 });
}

void
nph_chart_view_reveal (NphChartView *self, NphItem item)
{
  NphChartFrame frame;

  g_return_if_fail (NPH_IS_CHART_VIEW (self));

  frame = nph_chart_view_get_frame (self);
  if (self->chart != NULL && nph_chart_reveal (self->chart, &frame, item))
    set_viewport (self, frame.viewport);
}

void
nph_chart_view_set_cursor (NphChartView *self, NphItem item, gboolean shown)
{
  self->cursor = item;
  self->shows_cursor = shown;
  if (shown)
    nph_chart_view_reveal (self, item);
  update_description (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
nph_chart_view_pick (NphChartView *self, NphItem item)
{
  NphChartFrame frame = nph_chart_view_get_frame (self);
  NphPick pick = nph_chart_pick (self->chart, &frame, item);

  if (pick.kind != NPH_PICK_NONE)
    g_signal_emit (self, picked_signal, 0, &pick);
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
      gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                      nph_chart_get_title (chart), -1);
      invalidate (self);
    }
  else
    {
      self->cursor = NPH_NO_ITEM;
      set_viewport (self, (NphViewport){ 0 });
    }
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

void
nph_chart_view_set_placeholder (NphChartView *self, const char *text)
{
  g_return_if_fail (NPH_IS_CHART_VIEW (self));

  if (g_strcmp0 (text, self->placeholder) == 0)
    return;
  g_free (self->placeholder);
  self->placeholder = g_strdup (text);
  update_description (self);
  invalidate (self);
  g_object_notify_by_pspec (G_OBJECT (self), properties[PROP_PLACEHOLDER]);
}

static void
nph_chart_view_measure (GtkWidget *widget,
                        GtkOrientation orientation,
                        int for_size,
                        int *minimum,
                        int *natural,
                        int *minimum_baseline,
                        int *natural_baseline)
{
  NphChartFrame frame = nph_chart_view_get_frame (NPH_CHART_VIEW (widget));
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
  NphChartFrame frame = nph_chart_view_get_frame (self);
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
activate_zoom (GtkWidget *widget, const char *action, GVariant *parameter)
{
  NphChartView *self = NPH_CHART_VIEW (widget);

  if (g_str_equal (action, "chart.zoom-in"))
    nph_chart_view_zoom_in (self);
  else if (g_str_equal (action, "chart.zoom-out"))
    nph_chart_view_zoom_out (self);
  else
    nph_chart_view_zoom_reset (self);
}

static void
nph_chart_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphChartView *self = NPH_CHART_VIEW (object);

  if (id == PROP_PLACEHOLDER)
    g_value_set_string (value, self->placeholder);
  else if (id == PROP_ZOOMED)
    g_value_set_boolean (value, self->viewport.span > 0);
  else if (id == PROP_CAN_ZOOM_IN)
    g_value_set_boolean (value, self->can_zoom_in);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
}

static void
nph_chart_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_PLACEHOLDER)
    nph_chart_view_set_placeholder (NPH_CHART_VIEW (object), g_value_get_string (value));
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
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
  object_class->finalize = nph_chart_view_finalize;
  widget_class->snapshot = nph_chart_view_snapshot;
  widget_class->measure = nph_chart_view_measure;
  widget_class->size_allocate = nph_chart_view_size_allocate;
  widget_class->state_flags_changed = nph_chart_view_state_flags_changed;
  widget_class->query_tooltip = nph_chart_view_query_tooltip;

  properties[PROP_PLACEHOLDER] =
      g_param_spec_string ("placeholder", NULL, NULL, NULL,
                           G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
  properties[PROP_ZOOMED] =
      g_param_spec_boolean ("zoomed", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  properties[PROP_CAN_ZOOM_IN] = g_param_spec_boolean ("can-zoom-in", NULL, NULL, FALSE,
                                                       G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (object_class, N_PROPS, properties);
  picked_signal = g_signal_new ("picked", NPH_TYPE_CHART_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);

  gtk_widget_class_install_action (widget_class, "chart.zoom-in", NULL, activate_zoom);
  gtk_widget_class_install_action (widget_class, "chart.zoom-out", NULL, activate_zoom);
  gtk_widget_class_install_action (widget_class, "chart.zoom-reset", NULL, activate_zoom);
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
  gtk_widget_action_set_enabled (widget, "chart.zoom-in", FALSE);
  gtk_widget_action_set_enabled (widget, "chart.zoom-out", FALSE);
  gtk_widget_action_set_enabled (widget, "chart.zoom-reset", FALSE);
  nph_chart_view_add_controllers (self);
  g_signal_connect_object (style, "notify::dark", G_CALLBACK (invalidate), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (style, "notify::high-contrast", G_CALLBACK (invalidate), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect (self, "direction-changed", G_CALLBACK (invalidate), NULL);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (invalidate), NULL);
}

GtkWidget *
nph_chart_view_new (void)
{
  return g_object_new (NPH_TYPE_CHART_VIEW, NULL);
}
