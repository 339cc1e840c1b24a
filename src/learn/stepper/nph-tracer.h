/* What the traced algorithms share: the table so far, and the recording of steps. */
#pragma once

#include "core/table/placement/nph-assignment.h"
#include "learn/stepper/nph-router.h"

typedef struct
{
  const NphKeySet *keys;
  const NphOperation *operations;
  guint n_operations;
  NphTraceSetup setup; /* with the size of the moment */
  NphRouter *router;   /* once it has an error, no more steps are recorded */
  char *const *names;
  NphTraceState state;
  guint attempts[NPH_TRACE_MAX_KEYS];       /* at which each stored key lies */
  guint32 multipliers[NPH_TRACE_MAX_SLOTS]; /* of FKS */
  guint32 bound;                            /* of optimal placement; 0 until it is needed */

  guint max_depth;
  guint32 max_slots;
  GArray *failed;
  GArray *steps;
  GArray *changes;       /* for the next step */
  NphOperationKind kind; /* an insertion, for each key of a resize */
  NphStep next;          /* filled in before nph_tracer_say() records it */
} NphTracer;

/* Each makes a change now, and has the next step carry it. */
void nph_tracer_move (NphTracer *self, guint32 key, int slot, int depth);
void nph_tracer_set_tombstone (NphTracer *self, guint32 slot, gboolean present);
void nph_tracer_set_width (NphTracer *self, guint32 slot, int width);
void nph_tracer_set_size (NphTracer *self, guint32 n_slots);

/* The next step looks there, and if @counts that is a probe. Returns the key there. */
guint32 nph_tracer_look (NphTracer *self, guint32 slot, int depth, gboolean counts);
void nph_tracer_formula (NphTracer *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Records a step. One with an outcome ends the operation, and a key still in hand has failed. */
void nph_tracer_say (NphTracer *self, NphLineRole line, NphOutcome outcome, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
/* Records the router's error as the last step. */
void nph_tracer_say_error (NphTracer *self);

static inline guint32
nph_tracer_key_at (const NphTracer *self, guint32 slot, int depth)
{
  return nph_trace_state_key_at (&self->state, (NphPlace){ (int) slot, depth });
}

static inline gboolean
nph_tracer_holds (const NphTracer *self, guint32 key)
{
  return self->state.places[key].slot >= 0;
}

/* Steps that the algorithms share. */
guint32 nph_tracer_count_keys (const NphTracer *self);
guint32 nph_tracer_slot (const NphTracer *self, guint32 key, guint attempt);
/* How many attempts it takes before the slots repeat, or N for a typed offset. */
guint nph_tracer_cycle (const NphTracer *self, guint32 key);
void nph_tracer_say_hash (NphTracer *self, guint32 key);
/* Looks at the slot of an attempt, with its formula. */
guint32 nph_tracer_probe (NphTracer *self, guint32 key, guint attempt, gboolean counts);
void nph_tracer_say_taken (NphTracer *self, guint32 key, guint32 occupant);
void nph_tracer_say_found (NphTracer *self, guint32 key);
void nph_tracer_place (NphTracer *self, guint32 key, guint attempt);
void nph_tracer_give_up (NphTracer *self, guint32 key);
