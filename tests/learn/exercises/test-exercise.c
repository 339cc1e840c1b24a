/* Each kind of exercise against a plain second implementation, over many seeds. */
#include "learn/exercises/nph-exercise.h"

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
  return g_test_run ();
}
