/* For writing a chart: a struct that begins with NphChart, and a table of these functions. */
#pragma once

#include "plot/nph-chart.h"

/* How a chart zooms. A viewport is in the units of @extent. */
typedef struct
{
  NphRect area; /* where the viewport shows */
  double extent;
  double min_span;
  gboolean vertical; /* whether y zooms too */
} NphZoomSpace;

/* Every item passed in is below the chart's @n_items. */
typedef struct
{
  const char *title; /* a message id */
  void (*clear) (NphChart *chart);
  void (*draw) (const NphChart *chart, NphCanvas *canvas);
  /* Only for a chart that has motion. */
  void (*draw_motion) (const NphChart *chart, NphCanvas *canvas, double progress);
  char *(*summarise) (const NphChart *chart);
  void (*write_csv) (const NphChart *chart, GString *csv);
  NphItem (*item_at) (const NphChart *chart, NphCanvas *canvas, double x, double y);
  /* Where the item lies, even out of view; empty if it has no place. */
  NphRect (*locate) (const NphChart *chart, NphCanvas *canvas, NphItem item);
  char *(*describe) (const NphChart *chart, NphCanvas *canvas, NphItem item);
  /* NULL if nothing can be picked. */
  NphPick (*pick) (const NphChart *chart, NphCanvas *canvas, NphItem item);
  /* @item may be NPH_NO_ITEM. The caller brings the result into range. If NULL, right and down
   * both go to the next item. */
  NphItem (*move) (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy);
  /* The space that holds @item, which may be NPH_NO_ITEM. NULL if the chart doesn't zoom. */
  NphZoomSpace (*zoom_space) (const NphChart *chart, NphCanvas *canvas, NphItem item);
} NphChartClass;

struct _NphChart
{
  const NphChartClass *klass;
  NphRefs refs;
  NphItem n_items;
  gboolean has_motion;
  const char *title; /* translated; NULL for that of the class */
};

/* Returns (transfer full) a zeroed chart of @size bytes. */
gpointer nph_chart_alloc (const NphChartClass *klass, gsize size, NphItem n_items);

/* Draws the summary in the middle, for a chart that has nothing else to show. */
void nph_chart_draw_summary (const NphChart *chart, NphCanvas *canvas);
/* Draws @chart, whole and in the default font, as a part of a page. */
void nph_chart_draw_within (const NphChart *chart, NphCanvas *page, NphRect area);

/* @viewport, with a real span and within @space. */
NphViewport nph_viewport_resolve (NphViewport viewport, const NphZoomSpace *space);

/* Adds a line to a tooltip or a summary. */
void nph_lines_add (GString *lines, const char *format, ...) G_GNUC_PRINTF (2, 3);
