/* The stepper against published exercises, and against plain tables. */
#include "support/nph-fixtures.h"

#include "learn/stepper/nph-playback.h"
#include "learn/stepper/nph-script.h"

#include <string.h>

#define H1(text) .formulas[NPH_PART_H1] = text
#define H2(text) .formulas[NPH_PART_H2] = text
#define OFFSET(text) .formulas[NPH_PART_OFFSET] = text

static NphScript *
parse_list (const char *text, GError **error)
{
  return nph_script_extend (NULL, NULL, 0, NPH_OPERATION_INSERT, text, error);
}

static NphTrace *
run (NphTraceSetup setup, const char *list)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (NphScript) script = parse_list (list, &error);

  g_assert_no_error (error);
  setup.hash = nph_trace_default_hash (script->keys);
  return nph_trace_new (script->keys, &setup, script->operations, script->n_operations);
}

static void
append_key (GString *text, const NphTrace *trace, guint32 key)
{
  nph_key_append (text, nph_key_set_get_key_type (trace->keys), nph_key_set_get (trace->keys, key));
}

/* "slot:key" or "slot:x" for a tombstone, with "slot'" in a second table, then "!key" for each key
 * that failed. */
static char *
spell_table (const NphTrace *trace)
{
  GString *text = g_string_new (NULL);
  NphTraceState state = nph_trace_state_empty ();

  nph_trace_state_seek (&state, trace, trace->n_steps);
  g_string_printf (text, "N=%u", state.n_slots);
  for (int slot = 0; slot < (int) state.n_slots; slot++)
    {
      if (state.tombstones[slot])
        g_string_append_printf (text, " %d:x", slot);
      for (int depth = 0; depth < (int) trace->max_depth; depth++)
        {
          guint32 key = nph_trace_state_key_at (&state, (NphPlace){ slot, depth });

          if (key == NPH_NO_KEY)
            continue;
          g_string_append_printf (text, " %d%s:", slot,
                                  depth > 0 && trace->setup.scheme == NPH_SCHEME_CUCKOO ? "'" : "");
          append_key (text, trace, key);
        }
    }
  for (guint i = 0; i < trace->n_failed; i++)
    append_key (g_string_append (text, " !"), trace, trace->failed[i]);
  return g_string_free (text, FALSE);
}

static void
assert_table (NphTraceSetup setup, const char *list, const char *expected)
{
  g_autoptr (NphTrace) trace = run (setup, list);
  g_autofree char *table = spell_table (trace);

  g_assert_no_error (trace->error);
  g_assert_cmpstr (table, ==, expected);
}

#define SETUP(scheme, ...) ((NphTraceSetup){ NPH_SCHEME_##scheme, __VA_ARGS__ })

