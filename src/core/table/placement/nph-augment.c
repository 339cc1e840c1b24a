/* The shortest augmenting path, by Dijkstra's algorithm over the prices. Seating every key this way
 * is exact, and a search that finds no empty slot proves that the bound cannot be met. */
#include "core/table/placement/nph-assignment.h"

#include <math.h>

#define NO_SLOT G_MAXUINT32

/* The best way found to a slot: the key in @from (or the new key) moves there with @probes. */
typedef struct
{
  double distance; /* 0 until it is reached */
  guint32 from;
  guint32 probes;
} Visit;

typedef struct
{
  double distance;
  guint32 order; /* equal distances go breadth first, which keeps paths short */
  guint32 slot;
} Candidate;

struct _NphPathFinder
{
  Visit *visits;    /* for each slot */
  guint32 *reached; /* the slots whose visits to undo */
  guint32 n_reached;
  Candidate *heap;
  gsize heap_size;
  gsize heap_capacity;
  guint32 n_pushed;
  guint32 end; /* the nearest empty slot so far */
  double end_distance;
};

void
nph_path_finder_free (NphPathFinder *self)
{
  g_free (self->visits);
  g_free (self->reached);
  g_free (self->heap);
  g_free (self);
}

static gboolean
comes_before (Candidate a, Candidate b)
{
  return a.distance < b.distance || (a.distance == b.distance && a.order < b.order);
}

static void
push (NphPathFinder *self, double distance, guint32 slot)
{
  Candidate candidate = { distance, self->n_pushed++, slot };
  gsize at = self->heap_size++;

  if (at == self->heap_capacity)
    {
      self->heap_capacity = 2 * at + 64;
      self->heap = g_renew (Candidate, self->heap, self->heap_capacity);
    }
  for (; at > 0 && comes_before (candidate, self->heap[(at - 1) / 2]); at = (at - 1) / 2)
    self->heap[at] = self->heap[(at - 1) / 2];
  self->heap[at] = candidate;
}

static Candidate
pop (NphPathFinder *self)
{
  Candidate top = self->heap[0];
  Candidate last = self->heap[--self->heap_size];
  gsize at = 0;

  for (gsize child = 1; child < self->heap_size; at = child, child = 2 * at + 1)
    {
      if (child + 1 < self->heap_size && comes_before (self->heap[child + 1], self->heap[child]))
        child++;
      if (!comes_before (self->heap[child], last))
        break;
      self->heap[at] = self->heap[child];
    }
  self->heap[at] = last;
  return top;
}

/* Offers each slot of @key at @base plus what it costs there. An auction leaves keys a little off
 * their best slots, so a distance could fall; @floor keeps it from that. */
static void
explore (NphAssignment *self, guint32 key, guint32 from, double base, double floor)
{
  NphPathFinder *paths = self->paths;
  NphProbe probe = self->firsts[key];
  double weight = nph_assignment_weight (self, key);

  for (guint32 probes = 1; probes <= self->bound && base + weight * probes < paths->end_distance;
       probes++, nph_probe_advance (&probe, self->n_slots))
    {
      const NphSeat *seat = &self->seats[probe.slot];
      Visit *visit = &paths->visits[probe.slot];
      double distance = MAX (base + weight * probes + seat->price, floor);

      self->effort++;
      if (distance >= paths->end_distance || (visit->distance != 0 && distance >= visit->distance))
        continue;
      if (visit->distance == 0)
        paths->reached[paths->n_reached++] = probe.slot;
      *visit = (Visit){ distance, from, probes };
      if (seat->probes != 0)
        push (paths, distance, probe.slot);
      else
        {
          paths->end = probe.slot;
          paths->end_distance = distance;
        }
    }
}

static gboolean
find_path (NphAssignment *self, guint32 key)
{
  NphPathFinder *paths = self->paths;

  paths->heap_size = paths->n_reached = paths->n_pushed = 0;
  paths->end = NO_SLOT;
  paths->end_distance = INFINITY;
  explore (self, key, NO_SLOT, 0, 0);

  while (paths->heap_size > 0 && paths->heap[0].distance < paths->end_distance)
    {
      Candidate next = pop (paths);
      const NphSeat *seat = &self->seats[next.slot];

      if (nph_cancel_is_requested (self->cancel))
        return FALSE;
      if (next.distance == paths->visits[next.slot].distance)
        explore (self, seat->key, next.slot,
                 next.distance - seat->price -
                     nph_assignment_weight (self, seat->key) * seat->probes,
                 next.distance);
    }
  return paths->end != NO_SLOT;
}

gboolean
nph_assignment_augment (NphAssignment *self, guint32 key)
{
  NphPathFinder *paths;
  gboolean found;

  if (self->paths == NULL)
    {
      self->paths = g_new0 (NphPathFinder, 1);
      self->paths->visits = g_new0 (Visit, self->n_slots);
      self->paths->reached = g_new (guint32, self->n_slots);
    }
  paths = self->paths;
  found = find_path (self, key);

  for (guint32 slot = found ? paths->end : NO_SLOT; slot != NO_SLOT;
       slot = paths->visits[slot].from)
    {
      const Visit *visit = &paths->visits[slot];

      self->seats[slot].key = visit->from != NO_SLOT ? self->seats[visit->from].key : key;
      self->seats[slot].probes = visit->probes;
    }
  for (guint32 i = 0; i < paths->n_reached; i++)
    {
      Visit *visit = &paths->visits[paths->reached[i]];

      if (found && visit->distance < paths->end_distance)
        self->seats[paths->reached[i]].price += paths->end_distance - visit->distance;
      visit->distance = 0;
    }
  return found;
}
