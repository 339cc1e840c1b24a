/* Marks an answer, and names the slip behind a wrong one. */
#include "learn/exercises/nph-exercise.h"

#include <glib/gi18n-lib.h>

static guint
slot_at (const NphExercise *self, guint part, guint attempt)
{
  return nph_exercise_reach (self, part, attempt) % self->n_slots;
}

/* The slip that makes @attempt land on @slot, or NULL. */
static char *
find_slip (const NphExercise *self, guint part, guint attempt, guint slot)
{
  const NphExerciseKey *key = nph_exercise_key (self, part);
  guint size = self->n_slots, reach = nph_exercise_reach (self, part, attempt);
  guint previous = slot_at (self, part, attempt - 1);

  if (self->scheme == NPH_SCHEME_DOUBLE && slot == (previous + 1) % size)
    return g_strdup_printf (
        _ ("That forgets the step: “%1$s” moves on by %2$u each time, not by 1."), key->name,
        key->step);
  if (self->scheme == NPH_SCHEME_QUADRATIC && attempt > 1 && slot == (previous + 1) % size)
    return g_strdup (
        _ ("That moves on by 1. Quadratic probing looks 1, 4, 9, 16… slots past the start."));
  if (self->scheme == NPH_SCHEME_QUADRATIC && slot == (previous + attempt * attempt) % size)
    return g_strdup_printf (
        _ ("Add the square to the start, slot %u, not to the slot probed last."), key->start);
  if (reach / size > nph_exercise_reach (self, part, attempt - 1) / size &&
      (slot == size - 1 || slot == (reach + 1) % size || slot == (reach - 1) % size))
    return g_strdup_printf (
        _ ("Mind the wrap: after slot %1$u comes slot 0. Work out %2$u mod %3$u."), size - 1, reach,
        size);
  return NULL;
}

static char *
explain_probe (const NphExercise *self, guint part, guint slot)
{
  const NphExerciseKey *key = &self->keys[0];
  const char *holder = self->table.keys[self->answers[part]];
  char *slip;

  if (slot == self->answers[part] && holder != NULL)
    return g_strdup_printf (_ ("Slot %1$u holds “%2$s”, so the probing goes on."), slot, holder);
  if (slot == self->answers[part])
    return g_strdup_printf (_ ("Slot %1$u is empty, so “%2$s” goes there."), slot, key->name);
  if (part == 0)
    return g_strdup_printf (_ ("The first probe is at the start, slot %u, even if that is taken."),
                            key->start);
  for (guint i = 0; i < part; i++)
    if (slot == self->answers[i])
      return g_strdup_printf (_ ("Slot %u has been probed already."), slot);
  if ((slip = find_slip (self, 0, part, slot)) != NULL)
    return slip;
  for (guint i = part + 1; i < self->n_parts; i++)
    if (slot == self->answers[i])
      return g_strdup_printf (
          _ ("Slot %u comes later. Every taken slot on the way is a probe too."), slot);
  return g_strdup_printf (_ ("Attempt %1$u reaches %2$u. Take that mod %3$u."), part,
                          nph_exercise_reach (self, 0, part), self->n_slots);
}

static char *
explain_place (const NphExercise *self, guint part, guint slot)
{
  const NphExerciseKey *key = &self->keys[part];
  NphExerciseTable table = nph_exercise_table_after (self, part);
  guint probes = nph_exercise_count_probes (self, part);

  if (slot == self->answers[part])
    return g_strdup_printf (_ ("“%1$s” goes to slot %2$u, at probe %3$u."), key->name, slot,
                            probes);
  if (slot < self->n_slots && table.keys[slot] != NULL)
    return g_strdup_printf (
        _ ("Slot %1$u holds “%2$s”. A key goes to the first empty slot that it probes."), slot,
        table.keys[slot]);
  if (probes == 1)
    return g_strdup_printf (_ ("“%1$s” starts at slot %2$u, and nothing is in its way."), key->name,
                            key->start);
  for (guint attempt = 1; attempt < probes; attempt++)
    {
      char *slip = find_slip (self, part, attempt, slot);

      if (slip != NULL)
        return slip;
    }
  return g_strdup_printf (_ ("“%1$s” finds a different empty slot first. Its start, slot %2$u, is "
                             "taken: follow the formula from there, one attempt at a time."),
                          key->name, key->start);
}

