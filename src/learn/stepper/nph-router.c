#include "learn/stepper/nph-router.h"

#include "learn/stepper/nph-script.h"

#include <glib/gi18n-lib.h>

#define NAME_CHARS 24

/* Sets the error, unless there is one, with the mark of @cause (nullable). Takes @message. */
static void
fail (NphRouter *self, const GError *cause, char *message)
{
  if (self->error == NULL)
    {
      self->error = cause != NULL ? g_error_copy (cause)
                                  : g_error_new_literal (NPH_ERROR, NPH_ERROR_SETTING, "");
      g_free (self->error->message);
      self->error->message = g_steal_pointer (&message);
    }
  g_free (message);
}

static void
parse_formula (NphRouter *self, NphPart part, const char *text)
{
  g_autoptr (GError) error = NULL;

  self->formulas[part] = nph_formula_parse (text, &error);
  if (error != NULL)
    fail (self, error,
          g_strdup_printf (_ ("The formula %s = %s has a mistake at character %u. %s."),
                           nph_part_names[part], nph_formula_error_get_mark (error)->text,
                           nph_formula_error_get_mark (error)->start + 1, error->message));
  else if (part != NPH_PART_OFFSET &&
           (nph_formula_get_uses (self->formulas[part]) & NPH_FORMULA_USES_ATTEMPT))
    fail (self, NULL,
          g_strdup_printf (_ ("The formula %s = %s uses i, but is worked out only once for each "
                              "key. Put what depends on the attempt in the offset."),
                           nph_part_names[part], text));
}

static const char *
textbook_formula (const NphTraceSetup *setup, NphPart part)
{
  if (part == NPH_PART_H1)
    return setup->k != 0 ? "key" : "key mod N";
  if (part == NPH_PART_H2)
    return setup->scheme == NPH_SCHEME_CUCKOO ? "floor(key / N) mod N" : "1 + key mod (N − 1)";
  return NULL;
}

NphRouter *
nph_router_new (const NphKeySet *keys, const NphTraceSetup *setup)
{
  NphRouter *self = g_new0 (NphRouter, 1);
  NphKeyType type = nph_key_set_get_key_type (keys);
  gboolean is_identity = setup->hash == NPH_HASH_IDENTITY;
  gboolean is_rotated = is_identity && setup->rotated_step && type == NPH_KEY_INTEGER;
  gboolean is_textbook;

  self->keys = keys;
  self->setup = setup;
  self->has_numbers = nph_keys_are_numbers (keys);
  is_textbook = is_identity && !is_rotated;
  for (guint32 key = 0; key < nph_key_set_get_size (keys); key++)
    {
      NphKeyNumber number;

      self->names[key] = nph_key_display (type, nph_key_set_get (keys, key), NAME_CHARS);
      /* With the textbooks' formulas, only the second level of FKS reads a hash. */
      if (is_textbook && nph_key_read_number (keys, key, &number))
        self->hashes[key].h2 =
            (guint32) (number.is_negative ? -number.magnitude : number.magnitude);
      else
        self->hashes[key] = nph_hash_key (setup->hash, type, nph_key_set_get_ignore_case (keys),
                                          nph_key_set_get (keys, key));
    }
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    {
      const char *text = setup->formulas[part];

      if (text == NULL && is_textbook)
        text = textbook_formula (setup, part);
      if (text != NULL && nph_scheme_takes (setup->scheme, part))
        parse_formula (self, part, text);
    }
  return self;
}

void
nph_router_free (NphRouter *self)
{
  for (guint32 key = 0; key < NPH_TRACE_MAX_KEYS; key++)
    {
      g_free (self->names[key]);
      g_free (self->routes[key].working);
    }
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    g_clear_pointer (&self->formulas[part], nph_formula_free);
  g_clear_error (&self->error);
  g_free (self);
}

