/* What every chart can do. A chart is immutable, cheap to make, and safe on any thread: to change
 * what is shown, make another. */
#pragma once

#include "core/keys/nph-key-set.h"
#include "plot/nph-canvas.h"
#include "plot/nph-image.h"

/* One thing to point at: a generation, a slot, a probe, a bar. */
typedef gint64 NphItem;
#define NPH_NO_ITEM ((NphItem) -1)

typedef enum
{
  NPH_PICK_NONE,
  NPH_PICK_GENERATION,  /* @index is the generation, from 1 */
  NPH_PICK_SLOT,        /* @index is the slot, of the heatmap or of a chain; @key is in it */
  NPH_PICK_PROBES,      /* @index is a number of probes */
  NPH_PICK_CURVE_POINT, /* see nph_tradeoff_chart_get_picked() */
  NPH_PICK_RUN,         /* @index is into the runs */
} NphPickKind;

typedef struct
{
  NphPickKind kind;
  guint32 index;
  guint32 key;      /* an index into the problem's keys, or NPH_NO_KEY */
  gboolean untuned; /* whether the slot is in the untuned table */
} NphPick;

typedef struct _NphChart NphChart;

/* References may be taken and dropped on any thread. */
NphChart *nph_chart_ref (NphChart *self);
void nph_chart_unref (NphChart *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphChart, nph_chart_unref)

/* The translated name. */
const char *nph_chart_get_title (const NphChart *self);
/* Returns (transfer full) what the chart shows, in translated plain text. */
char *nph_chart_summarise (const NphChart *self);
/* Returns (transfer full) the chart's data. */
GBytes *nph_chart_to_csv (const NphChart *self);
/* Draws from the origin, with no title and no background. */
void nph_chart_draw (const NphChart *self, const NphChartFrame *frame, cairo_t *cr);
/* Whether something moved to make this chart, which a view may play over it. */
gboolean nph_chart_has_motion (const NphChart *self);
/* Draws what moves, alone, at @progress from 0 to 1. */
void nph_chart_draw_motion (const NphChart *self,
                            const NphChartFrame *frame,
                            double progress,
                            cairo_t *cr);
/* Returns (transfer full) an image file of the chart under its title. With a NULL @frame, it is
 * the whole chart, light, at a size that suits a slide. */
GBytes *nph_chart_render (const NphChart *self,
                          const NphChartFrame *frame,
                          NphImageFormat format,
                          GError **error);

/* Items run from 0 to one less than this. */
NphItem nph_chart_count_items (const NphChart *self);
NphItem nph_chart_item_at (const NphChart *self, const NphChartFrame *frame, double x, double y);
/* Where @item shows; FALSE if it is out of view or not in this chart. */
gboolean
nph_chart_locate (const NphChart *self, const NphChartFrame *frame, NphItem item, NphRect *rect);
/* Returns (transfer full) the exact values of @item in plain text, or NULL if there is none. */
char *nph_chart_describe (const NphChart *self, const NphChartFrame *frame, NphItem item);
NphPick nph_chart_pick (const NphChart *self, const NphChartFrame *frame, NphItem item);
/* The item @dx to the right and @dy down, within the chart; from NPH_NO_ITEM, a first one. */
NphItem
nph_chart_move (const NphChart *self, const NphChartFrame *frame, NphItem item, int dx, int dy);

/* Outlines @item, as under the pointer; as the keyboard's cursor, also shows its description. */
void nph_chart_draw_cursor (
    const NphChart *self, const NphChartFrame *frame, NphItem item, gboolean keyboard, cairo_t *cr);

/* These change the frame's viewport, and return whether it moved. */
gboolean
nph_chart_zoom (const NphChart *self, NphChartFrame *frame, double factor, double x, double y);
gboolean nph_chart_pan (const NphChart *self, NphChartFrame *frame, double dx, double dy);
gboolean nph_chart_reveal (const NphChart *self, NphChartFrame *frame, NphItem item);
