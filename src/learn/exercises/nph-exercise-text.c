/* The wording of questions and solutions, which the window and the worksheet share. */
#include "learn/exercises/nph-exercise.h"

#include <glib/gi18n-lib.h>

const char *
nph_exercise_kind_title (NphExerciseKind kind)
{
  static const char *const titles[] = { N_ ("Follow the Probes"), N_ ("Place the Keys"),
                                        N_ ("Count a Miss"), N_ ("Cross Two Parents"),
                                        N_ ("Beat the Algorithm") };

  return _ (titles[kind]);
}

char *
nph_exercise_question (const NphExercise *self)
{
  if (self->kind == NPH_EXERCISE_PROBES)
    return g_strdup_printf (
        _ ("“%s” is inserted into this table. Which slots does it probe, in order?"),
        self->keys[0].name);
  if (self->kind == NPH_EXERCISE_PLACE)
    return g_strdup (
        _ ("These keys are inserted one after another. In which slot does each end up?"));
  if (self->kind == NPH_EXERCISE_MISS)
    return g_strdup_printf (
        _ ("“%s” is not in this table. How many probes does a search take to find that out?"),
        self->keys[0].name);
  if (self->kind == NPH_EXERCISE_CROSS)
    return g_strdup (
        _ ("Child 1 starts as a copy of parent 1, and child 2 of parent 2. Then they swap their "
           "low 16 bits, with no mutation. What are the children, in hex?"));
  return g_strdup_printf (
      _ ("Flip the bits of k until your cost is lower than the algorithm’s. It had a handicap: "
         "%1$u generations of %2$u values of k, where a normal run has up to %3$u of %4$u. This "
         "puzzle was picked so that a single flip can win."),
      self->problem->settings.generations, self->problem->settings.population,
      nph_settings_default ().generations, nph_settings_default ().population);
}

char *
nph_exercise_describe_k (guint32 k, const NphScore *score)
{
  /* Translators: the cost is the mean of the average and the worst probes. */
  return g_strdup_printf (_ ("k = 0x%1$08x, cost %2$s = (average %3$s + worst %4$s) / 2"), k,
                          NPH_REAL_TEXT (score->cost, 3), NPH_REAL_TEXT (score->avg, 3),
                          NPH_REAL_TEXT (score->worst, 0));
}

static void
append_keys (GString *text, const NphExercise *self)
{
  g_string_append_printf (
      text,
      self->scheme == NPH_SCHEME_LINEAR
          ? _ ("Linear probing: attempt a = 0, 1, 2… probes slot (start + a) mod %u")
      : self->scheme == NPH_SCHEME_QUADRATIC
          ? _ ("Quadratic probing: attempt a = 0, 1, 2… probes slot (start + a²) mod %u")
          : _ ("Double hashing: attempt a = 0, 1, 2… probes slot (start + a × step) mod %u"),
      self->n_slots);
  for (guint i = 0; i < (self->kind == NPH_EXERCISE_PLACE ? self->n_parts : 1); i++)
    {
      const NphExerciseKey *key = &self->keys[i];

      g_string_append_c (text, '\n');
      if (self->scheme == NPH_SCHEME_DOUBLE)
        g_string_append_printf (text, _ ("“%1$s”: start %2$u, step %3$u"), key->name, key->start,
                                key->step);
      else
        g_string_append_printf (text, _ ("“%1$s”: start %2$u"), key->name, key->start);
    }
}

static void
append_parent (GString *text, guint number, guint32 k)
{
  if (text->len > 0)
    g_string_append_c (text, '\n');
  g_string_append_printf (text, _ ("Parent %1$u: 0x%2$08x"), number, k);
  /* The bits stay on one line. */
  g_string_append (text, " =");
  for (int bit = 31; bit >= 0; bit--)
    g_string_append_printf (text, bit % 4 == 3 ? "\u00a0%u" : "%u", k >> bit & 1);
}

char *
nph_exercise_givens (const NphExercise *self)
{
  GString *text = g_string_new (NULL);

  if (self->kind == NPH_EXERCISE_CROSS)
    for (guint i = 0; i < 2; i++)
      append_parent (text, i + 1, self->parents[i]);
  else if (self->kind == NPH_EXERCISE_BEAT)
    {
      g_autofree char *rival = nph_exercise_describe_k (self->rival_k, &self->table.score);

      g_string_printf (text, _ ("Algorithm: %s"), rival);
    }
  else
    append_keys (text, self);
  return g_string_free (text, FALSE);
}

char *
nph_exercise_prompt (const NphExercise *self, guint part)
{
  if (self->kind == NPH_EXERCISE_PROBES)
    return g_strdup_printf (_ ("Choose the slot of probe %1$u (a = %2$u)"), part + 1, part);
  if (self->kind == NPH_EXERCISE_PLACE)
    return g_strdup_printf (_ ("Choose the slot where “%s” ends up"), self->keys[part].name);
  if (self->kind == NPH_EXERCISE_CROSS)
    return g_strdup_printf (_ ("Type child %u"), part + 1);
  return g_strdup (self->kind == NPH_EXERCISE_MISS ? _ ("Type the number of probes")
                                                   : _ ("Flip bits, then check your k"));
}

static void
append_path (GString *text, const NphExercise *self, guint part)
{
  g_autoptr (GString) path = g_string_new (NULL);
  guint probes = nph_exercise_count_probes (self, part);

  for (guint i = 0; i < probes; i++)
    g_string_append_printf (path, i > 0 ? " → %u" : "%u",
                            nph_exercise_reach (self, part, i) % self->n_slots);
  if (text->len > 0)
    g_string_append_c (text, '\n');
  /* Translators: a key, the slots that it probes, and how many they are. */
  g_string_append_printf (
      text,
      g_dngettext (GETTEXT_PACKAGE, "“%1$s”: slot %2$s, which is empty. That is %3$u probe.",
                   "“%1$s”: slots %2$s, the last of them empty. That is %3$u probes.", probes),
      nph_exercise_key (self, part)->name, path->str, probes);
}

char *
nph_exercise_solution (const NphExercise *self)
{
  GString *text = g_string_new (NULL);

  if (self->kind == NPH_EXERCISE_CROSS)
    g_string_printf (text,
                     _ ("Child 1 is 0x%1$08x and child 2 is 0x%2$08x: the four digits on the right "
                        "change places."),
                     self->answers[0], self->answers[1]);
  else if (self->kind == NPH_EXERCISE_BEAT)
    g_string_printf (text,
                     _ ("One way is to flip bit %1$d of the algorithm’s k: 0x%2$08x costs %3$s. "
                        "Any cost below %4$s wins."),
                     g_bit_nth_lsf (self->answers[0] ^ self->rival_k, -1), self->answers[0],
                     NPH_REAL_TEXT (nph_exercise_table_after (self, 1).score.cost, 3),
                     NPH_REAL_TEXT (self->table.score.cost, 3));
  else
    for (guint i = 0; i < (self->kind == NPH_EXERCISE_PLACE ? self->n_parts : 1); i++)
      append_path (text, self, i);
  return g_string_free (text, FALSE);
}
