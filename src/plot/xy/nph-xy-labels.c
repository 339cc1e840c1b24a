/* Finds each label the place, near its point, where it covers least. */
#include "plot/xy/nph-xy-private.h"

#include <math.h>

#define DIRECTIONS 16
#define DISTANCES 8

/* What a place costs. A step further from the point costs 1. */
#define COST_OF_LINE 1.2
#define COST_OF_CROSSING 2.5
#define COST_OF_DOUBT 2.2
#define MOST_FOR_MINOR 1.15

typedef struct
{
  NphXySpot from, to;
} Segment;

typedef struct
{
  NphRect bounds;
  GArray *markers; /* NphRect */
  GArray *lines;   /* Segment */
  GArray *leaders; /* Segment */
  GArray *labels;  /* NphXyLabel */
} Scene;

NphTextStyle
nph_xy_label_style (const NphXy *self, NphCanvas *canvas, const NphXyDot *dot)
{
  NphXyInk ink = nph_xy_series (self, dot->series)->style.ink;
  NphColour tinted =
      nph_colour_mix (nph_xy_colour (canvas->palette, ink), canvas->palette->text, 0.3);

  return (NphTextStyle){ .colour = dot->data.minor ? tinted : canvas->palette->text,
                         .size = dot->data.minor || canvas->width < 36 * canvas->em ? 0.72 : 0,
                         .max_width = canvas->width / 2 };
}

static gboolean
overlap (NphRect a, NphRect b)
{
  return nph_rect_clip (&a, b);
}

static double
side (const Segment *segment, double x, double y)
{
  return (segment->to.x - segment->from.x) * (y - segment->from.y) -
         (segment->to.y - segment->from.y) * (x - segment->from.x);
}

static gboolean
cuts (const Segment *s, NphRect rect)
{
  double right = rect.x + rect.width, bottom = rect.y + rect.height;
  int above;

  if (fmax (s->from.x, s->to.x) < rect.x || fmin (s->from.x, s->to.x) > right ||
      fmax (s->from.y, s->to.y) < rect.y || fmin (s->from.y, s->to.y) > bottom)
    return FALSE;
  above = (side (s, rect.x, rect.y) > 0) + (side (s, right, rect.y) > 0) +
          (side (s, rect.x, bottom) > 0) + (side (s, right, bottom) > 0);
  return above % 4 != 0;
}

static gboolean
any_cuts (const GArray *segments, NphRect rect)
{
  for (guint i = 0; i < segments->len; i++)
    if (cuts (&g_array_index (segments, Segment, i), rect))
      return TRUE;
  return FALSE;
}

static Segment
leader_to (NphXySpot spot, NphRect rect)
{
  return (Segment){ spot,
                    { fmin (fmax (spot.x, rect.x), rect.x + rect.width),
                      fmin (fmax (spot.y, rect.y), rect.y + rect.height) } };
}

static double
cost_of (const Scene *scene, NphXySpot spot, NphRect rect, gboolean far)
{
  Segment leader = leader_to (spot, rect);
  double cost = any_cuts (scene->lines, rect) ? COST_OF_LINE : 0;
  gboolean doubt = FALSE;

  if (!nph_rect_contains (scene->bounds, rect.x, rect.y) ||
      !nph_rect_contains (scene->bounds, rect.x + rect.width, rect.y + rect.height) ||
      any_cuts (scene->leaders, rect))
    return INFINITY;
  for (guint i = 0; i < scene->labels->len; i++)
    {
      NphRect other = g_array_index (scene->labels, NphXyLabel, i).rect;

      if (overlap (rect, (NphRect){ other.x - 4, other.y, other.width + 8, other.height }) ||
          (far && cuts (&leader, other)))
        return INFINITY;
    }
  for (guint i = 0; i < scene->markers->len; i++)
    {
      NphRect marker = g_array_index (scene->markers, NphRect, i);

      if (overlap (rect, nph_rect_inset (marker, 1)))
        return INFINITY;
      if (nph_rect_contains (marker, spot.x, spot.y))
        {
          /* Of points that touch, each has its label on its own side. */
          if (hypot (marker.x + marker.width / 2 - leader.to.x,
                     marker.y + marker.height / 2 - leader.to.y) <
              hypot (spot.x - leader.to.x, spot.y - leader.to.y) - 1)
            cost += COST_OF_DOUBT;
          continue;
        }
      if (far && cuts (&leader, nph_rect_inset (marker, 1)))
        cost += COST_OF_CROSSING;
      /* Right beside another point, a label could be taken for that point's. */
      doubt |= overlap (rect, nph_rect_inset (marker, -3));
    }
  return cost + (doubt ? COST_OF_DOUBT : 0);
}