static void
test_published (void)
{
  const char *clrs = "10, 22, 31, 4, 15, 28, 17, 88, 59";

  /* Cormen, Leiserson, Rivest and Stein, third edition: 11.4-1, 11.2-2 and 11.3-4. */
  assert_table (SETUP (LINEAR, 11), clrs, "N=11 0:22 1:88 4:4 5:15 6:28 7:17 8:59 9:31 10:10");
  assert_table (SETUP (QUADRATIC, 11, OFFSET ("i + 3i^2")), clrs,
                "N=11 0:22 2:88 3:17 4:4 6:28 7:59 8:15 9:31 10:10");
  assert_table (SETUP (DOUBLE, 11, H2 ("1 + k mod (m - 1)")), clrs,
                "N=11 0:22 2:59 3:17 4:4 5:15 6:28 7:88 9:31 10:10");
  assert_table (SETUP (DOUBLE, 11), clrs, "N=11 0:22 2:59 3:17 4:4 5:15 6:28 7:88 9:31 10:10");
  assert_table (SETUP (CHAINING, 9, .insert_at_head = TRUE), "5 28 19 15 20 33 12 17 10",
                "N=9 1:10 1:19 1:28 2:20 3:12 5:5 6:33 6:15 8:17");
  assert_table (SETUP (LINEAR, 1000, H1 ("floor(m * frac(k * (sqrt(5) - 1) / 2))")),
                "61 62 63 64 65", "N=1000 172:65 318:62 554:64 700:61 936:63");
  /* Weiss, 5.1 and 5.2. */
  assert_table (SETUP (DOUBLE, 10, H2 ("7 - (x mod 7)")),
                "{4371, 1323, 6173, 4199, 4344, 9679, 1989}",
                "N=10 1:4371 3:1323 4:6173 5:9679 7:4344 9:4199 !1989");
  assert_table (SETUP (LINEAR, 10), "4371 1323 6173 4199 4344 9679 1989 resize 19",
                "N=19 0:4199 1:4371 8:9679 12:1323 13:1989 14:4344 17:6173");
  /* Sedgewick and Wayne, 3.4.10. */
  assert_table (SETUP (LINEAR, 16, H1 ("11 * letter % M")), "E A S Y Q U T I O N",
                "N=16 1:S 3:Y 4:I 5:O 7:E 8:U 10:N 11:A 12:Q 13:T");
  /* Goodrich and Tamassia. */
  assert_table (SETUP (CHAINING, 11, H1 ("(3k + 5) mod 11")), "12 44 13 88 23 94 11 39 20 16 5",
                "N=11 0:13 1:94 1:39 5:44 5:88 5:11 8:12 8:23 9:16 9:5 10:20");
  /* OpenDSA. */
  assert_table (SETUP (LINEAR, 10), "5 26 75 remove 26 75 insert 97 search 96",
                "N=10 5:5 6:x 7:97");
  assert_table (SETUP (LINEAR, 101, H1 ("fold(4)")), "aaaabbbb", "N=101 75:aaaabbbb");
  /* Wikipedia, with and without its key that closes a cycle. */
  assert_table (SETUP (CUCKOO, 11, H1 ("k mod 11"), H2 ("floor(k / 11) mod 11")),
                "20 50 53 75 100 67 105 3 36 39",
                "N=11 0':3 1:100 1':20 3:36 3':39 4':53 6:50 6':67 9:75 9':105");
  assert_table (SETUP (CUCKOO, 11), "20 50 53 75 100 67 105 3 36 39 6",
                "N=11 0':3 1:100 1':20 3:36 3':39 4':53 6:50 6':67 9:75 9':105 !6");
}

static void
test_edges (void)
{
  assert_table (SETUP (LINEAR, 7, .grow_at = 0.7), "13 15 24 6 23",
                "N=17 6:6 7:23 8:24 13:13 15:15");
  assert_table (SETUP (LINEAR, 2, .grow_at = 1), "0 1 2", "N=5 0:0 1:1 2:2");
  assert_table (SETUP (LINEAR, 7), "-1 −8 07 7 +7 0x7", "N=7 0:-8 1:7 6:-1");
  assert_table (SETUP (LINEAR, 10), "18446744073709551615 -9223372036854775808",
                "N=10 2:-9223372036854775808 5:18446744073709551615");
  assert_table (SETUP (DOUBLE, 7, H2 ("k mod 7")), "7 14 14", "N=7 0:7 !14");
  assert_table (SETUP (DOUBLE, 2), "2 4 6", "N=2 0:2 1:4 !6");
  assert_table (SETUP (LINEAR, 7), "0 7 remove 0 insert 7", "N=7 0:x 1:7");
  assert_table (SETUP (LINEAR, 7), "0 1 2 resize 2", "N=2 0:0 1:1 !2");
  assert_table (SETUP (ROBIN_HOOD, 7, H2 ("1")), "0 1 7 14", "N=7 0:0 1:7 2:14 3:1");
  assert_table (SETUP (QUADRATIC, 7, OFFSET ("(-1)^(i + 1) ceil(i / 2)^2")), "0 7 14",
                "N=7 0:0 1:7 6:14");
  assert_table (SETUP (LINEAR, 11, H1 ("length")), ":remove \"a b\" 5", "N=11 1:5 3:a b 6:remove");
}

/* A second implementation. Its keys are from -20 to 39. */

enum
{
  EMPTY = 100,
  TOMBSTONE,
  ROOM = 200
};

