#include "learn/stepper/nph-tracer.h"

#include <glib/gi18n-lib.h>

static void
change (NphTracer *self, NphChange made)
{
  g_array_append_val (self->changes, made);
  nph_trace_state_apply (&self->state, &made, made.to);
}

void
nph_tracer_move (NphTracer *self, guint32 key, int slot, int depth)
{
  change (self, (NphChange){ NPH_CHANGE_MOVE, key, self->state.places[key], { slot, depth } });
  self->max_depth = MAX (self->max_depth, (guint) depth + 1);
}

void
nph_tracer_set_tombstone (NphTracer *self, guint32 slot, gboolean present)
{
  change (self,
          (NphChange){
              NPH_CHANGE_TOMBSTONE, slot, { 0, self->state.tombstones[slot] }, { 0, present } });
}

void
nph_tracer_set_width (NphTracer *self, guint32 slot, int width)
{
  change (self,
          (NphChange){ NPH_CHANGE_WIDTH, slot, { 0, self->state.widths[slot] }, { 0, width } });
  self->max_depth = MAX (self->max_depth, (guint) width);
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
  const NphCodeLine *code = nph_schemes[self->setup.scheme].code[self->kind];

  for (guint line = 0; code[line].text != NULL; line++)
    if (code[line].role == role)
      return line;
  return 0;
}

void
nph_tracer_say (NphTracer *self, NphLineRole line, NphOutcome outcome, const char *format, ...)
{
  NphStep step = self->next;
  guint32 in_hand = nph_trace_state_key_at (&self->state, (NphPlace){ NPH_SLOT_HAND, 0 });
  va_list arguments;

  if (outcome != NPH_OUTCOME_NONE && in_hand != NPH_NO_KEY)
    nph_tracer_move (self, in_hand, NPH_SLOT_NONE, 0);

  va_start (arguments, format);
  step.sentence = g_strdup_vprintf (format, arguments);
  va_end (arguments);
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

static gboolean
step_is_zero (const NphTracer *self, guint32 key)
{
  return (self->hashes[key].h2 ^ self->setup.k) % self->setup.n_slots == 0;
}

NphProbe
nph_tracer_first_probe (const NphTracer *self, guint32 key)
{
  NphProbe probe = nph_probe_first (self->hashes[key].h1, self->hashes[key].h2, self->setup.k,
                                    self->setup.n_slots);

  if (!nph_schemes[self->setup.scheme].has_step)
    probe.step = 1;
  else if (self->setup.allow_zero_step && step_is_zero (self, key))
    probe.step = 0;
  return probe;
}

guint32
nph_tracer_slot (const NphTracer *self, guint32 key, guint attempt)
{
  NphProbe probe = nph_tracer_first_probe (self, key);

  return (probe.slot +
          attempt * (self->setup.scheme == NPH_SCHEME_QUADRATIC ? attempt : probe.step)) %
         self->setup.n_slots;
}

guint
nph_tracer_cycle (const NphTracer *self, guint32 key)
{
  guint length = 1;

  /* (N - a)² and a² are the same slot. */
  if (self->setup.scheme == NPH_SCHEME_QUADRATIC)
    return self->setup.n_slots / 2 + 1;
  while (nph_tracer_slot (self, key, length) != nph_tracer_slot (self, key, 0))
    length++;
  return length;
}

void
nph_tracer_say_hash (NphTracer *self, guint32 key)
{
  const NphSchemeSpec *scheme = &nph_schemes[self->setup.scheme];
  NphProbe probe = nph_tracer_first_probe (self, key);
  NphHashPair hash = self->hashes[key];
  guint32 n_slots = self->setup.n_slots, k = self->setup.k;
  guint32 step = (hash.h2 ^ k) % n_slots;

  if (scheme->uses_k)
    nph_tracer_formula (
        self, "start = (0x%08x ⊕ 0x%08x) mod %u = %u\nstep = (0x%08x ⊕ 0x%08x) mod %u = %u",
        hash.h1, k, n_slots, probe.slot, hash.h2, k, n_slots, step);
  else if (scheme->has_step)
    nph_tracer_formula (self, "start = %u mod %u = %u\nstep = %u mod %u = %u", hash.h1, n_slots,
                        probe.slot, hash.h2, n_slots, step);
  else
    nph_tracer_formula (self, "start = %u mod %u = %u", hash.h1, n_slots, probe.slot);

  if (!scheme->has_step)
    nph_tracer_say (self, NPH_LINE_HASH, NPH_OUTCOME_NONE, _ ("“%s” starts at slot %u."),
                    self->names[key], probe.slot);
  else if (step != probe.step)
    nph_tracer_say (self, NPH_LINE_HASH, NPH_OUTCOME_NONE,
                    _ ("“%s” starts at slot %u. A step of 0 would go nowhere, so it steps by 1."),
                    self->names[key], probe.slot);
  else
    nph_tracer_say (self, NPH_LINE_HASH, NPH_OUTCOME_NONE,
                    _ ("“%s” starts at slot %u and steps by %u."), self->names[key], probe.slot,
                    step);
}

guint32
nph_tracer_probe (NphTracer *self, guint32 key, guint attempt, gboolean counts)
{
  NphProbe probe = nph_tracer_first_probe (self, key);
  guint32 slot = nph_tracer_slot (self, key, attempt);

  if (nph_schemes[self->setup.scheme].has_step)
    nph_tracer_formula (self, "(%u + %u × %u) mod %u = %u", probe.slot, attempt, probe.step,
                        self->setup.n_slots, slot);
  else
    nph_tracer_formula (self, "(%u + %u%s) mod %u = %u", probe.slot, attempt,
                        self->setup.scheme == NPH_SCHEME_QUADRATIC ? "²" : "", self->setup.n_slots,
                        slot);
  return nph_tracer_look (self, slot, 0, counts);
}

void
nph_tracer_say_taken (NphTracer *self, guint32 key, guint32 occupant)
{
  if (self->hashes[key].h1 == self->hashes[occupant].h1 &&
      self->hashes[key].h2 == self->hashes[occupant].h2)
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

void
nph_tracer_give_up (NphTracer *self, guint32 key)
{
  guint32 n_slots = self->setup.n_slots, step = nph_tracer_first_probe (self, key).step;
  gboolean has_room = FALSE;

  for (guint32 slot = 0; slot < n_slots; slot++)
    has_room |= nph_tracer_key_at (self, slot, 0) == NPH_NO_KEY;

  if (!has_room)
    nph_tracer_say (self, NPH_LINE_END, NPH_OUTCOME_FAULT,
                    _ ("The table is full, so “%s” cannot go in."), self->names[key]);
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
