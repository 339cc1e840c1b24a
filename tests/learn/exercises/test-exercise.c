/* Each kind of exercise against a plain second implementation, over many seeds. */
#include "learn/exercises/nph-own-exercise.h"

#include <stdlib.h>
#include <string.h>

#define N_SEEDS 300

/* Walks to an empty slot by adding gaps, and returns the probes. */
static guint
walk (const NphExercise *e,
      const char *const *slots,
      NphExerciseKey key,
      guint *path,
      gboolean *wrapped)
{
  guint n = 0;

  for (guint slot = key.start;;)
    {
      g_assert_cmpuint (n, <, NPH_EXERCISE_MAX_PARTS);
      path[n++] = slot;
      if (slots[slot] == NULL)
        return n;
      slot += e->scheme == NPH_SCHEME_LINEAR   ? 1
              : e->scheme == NPH_SCHEME_DOUBLE ? key.step
                                               : 2 * n - 1;
      for (; slot >= e->n_slots; slot -= e->n_slots)
        *wrapped = TRUE;
    }
}

/* Whether @value is accepted; the reason must contain @words. */
static gboolean
accepts (const NphExercise *e, guint part, guint32 value, const char *words)
{
  g_autofree char *reason = NULL;
  gboolean right = nph_exercise_check (e, part, value, &reason);

  if (strstr (reason, words) == NULL)
    g_error ("Seed %u: “%s” lacks “%s”", e->seed, reason, words);
  return right;
}

static void
assert_only (const NphExercise *e, guint part, guint32 right)
{
  for (guint32 value = 0; value < e->n_slots; value++)
    g_assert_cmpint (accepts (e, part, value, "."), ==, value == right);
}

static void
test_probing (gconstpointer data)
{
  NphExerciseKind kind = GPOINTER_TO_UINT (data);
  guint schemes = 0;

  for (guint32 seed = 0; seed < N_SEEDS; seed++)
    {
      g_autoptr (NphExercise) e = nph_exercise_new (kind, seed);
      NphExerciseTable table = e->table;
      guint path[NPH_EXERCISE_MAX_PARTS], collisions = 0;
      gboolean wrapped = FALSE;

      schemes |= 1u << e->scheme;
      for (guint i = 0; i < (kind == NPH_EXERCISE_PLACE ? 4 : 1); i++)
        {
          guint n = walk (e, table.keys, e->keys[i], path, &wrapped);

          collisions += n - 1;
          for (guint slot = 0; slot < e->n_slots; slot++)
            g_assert_cmpstr (table.keys[slot], !=, e->keys[i].name);
          if (kind == NPH_EXERCISE_PROBES)
            {
              g_assert_cmpuint (e->n_parts, ==, n);
              for (guint part = 0; part < n; part++)
                assert_only (e, part, path[part]);
            }
          else
            assert_only (e, i, kind == NPH_EXERCISE_MISS ? n : path[n - 1]);
          if (kind == NPH_EXERCISE_MISS)
            g_assert_false (accepts (e, 0, n - 1, "empty slot that ends"));
          else
            table.keys[path[n - 1]] = e->keys[i].name;
        }
      for (guint slot = 0; slot < e->n_slots; slot++)
        g_assert_true (nph_exercise_table_after (e, e->n_parts).keys[slot] == table.keys[slot]);
      g_assert_cmpuint (collisions, >=, 2);
      g_assert_true (wrapped);
    }
  g_assert_cmpuint (schemes, ==,
                    1u << NPH_SCHEME_LINEAR | 1u << NPH_SCHEME_QUADRATIC | 1u << NPH_SCHEME_DOUBLE);
}