static char *
explain_miss (const NphExercise *self, guint count)
{
  NphExercise linear = *self;
  guint right = self->answers[0], unwrapped = 0;

  linear.scheme = NPH_SCHEME_LINEAR;
  while (nph_exercise_reach (self, 0, unwrapped) < self->n_slots)
    unwrapped++;
  if (count == right)
    return nph_exercise_solution (self);
  if (count + 1 == right)
    return g_strdup (
        _ ("Did you count the empty slot that ends the search? Looking at it is a probe too."));
  if (count == unwrapped)
    return g_strdup_printf (_ ("Mind the wrap: the search doesn’t stop at the table’s end. After "
                               "slot %u comes slot 0."),
                            self->n_slots - 1);
  if (count == nph_exercise_count_probes (&linear, 0))
    return g_strdup (
        _ ("That is the count for moving on by 1 each time. The formula takes other steps."));
  return g_strdup (count > right
                       ? _ ("Too many. The search ends at the first empty slot that it probes.")
                       : _ ("Too few. The search goes on past every slot that holds another key."));
}

static char *
explain_child (const NphExercise *self, guint part, guint32 child)
{
  guint32 right = self->answers[part];

  if (child == right)
    return g_strdup_printf (
        _ ("The high half, %1$04x, stays; the low half, %2$04x, comes from the other parent."),
        right >> 16, right & 0xffff);
  if (child == self->answers[1 - part])
    return g_strdup (
        _ ("That swaps the high halves. The low 16 bits are the four digits on the right."));
  if (child == self->parents[0] || child == self->parents[1])
    return g_strdup (_ ("That is a parent, unchanged. A child has one half of each."));
  if (child >> 16 != right >> 16)
    return g_strdup_printf (_ ("The four digits on the left are not swapped: they stay %04x."),
                            right >> 16);
  return g_strdup (_ ("The high half is right. A hex digit is 4 bits, so all four digits on the "
                      "right come from the other parent, in the same order."));
}

static gboolean
check_k (const NphExercise *self, guint32 k, char **reason)
{
  double cost = nph_exercise_table_under (self, k).score.cost, rival = self->table.score.cost;

  if (cost < rival)
    *reason = g_strdup_printf (
        _ ("Your cost of %1$s beats the algorithm’s %2$s. Each flip deals the keys anew, so "
           "finding it was mostly luck, for you and for the algorithm."),
        NPH_REAL_TEXT (cost, 3), NPH_REAL_TEXT (rival, 3));
  else if (cost > rival)
    *reason = g_strdup_printf (_ ("Your cost of %1$s is above the algorithm’s %2$s, and lower "
                                  "is better. Flip that bit back and try another."),
                               NPH_REAL_TEXT (cost, 3), NPH_REAL_TEXT (rival, 3));
  else
    *reason = g_strdup_printf (
        _ ("A cost of %s only ties with the algorithm. Flip a bit, and watch the cost."),
        NPH_REAL_TEXT (cost, 3));
  return cost < rival;
}

gboolean
nph_exercise_check (const NphExercise *self, guint part, guint32 value, char **reason)
{
  if (self->kind == NPH_EXERCISE_BEAT)
    return check_k (self, value, reason);
  if (self->kind == NPH_EXERCISE_PROBES)
    *reason = explain_probe (self, part, value);
  else if (self->kind == NPH_EXERCISE_PLACE)
    *reason = explain_place (self, part, value);
  else if (self->kind == NPH_EXERCISE_MISS)
    *reason = explain_miss (self, value);
  else
    *reason = explain_child (self, part, value);
  return value == self->answers[part];
}

gboolean
nph_exercise_parse (const NphExercise *self, const char *text, guint32 *value, GError **error)
{
  gboolean hex = self->kind == NPH_EXERCISE_CROSS;
  g_autoptr (GString) digits = g_string_new (text);
  guint64 number;

  g_string_ascii_down (digits);
  if (hex)
    g_string_replace (digits, " ", "", 0);
  if (hex && g_str_has_prefix (digits->str, "0x"))
    g_string_erase (digits, 0, 2);
  if (!g_ascii_string_to_unsigned (g_strstrip (digits->str), hex ? 16 : 10, 0, G_MAXUINT32, &number,
                                   NULL))
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT,
                           hex ? _ ("Type eight hex digits, such as 12ab 34cd.")
                               : _ ("Type a whole number, such as 2."));
      return FALSE;
    }
  *value = (guint32) number;
  return TRUE;
}
