#include "learn/stepper/nph-algorithms.h"

#include "core/table/nph-size.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* A list of keys at each slot. Each key compared is a probe, and so is finding a list empty. */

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

static void
trace_chaining (NphTracer *self, guint32 key)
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
  if (self->kind == NPH_OPERATION_INSERT && self->setup.insert_at_head)
    {
      for (; depth > 0; depth--)
        nph_tracer_move (self, nph_tracer_key_at (self, slot, depth - 1), (int) slot, depth);
      nph_tracer_move (self, key, (int) slot, 0);
      self->next.place.depth = 0;
      nph_tracer_say (self, NPH_LINE_PLACE, NPH_OUTCOME_PLACED,
                      _ ("“%s” goes in at the head of the list at slot %u."), self->names[key],
                      slot);
    }
  else if (self->kind == NPH_OPERATION_INSERT)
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

/* Open addressing: linear, quadratic and double hashing, with what can go wrong. */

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
say_tombstone (NphTracer *self)
{
  nph_tracer_say (self, NPH_LINE_NEXT, NPH_OUTCOME_NONE,
                  _ ("Slot %u has a tombstone: the key could lie beyond it, so go on."),
                  (guint) self->next.place.slot);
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

static void
trace_open_addressing (NphTracer *self, guint32 key)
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
          say_tombstone (self);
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
                    self->router->formulas[NPH_PART_OFFSET] != NULL
                        ? _ ("That was one attempt for each slot, so “%s” is absent.")
                        : _ ("From here the slots repeat, so “%s” is absent."),
                    self->names[key]);
  else if (tombstone < cycle)
    nph_tracer_place (self, key, tombstone);
  else
    nph_tracer_give_up (self, key);
}

/* The placements that move keys aside. Each ends in the table that the core builds. */

/* The first attempt of @key, from @from on, whose slot holds no key; or its cycle. */
static guint
seek_empty (const NphTracer *self, guint32 key, guint from)
{
  guint cycle = nph_tracer_cycle (self, key);

  while (from < cycle &&
         nph_tracer_key_at (self, nph_tracer_slot (self, key, from), 0) != NPH_NO_KEY)
    from++;
  return from;
}

/* Puts each key back at its place in @before, so that a failed insertion loses no other key. */
static void
undo_moves (NphTracer *self, const NphPlace *before)
{
  for (guint32 key = 0; key < NPH_TRACE_MAX_KEYS; key++)
    if (self->state.places[key].slot != before[key].slot ||
        self->state.places[key].depth != before[key].depth)
      nph_tracer_move (self, key, before[key].slot, before[key].depth);
}

/* Once a key has been removed, the order of the others no longer proves that @key is absent. */
static void
rule_out (NphTracer *self, guint32 key)
{
  gboolean has_tombstones = FALSE;

  for (guint32 slot = 0; slot < self->setup.n_slots; slot++)
    has_tombstones |= self->state.tombstones[slot];
  if (!has_tombstones ||
      (seek_empty (self, key, 0) == 0 && !self->state.tombstones[nph_tracer_slot (self, key, 0)]))
    return;
  for (guint attempt = 0; attempt < nph_tracer_cycle (self, key); attempt++)
    {
      guint32 occupant = nph_tracer_probe (self, key, attempt, TRUE);

      if (occupant != NPH_NO_KEY)
        nph_tracer_say_taken (self, key, occupant);
      else if (self->state.tombstones[self->next.place.slot])
        say_tombstone (self);
      else
        break;
    }
  nph_tracer_say (self, NPH_LINE_LOOP, NPH_OUTCOME_NONE,
                  _ ("The lookup ends without finding “%s”, so it goes in from its start."),
                  self->names[key]);
}

