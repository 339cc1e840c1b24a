/* Open addressing: linear, quadratic and double hashing, with what can go wrong. */
#include "learn/stepper/nph-algorithms.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static void
take_out (NphTracer *self, guint32 key, guint32 slot)
{
  nph_tracer_move (self, key, NPH_SLOT_NONE, 0);
  if (self->setup.no_tombstones)
    nph_tracer_say (self, NPH_LINE_REMOVE, NPH_OUTCOME_REMOVED,
                    _ ("“%s” is taken out, and slot %u is left empty. Any key that once went past "
                       "it is now cut off."),
                    self->names[key], slot);
  else
    {
      nph_tracer_set_tombstone (self, slot, TRUE);
      nph_tracer_say (self, NPH_LINE_REMOVE, NPH_OUTCOME_REMOVED,
                      _ ("“%s” is taken out. A tombstone at slot %u tells later lookups to go on."),
                      self->names[key], slot);
    }
}

static void
end_at_empty (NphTracer *self, guint32 key, guint attempt)
{
  if (nph_tracer_holds (self, key))
    nph_tracer_say (self, self->kind == NPH_OPERATION_INSERT ? NPH_LINE_PLACE : NPH_LINE_EMPTY,
                    NPH_OUTCOME_FAULT,
                    _ ("Slot %d is empty, so “%s” seems absent. But it is at slot %d: a removal "
                       "with no tombstone cut its chain."),
                    self->next.place.slot, self->names[key], self->state.places[key].slot);
  else if (self->kind == NPH_OPERATION_INSERT)
    nph_tracer_place (self, key, attempt);
  else
    nph_tracer_say (self, NPH_LINE_EMPTY, NPH_OUTCOME_ABSENT,
                    _ ("Slot %d is empty, so “%s” is absent."), self->next.place.slot,
                    self->names[key]);
}

void
nph_trace_open_addressing (NphTracer *self, guint32 key)
{
  guint cycle = nph_tracer_cycle (self, key);
  guint tombstone = cycle; /* the attempt of the first one passed */

  nph_tracer_say_hash (self, key);
  for (guint attempt = 0; attempt < cycle; attempt++)
    {
      guint32 occupant = nph_tracer_probe (self, key, attempt, TRUE);
      guint32 slot = (guint32) self->next.place.slot;

      if (occupant == key && self->kind == NPH_OPERATION_REMOVE)
        take_out (self, key, slot);
      else if (occupant == key)
        nph_tracer_say_found (self, key);
      else if (occupant != NPH_NO_KEY)
        {
          nph_tracer_say_taken (self, key, occupant);
          continue;
        }
      else if (self->state.tombstones[slot])
        {
          tombstone = MIN (tombstone, attempt);
          nph_tracer_say (self, NPH_LINE_NEXT, NPH_OUTCOME_NONE,
                          _ ("Slot %u has a tombstone: the key could lie beyond it, so go on."),
                          slot);
          continue;
        }
      else if (self->kind == NPH_OPERATION_INSERT && tombstone < attempt)
        {
          nph_tracer_say (self, NPH_LINE_PLACE, NPH_OUTCOME_NONE,
                          _ ("Slot %u is empty, so the lookup ends."), slot);
          break;
        }
      else
        end_at_empty (self, key, attempt);
      return;
    }

  if (self->kind != NPH_OPERATION_INSERT)
    nph_tracer_say (self, NPH_LINE_END, NPH_OUTCOME_ABSENT,
                    _ ("From here the slots repeat, so “%s” is absent."), self->names[key]);
  else if (tombstone < cycle)
    nph_tracer_place (self, key, tombstone);
  else
    nph_tracer_give_up (self, key);
}

/* The placements that move keys aside. Each ends in the table that the core builds. */