typedef struct
{
  NphTraceSetup setup;
  int n;
  int cells[ROOM][60]; /* a list, or the two tables, or a key and its attempt */
  GString *failed;
} Plain;

static int
mod (int a, int b)
{
  return (a % b + b) % b;
}

static int
plain_slot (const Plain *self, int key, int i)
{
  switch (self->setup.scheme)
    {
    case NPH_SCHEME_CHAINING:
      return mod (key, self->n);
    case NPH_SCHEME_LINEAR:
      return mod (key + i, self->n);
    case NPH_SCHEME_QUADRATIC:
      return mod (key + (self->setup.formulas[NPH_PART_OFFSET] ? i * (i + 1) / 2 : i * i), self->n);
    case NPH_SCHEME_CUCKOO:
      return mod (i == 0 ? key : (key - mod (key, self->n)) / self->n, self->n);
    default:
      return mod (
          key + i * (self->setup.formulas[NPH_PART_H2] ? mod (key, 4) : 1 + mod (key, self->n - 1)),
          self->n);
    }
}

static int
plain_depth (const Plain *self)
{
  return self->setup.scheme == NPH_SCHEME_CHAINING ? 59
         : self->setup.scheme == NPH_SCHEME_CUCKOO ? 2
                                                   : 1;
}

static int *
plain_find (Plain *self, int key)
{
  for (int slot = 0; slot < self->n; slot++)
    for (int depth = 0; depth < plain_depth (self); depth++)
      if (self->cells[slot][depth] == key)
        return &self->cells[slot][depth];
  return NULL;
}

static gboolean
plain_cuckoo (Plain *self, int key)
{
  for (int i = 0; i < 1000 && key != EMPTY; i++)
    {
      int *cell = &self->cells[plain_slot (self, key, i % 2)][i % 2], evicted = *cell;

      *cell = key;
      key = evicted;
    }
  return key == EMPTY;
}

static gboolean
plain_probe (Plain *self, int key)
{
  for (int i = 0; i < self->n; i++)
    {
      int *cell = self->cells[plain_slot (self, key, i)], old = cell[0], attempt = cell[1];

      if (old < EMPTY && (self->setup.scheme != NPH_SCHEME_ROBIN_HOOD || attempt >= i))
        continue;
      cell[0] = key;
      cell[1] = i;
      if (old >= EMPTY)
        return TRUE;
      key = old;
      i = attempt;
    }
  return FALSE;
}

static void
plain_insert (Plain *self, int key)
{
  g_autofree Plain *before = g_memdup2 (self, sizeof *self);
  g_autofree char *word = g_strdup_printf (" !%d ", key);
  g_autofree char *failed = g_strconcat (self->failed->str, " ", NULL);
  int *list = self->cells[plain_slot (self, key, 0)];

  if (self->setup.scheme == NPH_SCHEME_CHAINING)
    {
      while (!self->setup.insert_at_head && *list != EMPTY)
        list++;
      memmove (list + 1, list, 25 * sizeof *list);
      *list = key;
    }
  else if (!(self->setup.scheme == NPH_SCHEME_CUCKOO ? plain_cuckoo : plain_probe) (self, key))
    {
      *self = *before;
      if (strstr (failed, word) == NULL)
        g_string_append_printf (self->failed, " !%d", key);
    }
}

static int
plain_list (const Plain *self, int *keys)
{
  int count = 0, depth = plain_depth (self);

  for (int i = 0; i < self->n * depth; i++)
    {
      int key =
          depth == 2 ? self->cells[i % self->n][i / self->n] : self->cells[i / depth][i % depth];

      if (key < EMPTY)
        keys[count++] = key;
    }
  return count;
}

static void
plain_resize (Plain *self, int n)
{
  int keys[60], count = plain_list (self, keys);

  self->n = n;
  for (int slot = 0; slot < ROOM; slot++)
    for (int depth = 0; depth < 60; depth++)
      self->cells[slot][depth] = EMPTY;
  for (int i = 0; i < count; i++)
    plain_insert (self, keys[i]);
}

