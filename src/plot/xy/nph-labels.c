#include "plot/xy/nph-labels.h"

#include <math.h>

#define DIRECTIONS 16
#define DISTANCES 8

/* What a place costs. A step further from the point costs 1. */
#define COST_OF_LINE 1.2
#define COST_OF_CROSSING 2.5
#define COST_OF_DOUBT 2.2
#define MOST_FOR_MINOR 1.15

static gboolean
overlap (NphRect a, NphRect b)
{
  return nph_rect_clip (&a, b);
}

static double
side (const NphSegment *segment, double x, double y)
{
  return (segment->to.x - segment->from.x) * (y - segment->from.y) -
         (segment->to.y - segment->from.y) * (x - segment->from.x);
}

static gboolean
cuts (const NphSegment *s, NphRect rect)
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
    if (cuts (&g_array_index (segments, NphSegment, i), rect))
      return TRUE;
  return FALSE;
}

static NphSegment
leader_to (NphPoint spot, NphRect rect)
{
  return (NphSegment){ spot,
                       { fmin (fmax (spot.x, rect.x), rect.x + rect.width),
                         fmin (fmax (spot.y, rect.y), rect.y + rect.height) } };
}

static double
cost_of (
    const NphLabelScene *scene, const GArray *placed, NphPoint spot, NphRect rect, gboolean far)
{
  NphSegment leader = leader_to (spot, rect);
  double cost = any_cuts (scene->lines, rect) ? COST_OF_LINE : 0;
  gboolean doubt = FALSE;

  if (!nph_rect_contains (scene->bounds, rect.x, rect.y) ||
      !nph_rect_contains (scene->bounds, rect.x + rect.width, rect.y + rect.height))
    return INFINITY;
  for (guint i = 0; i < placed->len; i++)
    {
      const NphLabel *label = &g_array_index (placed, NphLabel, i);
      NphRect other = label->rect;
      NphSegment its_leader = leader_to (label->point, other);

      if (overlap (rect, (NphRect){ other.x - 4, other.y, other.width + 8, other.height }) ||
          (far && cuts (&leader, other)) || (label->far && cuts (&its_leader, rect)))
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

/* Moves @label to its best place, and returns whether it has one. */
static gboolean
place (const NphLabelScene *scene, const GArray *placed, NphLabel *label)
{
  NphRect rect = label->rect;
  NphPoint spot = label->point;
  double least = label->minor ? MOST_FOR_MINOR : INFINITY;
  gboolean found = FALSE;

  for (guint step = 0; step < (label->minor ? 1 : DISTANCES) && step < least; step++)
    for (guint turn = 0; turn < DIRECTIONS; turn++)
      {
        double angle = -2 * G_PI * turn / DIRECTIONS;
        double distance = label->clearance + step * scene->em * 0.8;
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
               cost_of (scene, placed, spot, rect, step > 0);
        if (cost < least)
          {
            least = cost;
            label->rect = rect;
            label->far = step > 0;
            found = TRUE;
          }
      }
  return found;
}

static guint
count_neighbours (const NphLabelScene *scene, NphPoint spot, double reach)
{
  guint count = 0;

  for (guint i = 0; i < scene->markers->len; i++)
    count += nph_rect_contains (nph_rect_inset (g_array_index (scene->markers, NphRect, i), -reach),
                                spot.x, spot.y);
  return count;
}

/* Points in a crowd have the fewest places to choose from, so they choose first. */
static int
get_urgency (const NphLabelScene *scene, const NphLabel *label)
{
  return label->minor ? 0 : 1 + (int) count_neighbours (scene, label->point, 2 * scene->em);
}

static int
most_urgent_first (const void *a, const void *b, void *scene)
{
  return get_urgency (scene, b) - get_urgency (scene, a);
}

GArray *
nph_labels_place (GArray *wanted, const NphLabelScene *scene)
{
  GArray *placed = g_array_new (FALSE, FALSE, sizeof (NphLabel));

  g_array_sort_with_data (wanted, most_urgent_first, (gpointer) scene);
  for (guint i = 0; i < wanted->len; i++)
    {
      NphLabel label = g_array_index (wanted, NphLabel, i);

      if (place (scene, placed, &label))
        g_array_append_val (placed, label);
    }
  return placed;
}