void
nph_trace_robin_hood (NphTracer *self, guint32 key)
{
  nph_tracer_say_hash (self, key);
  for (guint attempt = 0; attempt < nph_tracer_cycle (self, key); attempt++)
    {
      guint32 occupant = nph_tracer_probe (self, key, attempt, TRUE);
      int slot = self->next.place.slot;

      if (occupant == NPH_NO_KEY)
        {
          nph_tracer_place (self, key, attempt);
          return;
        }
      if (self->attempts[occupant] >= attempt)
        {
          nph_tracer_say (self, NPH_LINE_NEXT, NPH_OUTCOME_NONE,
                          _ ("“%s” keeps slot %d: it is its probe %u, and only probe %u of “%s”."),
                          self->names[occupant], slot, self->attempts[occupant] + 1, attempt + 1,
                          self->names[key]);
          continue;
        }

      nph_tracer_move (self, occupant, NPH_SLOT_HAND, 0);
      nph_tracer_move (self, key, slot, 0);
      nph_tracer_say (
          self, NPH_LINE_MOVE, NPH_OUTCOME_NONE,
          _ ("“%s” takes slot %d on its probe %u. It was only probe %u of “%s”, which goes on."),
          self->names[key], slot, attempt + 1, self->attempts[occupant] + 1, self->names[occupant]);
      self->attempts[key] = attempt;
      key = self->next.key = occupant;
      attempt = self->attempts[key];
    }
  nph_tracer_give_up (self, key);
}

/* Moves a stored key to another attempt of its own. */
static void
move_aside (NphTracer *self, guint32 key, guint attempt)
{
  int from = self->state.places[key].slot;

  nph_tracer_probe (self, key, attempt, FALSE);
  nph_tracer_move (self, key, self->next.place.slot, 0);
  nph_tracer_say (self, NPH_LINE_MOVE, NPH_OUTCOME_NONE,
                  _ ("“%s” moves from slot %d to slot %d, from its probe %u to its probe %u."),
                  self->names[key], from, self->next.place.slot, self->attempts[key] + 1,
                  attempt + 1);
  self->attempts[key] = attempt;
}

/* The first attempt of @key, from @from on, whose slot is empty; or its cycle. */
static guint
seek_empty (const NphTracer *self, guint32 key, guint from)
{
  guint cycle = nph_tracer_cycle (self, key);

  while (from < cycle &&
         nph_tracer_key_at (self, nph_tracer_slot (self, key, from), 0) != NPH_NO_KEY)
    from++;
  return from;
}

void
nph_trace_brent (NphTracer *self, guint32 key)
{
  guint empty = seek_empty (self, key, 0);
  guint best = empty, best_pushes = 0;

  nph_tracer_say_hash (self, key);
  for (guint attempt = 0; attempt < empty; attempt++)
    nph_tracer_say_taken (self, key, nph_tracer_probe (self, key, attempt, TRUE));
  if (empty == nph_tracer_cycle (self, key))
    {
      nph_tracer_give_up (self, key);
      return;
    }

  nph_tracer_probe (self, key, empty, TRUE);
  if (empty > 1)
    nph_tracer_say (self, NPH_LINE_NEXT, NPH_OUTCOME_NONE,
                    _ ("Slot %d is empty, on probe %u. Moving another key might cost less."),
                    self->next.place.slot, empty + 1);
  for (guint attempt = 0; attempt + 1 < best + best_pushes; attempt++)
    {
      guint32 other = nph_tracer_probe (self, key, attempt, FALSE);
      guint refuge = seek_empty (self, other, self->attempts[other] + 1);
      guint pushes = refuge - self->attempts[other];

      if (refuge == nph_tracer_cycle (self, other))
        {
          nph_tracer_say (self, NPH_LINE_LOOK, NPH_OUTCOME_NONE, _ ("“%s” has nowhere to go."),
                          self->names[other]);
          continue;
        }
      nph_tracer_say (self, NPH_LINE_LOOK, NPH_OUTCOME_NONE,
                      _ ("Moving “%s” on by %u would make the cost %u + %u, against %u so far."),
                      self->names[other], pushes, attempt + 1, pushes, best + best_pushes + 1);
      if (attempt + pushes < best + best_pushes)
        {
          best = attempt;
          best_pushes = pushes;
        }
    }

  if (best_pushes > 0)
    {
      guint32 other = nph_tracer_key_at (self, nph_tracer_slot (self, key, best), 0);

      move_aside (self, other, self->attempts[other] + best_pushes);
    }
  nph_tracer_place (self, key, best);
}

