/* A chart of plain data on two axes: add a series, then its points, and so on; then finish it.
 * All text is plain and is copied. A plain string is already translated. */
#pragma once

#include "plot/nph-chart.h"
#include "plot/nph-shape.h"

/* Text that also goes into the CSV, which is in English whatever the locale. */
typedef struct
{
  const char *english;    /* a message id, if @translated is NULL */
  const char *translated; /* used in the CSV too, if @english is NULL */
} NphXyText;

typedef struct
{
  const char *title;
  const char *column; /* its name in CSV, which must need no quoting */
  int decimals;       /* of a value in a tooltip; with 0, ticks are whole too */
  gboolean logarithmic;
  gboolean from_zero; /* or from 1, if logarithmic */
  double min_span;    /* the axis is at least this long, so that a tiny range looks tiny */
  double limit;       /* for y, if set: a higher point stands at the top, with an arrow */
} NphXyAxis;

typedef enum
{
  NPH_XY_POINTS,
  NPH_XY_CLOUD, /* many small, translucent points */
  NPH_XY_LINE,  /* lines break at a point that has no value */
  NPH_XY_DASHED,
  NPH_XY_DOTTED,
  NPH_XY_BARS,
  NPH_XY_BOX,  /* a box plot of y with its points; x only names them. Not mixed with other kinds */
  NPH_XY_RULE, /* an upright line at each x; y is ignored */
} NphXyKind;

/* From 0 up, the palette's series colours, which repeat; or one of these. */
typedef int NphXyInk;
#define NPH_INK_TEXT (-1)
#define NPH_INK_GREY (-2)

typedef struct
{
  NphXyText name;
  NphXyKind kind;
  NphXyInk ink;
  NphShape shape; /* a line of many points shows it on only a few */
  gboolean hollow;
  gboolean unlisted; /* not in the legend */
  gboolean guide;    /* not data: no tooltips, no CSV, and no effect on the axes' ranges */
  double bar_width;  /* in units of x */
} NphXySeries;

/* A point that is NAN, or not positive on a logarithmic axis, is only in the CSV. */
typedef struct
{
  double x, y;
  NphXyText name;    /* in place of the series's, in the tooltip and the CSV */
  const char *label; /* drawn beside it, if there is room */
  gboolean minor;    /* the label gives way to others */
  NphXyText note;    /* more lines for the tooltip and the CSV */
  gboolean hollow;
  gboolean marked; /* with a halo */
  NphPickKind pick;
  guint32 pick_index;
} NphXyPoint;

typedef struct _NphXy NphXy;

/* Returns (transfer full) an empty chart, for nph_xy_finish() to take. */
NphXy *nph_xy_new (const char *title, const NphXyAxis *x, const NphXyAxis *y);
/* Earlier series lie on top. One with no points only explains a mark in the legend. */
void nph_xy_add_series (NphXy *self, const NphXySeries *style);
/* Adds to the latest series. */
void nph_xy_add_point (NphXy *self, const NphXyPoint *point);
/* Fills in the message id @format, and its translation. The text belongs to @self. */
NphXyText nph_xy_format (NphXy *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Adds such a text, as a line, to the note of the latest point. */
void nph_xy_add_note (NphXy *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Adds a line to the summary, which also stands in for a chart with no points. Without any, the
 * summary gives the range of each series. */
void nph_xy_add_summary (NphXy *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
void nph_xy_allow_zoom (NphXy *self);
/* Takes @self, and returns (transfer full) the chart. Its items are the points that show, in the
 * order in which they were added. */
NphChart *nph_xy_finish (NphXy *self);
