#include "learn/stepper/nph-tracer.h"

#include <glib/gi18n-lib.h>

#define MAX_STEPS 500000

static void
change (NphTracer *self, NphChange made)
{
  g_array_append_val (self->changes, made);
  nph_trace_state_apply (&self->state, &made);
}

void
nph_tracer_move (NphTracer *self, guint32 key, int slot, int depth)
{
  change (self, (NphChange){ NPH_CHANGE_MOVE, key, { slot, depth } });
  if (slot >= 0)
    self->max_depth = MAX (self->max_depth, (guint) depth + 1);
}

void
nph_tracer_set_tombstone (NphTracer *self, guint32 slot, gboolean present)
{
  change (self, (NphChange){ NPH_CHANGE_TOMBSTONE, slot, { 0, present } });
}

void
nph_tracer_set_width (NphTracer *self, guint32 slot, int width)
{
  change (self, (NphChange){ NPH_CHANGE_WIDTH, slot, { 0, width } });
  self->max_depth = MAX (self->max_depth, (guint) width);
}

void
nph_tracer_set_size (NphTracer *self, guint32 n_slots)
{
  change (self, (NphChange){ NPH_CHANGE_SIZE, 0, { 0, (int) n_slots } });
  self->setup.n_slots = n_slots;
  self->max_slots = MAX (self->max_slots, n_slots);
}

guint32
nph_tracer_look (NphTracer *self, guint32 slot, int depth, gboolean counts)
{
  self->next.place = (NphPlace){ (int) slot, depth };
  self->next.is_probe = counts;
  self->next.probes += counts;
  self->next.total_probes += counts;
  return nph_tracer_key_at (self, slot, depth);
}

void
nph_tracer_formula (NphTracer *self, const char *format, ...)
{
  va_list arguments;

  g_free (self->next.formula);
  va_start (arguments, format);
  self->next.formula = g_strdup_vprintf (format, arguments);
  va_end (arguments);
}

/* The first line, where the pseudocode has none with that role. */
static guint
find_line (const NphTracer *self, NphLineRole role)
{
  const NphCodeLine *code = nph_schemes[self->setup.scheme].code[self->next.kind];

  if (self->next.kind != self->kind)
    role = NPH_LINE_PLACE;
  for (guint line = 0; code[line].text != NULL; line++)
    if (code[line].role == role)
      return line;
  return 0;
}

/* Takes @sentence. */
static void
record (NphTracer *self, NphLineRole line, NphOutcome outcome, char *sentence)
{
  NphStep step = self->next;

  step.sentence = sentence;
  step.line = find_line (self, line);
  step.outcome = outcome;
  step.formula = step.formula != NULL ? step.formula : g_strdup ("");
  step.n_changes = self->changes->len;
  step.changes = g_array_steal (self->changes, NULL);
  g_array_append_val (self->steps, step);

  self->next.formula = NULL;
  self->next.is_probe = FALSE;
  self->next.place = (NphPlace){ NPH_SLOT_NONE, 0 };
}

static void
leave_out (NphTracer *self, guint32 key)
{
  nph_tracer_move (self, key, NPH_SLOT_NONE, 0);
  for (guint i = 0; i < self->failed->len; i++)
    if (g_array_index (self->failed, guint32, i) == key)
      return;
  g_array_append_val (self->failed, key);
}

void
nph_tracer_say (NphTracer *self, NphLineRole line, NphOutcome outcome, const char *format, ...)
{
  guint32 in_hand = nph_trace_state_key_at (&self->state, (NphPlace){ NPH_SLOT_HAND, 0 });
  va_list arguments;

  if (self->router->error != NULL)
    return;
  if (outcome == NPH_OUTCOME_FAULT && in_hand != NPH_NO_KEY)
    leave_out (self, in_hand);

  va_start (arguments, format);
  record (self, line, outcome, g_strdup_vprintf (format, arguments));
  va_end (arguments);
  if (self->steps->len == MAX_STEPS)
    g_set_error (&self->router->error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
                 _ ("There are too many steps to show. Give fewer operations."));
}

void
nph_tracer_say_error (NphTracer *self)
{
  const NphStep *last =
      self->steps->len > 0 ? &g_array_index (self->steps, NphStep, self->steps->len - 1) : NULL;

  /* Forget what the algorithm went on to do. */
  g_array_set_size (self->changes, 0);
  g_clear_pointer (&self->next.formula, g_free);
  self->next.place = (NphPlace){ NPH_SLOT_NONE, 0 };
  self->next.is_probe = FALSE;
  self->next.probes = last != NULL && last->operation == self->next.operation ? last->probes : 0;
  self->next.total_probes = last != NULL ? last->total_probes : 0;
  record (self, NPH_LINE_HASH, NPH_OUTCOME_FAULT, g_strdup (self->router->error->message));
}

guint32
nph_tracer_count_keys (const NphTracer *self)
{
  guint32 count = 0;

  for (guint32 key = 0; key < NPH_TRACE_MAX_KEYS; key++)
    count += nph_tracer_holds (self, key);
  return count;
}

guint32
nph_tracer_slot (const NphTracer *self, guint32 key, guint attempt)
{
  return nph_router_slot (self->router, key, attempt, NULL);
}

guint
nph_tracer_cycle (const NphTracer *self, guint32 key)
{
  return nph_router_get (self->router, key)->cycle;
}