static void
place (const NphXy *self,
       NphCanvas *canvas,
       const NphXyLayout *layout,
       Scene *scene,
       const NphXyDot *dot)
{
  NphTextStyle style = nph_xy_label_style (self, canvas, dot);
  NphRect rect = nph_canvas_measure (canvas, 0, 0, &style, dot->data.label);
  NphXySpot spot = nph_xy_spot (self, layout, dot);
  double least = dot->data.minor ? MOST_FOR_MINOR : INFINITY;
  NphXyLabel best = { 0 };

  if (!nph_rect_contains (layout->plot, spot.x, spot.y))
    return;
  for (guint step = 0; step < (dot->data.minor ? 1 : DISTANCES) && step < least; step++)
    for (guint turn = 0; turn < DIRECTIONS; turn++)
      {
        double angle = -2 * G_PI * turn / DIRECTIONS;
        double distance = layout->radius * (dot->data.marked || dot->data.hollow ? 2.6 : 2) +
                          step * canvas->em * 0.8;
        double cost;

        rect.x =
            spot.x + distance * cos (angle) - rect.width * CLAMP (0.5 - 1.4 * cos (angle), 0, 1);
        rect.y =
            spot.y + distance * sin (angle) - rect.height * CLAMP (0.5 - 0.6 * sin (angle), 0, 1);
        /* Straight beside a point reads best, and then straight above or below. */
        cost = step +
               (turn % 8 == 0   ? 0
                : turn % 4 == 0 ? 0.1
                                : 0.2) +
               cost_of (scene, spot, rect, step > 0);
        if (cost < least)
          {
            least = cost;
            best = (NphXyLabel){ dot, rect, step > 0 };
          }
      }
  if (best.dot == NULL)
    return;
  g_array_append_val (scene->labels, best);
  if (best.far)
    {
      Segment leader = leader_to (spot, best.rect);

      g_array_append_val (scene->leaders, leader);
    }
}

static void
gather_obstacles (const NphXy *self, const NphXyLayout *layout, Scene *scene)
{
  for (guint i = 0; i < self->points->len; i++)
    {
      const NphXyDot *dot = nph_xy_dot (self, i);
      const NphXyRun *run = nph_xy_series (self, dot->series);
      NphRect rect;

      if (!dot->shown || run->style.kind == NPH_XY_CLOUD)
        continue;
      rect = nph_xy_bounds (self, layout, dot);
      if (run->style.shape != NPH_SHAPE_NONE || !nph_xy_is_line (run->style.kind))
        g_array_append_val (scene->markers, rect);
      if (nph_xy_is_line (run->style.kind) && i > run->first && dot[-1].shown)
        {
          Segment line = { nph_xy_spot (self, layout, dot - 1), nph_xy_spot (self, layout, dot) };

          g_array_append_val (scene->lines, line);
        }
    }
}

static guint
count_neighbours (const Scene *scene, NphXySpot spot, double reach)
{
  guint count = 0;

  for (guint i = 0; i < scene->markers->len; i++)
    count += nph_rect_contains (nph_rect_inset (g_array_index (scene->markers, NphRect, i), -reach),
                                spot.x, spot.y);
  return count;
}

typedef struct
{
  const NphXyDot *dot;
  guint urgency;
} Request;

static int
most_urgent_first (const void *a, const void *b)
{
  return (int) ((const Request *) b)->urgency - (int) ((const Request *) a)->urgency;
}

GArray *
nph_xy_place_labels (const NphXy *self, NphCanvas *canvas, const NphXyLayout *layout)
{
  g_autoptr (GArray) markers = g_array_new (FALSE, FALSE, sizeof (NphRect));
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (Segment));
  g_autoptr (GArray) leaders = g_array_new (FALSE, FALSE, sizeof (Segment));
  g_autoptr (GArray) requests = g_array_new (FALSE, FALSE, sizeof (Request));
  Scene scene = { layout->plot, markers, lines, leaders,
                  g_array_new (FALSE, FALSE, sizeof (NphXyLabel)) };

  scene.bounds = (NphRect){ layout->plot.x + 2, layout->plot.y - canvas->em / 2, layout->plot.width,
                            layout->plot.height + canvas->em / 2 };
  gather_obstacles (self, layout, &scene);
  /* Points in a crowd have the fewest places to choose from, so they choose first. */
  for (guint i = 0; i < self->points->len; i++)
    {
      Request request = { nph_xy_dot (self, i) };

      if (!request.dot->shown || request.dot->data.label == NULL)
        continue;
      if (!request.dot->data.minor)
        request.urgency =
            1 + count_neighbours (&scene, nph_xy_spot (self, layout, request.dot), 2 * canvas->em);
      g_array_append_val (requests, request);
    }
  g_array_sort (requests, most_urgent_first);
  for (guint i = 0; i < requests->len; i++)
    place (self, canvas, layout, &scene, g_array_index (requests, Request, i).dot);
  return scene.labels;
}