static void
plain_grow (Plain *self)
{
  int keys[60], n = 2 * self->n + 1;

  if (self->setup.grow_at == 0 ||
      plain_list (self, keys) <= self->setup.grow_at * self->n * (plain_depth (self) == 2 ? 2 : 1))
    return;
  for (int divisor = 2; divisor < n; divisor++)
    if (n % divisor == 0)
      {
        n++;
        divisor = 1;
      }
  plain_resize (self, n);
}

static char *
plain_spell (const Plain *self)
{
  GString *text = g_string_new (NULL);

  g_string_printf (text, "N=%d", self->n);
  for (int slot = 0; slot < self->n; slot++)
    for (int depth = 0; depth < plain_depth (self); depth++)
      if (self->cells[slot][depth] == TOMBSTONE)
        g_string_append_printf (text, " %d:x", slot);
      else if (self->cells[slot][depth] != EMPTY)
        g_string_append_printf (text, " %d%s:%d", slot,
                                plain_depth (self) == 2 && depth == 1 ? "'" : "",
                                self->cells[slot][depth]);
  return g_string_free (g_string_append (text, self->failed->str), FALSE);
}

/* Does a random operation, and appends its words to @list. */
static void
plain_operate (Plain *self, GRand *rand, GString *list)
{
  int key = g_rand_int_range (rand, -20, 40), choice = g_rand_int_range (rand, 0, 12);
  int *cell = plain_find (self, key), keys[60], count = plain_list (self, keys);

  if (choice == 0 && self->setup.grow_at == 0)
    {
      plain_resize (self, g_rand_int_range (rand, 2, 20));
      g_string_append_printf (list, " resize %d", self->n);
    }
  else if (choice < 4 && count > 0)
    {
      cell = plain_find (self, keys[mod (key, count)]);
      g_string_append_printf (list, " remove %d", *cell);
      if (self->setup.scheme == NPH_SCHEME_CHAINING)
        memmove (cell, cell + 1, 25 * sizeof *cell);
      else
        *cell = self->setup.scheme == NPH_SCHEME_CUCKOO ? EMPTY : TOMBSTONE;
    }
  else
    {
      g_string_append_printf (list, " insert %d", key);
      if (cell == NULL)
        plain_insert (self, key);
      if (cell == NULL && plain_find (self, key) != NULL)
        plain_grow (self);
    }
}

static void
test_plain_tables (void)
{
  static const NphTraceSetup setups[] = {
    { NPH_SCHEME_CHAINING },
    { NPH_SCHEME_CHAINING, .insert_at_head = TRUE },
    { NPH_SCHEME_LINEAR },
    { NPH_SCHEME_QUADRATIC },
    { NPH_SCHEME_QUADRATIC, OFFSET ("i (i + 1) / 2") },
    { NPH_SCHEME_DOUBLE },
    { NPH_SCHEME_DOUBLE, H2 ("k mod 4") },
    { NPH_SCHEME_ROBIN_HOOD },
    { NPH_SCHEME_CUCKOO },
  };
  g_autoptr (GRand) rand = g_rand_new_with_seed (17);

  for (guint trial = 0; trial < 100 * G_N_ELEMENTS (setups); trial++)
    {
      g_autofree Plain *plain = g_new0 (Plain, 1);
      g_autoptr (GString) failed = g_string_new (NULL);
      g_autoptr (GString) list = g_string_new (NULL);
      g_autofree char *expected = NULL;

      plain->setup = setups[trial % G_N_ELEMENTS (setups)];
      plain->setup.n_slots = (guint32) g_rand_int_range (rand, 2, 14);
      plain->setup.grow_at = g_rand_boolean (rand) ? 0.75 : 0;
      plain->failed = failed;
      /* Prime sizes only: the plain table does not notice a step that comes round early. */
      if (plain->setup.scheme == NPH_SCHEME_ROBIN_HOOD)
        {
          plain->setup.n_slots = 5;
          plain->setup.grow_at = 0.75;
        }
      plain_resize (plain, (int) plain->setup.n_slots);
      for (guint i = 0; i < 24; i++)
        plain_operate (plain, rand, list);
      expected = plain_spell (plain);
      assert_table (plain->setup, list->str, expected);
    }
}

