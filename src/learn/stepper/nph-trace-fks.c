/* Two-level perfect hashing. A slot's second level is built again whenever it gains a key. */
#include "learn/stepper/nph-algorithms.h"

#include <glib/gi18n-lib.h>

/* The first prime above 2^32. */
#define PRIME G_GUINT64_CONSTANT (4294967311)
#define MAX_TRIES 12

static int
second_slot (const NphTracer *self, guint32 key, guint32 multiplier, int width)
{
  return (int) ((guint64) multiplier * self->hashes[key].h2 % PRIME % (guint64) width);
}

static void
show_second_slot (NphTracer *self, guint32 key, guint32 multiplier, int width)
{
  nph_tracer_formula (self, "(%u × %u mod p) mod %d = %d", multiplier, self->hashes[key].h2, width,
                      second_slot (self, key, multiplier, width));
}

static void
look_up (NphTracer *self, guint32 key, guint32 slot)
{
  int width = self->state.widths[slot];

  nph_tracer_look (self, slot, 0, TRUE);
  if (width == 0)
    {
      nph_tracer_say (self, NPH_LINE_LOOK, NPH_OUTCOME_ABSENT,
                      _ ("Slot %u has no second level, so “%s” is absent."), slot,
                      self->names[key]);
      return;
    }
  nph_tracer_say (self, NPH_LINE_LOOK, NPH_OUTCOME_NONE,
                  _ ("Slot %u gives the multiplier and the size, %d, of its second level."), slot,
                  width);

  show_second_slot (self, key, self->multipliers[slot], width);
  if (nph_tracer_look (self, slot, second_slot (self, key, self->multipliers[slot], width), TRUE) ==
      key)
    nph_tracer_say_found (self, key);
  else
    nph_tracer_say (self, NPH_LINE_EMPTY, NPH_OUTCOME_ABSENT,
                    _ ("“%s” is not in the one place where it could be, so it is absent."),
                    self->names[key]);
}

/* Records a step if two of the @count @members collide. */
static gboolean
collides (NphTracer *self, const guint32 *members, int count, guint32 multiplier)
{
  for (int i = 1; i < count; i++)
    for (int j = 0; j < i; j++)
      if (second_slot (self, members[i], multiplier, count * count) ==
          second_slot (self, members[j], multiplier, count * count))
        {
          show_second_slot (self, members[i], multiplier, count * count);
          nph_tracer_say (self, NPH_LINE_NEXT, NPH_OUTCOME_NONE,
                          _ ("With this multiplier “%s” and “%s” collide, so try another."),
                          self->names[members[j]], self->names[members[i]]);
          return TRUE;
        }
  return FALSE;
}

static void
insert (NphTracer *self, guint32 key, guint32 slot)
{
  guint32 members[NPH_TRACE_MAX_KEYS];
  int count = 0;

  for (guint32 other = 0; other < NPH_TRACE_MAX_KEYS; other++)
    if (other == key || self->state.places[other].slot == (int) slot)
      members[count++] = other;
  nph_tracer_look (self, slot, 0, TRUE);
  nph_tracer_formula (self, "c² = %d² = %d", count, count * count);
  nph_tracer_say (self, NPH_LINE_LOOK, NPH_OUTCOME_NONE,
                  _ ("With “%s”, the second level at slot %u needs a size of %d."),
                  self->names[key], slot, count * count);

  for (guint32 attempt = 1; attempt <= MAX_TRIES; attempt++)
    {
      guint32 multiplier = attempt * 0x9e3779b1u;

      if (collides (self, members, count, multiplier))
        continue;
      self->multipliers[slot] = multiplier;
      nph_tracer_set_width (self, slot, count * count);
      for (int i = 0; i < count; i++)
        nph_tracer_move (self, members[i], (int) slot,
                         second_slot (self, members[i], multiplier, count * count));
      nph_tracer_look (self, slot, self->state.places[key].depth, TRUE);
      show_second_slot (self, key, multiplier, count * count);
      nph_tracer_say (self, NPH_LINE_PLACE, NPH_OUTCOME_PLACED,
                      _ ("This multiplier gives every key at slot %u a place of its own."), slot);
      return;
    }
  nph_tracer_say (self, NPH_LINE_END, NPH_OUTCOME_FAULT,
                  _ ("No multiplier that was tried parts “%s” from the others. None can, where two "
                     "keys have the same h2."),
                  self->names[key]);
}

void
nph_trace_fks (NphTracer *self, guint32 key)
{
  nph_tracer_say_hash (self, key);
  (self->kind == NPH_OPERATION_INSERT && !nph_tracer_holds (self, key) ? insert : look_up) (
      self, key, nph_tracer_slot (self, key, 0));
}