static void
test_slips (void)
{
  NphExercise e = { .kind = NPH_EXERCISE_PROBES,
                    .scheme = NPH_SCHEME_DOUBLE,
                    .n_slots = 11,
                    .n_parts = 3,
                    .answers = { 5, 9, 2 },
                    .keys = { { "cat", 5, 4 } },
                    .table.keys = { [5] = "ant", [9] = "bee" } };

  g_assert_false (accepts (&e, 0, 2, "at the start"));
  g_assert_false (accepts (&e, 1, 6, "forgets the step"));
  g_assert_false (accepts (&e, 1, 2, "comes later"));
  g_assert_false (accepts (&e, 2, 5, "already"));
  g_assert_false (accepts (&e, 2, 3, "13 mod 11"));
  e.kind = NPH_EXERCISE_PLACE;
  e.answers[0] = 2;
  g_assert_false (accepts (&e, 0, 9, "holds “bee”"));
  g_assert_false (accepts (&e, 0, 6, "forgets the step"));
}

static void
test_cross (void)
{
  for (guint32 seed = 0; seed < N_SEEDS; seed++)
    {
      g_autoptr (NphExercise) e = nph_exercise_new (NPH_EXERCISE_CROSS, seed);

      for (guint part = 0; part < 2; part++)
        {
          g_autofree char *own = g_strdup_printf ("%08X", e->parents[part]);
          g_autofree char *other = g_strdup_printf ("%08x", e->parents[1 - part]);
          g_autofree char *typed = g_strdup_printf (" 0x%.4s %s", own, other + 4);
          guint32 child = 0;

          g_assert_true (nph_exercise_parse (e, typed, &child, NULL));
          g_assert_true (accepts (e, part, child, "stays"));
          g_assert_false (accepts (e, 1 - part, child, "swaps the high halves"));
          g_assert_false (accepts (e, part, e->parents[part], "unchanged"));
          g_assert_false (nph_exercise_parse (e, "123456789", &child, NULL));
          g_assert_false (nph_exercise_parse (e, "", &child, NULL));
        }
    }
}

/* The cost of 11 keys in 13 slots, times 22. */
static guint
plain_cost (const NphExercise *e, guint32 k)
{
  gboolean taken[13] = { 0 };
  guint total = 0, worst = 0;

  for (guint i = 0; i < 11; i++)
    {
      guint64 hash = 0xcbf29ce484222325u;
      guint slot, step, probes = 1;

      for (const char *c = e->names[i]; *c != '\0'; c++)
        hash = (hash ^ (guint8) *c) * 0x100000001b3u;
      step = MAX (((guint32) (hash >> 32) ^ k) % 13, 1);
      for (slot = ((guint32) hash ^ k) % 13; taken[slot]; slot = (slot + step) % 13)
        probes++;
      taken[slot] = TRUE;
      total += probes;
      worst = MAX (worst, probes);
    }
  return total + 11 * worst;
}

static void
test_beat (void)
{
  for (guint32 seed = 0; seed < N_SEEDS / 5; seed++)
    {
      g_autoptr (NphExercise) e = nph_exercise_new (NPH_EXERCISE_BEAT, seed);
      guint rival = plain_cost (e, e->rival_k), n_winners = 0;

      g_assert_cmpfloat_with_epsilon (e->table.score.cost, rival / 22.0, 1e-9);
      g_assert_false (accepts (e, 0, e->rival_k, "ties"));
      g_assert_cmpuint (plain_cost (e, e->answers[0]), <, rival);
      for (guint bit = 0; bit < 32; bit++)
        {
          guint32 k = e->rival_k ^ 1u << bit;

          g_assert_cmpint (accepts (e, 0, k, "cost"), ==, plain_cost (e, k) < rival);
          n_winners += plain_cost (e, k) < rival;
        }
      g_assert_cmpuint (n_winners, >=, 2);
    }
}

/* Printed worksheets rely on a seed meaning the same in every release. */
static void
test_stable (void)
{
  static const guint32 first_answers[] = { 4, 7, 3, 2935675203, 2501782978 };

  for (guint kind = 0; kind < NPH_N_EXERCISE_KINDS; kind++)
    {
      g_autoptr (NphExercise) e = nph_exercise_new (kind, 1);

      g_assert_cmpuint (e->answers[0], ==, first_answers[kind]);
    }
}

