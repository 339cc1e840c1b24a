#include "learn/stepper/nph-trace.h"

#include "learn/stepper/nph-algorithms.h"
#include "learn/stepper/nph-script.h"

#include <glib/gi18n-lib.h>

NphHashKind
nph_trace_default_hash (const NphKeySet *keys)
{
  g_return_val_if_fail (keys != NULL, NPH_HASH_MIX);

  return nph_keys_are_numbers (keys) ? NPH_HASH_IDENTITY : NPH_HASH_MIX;
}

static gboolean
refuse (GError **error, const char *method, const char *what)
{
  g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING,
               _ ("The method %s has no use for “%s”. Leave it out, or choose another method."),
               method, what);
  return FALSE;
}

gboolean
nph_trace_check (const NphTraceSetup *setup,
                 const NphOperation *operations,
                 guint n_operations,
                 GError **error)
{
  const NphSchemeSpec *scheme;

  g_return_val_if_fail (setup != NULL && setup->scheme < NPH_N_SCHEMES, FALSE);

  scheme = &nph_schemes[setup->scheme];
  if (setup->n_slots < NPH_TRACE_MIN_SLOTS || setup->n_slots > NPH_TRACE_MAX_SLOTS)
    {
      g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING, _ ("Give the table from %d to %d slots."),
                   NPH_TRACE_MIN_SLOTS, NPH_TRACE_MAX_SLOTS);
      return FALSE;
    }
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    if (setup->formulas[part] != NULL && !nph_scheme_takes (setup->scheme, part))
      return refuse (error, scheme->name, nph_part_names[part]);
  if (setup->insert_at_head && setup->scheme != NPH_SCHEME_CHAINING)
    return refuse (error, scheme->name, "insert-at");
  if (setup->grow_at > 0 && scheme->code[NPH_OPERATION_RESIZE] == NULL)
    return refuse (error, scheme->name, "grow-at");
  for (guint i = 0; i < n_operations; i++)
    if (scheme->code[operations[i].kind] == NULL)
      return refuse (error, scheme->name, nph_operation_names[operations[i].kind]);
  return TRUE;
}

NphTrace *
nph_trace_new (NphKeySet *keys,
               const NphTraceSetup *setup,
               const NphOperation *operations,
               guint n_operations)
{
  guint32 n_keys = nph_key_set_get_size (keys);
  g_autoptr (NphRouter) router = NULL;
  NphTracer tracer = { .keys = keys,
                       .setup = *setup,
                       .max_depth = 1,
                       .max_slots = setup->n_slots,
                       .state = nph_trace_state_empty (),
                       .next.place.slot = NPH_SLOT_NONE };
  NphTrace *self;

  g_return_val_if_fail (n_keys <= NPH_TRACE_MAX_KEYS, NULL);
  g_return_val_if_fail (setup->n_slots >= 2 && setup->n_slots <= NPH_TRACE_MAX_SLOTS, NULL);
  for (guint i = 0; i < n_operations; i++)
    g_return_val_if_fail (operations[i].kind == NPH_OPERATION_RESIZE
                              ? operations[i].n_slots >= 2 &&
                                    operations[i].n_slots <= NPH_TRACE_MAX_SLOTS
                              : operations[i].key < n_keys,
                          NULL);

  self = g_new0 (NphTrace, 1);
  self->setup = *setup;
  if (setup->hash == NPH_HASH_IDENTITY)
    self->setup.hash = tracer.setup.hash = nph_trace_default_hash (keys);
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    self->setup.formulas[part] = g_strdup (setup->formulas[part]);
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
  tracer.failed = g_array_new (FALSE, FALSE, sizeof (guint32));
  tracer.router = router = nph_router_new (keys, &tracer.setup);
  tracer.names = router->names;

  for (guint i = 0; i < self->n_operations; i++)
    {
      nph_algorithms_run (&tracer, i);
      if (router->error != NULL)
        {
          nph_tracer_say_error (&tracer);
          break;
        }
    }

  self->names = g_strdupv (router->names);
  self->error = g_steal_pointer (&router->error);
  self->max_depth = setup->scheme == NPH_SCHEME_CUCKOO ? 2 : tracer.max_depth;
  self->max_slots = tracer.max_slots;
  self->n_failed = tracer.failed->len;
  self->failed = (guint32 *) (gpointer) g_array_free (tracer.failed, FALSE);
  self->n_steps = tracer.steps->len;
  self->steps = (NphStep *) g_array_free (tracer.steps, FALSE);
  g_array_unref (tracer.changes);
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
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    g_free ((char *) self->setup.formulas[part]);
  g_clear_error (&self->error);
  g_strfreev (self->names);
  g_free (self->failed);
  g_free (self->steps);
  g_free (self->operations);
  nph_key_set_unref (self->keys);
  g_free (self);
}

void
nph_trace_state_seek (NphTraceState *self, const NphTrace *trace, guint position)
{
  g_return_if_fail (self != NULL && trace != NULL);

  if (self->position > position)
    *self = nph_trace_state_empty ();
  if (self->position == 0)
    self->n_slots = trace->setup.n_slots;
  while (self->position < MIN (position, trace->n_steps))
    {
      const NphStep *step = &trace->steps[self->position++];

      for (guint i = 0; i < step->n_changes; i++)
        nph_trace_state_apply (self, &step->changes[i]);
    }
}

NphTraceState
nph_trace_get_state (const NphTrace *self, guint position)
{
  NphTraceState state = nph_trace_state_empty ();

  g_return_val_if_fail (self != NULL, state);

  nph_trace_state_seek (&state, self, position);
  return state;
}
