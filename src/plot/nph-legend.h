/* A row of marks with their meanings, along the top of a chart. It wraps where it must. */
#pragma once

#include "plot/nph-canvas.h"
#include "plot/nph-shape.h"

typedef enum
{
  NPH_MARK_LINE,
  NPH_MARK_THIN_LINE,
  NPH_MARK_DASHED_LINE,
  NPH_MARK_DOTTED_LINE,
  NPH_MARK_NONE,
  NPH_MARK_BOX,
  NPH_MARK_CROSS,
} NphMark;

typedef struct
{
  NphMark mark;
  NphColour colour;
  const char *label;
  NphShape shape; /* on top of the mark */
  gboolean hollow;
} NphLegendEntry;

#define NPH_MAX_LEGEND_ENTRIES 12

typedef struct
{
  guint count;
  NphLegendEntry entries[NPH_MAX_LEGEND_ENTRIES];
} NphLegend;

/* @label is borrowed. */
void nph_legend_add (NphLegend *self, NphMark mark, NphColour colour, const char *label);
double nph_legend_height (const NphLegend *self, NphCanvas *canvas);
void nph_legend_draw (const NphLegend *self, NphCanvas *canvas, double y);

/* The weight of that kind of line, for nph_canvas_stroke(). */
double nph_mark_weight (NphMark mark);
/* This and the next run for each mark, and need a @canvas that draws. Unchecked. */
void nph_mark_cross (NphCanvas *canvas, double x, double y, NphColour colour);
/* Strokes the path as a legend shows that kind of line. */
void nph_mark_stroke (NphCanvas *canvas, NphMark mark, NphColour colour);