static void
fail_for_key (NphRouter *self, NphPart part, guint32 key, guint attempt, const GError *error)
{
  const NphFormulaMark *mark = nph_formula_error_get_mark (error);
  g_autofree char *piece = g_utf8_substring (mark->text, mark->start, mark->start + mark->length);
  g_autofree char *sizes = part == NPH_PART_OFFSET
                               ? g_strdup_printf ("N = %u, i = %u", self->setup->n_slots, attempt)
                               : g_strdup_printf ("N = %u", self->setup->n_slots);

  fail (self, error,
        g_strdup_printf (
            _ ("The formula %s = %s fails for the key “%s” (%s), in “%s” at character %u. %s."),
            nph_part_names[part], mark->text, self->names[key], sizes, piece, mark->start + 1,
            error->message));
}

static guint32
reduce (NphFormulaResult value, guint32 n_slots)
{
  guint32 rest = (guint32) (value.magnitude % n_slots);

  return value.is_negative && rest != 0 ? n_slots - rest : rest;
}

/* Appends the likes of "3 × 12 + 5 = 41" to @working, which is nullable. A value that is too large
 * to show is taken mod N. */
static NphFormulaResult
evaluate (NphRouter *self, NphPart part, guint32 key, guint attempt, GString *working)
{
  const NphFormula *formula = self->formulas[part];
  NphFormulaValues values = { .n_slots = self->setup->n_slots, .attempt = attempt };
  NphKey bytes = nph_key_set_get (self->keys, key);
  NphFormulaResult value = { 0 };
  NphKeyNumber number;
  g_autoptr (GError) error = NULL;
  gboolean is_reduced;
  guint32 slot;

  if (self->has_numbers && nph_key_read_number (self->keys, key, &number))
    {
      values.is_number = TRUE;
      values.is_negative = number.is_negative;
      values.number = number.magnitude;
    }
  if (nph_key_set_get_key_type (self->keys) != NPH_KEY_INTEGER)
    {
      values.text = bytes.length > 0 ? (const char *) bytes.data : "";
      values.length = bytes.length;
    }
  is_reduced = !nph_formula_evaluate (formula, &values, &value, NULL);
  if (is_reduced && !nph_formula_evaluate_slot (formula, &values, &slot, &error))
    {
      fail_for_key (self, part, key, attempt, error);
      return (NphFormulaResult){ 0 };
    }
  if (is_reduced)
    value = (NphFormulaResult){ FALSE, slot };

  if (working != NULL)
    {
      g_autofree char *sum = nph_formula_substitute (formula, &values);
      g_autofree char *result =
          g_strdup_printf ("%s%" G_GUINT64_FORMAT, value.is_negative ? "-" : "", value.magnitude);

      if (is_reduced)
        g_string_append_printf (working, "(%s) mod %u = ", sum, values.n_slots);
      else if (!g_str_equal (sum, result))
        g_string_append_printf (working, "%s = ", sum);
      g_string_append (working, result);
    }
  return value;
}

/* The start or the step. */
static guint32
work_out (NphRouter *self, NphPart part, guint32 key, GString *working)
{
  guint32 n_slots = self->setup->n_slots, k = self->setup->k, slot;
  NphFormulaResult value;

  if (self->formulas[part] == NULL)
    {
      guint32 hash = part == NPH_PART_H1 ? self->hashes[key].h1 : self->hashes[key].h2;

      slot = (hash ^ k) % n_slots;
      if (nph_schemes[self->setup->scheme].uses_k)
        g_string_append_printf (working, "(0x%08x ⊕ 0x%08x) mod %u = %u", hash, k, n_slots, slot);
      else
        g_string_append_printf (working, "%u mod %u = %u", hash, n_slots, slot);
      return slot;
    }

  value = evaluate (self, part, key, 0, working);
  slot = reduce (value, n_slots);
  if (value.is_negative)
    {
      g_string_append_printf (working, "; (-%" G_GUINT64_FORMAT ") mod %u = %u", value.magnitude,
                              n_slots, slot);
      value.magnitude = slot;
    }
  if (k != 0)
    {
      slot = (guint32) ((value.magnitude ^ k) % n_slots);
      g_string_append_printf (working, "; (%" G_GUINT64_FORMAT " ⊕ %u) mod %u = %u",
                              value.magnitude, k, n_slots, slot);
    }
  else if (value.magnitude != slot)
    g_string_append_printf (working, "; %" G_GUINT64_FORMAT " mod %u = %u", value.magnitude,
                            n_slots, slot);
  return slot;
}

