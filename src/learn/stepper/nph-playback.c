#include "learn/stepper/nph-playback.h"

#include "core/nph-settings.h"

#include <glib/gi18n-lib.h>

static NphHitCost
measure_hits (const NphTrace *trace)
{
  g_autoptr (GArray) operations = g_array_new (FALSE, FALSE, sizeof (NphOperation));
  g_autoptr (NphTrace) looked_up = NULL;
  NphHitCost cost = { 0 };
  gboolean wanted[NPH_TRACE_MAX_KEYS] = { 0 };
  guint probes = 0;

  if (trace->error != NULL)
    return cost;
  for (guint i = 0; i < trace->n_operations; i++)
    if (trace->operations[i].kind == NPH_OPERATION_INSERT ||
        trace->operations[i].kind == NPH_OPERATION_REMOVE)
      wanted[trace->operations[i].key] = trace->operations[i].kind == NPH_OPERATION_INSERT;
  g_array_append_vals (operations, trace->operations, trace->n_operations);
  for (guint32 key = 0; key < NPH_TRACE_MAX_KEYS; key++)
    if (wanted[key])
      g_array_append_vals (operations, &(NphOperation){ NPH_OPERATION_LOOKUP, key }, 1);
  looked_up = nph_trace_new (trace->keys, &trace->setup,
                             (NphOperation *) (gpointer) operations->data, operations->len);
  for (guint i = trace->n_steps; i < looked_up->n_steps; i++)
    if (looked_up->steps[i].outcome == NPH_OUTCOME_FOUND)
      {
        cost.n_keys++;
        probes += looked_up->steps[i].probes;
        cost.worst = MAX (cost.worst, looked_up->steps[i].probes);
      }
  cost.n_lost = looked_up->n_operations - trace->n_operations - cost.n_keys;
  cost.mean = (double) probes / MAX (cost.n_keys, 1);
  return cost;
}

static void
align_sides (NphPlayback *self)
{
  GArray *moments = g_array_new (FALSE, FALSE, sizeof (NphMoment));
  guint begun[NPH_PLAYBACK_MAX_SIDES] = { 0 };
  NphMoment now = { 0 };

  g_array_append_val (moments, now);
  while (now.n_begun < self->n_operations)
    {
      NphOperationKind kind = self->operations[now.n_begun++].kind;
      gboolean moved = TRUE;

      for (guint side = 0; side < self->n_sides; side++)
        begun[side] += nph_schemes[self->traces[side]->setup.scheme].code[kind] != NULL;
      while (moved)
        {
          moved = FALSE;
          for (guint side = 0; side < self->n_sides; side++)
            if (now.done[side] < self->traces[side]->n_steps &&
                self->traces[side]->steps[now.done[side]].operation < begun[side])
              {
                now.done[side]++;
                moved = TRUE;
              }
          if (moved)
            g_array_append_val (moments, now);
        }
    }
  self->length = moments->len - 1;
  self->moments = (NphMoment *) (gpointer) g_array_free (moments, FALSE);
}

NphPlayback *
nph_playback_new (NphKeySet *keys,
                  const NphTraceSetup *setups,
                  guint n_setups,
                  const NphOperation *operations,
                  guint n_operations)
{
  NphPlayback *self;

  g_return_val_if_fail (n_setups >= 1 && n_setups <= NPH_PLAYBACK_MAX_SIDES, NULL);

  self = g_new0 (NphPlayback, 1);
  self->keys = nph_key_set_ref (keys);
  self->n_sides = n_setups;
  self->n_operations = n_operations;
  self->operations = g_memdup2 (operations, n_operations * sizeof *operations);
  for (guint side = 0; side < self->n_sides; side++)
    {
      self->traces[side] = nph_trace_new (keys, &setups[side], operations, n_operations);
      self->costs[side] = measure_hits (self->traces[side]);
    }
  align_sides (self);
  return self;
}