/* Whatever fails or moves, a lookup finds just the keys that went in and stayed. */
static void
test_no_key_is_lost (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (18);

  for (guint trial = 0; trial < 30 * NPH_N_SCHEMES; trial++)
    {
      NphTraceSetup setup = { trial % NPH_N_SCHEMES, (guint32) g_rand_int_range (rand, 2, 14),
                              H2 (g_rand_boolean (rand) ? "k mod 5" : NULL),
                              .k = trial % 2 * g_rand_int (rand), .grow_at = trial % 3 * 0.5 };
      g_autoptr (GString) list = g_string_new (NULL);
      g_autoptr (NphTrace) trace = NULL;
      NphTraceState state = nph_trace_state_empty ();
      gboolean stored[30] = { 0 };

      for (guint i = 0; i < 60; i++)
        g_string_append_printf (
            list, " %s %d",
            nph_operation_names[i % 20 == 19 ? 3 : g_rand_int_range (rand, 0, 5) % 3],
            g_rand_int_range (rand, 2, 30));
      trace = run (setup, list->str);
      g_assert_no_error (trace->error);
      for (const NphStep *step = trace->steps; step < trace->steps + trace->n_steps; step++)
        if (step->outcome != NPH_OUTCOME_NONE && step->key != NPH_NO_KEY)
          {
            NphOperationKind kind = step->kind;
            guint32 key =
                kind == NPH_OPERATION_RESIZE ? step->key : trace->operations[step->operation].key;

            if (kind != NPH_OPERATION_RESIZE)
              g_assert_cmpint (stored[key], ==,
                               step->outcome == NPH_OUTCOME_FOUND ||
                                   step->outcome == NPH_OUTCOME_REMOVED);
            if (kind != NPH_OPERATION_RESIZE || step->outcome == NPH_OUTCOME_FAULT)
              stored[key] =
                  step->outcome == NPH_OUTCOME_FOUND || step->outcome == NPH_OUTCOME_PLACED;
          }
      nph_trace_state_seek (&state, trace, trace->n_steps);
      for (guint32 key = 0; key < 30; key++)
        g_assert_cmpint (stored[key], ==, state.places[key].slot >= 0);
      nph_trace_state_seek (&state, trace, 0);
      g_assert_cmpuint (state.n_slots, ==, setup.n_slots);
    }
}

static void
assert_working (NphTraceSetup setup, const char *list, guint step, const char *expected)
{
  g_autoptr (NphTrace) trace = run (setup, list);

  g_assert_cmpstr (trace->steps[step].formula, ==, expected);
}

static void
test_working (void)
{
  assert_working (SETUP (DOUBLE, 11), "59", 0,
                  "start = 59 mod 11 = 4\nstep = 1 + 59 mod (11 − 1) = 10");
  assert_working (SETUP (LINEAR, 11, H1 ("3k + 5")), "12", 0,
                  "start = 3 × 12 + 5 = 41; 41 mod 11 = 8");
  assert_working (SETUP (LINEAR, 11, H1 ("k mod 2m")), "-3", 0,
                  "start = (-3) mod 2(11) = 19; 19 mod 11 = 8");
  assert_working (SETUP (LINEAR, 11, H1 ("horner(31)%N")), "ab", 0, "start = 3105 % 11 = 3");
  assert_working (SETUP (QUADRATIC, 11, OFFSET ("i + 3i^2")), "4 15", 4,
                  "offset = 1 + 3 × 1^2 = 4\n(4 + 4) mod 11 = 8");
}

static void
assert_stops (NphTraceSetup setup, const char *list, const char *message)
{
  g_autoptr (NphTrace) trace = run (setup, list);
  g_autoptr (NphPlayback) playback =
      nph_playback_new (trace->keys, &trace->setup, 1, trace->operations, trace->n_operations);

  g_assert_nonnull (trace->error);
  assert_contains (trace->error->message, message);
  g_assert_cmpstr (trace->steps[trace->n_steps - 1].sentence, ==, trace->error->message);
  g_assert_cmpuint (playback->length, ==, trace->n_steps);
}