void
nph_tracer_say_hash (NphTracer *self, guint32 key)
{
  const NphRoute *route = nph_router_get (self->router, key);

  nph_tracer_formula (self, "%s", route->working);
  if (self->setup.scheme == NPH_SCHEME_CUCKOO)
    nph_tracer_say (self, NPH_LINE_HASH, NPH_OUTCOME_NONE,
                    _ ("“%s” belongs at slot %u of the first table or slot %u of the second."),
                    self->names[key], route->start, route->step);
  else if (!nph_schemes[self->setup.scheme].has_step)
    nph_tracer_say (self, NPH_LINE_HASH, NPH_OUTCOME_NONE, _ ("“%s” starts at slot %u."),
                    self->names[key], route->start);
  else if (route->was_zero)
    nph_tracer_say (self, NPH_LINE_HASH, NPH_OUTCOME_NONE,
                    _ ("“%s” starts at slot %u. A step of 0 would go nowhere, so it steps by 1."),
                    self->names[key], route->start);
  else
    nph_tracer_say (self, NPH_LINE_HASH, NPH_OUTCOME_NONE,
                    _ ("“%s” starts at slot %u and steps by %u."), self->names[key], route->start,
                    route->step);
}

guint32
nph_tracer_probe (NphTracer *self, guint32 key, guint attempt, gboolean counts)
{
  g_autoptr (GString) working = g_string_new (NULL);
  guint32 slot = nph_router_slot (self->router, key, attempt, working);

  nph_tracer_formula (self, "%s", working->str);
  return nph_tracer_look (self, slot, 0, counts);
}

void
nph_tracer_say_taken (NphTracer *self, guint32 key, guint32 occupant)
{
  if (nph_router_are_twins (self->router, key, occupant))
    nph_tracer_say (
        self, NPH_LINE_NEXT, NPH_OUTCOME_NONE,
        _ ("Slot %d holds “%s”, which has the very same hashes: no size and no k can part them."),
        self->next.place.slot, self->names[occupant]);
  else
    nph_tracer_say (self, NPH_LINE_NEXT, NPH_OUTCOME_NONE, _ ("Slot %d holds “%s”, so go on."),
                    self->next.place.slot, self->names[occupant]);
}

void
nph_tracer_say_found (NphTracer *self, guint32 key)
{
  nph_tracer_say (self, NPH_LINE_MATCH, NPH_OUTCOME_FOUND,
                  self->kind == NPH_OPERATION_INSERT ? _ ("“%s” is at slot %d already.")
                                                     : _ ("“%s” is found at slot %d."),
                  self->names[key], self->next.place.slot);
}

void
nph_tracer_place (NphTracer *self, guint32 key, guint attempt)
{
  guint32 slot = nph_tracer_slot (self, key, attempt);

  self->attempts[key] = attempt;
  self->next.place = (NphPlace){ (int) slot, 0 };
  nph_tracer_move (self, key, (int) slot, 0);
  if (self->state.tombstones[slot])
    {
      nph_tracer_set_tombstone (self, slot, FALSE);
      nph_tracer_say (self, NPH_LINE_PLACE, NPH_OUTCOME_PLACED,
                      _ ("“%s” is not in the table, so it takes the first tombstone that it "
                         "passed, at slot %u."),
                      self->names[key], slot);
    }
  else
    nph_tracer_say (self, NPH_LINE_PLACE, NPH_OUTCOME_PLACED,
                    _ ("Slot %u is empty, so “%s” goes in."), slot, self->names[key]);
}

static guint
count_reached (const NphTracer *self, guint32 key)
{
  gboolean seen[NPH_TRACE_MAX_SLOTS] = { 0 };
  guint count = 0;

  for (guint attempt = 0; attempt < nph_tracer_cycle (self, key); attempt++)
    {
      guint32 slot = nph_tracer_slot (self, key, attempt);

      count += !seen[slot];
      seen[slot] = TRUE;
    }
  return count;
}

void
nph_tracer_give_up (NphTracer *self, guint32 key)
{
  guint32 n_slots = self->setup.n_slots, step = nph_router_get (self->router, key)->step;

  if (nph_tracer_count_keys (self) == n_slots)
    nph_tracer_say (self, NPH_LINE_END, NPH_OUTCOME_FAULT,
                    _ ("The table is full, so “%s” cannot go in."), self->names[key]);
  else if (self->router->formulas[NPH_PART_OFFSET] != NULL)
    nph_tracer_say (
        self, NPH_LINE_END, NPH_OUTCOME_FAULT,
        _ ("“%s” cannot go in, though there is room: its %u attempts reach only %u of the slots."),
        self->names[key], n_slots, count_reached (self, key));
  else if (self->setup.scheme == NPH_SCHEME_QUADRATIC)
    nph_tracer_say (self, NPH_LINE_END, NPH_OUTCOME_FAULT,
                    _ ("“%s” cannot go in, though there is room: the squares reach at most %u of "
                       "the %u slots, and then repeat."),
                    self->names[key], n_slots / 2 + 1, n_slots);
  else if (step == 0)
    nph_tracer_say (self, NPH_LINE_END, NPH_OUTCOME_FAULT,
                    _ ("“%s” cannot go in, though there is room: with a step of 0 it would probe "
                       "the same slot for ever."),
                    self->names[key]);
  else
    nph_tracer_say (self, NPH_LINE_END, NPH_OUTCOME_FAULT,
                    _ ("“%s” cannot go in, though there is room: a step of %u reaches only %u of "
                       "the %u slots. With a prime size, every step reaches all."),
                    self->names[key], step, nph_tracer_cycle (self, key), n_slots);
}
