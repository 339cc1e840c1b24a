/* Tables and drawing for the charts' tests. */
#pragma once

#include "core/search/nph-search.h"
#include "plot/nph-chart.h"
#include "support/nph-fixtures.h"

#include <string.h>

#define KEY(text) ((NphKey){ (const guint8 *) (text), strlen (text) })

NphKeySet *numbered_keys (guint count);
/* Eight C keywords in 11 slots, searched with four absent ones: the method's worked example. */
NphTableStats *example_stats (guint32 k);
/* Takes @keys and @queries (nullable). */
NphSnapshot *short_search (NphKeySet *keys, NphKeySet *queries, NphSettings settings);

NphChartFrame light_frame (double width, double height);
cairo_surface_t *draw_chart (const NphChart *chart, const NphChartFrame *frame);
NphColour pixel_at (cairo_surface_t *surface, double x, double y);
char *chart_csv (const NphChart *chart);
/* Checks that the middle of @item hits it, and returns where it is. */
NphRect assert_hit (const NphChart *chart, const NphChartFrame *frame, NphItem item);