/* Returns the key that is left with no slot, or NPH_NO_KEY. */
static guint32
rob_the_rich (NphTracer *self, guint32 key)
{
  guint spare;

  for (guint attempt = 0; attempt < nph_tracer_cycle (self, key); attempt++)
    {
      guint32 occupant = nph_tracer_probe (self, key, attempt, TRUE);
      int slot = self->next.place.slot;

      if (occupant == NPH_NO_KEY)
        {
          nph_tracer_place (self, key, attempt);
          return NPH_NO_KEY;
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

  /* A slot that a displaced key passed long ago may have a tombstone now. */
  spare = seek_empty (self, key, 0);
  if (spare == nph_tracer_cycle (self, key))
    return key;
  nph_tracer_probe (self, key, spare, TRUE);
  nph_tracer_place (self, key, spare);
  return NPH_NO_KEY;
}

static void
trace_robin_hood (NphTracer *self, guint32 key)
{
  NphPlace places[NPH_TRACE_MAX_KEYS];
  guint attempts[NPH_TRACE_MAX_KEYS];
  guint32 left = key;

  memcpy (places, self->state.places, sizeof places);
  memcpy (attempts, self->attempts, sizeof attempts);
  nph_tracer_say_hash (self, key);
  rule_out (self, key);
  if (nph_tracer_count_keys (self) < self->setup.n_slots)
    left = rob_the_rich (self, key);
  if (left == NPH_NO_KEY)
    return;

  undo_moves (self, places);
  memcpy (self->attempts, attempts, sizeof attempts);
  self->next.key = key;
  if (left == key)
    nph_tracer_give_up (self, key);
  else
    nph_tracer_say (
        self, NPH_LINE_END, NPH_OUTCOME_FAULT,
        _ ("The steps of “%s” reach no free slot. The swaps are undone, and “%s” cannot go in."),
        self->names[left], self->names[key]);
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

static void
trace_brent (NphTracer *self, guint32 key)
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

static void
trace_optimal (NphTracer *self, guint32 key)
{
  Solver solver = { 0 };
  guint32 movers[NPH_TRACE_MAX_SLOTS];
  guint n_movers = 0;
  const NphSeat *seat;

  for (guint i = 0; i < self->n_operations; i++)
    if (self->operations[i].kind == NPH_OPERATION_INSERT)
      {
        const NphRoute *route = nph_router_get (self->router, self->operations[i].key);

        solver.firsts[self->operations[i].key] = (NphProbe){ route->start, route->step };
      }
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

/* Two-level perfect hashing. A slot's second level is built again whenever it gains a key. */

/* The first prime above 2^32. */
#define PRIME G_GUINT64_CONSTANT (4294967311)
#define MAX_TRIES 12

static int
second_slot (const NphTracer *self, guint32 key, guint32 multiplier, int width)
{
  return (int) ((guint64) multiplier * self->router->hashes[key].h2 % PRIME % (guint64) width);
}

static void
show_second_slot (NphTracer *self, guint32 key, guint32 multiplier, int width)
{
  nph_tracer_formula (self, "(%u × %u mod p) mod %d = %d", multiplier, self->router->hashes[key].h2,
                      width, second_slot (self, key, multiplier, width));
}

static void
fks_look_up (NphTracer *self, guint32 key, guint32 slot)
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
fks_insert (NphTracer *self, guint32 key, guint32 slot)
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

static void
trace_fks (NphTracer *self, guint32 key, gboolean is_new)
{
  nph_tracer_say_hash (self, key);
  (is_new ? fks_insert : fks_look_up) (self, key, nph_tracer_slot (self, key, 0));
}

/* A sorted array, in the table's first slots. */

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

static void
trace_binary (NphTracer *self, guint32 key)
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

/* Cuckoo hashing. A key has one slot in each table, and a place's depth tells the table. */

static guint32
look_in_table (NphTracer *self, guint32 key, int table, gboolean counts)
{
  const NphRoute *route = nph_router_get (self->router, key);

  return nph_tracer_look (self, table == 0 ? route->start : route->step, table, counts);
}

/* The evictions repeat for ever just when the new key is pushed out of the second table too. */
static void
cuckoo_insert (NphTracer *self, guint32 key)
{
  NphPlace before[NPH_TRACE_MAX_KEYS];
  guint32 mover = key;
  int table = 0;

  memcpy (before, self->state.places, sizeof before);
  do
    {
      guint32 evicted = look_in_table (self, mover, table, mover != key);
      int slot = self->next.place.slot;

      nph_tracer_formula (self, "%s", nph_router_get (self->router, mover)->working);
      self->next.key = mover;
      if (evicted != NPH_NO_KEY)
        nph_tracer_move (self, evicted, NPH_SLOT_HAND, 0);
      nph_tracer_move (self, mover, slot, table);
      if (evicted == NPH_NO_KEY)
        {
          nph_tracer_say (self, NPH_LINE_PLACE, NPH_OUTCOME_PLACED,
                          table == 0 ? _ ("Slot %d of the first table is empty, so “%s” goes in.")
                                     : _ ("Slot %d of the second table is empty, so “%s” goes in."),
                          slot, self->names[mover]);
          return;
        }
      nph_tracer_say (self, NPH_LINE_MOVE, NPH_OUTCOME_NONE,
                      table == 0 ? _ ("“%s” takes slot %d of the first table, and evicts “%s”.")
                                 : _ ("“%s” takes slot %d of the second table, and evicts “%s”."),
                      self->names[mover], slot, self->names[evicted]);
      mover = evicted;
      table = !table;
    }
  while (mover != key || table != 0);

  undo_moves (self, before);
  self->next.key = key;
  nph_tracer_say (
      self, NPH_LINE_END, NPH_OUTCOME_FAULT,
      _ ("“%s” has been evicted from both tables, so the evictions would go on for ever. "
         "They are undone. It needs other hashes or another size."),
      self->names[key]);
}

static void
trace_cuckoo (NphTracer *self, guint32 key)
{
  nph_tracer_say_hash (self, key);
  for (int table = 0; table < 2; table++)
    {
      gboolean is_there = look_in_table (self, key, table, TRUE) == key;
      int slot = self->next.place.slot;

      if (!is_there)
        {
          nph_tracer_say (self, NPH_LINE_LOOK, NPH_OUTCOME_NONE,
                          table == 0 ? _ ("“%s” is not at slot %d of the first table.")
                                     : _ ("“%s” is not at slot %d of the second table."),
                          self->names[key], slot);
          continue;
        }
      if (self->kind == NPH_OPERATION_REMOVE)
        {
          nph_tracer_move (self, key, NPH_SLOT_NONE, 0);
          nph_tracer_say (
              self, NPH_LINE_REMOVE, NPH_OUTCOME_REMOVED,
              _ ("“%s” is taken out. No lookup goes past a slot, so it needs no tombstone."),
              self->names[key]);
        }
      else
        nph_tracer_say (self, NPH_LINE_MATCH, NPH_OUTCOME_FOUND,
                        table == 0 ? _ ("“%s” is found at slot %d of the first table.")
                                   : _ ("“%s” is found at slot %d of the second table."),
                        self->names[key], slot);
      return;
    }

  if (self->kind == NPH_OPERATION_INSERT)
    cuckoo_insert (self, key);
  else
    nph_tracer_say (self, NPH_LINE_EMPTY, NPH_OUTCOME_ABSENT,
                    _ ("“%s” is in neither of its slots, so it is absent."), self->names[key]);
}

static void
operate (NphTracer *self, NphOperationKind kind, guint32 key)
{
  NphScheme scheme = self->setup.scheme;
  gboolean is_new = kind == NPH_OPERATION_INSERT && !nph_tracer_holds (self, key);

  self->kind = kind;
  self->next.key = key;
  if (is_new)
    nph_tracer_move (self, key, NPH_SLOT_HAND, 0);

  if (scheme == NPH_SCHEME_CHAINING)
    trace_chaining (self, key);
  else if (scheme == NPH_SCHEME_FKS)
    trace_fks (self, key, is_new);
  else if (scheme == NPH_SCHEME_BINARY)
    trace_binary (self, key);
  else if (scheme == NPH_SCHEME_CUCKOO)
    trace_cuckoo (self, key);
  else if (is_new && scheme == NPH_SCHEME_ROBIN_HOOD)
    trace_robin_hood (self, key);
  else if (is_new && scheme == NPH_SCHEME_BRENT)
    trace_brent (self, key);
  else if (is_new && scheme == NPH_SCHEME_OPTIMAL)
    trace_optimal (self, key);
  else
    trace_open_addressing (self, key);
}

/* Resizing and growing. */

/* Slot by slot and along each list; but all of cuckoo hashing's first table before its second. */
static int
compare_places (gconstpointer one, gconstpointer other, gpointer data)
{
  const NphTracer *self = data;
  NphPlace a = self->state.places[*(const guint32 *) one];
  NphPlace b = self->state.places[*(const guint32 *) other];

  if (a.slot == b.slot || (self->setup.scheme == NPH_SCHEME_CUCKOO && a.depth != b.depth))
    return a.depth - b.depth;
  return a.slot - b.slot;
}

static void
begin_resize_step (NphTracer *self)
{
  self->kind = self->next.kind = NPH_OPERATION_RESIZE;
  self->next.key = NPH_NO_KEY;
}

static guint32
count_places (const NphTracer *self)
{
  return self->setup.n_slots * nph_scheme_count_tables (self->setup.scheme);
}

static void
resize (NphTracer *self, guint32 n_slots)
{
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint32));
  char load[G_ASCII_DTOSTR_BUF_SIZE];
  guint32 count;

  for (guint32 key = 0; key < NPH_TRACE_MAX_KEYS; key++)
    if (nph_tracer_holds (self, key))
      g_array_append_val (order, key);
  g_array_sort_with_data (order, compare_places, self);
  for (guint i = 0; i < order->len; i++)
    nph_tracer_move (self, g_array_index (order, guint32, i), NPH_SLOT_WAITING, (int) i);
  for (guint32 slot = 0; slot < self->setup.n_slots; slot++)
    if (self->state.tombstones[slot])
      nph_tracer_set_tombstone (self, slot, FALSE);
  nph_tracer_set_size (self, n_slots);
  begin_resize_step (self);
  nph_tracer_say (self, NPH_LINE_HASH, NPH_OUTCOME_NONE,
                  _ ("The table starts afresh with N = %u. Its keys go in again, in the order of "
                     "their old slots."),
                  n_slots);

  for (guint i = 0; i < order->len; i++)
    {
      operate (self, NPH_OPERATION_INSERT, g_array_index (order, guint32, i));
      if (self->router->error != NULL)
        return;
    }

  begin_resize_step (self);
  count = nph_tracer_count_keys (self);
  nph_tracer_formula (
      self, "%u / %u = %s", count, count_places (self),
      g_ascii_formatd (load, sizeof load, "%.3g", (double) count / count_places (self)));
  nph_tracer_say (self, NPH_LINE_LOOP, NPH_OUTCOME_RESIZED,
                  _ ("Rehashing is done. The load factor is now %s."), load);
}

/* Grows the table if @count keys are too many for it. */
static void
grow_for (NphTracer *self, guint32 count)
{
  double load = (double) count / count_places (self);
  guint32 n_slots = 2 * self->setup.n_slots + 1;
  char limit[G_ASCII_DTOSTR_BUF_SIZE], shown[G_ASCII_DTOSTR_BUF_SIZE];

  if (self->setup.grow_at <= 0 || load <= self->setup.grow_at || self->router->error != NULL ||
      nph_schemes[self->setup.scheme].code[NPH_OPERATION_RESIZE] == NULL)
    return;
  while (!nph_is_prime (n_slots))
    n_slots++;
  if (n_slots > NPH_TRACE_MAX_SLOTS)
    {
      g_set_error (
          &self->router->error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
          _ ("The table would grow to %u slots, but the stepper has room for %d. Let it grow "
             "at a higher load factor."),
          n_slots, NPH_TRACE_MAX_SLOTS);
      return;
    }

  begin_resize_step (self);
  g_ascii_formatd (limit, sizeof limit, "%g", self->setup.grow_at);
  nph_tracer_formula (self, "%u / %u = %s > %s\n2 × %u = %u", count, count_places (self),
                      g_ascii_formatd (shown, sizeof shown, "%.4g", load), limit,
                      self->setup.n_slots, 2 * self->setup.n_slots);
  nph_tracer_say (self, NPH_LINE_HASH, NPH_OUTCOME_NONE,
                  _ ("The new key takes the load factor past %s, so the table grows to the next "
                     "prime after %u, which is %u."),
                  limit, 2 * self->setup.n_slots, n_slots);
  resize (self, n_slots);
}

void
nph_algorithms_run (NphTracer *self, guint index)
{
  NphOperation operation = self->operations[index];
  gboolean is_new =
      operation.kind == NPH_OPERATION_INSERT && !nph_tracer_holds (self, operation.key);

  self->next.operation = index;
  self->next.probes = 0;
  if (operation.kind == NPH_OPERATION_RESIZE)
    {
      resize (self, operation.n_slots);
      return;
    }

  /* A key goes in before the table grows, unless there is no slot for it. */
  if (is_new && !nph_schemes[self->setup.scheme].has_lists &&
      nph_tracer_count_keys (self) == count_places (self))
    grow_for (self, count_places (self) + 1);
  self->next.kind = operation.kind;
  operate (self, operation.kind, operation.key);
  if (is_new && nph_tracer_holds (self, operation.key))
    grow_for (self, nph_tracer_count_keys (self));
}
