/* A list of keys at each slot. Each key compared is a probe, and so is finding a list empty. */
#include "learn/stepper/nph-algorithms.h"

#include <glib/gi18n-lib.h>

static void
unlink_key (NphTracer *self, guint32 key, guint32 slot, int depth)
{
  nph_tracer_move (self, key, NPH_SLOT_NONE, 0);
  for (guint32 later; (later = nph_tracer_key_at (self, slot, depth + 1)) != NPH_NO_KEY; depth++)
    nph_tracer_move (self, later, (int) slot, depth);
  nph_tracer_say (self, NPH_LINE_REMOVE, NPH_OUTCOME_REMOVED,
                  _ ("“%s” is taken out, and the list closes up. It needs no tombstone."),
                  self->names[key]);
}

void
nph_trace_chaining (NphTracer *self, guint32 key)
{
  guint32 slot = nph_tracer_slot (self, key, 0);
  int depth = 0;

  nph_tracer_say_hash (self, key);
  for (; nph_tracer_key_at (self, slot, depth) != NPH_NO_KEY; depth++)
    {
      guint32 entry = nph_tracer_look (self, slot, depth, TRUE);

      if (entry != key)
        {
          nph_tracer_say_taken (self, key, entry);
          continue;
        }
      if (self->kind == NPH_OPERATION_REMOVE)
        unlink_key (self, key, slot, depth);
      else
        nph_tracer_say_found (self, key);
      return;
    }

  nph_tracer_look (self, slot, self->kind == NPH_OPERATION_INSERT ? depth : MAX (depth - 1, 0),
                   depth == 0);
  if (self->kind == NPH_OPERATION_INSERT)
    {
      nph_tracer_move (self, key, (int) slot, depth);
      nph_tracer_say (self, NPH_LINE_PLACE, NPH_OUTCOME_PLACED,
                      _ ("“%s” joins the list at slot %u."), self->names[key], slot);
    }
  else
    nph_tracer_say (self, NPH_LINE_EMPTY, NPH_OUTCOME_ABSENT,
                    _ ("The list at slot %u has no more keys, so “%s” is absent."), slot,
                    self->names[key]);
}
