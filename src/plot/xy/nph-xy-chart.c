/* Pointing at an x-y chart, and moving through it. */
#include "plot/xy/nph-xy-private.h"

#include <math.h>

/* How near the pointer must come to a point, in em. */
#define REACH 1.6

static double
distance_to (const NphXy *self, const NphXyLayout *layout, const NphXyDot *dot, double x, double y)
{
  NphXyKind kind = nph_xy_series (self, dot->series)->style.kind;
  NphRect rect = nph_xy_bounds (self, layout, dot);

  if (kind == NPH_XY_RULE)
    return 2 * fabs (x - rect.x - rect.width / 2);
  /* A bar answers for its whole column, but gives way to a point that is close by. */
  if (kind == NPH_XY_BARS)
    return x >= rect.x && x < rect.x + rect.width ? 2 * layout->radius : INFINITY;
  return hypot (x - rect.x - rect.width / 2, y - rect.y - rect.height / 2);
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  const NphXy *self = (const NphXy *) chart;
  double least = canvas->em * REACH;
  NphItem nearest = NPH_NO_ITEM;
  NphXyLayout layout;

  nph_xy_lay_out (self, canvas, &layout);
  if (!nph_rect_contains (nph_rect_inset (layout.plot, -layout.radius), x, y))
    return NPH_NO_ITEM;
  for (NphItem item = 0; item < chart->n_items; item++)
    {
      double distance = distance_to (self, &layout, nph_xy_item (self, item), x, y);

      /* Of points in one place, the first is on top. */
      if (distance < least - 1e-6)
        {
          least = distance;
          nearest = item;
        }
    }
  return nearest;
}

static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphXy *self = (const NphXy *) chart;
  NphXyLayout layout;

  nph_xy_lay_out (self, canvas, &layout);
  return nph_xy_bounds (self, &layout, nph_xy_item (self, item));
}

static NphPick
pick (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphXyPoint *point = &nph_xy_item ((const NphXy *) chart, item)->data;

  return (NphPick){ point->pick, point->pick_index, NPH_NO_KEY };
}

/* The item of the next series in @direction whose x is nearest; @item if there is none. */
static NphItem
cross_series (const NphXy *self, NphItem item, int direction)
{
  const NphXyDot *from = nph_xy_item (self, item);
  NphItem nearest = item;

  for (NphItem i = item; i >= 0 && i < self->chart.n_items; i += direction)
    {
      const NphXyDot *dot = nph_xy_item (self, i);
      const NphXyDot *best = nph_xy_item (self, nearest);

      if (dot->series == from->series)
        continue;
      if (nearest != item && dot->series != best->series)
        break;
      if (nearest == item || fabs (dot->data.x - from->data.x) < fabs (best->data.x - from->data.x))
        nearest = i;
    }
  return nearest;
}

/* Left and right go through every point in turn; up and down go from series to series. */
static NphItem
move (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  const NphXy *self = (const NphXy *) chart;

  if (item == NPH_NO_ITEM)
    return 0;
  for (guint i = 0; i < MIN ((guint) ABS (dy), self->series->len); i++)
    item = cross_series (self, item, dy > 0 ? 1 : -1);
  return item + dx;
}

static NphZoomSpace
zoom_space (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  NphXyLayout layout;

  nph_xy_lay_out ((const NphXy *) chart, canvas, &layout);
  return nph_xy_zoom_space (&layout);
}

static void
clear (NphChart *chart)
{
  NphXy *self = (NphXy *) chart;

  g_string_chunk_free (self->strings);
  g_array_unref (self->series);
  g_array_unref (self->points);
  g_array_unref (self->items);
  g_string_free (self->summary, TRUE);
}

#define XY_FUNCTIONS                                                                               \
  .clear = clear, .draw = nph_xy_draw, .summarise = nph_xy_summarise,                              \
  .write_csv = nph_xy_write_csv, .item_at = item_at, .locate = locate,                             \
  .describe = nph_xy_describe, .pick = pick, .move = move

const NphChartClass nph_xy_class = { XY_FUNCTIONS };
static const NphChartClass zooming_class = { XY_FUNCTIONS, .zoom_space = zoom_space };

void
nph_xy_allow_zoom (NphXy *self)
{
  self->chart.klass = &zooming_class;
}