/* Own set-ups, with h1 = 3k + 5, h2 = 7 - k mod 7 and the offset i(i + 1)/2. */

static guint
own_slot (const NphExercise *e, guint key, guint i)
{
  guint offset = e->scheme == NPH_SCHEME_LINEAR      ? i
                 : e->scheme == NPH_SCHEME_QUADRATIC ? i * (i + 1) / 2
                                                     : i * (7 - key % 7);

  return (3 * key + 5 + offset) % e->n_slots;
}

/* Returns the probes. An empty cell is 0. */
static guint
own_insert (const NphExercise *e, guint *cells, guint key)
{
  for (guint i = 0, probes = 1;; i++, probes++)
    {
      guint cell = e->scheme != NPH_SCHEME_CUCKOO ? own_slot (e, key, i)
                   : i % 2 == 0                   ? own_slot (e, key, 0)
                                                  : e->n_slots + (7 - key % 7) % e->n_slots;
      guint other = cells[cell], lies_at = 0;

      g_assert_cmpuint (probes, <, 100);
      while (e->scheme == NPH_SCHEME_ROBIN_HOOD && other != 0 &&
             own_slot (e, other, lies_at) != cell)
        lies_at++;
      if (other != 0 && e->scheme != NPH_SCHEME_CUCKOO &&
          !(e->scheme == NPH_SCHEME_ROBIN_HOOD && lies_at < i))
        continue;
      cells[cell] = key;
      if (other == 0)
        return probes;
      key = other;
      if (e->scheme == NPH_SCHEME_ROBIN_HOOD)
        i = lies_at;
    }
}

static guint
number_of (const char *text)
{
  return text != NULL ? (guint) strtoul (text, NULL, 10) : 0;
}

static void
assert_own_open (const NphExercise *e)
{
  guint cells[NPH_EXERCISE_MAX_CELLS], probes = 0;
  guint n_keys = e->kind == NPH_EXERCISE_PLACE ? e->n_parts : 1;
  NphExerciseTable end = nph_exercise_table_after (e, e->n_parts);

  for (guint cell = 0; cell < G_N_ELEMENTS (cells); cell++)
    cells[cell] = number_of (e->table.keys[cell]);
  for (guint i = 0; i < n_keys; i++)
    probes += own_insert (e, cells, number_of (e->keys[i].name));
  g_assert_cmpuint (probes, >, n_keys);
  if (e->kind == NPH_EXERCISE_MISS)
    {
      assert_only (e, 0, probes);
      return;
    }
  for (guint cell = 0; cell < G_N_ELEMENTS (cells); cell++)
    g_assert_cmpuint (number_of (end.keys[cell]), ==, cells[cell]);
  for (guint part = 0; part < e->n_parts; part++)
    if (e->kind == NPH_EXERCISE_PROBES)
      assert_only (e, part, own_slot (e, number_of (e->keys[0].name), part));
    else
      {
        g_assert_cmpuint (cells[e->answers[part]], ==, number_of (e->keys[part].name));
        assert_only (e, part, e->answers[part]);
      }
}

static void
assert_own_chains (const NphExercise *e)
{
  for (guint part = 0; part < e->n_parts; part++)
    {
      guint key = number_of (e->keys[part].name), slot = own_slot (e, key, 0);
      g_auto (GStrv) chain =
          g_strsplit (nph_exercise_table_after (e, part + 1).keys[slot], "\n", 0);
      guint length = g_strv_length (chain);

      assert_only (e, part, e->kind == NPH_EXERCISE_MISS ? length : slot);
      if (e->kind == NPH_EXERCISE_PLACE)
        g_assert_cmpuint (number_of (chain[e->setup.insert_at_head ? 0 : length - 1]), ==, key);
    }
}

