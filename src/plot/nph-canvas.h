/* Text and shapes for the charts. Sizes follow the font, through @em. */
#pragma once

#include "plot/nph-palette.h"

#include <cairo.h>
#include <pango/pango.h>

/* The size of labels on axes and legends, and the height of a line of text, in em. */
#define NPH_SMALL_TEXT 0.82
#define NPH_LINE_HEIGHT 1.35
/* 11 points, in pixels. */
#define NPH_USUAL_EM 14.67

typedef struct
{
  double x, y;
} NphPoint;

typedef struct
{
  double x, y, width, height;
} NphRect;

/* The part of a chart that is in view, in the chart's own units. Zeroed, it is the whole. */
typedef struct
{
  double x, y, span;
} NphViewport;

/* How a chart is shown. */
typedef struct
{
  const NphPalette *palette;
  const PangoFontDescription *font; /* NULL for the default; a size in points is at 96 dpi */
  double width, height;
  NphViewport viewport;
  gboolean right_to_left; /* mirrors a legend; axes and slots keep their order */
} NphChartFrame;

typedef struct
{
  cairo_t *cr; /* NULL while only measuring */
  const NphPalette *palette;
  double width, height;
  NphViewport viewport;
  gboolean right_to_left;
  double em;
  PangoFontDescription *font;
  PangoLayout *layout;
} NphCanvas;

typedef struct
{
  NphColour colour;
  double size; /* in em; 0 for NPH_SMALL_TEXT */
  gboolean bold;
  double x_align, y_align; /* the point of the text that is placed: 0 to 1, from the top left */
  double max_width;        /* longer text ends in an ellipsis; 0 for no limit */
  double min_size;         /* if set, text first shrinks this far to fit */
  int max_lines;           /* if set, text first wraps */
} NphTextStyle;

/* The size of @font in pixels. */
double nph_font_get_em (const PangoFontDescription *font);

/* A canvas that borrows @cr (nullable). Hold it in a g_auto(), or call nph_canvas_end(). */
NphCanvas nph_canvas_begin (const NphChartFrame *frame, cairo_t *cr);
void nph_canvas_end (NphCanvas *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (NphCanvas, nph_canvas_end)

/* The functions below run for each cell, point or label. They need a canvas that has begun, with
 * a context if they draw, and no NULL argument. Unchecked. */

/* Where the plain @text would lie. */
NphRect nph_canvas_measure (
    NphCanvas *self, double x, double y, const NphTextStyle *style, const char *text);
/* Draws it there. */
NphRect
nph_canvas_text (NphCanvas *self, double x, double y, const NphTextStyle *style, const char *text);
/* The width, and the line height, of small text. */
double nph_canvas_label_width (NphCanvas *self, const char *text);
double nph_canvas_label_height (const NphCanvas *self);

/* Sets the source for plain Cairo calls. */
void nph_canvas_set_colour (NphCanvas *self, NphColour colour, double alpha);
/* @weight is 1 for a hairline at the usual font size. */
double nph_canvas_line_width (const NphCanvas *self, double weight);
/* Strokes the path. */
void nph_canvas_stroke (NphCanvas *self, NphColour colour, double weight, gboolean dashed);
void nph_canvas_fill (NphCanvas *self, NphColour colour, double alpha);
void
nph_canvas_fill_box (NphCanvas *self, NphRect rect, double radius, NphColour colour, double alpha);
/* A filled triangle with its tip at (@x, @y). */
void nph_canvas_arrow_head (
    NphCanvas *self, double x, double y, double angle, double length, NphColour colour);
/* A crisp level or upright hairline. */
void
nph_canvas_rule (NphCanvas *self, NphColour colour, double x0, double y0, double x1, double y1);
/* Saves the context, for cairo_restore(), and clips it. */
void nph_canvas_push_clip (NphCanvas *self, NphRect rect);

/* These add to the path. */
void nph_canvas_box (NphCanvas *self, NphRect rect, double radius);
void nph_canvas_circle (NphCanvas *self, double x, double y, double radius);

static inline gboolean
nph_rect_contains (NphRect rect, double x, double y)
{
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

static inline NphRect
nph_rect_inset (NphRect rect, double by)
{
  return (NphRect){ rect.x + by, rect.y + by, rect.width - 2 * by, rect.height - 2 * by };
}

/* Cuts @rect down to @bounds, and returns whether any is left. Unchecked. */
gboolean nph_rect_clip (NphRect *rect, NphRect bounds);
