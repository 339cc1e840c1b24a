/* What the chart view shares with its handling of the pointer and the keyboard. */
#pragma once

#include "app/widgets/nph-chart-view.h"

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

  gboolean has_pointer;
  double pointer_x, pointer_y;
  NphItem hovered;
  NphItem cursor;
  gboolean shows_cursor;

  gboolean dragged;
  double drag_x, drag_y;
  double pinch_scale;
};

NphChartFrame nph_chart_view_get_frame (NphChartView *self);
/* These return whether the view moved. */
gboolean nph_chart_view_zoom_at (NphChartView *self, double factor, double x, double y);
gboolean nph_chart_view_pan (NphChartView *self, double dx, double dy);
void nph_chart_view_update_hover (NphChartView *self);
/* Moves the keyboard's cursor; while it is @shown, it is also read out. */
void nph_chart_view_set_cursor (NphChartView *self, NphItem item, gboolean shown);
void nph_chart_view_pick (NphChartView *self, NphItem item);

void nph_chart_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot);
void nph_chart_view_add_controllers (NphChartView *self);