static void
test_own (void)
{
  static const guint sizes[] = { 7, 10, 11, 16 };

  for (guint i = 0; i < NPH_OWN_EXERCISE_N_SCHEMES; i++)
    for (guint kind = 0; kind < NPH_N_EXERCISE_KINDS; kind++)
      for (guint32 seed = 0; seed < 40; seed++)
        {
          NphTraceSetup setup = { nph_own_exercise_schemes[i], sizes[seed % 4],
                                  .formulas = { "3k + 5", "7 - k mod 7" },
                                  .insert_at_head = seed % 3 == 0 };
          g_autoptr (GError) error = NULL;
          g_autoptr (NphExercise) e = NULL;

          if (setup.scheme == NPH_SCHEME_QUADRATIC)
            setup.formulas[NPH_PART_OFFSET] = "i * (i + 1) / 2";
          e = nph_own_exercise_new (kind, seed, &setup, &error);
          if (!nph_own_exercise_suits (setup.scheme, kind))
            {
              g_assert_error (error, NPH_ERROR, NPH_ERROR_SETTING);
              continue;
            }
          g_assert_no_error (error);
          g_assert_cmpuint (e->n_slots, ==, setup.n_slots);
          (setup.scheme == NPH_SCHEME_CHAINING ? assert_own_chains : assert_own_open) (e);
        }
}

static void
test_own_sizes (void)
{
  for (guint i = 0; i < NPH_OWN_EXERCISE_N_SCHEMES; i++)
    for (guint size = 3; size <= NPH_EXERCISE_MAX_SLOTS; size += 7)
      {
        NphTraceSetup setup = { nph_own_exercise_schemes[i], size };
        g_autoptr (GError) error = NULL;
        g_autoptr (NphExercise) e = nph_own_exercise_new (NPH_EXERCISE_PLACE, 1, &setup, &error);

        if (e == NULL)
          g_error ("%s, %u slots: %s", nph_schemes[setup.scheme].name, size, error->message);
      }
}

static void
test_own_words (void)
{
  NphTraceSetup setup = { NPH_SCHEME_DOUBLE, 13, .formulas = { "11 * letter + length" } };
  g_autoptr (NphExercise) e = nph_own_exercise_new (NPH_EXERCISE_PROBES, 1, &setup, NULL);

  g_assert_cmpuint (e->answers[0], ==, (11 * (e->keys[0].name[0] - 'a' + 1) + 3) % 13);
}

static void
test_own_refused (void)
{
  static const struct
  {
    NphTraceSetup setup;
    const char *words;
  } cases[] = {
    { { NPH_SCHEME_DOUBLE, 11, .formulas = { NULL, "0" } }, "No sensible problem" },
    { { NPH_SCHEME_CUCKOO, 11, .formulas = { "1", "1" } }, "No sensible problem" },
    { { NPH_SCHEME_LINEAR, 11, .formulas = { "k / (N - 11)" } }, "zero" },
    { { NPH_SCHEME_LINEAR, 102 }, "101" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (nph_own_exercise_new (NPH_EXERCISE_PLACE, 1, &cases[i].setup, &error));
      if (strstr (error->message, cases[i].words) == NULL)
        g_error ("“%s” lacks “%s”", error->message, cases[i].words);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_data_func ("/exercise/probes", GUINT_TO_POINTER (NPH_EXERCISE_PROBES), test_probing);
  g_test_add_data_func ("/exercise/place", GUINT_TO_POINTER (NPH_EXERCISE_PLACE), test_probing);
  g_test_add_data_func ("/exercise/miss", GUINT_TO_POINTER (NPH_EXERCISE_MISS), test_probing);
  g_test_add_func ("/exercise/slips", test_slips);
  g_test_add_func ("/exercise/cross", test_cross);
  g_test_add_func ("/exercise/beat", test_beat);
  g_test_add_func ("/exercise/stable", test_stable);
  g_test_add_func ("/exercise/own", test_own);
  g_test_add_func ("/exercise/own/sizes", test_own_sizes);
  g_test_add_func ("/exercise/own/words", test_own_words);
  g_test_add_func ("/exercise/own/refused", test_own_refused);
  return g_test_run ();
}
