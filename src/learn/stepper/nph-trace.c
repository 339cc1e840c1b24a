#include "learn/stepper/nph-trace.h"

#include "learn/stepper/nph-algorithms.h"

#define NAME_CHARS 24

NphTrace *
nph_trace_new (NphKeySet *keys,
               const NphTraceSetup *setup,
               const NphOperation *operations,
               guint n_operations)
{
  guint32 n_keys = nph_key_set_get_size (keys);
  NphKeyType type = nph_key_set_get_key_type (keys);
  NphTracer tracer = { .keys = keys,
                       .setup = *setup,
                       .max_depth = 1,
                       .state = nph_trace_state_empty (),
                       .next.place.slot = NPH_SLOT_NONE };
  NphTrace *self;

  g_return_val_if_fail (n_keys <= NPH_TRACE_MAX_KEYS, NULL);
  g_return_val_if_fail (setup->n_slots >= 2 && setup->n_slots <= NPH_TRACE_MAX_SLOTS, NULL);

  self = g_new0 (NphTrace, 1);
  self->setup = *setup;
  self->keys = nph_key_set_ref (keys);
  self->operations = g_new (NphOperation, n_operations);
  for (guint i = 0; i < n_operations; i++)
    if (nph_schemes[setup->scheme].code[operations[i].kind] != NULL)
      self->operations[self->n_operations++] = operations[i];

  tracer.operations = self->operations;
  tracer.n_operations = self->n_operations;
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
    nph_algorithms_run (&tracer, i);

  self->max_depth = tracer.max_depth;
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

void
nph_trace_state_seek (NphTraceState *self, const NphTrace *trace, guint position)
{
  g_return_if_fail (self != NULL);

  while (self->position < MIN (position, trace->n_steps))
    {
      const NphStep *step = &trace->steps[self->position++];

      for (guint i = 0; i < step->n_changes; i++)
        nph_trace_state_apply (self, &step->changes[i], step->changes[i].to);
    }
  while (self->position > position)
    {
      const NphStep *step = &trace->steps[--self->position];

      for (guint i = step->n_changes; i > 0; i--)
        nph_trace_state_apply (self, &step->changes[i - 1], step->changes[i - 1].from);
    }
}