NphPlayback *
nph_playback_with_k (const NphPlayback *self, guint32 k)
{
  NphTraceSetup setups[NPH_PLAYBACK_MAX_SIDES] = { 0 };

  g_return_val_if_fail (self != NULL, NULL);

  for (guint side = 0; side < self->n_sides; side++)
    {
      setups[side] = self->traces[side]->setup;
      setups[side].k = k;
    }
  return nph_playback_new (self->keys, setups, self->n_sides, self->operations, self->n_operations);
}

void
nph_playback_free (NphPlayback *self)
{
  for (guint side = 0; side < self->n_sides; side++)
    nph_trace_unref (self->traces[side]);
  nph_key_set_unref (self->keys);
  g_free (self->operations);
  g_free (self->moments);
  g_free (self);
}

guint
nph_playback_position_after (const NphPlayback *self, guint n_done)
{
  guint position = 0;

  g_return_val_if_fail (self != NULL, 0);

  while (position < self->length && self->moments[position + 1].n_begun <= n_done)
    position++;
  return position;
}

NphKeySet *
nph_first_keys (const NphKeySet *keys, guint32 count)
{
  g_return_val_if_fail (keys != NULL, NULL);

  NphKeySet *first =
      nph_key_set_new (nph_key_set_get_key_type (keys), nph_key_set_get_ignore_case (keys));

  for (guint32 i = 0; i < MIN (count, nph_key_set_get_size (keys)); i++)
    nph_key_set_add (first, nph_key_set_get (keys, i), NULL);
  return first;
}

static gboolean
uses_hash (const NphTraceSetup *setup)
{
  for (NphPart part = NPH_PART_H1; part <= NPH_PART_H2; part++)
    if (nph_scheme_takes (setup->scheme, part) && setup->formulas[part] == NULL)
      return TRUE;
  return FALSE;
}

static char *
describe_table (const NphTraceSetup *setup)
{
  const char *hash = _ (nph_setting_find ("hash")->choices[setup->hash].label);
  guint32 n = setup->n_slots;

  if (!uses_hash (setup))
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u slot", "%u slots", n), n);
  if (setup->allow_zero_step)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u slot, %s hash, step may be 0",
                                         "%u slots, %s hash, step may be 0", n),
                            n, hash);
  if (setup->no_tombstones)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u slot, %s hash, no tombstones",
                                         "%u slots, %s hash, no tombstones", n),
                            n, hash);
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u slot, %s hash", "%u slots, %s hash", n),
                          n, hash);
}

char *
nph_trace_setup_describe (const NphTraceSetup *setup)
{
  g_autofree char *table = NULL;
  char load[G_ASCII_DTOSTR_BUF_SIZE];
  GString *text;

  g_return_val_if_fail (setup != NULL, NULL);

  table = describe_table (setup);
  text = g_string_new (table);
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    if (setup->formulas[part] != NULL && nph_scheme_takes (setup->scheme, part))
      {
        g_autofree char *formula = g_utf8_make_valid (setup->formulas[part], -1);

        g_string_append_printf (text, ", %s = %s", nph_part_names[part], formula);
      }
  if (setup->grow_at > 0 && nph_schemes[setup->scheme].code[NPH_OPERATION_RESIZE] != NULL)
    g_string_append_printf (g_string_append (text, ", "), _ ("grows past a load factor of %s"),
                            g_ascii_formatd (load, sizeof load, "%g", setup->grow_at));
  return g_string_free (text, FALSE);
}

const char *
nph_operation_label (NphOperationKind kind)
{
  static const char *const labels[NPH_N_OPERATIONS] = { N_ ("Insert"), N_ ("Look Up"),
                                                        N_ ("Remove"), N_ ("Resize") };

  return _ (labels[kind]);
}

const NphCodeLine *
nph_trace_code_at (const NphTrace *trace, guint position)
{
  g_return_val_if_fail (trace != NULL && position <= trace->n_steps, NULL);

  NphOperationKind kind = position > 0 ? trace->steps[position - 1].kind : NPH_OPERATION_INSERT;

  return nph_schemes[trace->setup.scheme].code[kind];
}