/* The core's own solver, run on the keys that the trace inserts. */
typedef struct
{
  NphHashedKeys keys;
  NphProbe firsts[NPH_TRACE_MAX_KEYS];
  NphSeat seats[NPH_TRACE_MAX_SLOTS];
  NphAssignment assignment;
} Solver;

/* Seats the keys of the first @n_operations within @bound, and returns whether all fit. */
static gboolean
solve (Solver *solver, const NphTracer *tracer, guint n_operations, guint32 bound)
{
  gboolean tried[NPH_TRACE_MAX_KEYS] = { 0 };
  gboolean fit = TRUE;

  memset (solver->seats, 0, sizeof solver->seats);
  solver->assignment =
      (NphAssignment){ &solver->keys, tracer->setup.n_slots, bound, solver->firsts, solver->seats };
  for (guint i = 0; i < n_operations; i++)
    if (tracer->operations[i].kind == NPH_OPERATION_INSERT && !tried[tracer->operations[i].key])
      {
        tried[tracer->operations[i].key] = TRUE;
        fit &= nph_assignment_augment (&solver->assignment, tracer->operations[i].key);
      }
  g_clear_pointer (&solver->assignment.paths, nph_path_finder_free);
  return fit;
}

/* The lowest bound within which all the trace's keys fit, or else the number of slots. */
static guint32
find_bound (Solver *solver, const NphTracer *tracer)
{
  guint32 low = 1, high = tracer->setup.n_slots;

  while (low < high)
    {
      guint32 middle = (low + high) / 2;

      if (solve (solver, tracer, tracer->n_operations, middle))
        high = middle;
      else
        low = middle + 1;
    }
  return low;
}

static const NphSeat *
find_seat (const Solver *solver, guint32 key)
{
  for (guint32 slot = 0; slot < solver->assignment.n_slots; slot++)
    if (solver->seats[slot].probes > 0 && solver->seats[slot].key == key)
      return &solver->seats[slot];
  return NULL;
}

void
nph_trace_optimal (NphTracer *self, guint32 key)
{
  Solver solver = { 0 };
  guint32 movers[NPH_TRACE_MAX_SLOTS];
  guint n_movers = 0;
  const NphSeat *seat;

  for (guint32 i = 0; i < nph_key_set_get_size (self->keys); i++)
    solver.firsts[i] = nph_tracer_first_probe (self, i);
  if (self->bound == 0)
    self->bound = find_bound (&solver, self);
  solve (&solver, self, self->next.operation + 1, self->bound);
  seat = find_seat (&solver, key);

  nph_tracer_say_hash (self, key);
  for (guint attempt = 0; attempt < MIN (self->bound, nph_tracer_cycle (self, key)); attempt++)
    {
      guint32 occupant = nph_tracer_probe (self, key, attempt, TRUE);

      if (occupant != NPH_NO_KEY)
        nph_tracer_say_taken (self, key, occupant);
      else if (seat != NULL && seat->probes == attempt + 1)
        {
          nph_tracer_place (self, key, attempt);
          return;
        }
      else
        {
          nph_tracer_say (self, NPH_LINE_NEXT, NPH_OUTCOME_NONE,
                          _ ("Slot %d is empty, but moving other keys costs no more."),
                          self->next.place.slot);
          break;
        }
    }
  if (seat == NULL)
    {
      nph_tracer_say (
          self, NPH_LINE_END, NPH_OUTCOME_FAULT,
          _ ("No moves make room for “%s”: the table is full, or its size is not prime."),
          self->names[key]);
      return;
    }

  nph_tracer_formula (self, "d = %u", self->bound);
  nph_tracer_say (
      self, NPH_LINE_LOOP, NPH_OUTCOME_NONE,
      _ ("No key may go past its probe %u. The cheapest moves that keep to that free slot %u."),
      self->bound, (guint) (seat - solver.seats));
  /* Each mover wants the slot of the next, so the last must go first. */
  for (guint32 mover = key;
       (mover = nph_tracer_key_at (self, (guint32) (find_seat (&solver, mover) - solver.seats),
                                   0)) != NPH_NO_KEY;)
    movers[n_movers++] = mover;
  while (n_movers-- > 0)
    move_aside (self, movers[n_movers], find_seat (&solver, movers[n_movers])->probes - 1);
  nph_tracer_place (self, key, seat->probes - 1);
}
