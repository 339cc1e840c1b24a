/* Shows any chart, with hover, zoom, pan and a keyboard cursor.
 *
 * Signals:
 *   "picked" (NphChartView *self, const NphPick *pick): on a click or Enter.
 * Properties:
 *   "placeholder" (string, write-only): shown while there is no chart.
 *   "zoomed", "can-zoom-in" (boolean, read-only): for the sensitivity of zoom buttons. */
#pragma once

#include "plot/nph-chart.h"

#include <gtk/gtk.h>

#define NPH_TYPE_CHART (nph_chart_get_type ())
GType nph_chart_get_type (void);

#define NPH_TYPE_CHART_VIEW (nph_chart_view_get_type ())
G_DECLARE_FINAL_TYPE (NphChartView, nph_chart_view, NPH, CHART_VIEW, GtkWidget)

/* Takes a reference to @chart, keeps the zoom, and plays any motion that it has. NULL clears the
 * view and its zoom. */
void nph_chart_view_set_chart (NphChartView *self, NphChart *chart);
/* Returns (transfer none, nullable) the chart. */
NphChart *nph_chart_view_get_chart (NphChartView *self);
/* Zooms in by @steps, or out if they are negative. 0 shows the whole chart. */
void nph_chart_view_zoom (NphChartView *self, int steps);
/* Pans, if need be, until @item is in view. */
void nph_chart_view_reveal (NphChartView *self, NphItem item);
