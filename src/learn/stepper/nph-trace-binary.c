/* A sorted array, in the table's first slots. */
#include "learn/stepper/nph-algorithms.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Numbers by value, and text by its bytes. */
static gboolean
comes_before (const NphKeySet *keys, guint32 one, guint32 other)
{
  NphKey a = nph_key_set_get (keys, one), b = nph_key_set_get (keys, other);
  int order;

  if (nph_key_set_get_key_type (keys) == NPH_KEY_INTEGER)
    return nph_key_to_integer (a) < nph_key_to_integer (b);
  order = memcmp (a.data, b.data, MIN (a.length, b.length));
  return order != 0 ? order < 0 : a.length < b.length;
}

static void
insert_at (NphTracer *self, guint32 key, int slot, int size)
{
  if (size == (int) self->setup.n_slots)
    {
      nph_tracer_give_up (self, key);
      return;
    }
  for (int from = size - 1; from >= slot; from--)
    nph_tracer_move (self, nph_tracer_key_at (self, (guint32) from, 0), from + 1, 0);
  if (slot < size)
    nph_tracer_say (self, NPH_LINE_MOVE, NPH_OUTCOME_NONE,
                    _ ("The keys from slot %d on move up to make room."), slot);

  nph_tracer_look (self, (guint32) slot, 0, FALSE);
  nph_tracer_move (self, key, slot, 0);
  nph_tracer_say (self, NPH_LINE_PLACE, NPH_OUTCOME_PLACED,
                  _ ("“%s” goes in at slot %d, and the keys stay sorted."), self->names[key], slot);
}

void
nph_trace_binary (NphTracer *self, guint32 key)
{
  int size = 0, low = 0, high;

  while (nph_tracer_key_at (self, (guint32) size, 0) != NPH_NO_KEY)
    size++;
  high = size - 1;
  nph_tracer_formula (self, "low = 0, high = %d", high);
  nph_tracer_say (self, NPH_LINE_HASH, NPH_OUTCOME_NONE,
                  _ ("“%s” could be anywhere among the sorted keys."), self->names[key]);

  while (low <= high)
    {
      int middle = (low + high) / 2;
      guint32 other = nph_tracer_look (self, (guint32) middle, 0, TRUE);
      gboolean before = comes_before (self->keys, key, other);

      nph_tracer_formula (self, "(%d + %d) / 2 = %d", low, high, middle);
      if (other == key)
        {
          nph_tracer_say_found (self, key);
          return;
        }
      nph_tracer_say (self, NPH_LINE_NEXT, NPH_OUTCOME_NONE,
                      before ? _ ("“%s” sorts before “%s”, so keep the lower half.")
                             : _ ("“%s” sorts after “%s”, so keep the upper half."),
                      self->names[key], self->names[other]);
      if (before)
        high = middle - 1;
      else
        low = middle + 1;
    }

  if (self->kind == NPH_OPERATION_INSERT)
    insert_at (self, key, low, size);
  else
    nph_tracer_say (self, NPH_LINE_EMPTY, NPH_OUTCOME_ABSENT,
                    _ ("No slot is left to look at, so “%s” is absent."), self->names[key]);
}
