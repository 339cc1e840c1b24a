#include "learn/stepper/nph-tracer.h"

#define NAME_CHARS 24

typedef void (*Algorithm) (NphTracer *self, guint32 key);

/* How each scheme searches, and how it places a new key if that is another way. */
static const struct
{
  Algorithm any;
  Algorithm place;
} algorithms[NPH_N_SCHEMES] = {
  [NPH_SCHEME_CHAINING] = { nph_trace_chaining },
  [NPH_SCHEME_LINEAR] = { nph_trace_open_addressing },
  [NPH_SCHEME_QUADRATIC] = { nph_trace_open_addressing },
  [NPH_SCHEME_DOUBLE] = { nph_trace_open_addressing },
  [NPH_SCHEME_DOUBLE_K] = { nph_trace_open_addressing },
  [NPH_SCHEME_ROBIN_HOOD] = { nph_trace_open_addressing, nph_trace_robin_hood },
  [NPH_SCHEME_BRENT] = { nph_trace_open_addressing, nph_trace_brent },
  [NPH_SCHEME_OPTIMAL] = { nph_trace_open_addressing, nph_trace_optimal },
  [NPH_SCHEME_FKS] = { nph_trace_fks },
  [NPH_SCHEME_BINARY] = { nph_trace_binary },
};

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
  self->trace->max_depth = MAX (self->trace->max_depth, (guint) depth + 1);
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
  self->trace->max_depth = MAX (self->trace->max_depth, (guint) width);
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

static void
run (NphTracer *self, guint index)
{
  NphOperation operation = self->trace->operations[index];
  gboolean is_new =
      operation.kind == NPH_OPERATION_INSERT && !nph_tracer_holds (self, operation.key);
  Algorithm place = algorithms[self->setup.scheme].place;

  self->kind = operation.kind;
  self->next.operation = index;
  self->next.key = operation.key;
  self->next.probes = 0;
  if (is_new)
    nph_tracer_move (self, operation.key, NPH_SLOT_HAND, 0);
  (is_new && place != NULL ? place : algorithms[self->setup.scheme].any) (self, operation.key);
}

NphTrace *
nph_trace_new (NphKeySet *keys,
               const NphTraceSetup *setup,
               const NphOperation *operations,
               guint n_operations)
{
  guint32 n_keys = nph_key_set_get_size (keys);
  NphKeyType type = nph_key_set_get_key_type (keys);
  NphTracer tracer = { .setup = *setup,
                       .state = nph_trace_state_empty (),
                       .next.place.slot = NPH_SLOT_NONE };
  NphTrace *self;

  g_return_val_if_fail (n_keys <= NPH_TRACE_MAX_KEYS, NULL);
  g_return_val_if_fail (setup->n_slots >= 2 && setup->n_slots <= NPH_TRACE_MAX_SLOTS, NULL);

  self = tracer.trace = g_new0 (NphTrace, 1);
  self->setup = *setup;
  self->keys = nph_key_set_ref (keys);
  self->max_depth = 1;
  self->operations = g_new (NphOperation, n_operations);
  for (guint i = 0; i < n_operations; i++)
    if (nph_schemes[setup->scheme].code[operations[i].kind] != NULL)
      self->operations[self->n_operations++] = operations[i];

  if (!nph_schemes[setup->scheme].uses_k)
    tracer.setup.k = 0;
  tracer.steps = g_array_new (FALSE, FALSE, sizeof (NphStep));
  tracer.changes = g_array_new (FALSE, FALSE, sizeof (NphChange));
  for (guint32 key = 0; key < n_keys; key++)
    {
      tracer.hashes[key] = nph_hash_key (setup->hash, type, nph_key_set_get_ignore_case (keys),
                                         nph_key_set_get (keys, key));
      tracer.names[key] = nph_key_display (type, nph_key_set_get (keys, key), NAME_CHARS);
    }

  for (guint i = 0; i < self->n_operations; i++)
    run (&tracer, i);

  self->n_steps = tracer.steps->len;
  self->steps = (NphStep *) g_array_free (tracer.steps, FALSE);
  g_array_unref (tracer.changes);
  for (guint32 key = 0; key < n_keys; key++)
    g_free (tracer.names[key]);
  return self;
}

NphTrace *
nph_trace_ref (NphTrace *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_trace_unref (NphTrace *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  for (guint i = 0; i < self->n_steps; i++)
    {
      g_free (self->steps[i].formula);
      g_free (self->steps[i].sentence);
      g_free (self->steps[i].changes);
    }
  g_free (self->steps);
  g_free (self->operations);
  nph_key_set_unref (self->keys);
  g_free (self);
}