static void
test_errors (void)
{
  NphOperation removal = { NPH_OPERATION_REMOVE };

  for (NphScheme scheme = 0; scheme < NPH_N_SCHEMES; scheme++)
    if (nph_scheme_takes (scheme, NPH_PART_H1))
      {
        assert_stops ((NphTraceSetup){ scheme, 7, H1 ("1 + 6 / (k - 3)") }, "4 5 3 6",
                      "h1 = 1 + 6 / (k - 3) fails for the key “3” (N = 7), in “6 / (k - 3)” at "
                      "character 5. Division by zero");
        assert_stops ((NphTraceSetup){ scheme, 7, H1 ("k +") }, "4", "mistake at character 4");
      }
  assert_stops (SETUP (DOUBLE, 7, H2 ("k / 2")), "4 5", "not a whole number");
  assert_stops (SETUP (LINEAR, 7, H1 ("k^k")), "2 99", "Overflow");
  assert_stops (SETUP (LINEAR, 7, H1 ("k + i")), "2", "uses i");
  assert_stops (SETUP (LINEAR, 7, H1 ("k")), "2 two", "text");
  assert_stops (SETUP (LINEAR, 7, OFFSET ("i / 2")), "0 7", "“7” (N = 7, i = 1)");
  assert_stops (SETUP (LINEAR, 7, H1 ("k mod (N - 5)")), "1 2 resize 5", "“2” (N = 5)");
  assert_stops (SETUP (LINEAR, 600, .grow_at = 0.001), "1", "1201 slots");

  g_assert_true (nph_trace_check (&SETUP (ROBIN_HOOD, 1009, H2 ("1")), &removal, 1, NULL));
  g_assert_false (nph_trace_check (&SETUP (FKS, 7), &removal, 1, NULL));
  g_assert_false (nph_trace_check (&SETUP (LINEAR, 7, H2 ("1")), NULL, 0, NULL));
  g_assert_false (nph_trace_check (&SETUP (LINEAR, 1010), NULL, 0, NULL));
  g_assert_null (parse_list ("1 18446744073709551616", NULL));
  g_assert_null (parse_list ("1 resize", NULL));
  g_assert_null (parse_list ("1 resize 1", NULL));
}

static void
test_command (void)
{
  static const char *const words[] = { "a, b\nc", "it's",   "New York", ":x,y",   "::z",     "-v",
                                       ":",       "resize", "9",        "remove", ":remove", NULL };
  g_autoptr (NphScript) script = nph_script_new (words, NULL);
  g_autoptr (NphScript) again = NULL;
  g_autofree char *command = nph_script_spell_command (
      script->keys, &SETUP (DOUBLE, 7, H2 ("1 + sum mod 6"), .grow_at = 0.7), script->operations,
      script->n_operations);
  g_auto (GStrv) arguments = NULL;

  g_assert_cmpstr (command, ==,
                   "nph trace --method double-hashing --slots 7 --h2 '1 + sum mod 6' --grow-at 0.7 "
                   "-- a b c 'it'\\''s' 'New York' ':x,y' ::z -v : resize 9 remove :remove");
  g_assert_true (g_shell_parse_argv (strstr (command, " -- ") + 4, NULL, &arguments, NULL));
  again = nph_script_new ((const char *const *) arguments, NULL);
  g_assert_cmpmem (again->operations, again->n_operations * sizeof (NphOperation),
                   script->operations, script->n_operations * sizeof (NphOperation));
  for (guint32 key = 0; key < nph_key_set_get_size (script->keys); key++)
    g_assert_cmpuint (nph_key_set_find (again->keys, nph_key_set_get (script->keys, key)), ==, key);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/textbook/published", test_published);
  g_test_add_func ("/textbook/edges", test_edges);
  g_test_add_func ("/textbook/plain-tables", test_plain_tables);
  g_test_add_func ("/textbook/no-key-is-lost", test_no_key_is_lost);
  g_test_add_func ("/textbook/working", test_working);
  g_test_add_func ("/textbook/errors", test_errors);
  g_test_add_func ("/textbook/command", test_command);
  return g_test_run ();
}
