/* What the files of the x-y chart share. */
#pragma once

#include "plot/nph-chart-class.h"
#include "plot/nph-legend.h"
#include "plot/nph-scale.h"
#include "plot/xy/nph-xy-chart.h"

typedef struct
{
  NphXySeries style;
  guint first, count; /* of its points */
  guint n_shown;
  double quartiles[5]; /* of y, from the least to the greatest; NAN if no point shows */
  double place;        /* of a box, along x */
} NphXyRun;

typedef struct
{
  NphXyPoint data;
  guint series;
  gboolean shown;
  double place; /* along x; it differs from the data's only in a box plot */
} NphXyDot;

struct _NphXy
{
  NphChart chart;
  GStringChunk *strings;
  NphXyAxis x, y;
  GArray *series; /* NphXyRun */
  GArray *points; /* NphXyDot */
  GArray *items;  /* guint, into @points */
  GString *summary;
  guint n_boxes;
  guint n_labels;
};

typedef struct
{
  NphLegend legend;
  NphRect plot;
  NphScale x, y;
  NphTicks x_ticks, y_ticks;
  double radius; /* of a marker */
} NphXyLayout;

typedef struct
{
  double x, y;
} NphXySpot;

typedef struct
{
  const NphXyDot *dot;
  NphRect rect;
  gboolean far; /* it needs a line to its point */
} NphXyLabel;

/* The width of a box, where the boxes are 1 apart. */
#define NPH_XY_BOX_WIDTH 0.5

static inline NphXyRun *
nph_xy_series (const NphXy *self, guint index)
{
  return &g_array_index (self->series, NphXyRun, index);
}

static inline NphXyDot *
nph_xy_dot (const NphXy *self, guint index)
{
  return &g_array_index (self->points, NphXyDot, index);
}

static inline NphXyDot *
nph_xy_item (const NphXy *self, NphItem item)
{
  return nph_xy_dot (self, g_array_index (self->items, guint, item));
}

static inline gboolean
nph_xy_is_line (NphXyKind kind)
{
  return kind == NPH_XY_LINE || kind == NPH_XY_DASHED || kind == NPH_XY_DOTTED;
}

static inline gboolean
nph_xy_is_off_top (const NphXy *self, const NphXyDot *dot)
{
  return self->y.limit > 0 && dot->data.y > self->y.limit;
}

extern const NphChartClass nph_xy_class;

char *nph_xy_summarise (const NphChart *chart);
void nph_xy_write_csv (const NphChart *chart, GString *csv);
char *nph_xy_describe (const NphChart *chart, NphCanvas *canvas, NphItem item);

NphColour nph_xy_colour (const NphPalette *palette, NphXyInk ink);
NphMark nph_xy_mark (NphXyKind kind);
void nph_xy_lay_out (const NphXy *self, NphCanvas *canvas, NphXyLayout *layout);
NphZoomSpace nph_xy_zoom_space (const NphXyLayout *layout);
NphXySpot nph_xy_spot (const NphXy *self, const NphXyLayout *layout, const NphXyDot *dot);
/* The extent of a point's marker, bar or rule. */
NphRect nph_xy_bounds (const NphXy *self, const NphXyLayout *layout, const NphXyDot *dot);

NphTextStyle nph_xy_label_style (const NphXy *self, NphCanvas *canvas, const NphXyDot *dot);
/* Returns (transfer full) an NphXyLabel for each label that has room. No two overlap. */
GArray *nph_xy_place_labels (const NphXy *self, NphCanvas *canvas, const NphXyLayout *layout);
void nph_xy_draw (const NphChart *chart, NphCanvas *canvas);
