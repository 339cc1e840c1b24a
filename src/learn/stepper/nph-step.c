#include "learn/stepper/nph-step.h"

NphTraceState
nph_trace_state_empty (void)
{
  NphTraceState state = { 0 };

  for (guint key = 0; key < NPH_TRACE_MAX_KEYS; key++)
    state.places[key].slot = NPH_SLOT_NONE;
  return state;
}

void
nph_trace_state_apply (NphTraceState *self, const NphChange *change)
{
  if (change->kind == NPH_CHANGE_MOVE)
    self->places[change->subject] = change->to;
  else if (change->kind == NPH_CHANGE_TOMBSTONE)
    self->tombstones[change->subject] = change->to.depth;
  else if (change->kind == NPH_CHANGE_SIZE)
    self->n_slots = (guint32) change->to.depth;
  else
    self->widths[change->subject] = change->to.depth;
}

guint32
nph_trace_state_key_at (const NphTraceState *self, NphPlace place)
{
  for (guint32 key = 0; key < NPH_TRACE_MAX_KEYS; key++)
    if (self->places[key].slot == place.slot && self->places[key].depth == place.depth)
      return key;
  return NPH_NO_KEY;
}
