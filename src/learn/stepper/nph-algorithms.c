#include "learn/stepper/nph-algorithms.h"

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

static void
trace_robin_hood (NphTracer *self, guint32 key)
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

/* Two-level perfect hashing. A slot's second level is built again whenever it gains a key. */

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

void
nph_algorithms_run (NphTracer *self, guint index)
{
  NphScheme scheme = self->setup.scheme;
  guint32 key = self->operations[index].key;
  gboolean is_new =
      self->operations[index].kind == NPH_OPERATION_INSERT && !nph_tracer_holds (self, key);

  if (key == NPH_NO_KEY)
    return;
  self->next.kind = self->kind = self->operations[index].kind;
  self->next.operation = index;
  self->next.key = key;
  self->next.probes = 0;
  if (is_new)
    nph_tracer_move (self, key, NPH_SLOT_HAND, 0);

  if (scheme == NPH_SCHEME_CHAINING)
    trace_chaining (self, key);
  else if (scheme == NPH_SCHEME_FKS)
    trace_fks (self, key, is_new);
  else if (scheme == NPH_SCHEME_BINARY)
    trace_binary (self, key);
  else if (is_new && scheme == NPH_SCHEME_ROBIN_HOOD)
    trace_robin_hood (self, key);
  else if (is_new && scheme == NPH_SCHEME_BRENT)
    trace_brent (self, key);
  else if (is_new && scheme == NPH_SCHEME_OPTIMAL)
    trace_optimal (self, key);
  else
    trace_open_addressing (self, key);
}