static guint
count_cycle (const NphRouter *self, guint32 step)
{
  guint32 n_slots = self->setup->n_slots;
  guint length = 1;

  /* Any formula may repeat slots and then find new ones, so books stop after N attempts. */
  if (self->formulas[NPH_PART_OFFSET] != NULL)
    return n_slots;
  /* (N - i)² and i² are the same slot. */
  if (self->setup->scheme == NPH_SCHEME_QUADRATIC)
    return n_slots / 2 + 1;
  while (length * step % n_slots != 0)
    length++;
  return length;
}

const NphRoute *
nph_router_get (NphRouter *self, guint32 key)
{
  const NphTraceSetup *setup = self->setup;
  gboolean is_cuckoo = setup->scheme == NPH_SCHEME_CUCKOO;
  NphRoute *route = &self->routes[key];
  GString *working;

  if (route->n_slots == setup->n_slots)
    return route;

  g_free (route->working);
  working = g_string_new (is_cuckoo ? "h1 = " : "start = ");
  *route = (NphRoute){ setup->n_slots, work_out (self, NPH_PART_H1, key, working), 1 };
  if (nph_scheme_takes (setup->scheme, NPH_PART_H2))
    {
      g_string_append (working, is_cuckoo ? "\nh2 = " : "\nstep = ");
      route->step = work_out (self, NPH_PART_H2, key, working);
      route->was_zero = route->step == 0 && !is_cuckoo && !setup->allow_zero_step &&
                        setup->formulas[NPH_PART_H2] == NULL;
      route->step += route->was_zero;
    }
  route->cycle = count_cycle (self, route->step);
  route->working = g_string_free (working, FALSE);
  return route;
}

static guint32
add_offset (NphRouter *self, guint32 key, guint attempt, GString *working)
{
  guint32 start = nph_router_get (self, key)->start, n_slots = self->setup->n_slots, slot;
  NphFormulaResult offset;

  if (working != NULL)
    g_string_append (working, "offset = ");
  offset = evaluate (self, NPH_PART_OFFSET, key, attempt, working);
  slot = (start + reduce (offset, n_slots)) % n_slots;
  if (working != NULL)
    g_string_append_printf (working, "\n(%u %s %" G_GUINT64_FORMAT ") mod %u = %u", start,
                            offset.is_negative ? "−" : "+", offset.magnitude, n_slots, slot);
  return slot;
}

guint32
nph_router_slot (NphRouter *self, guint32 key, guint attempt, GString *working)
{
  const NphRoute *route = nph_router_get (self, key);
  gboolean is_square = self->setup->scheme == NPH_SCHEME_QUADRATIC;
  guint32 slot = (route->start + attempt * (is_square ? attempt : route->step)) % route->n_slots;

  if (self->formulas[NPH_PART_OFFSET] != NULL)
    return add_offset (self, key, attempt, working);
  if (working != NULL && nph_schemes[self->setup->scheme].has_step)
    g_string_append_printf (working, "(%u + %u × %u) mod %u = %u", route->start, attempt,
                            route->step, route->n_slots, slot);
  else if (working != NULL)
    g_string_append_printf (working, "(%u + %u%s) mod %u = %u", route->start, attempt,
                            is_square ? "²" : "", route->n_slots, slot);
  return slot;
}

gboolean
nph_router_are_twins (const NphRouter *self, guint32 key, guint32 other)
{
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    if (self->formulas[part] != NULL)
      return FALSE;
  return self->hashes[key].h1 == self->hashes[other].h1 &&
         self->hashes[key].h2 == self->hashes[other].h2;
}
