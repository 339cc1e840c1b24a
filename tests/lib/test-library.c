#include "support/nph-fixtures.h"
#include "support/nph-spawn.h"

#include <nph/nph.h>
#include <pthread.h>

#define N_KEYS 500
#define N_THREADS 4

static void
assert_failure (NphFailure **failure, NphFailureCode code, const char *message)
{
  g_assert_cmpint (nph_failure_get_code (*failure), ==, code);
  assert_contains (nph_failure_get_message (*failure), message);
  g_clear_pointer (failure, nph_failure_free);
}

/* The even numbers from 0. */
static NphBuilder *
even_numbers (void)
{
  NphBuilder *builder = nph_builder_new (NPH_KEYS_INTEGER, NULL);

  for (long i = 0; i < N_KEYS; i++)
    g_assert_cmpint (nph_builder_add_integer (builder, 2 * i, NULL, NULL), ==, i);
  return builder;
}

static void
test_values (void)
{
  NphBuilder *builder = nph_builder_new (NPH_KEYS_TEXT_IGNORE_CASE, NULL);
  const char *const keys[] = { "WREN", "a\0b", "a\0c", NULL, NULL };
  const size_t lengths[] = { 4, 3, 3, 0, 5 };
  const long expected[] = { 1, 0, -1, 2, -1 };
  long found[G_N_ELEMENTS (keys)];
  NphFailure *failure = NULL;
  NphMap *map;

  g_assert_cmpint (nph_builder_add (builder, "a\0b", 3, NULL, NULL), ==, 0);
  g_assert_cmpint (nph_builder_add (builder, "Wren", 4, "two\nlines", NULL), ==, 1);
  g_assert_cmpint (nph_builder_add (builder, "wren", 4, "two\nlines", NULL), ==, 1);
  g_assert_cmpint (nph_builder_add (builder, "wren", 4, "other", &failure), ==, -1);
  assert_failure (&failure, NPH_FAILURE_INPUT, "“wren”");
  g_assert_cmpint (nph_builder_add (builder, NULL, 0, "nothing", NULL), ==, 2);
  map = nph_builder_build (builder, NULL);
  nph_builder_free (builder);

  nph_map_lookup_batch (map, keys, lengths, G_N_ELEMENTS (keys), found);
  g_assert_cmpmem (found, sizeof found, expected, sizeof expected);
  g_assert_cmpstr (nph_map_get_value (map, 0), ==, "");
  g_assert_null (nph_map_get_value (map, -1));
  g_assert_null (nph_map_get_value (map, 3));
  g_assert_cmpint (nph_map_get_key_kind (map), ==, NPH_KEYS_TEXT_IGNORE_CASE);
  g_assert_cmpint (nph_map_save (map, scratch_path ("t.nph"), NULL), ==, 0);
  assert_prints ("nph lookup t.nph wREN ''", "1\ttwo\\nlines\n2\tnothing\n");
  nph_map_free (map);
}

static void
assert_same_file (NphMap *map, const char *command)
{
  g_assert_cmpint (nph_map_save (map, scratch_path ("library.nph"), NULL), ==, 0);
  g_free (
      shell_output ("seq 0 2 %d | nph %s - --key-type integer -o t.nph && cmp t.nph library.nph",
                    2 * N_KEYS - 2, command));
  nph_map_free (map);
}

static void
test_same_as_command (void)
{
  NphBuilder *builder = even_numbers ();

  assert_same_file (nph_builder_build (builder, NULL), "build");
  g_assert_cmpint (nph_builder_set (builder, "placement", "brent", NULL), ==, 0);
  g_assert_cmpint (nph_builder_set (builder, "generations", "3", NULL), ==, 0);
  g_assert_cmpint (nph_builder_set (builder, "early-stop", "off", NULL), ==, 0);
  assert_same_file (nph_builder_tune (builder, NULL),
                    "tune --placement brent --fill 0.9 --generations 3 --no-early-stop");
  nph_builder_free (builder);
}

static void
set (NphBuilder *builder, const char *name, const char *value)
{
  g_assert_cmpint (nph_builder_set (builder, name, value, NULL), ==, 0);
}

static void
test_perfect (void)
{
  NphBuilder *builder = even_numbers ();
  NphBuilder *fill_first = even_numbers ();

  g_assert_cmpint (nph_builder_set (builder, "fill", "2", NULL), ==, -1);
  set (builder, "perfect", "on");
  assert_same_file (nph_builder_build (builder, NULL), "build --perfect --fill 0.97");
  assert_same_file (nph_builder_tune (builder, NULL), "build --perfect");
  set (builder, "perfect", "off");
  assert_same_file (nph_builder_build (builder, NULL), "build");

  set (builder, "perfect", "on");
  set (builder, "fill", "0.9");
  set (fill_first, "fill", "0.9");
  set (fill_first, "perfect", "on");
  assert_same_file (nph_builder_build (builder, NULL), "build --perfect --fill 0.9");
  assert_same_file (nph_builder_build (fill_first, NULL), "build --perfect --fill 0.9");
  nph_builder_free (builder);
  nph_builder_free (fill_first);
}

static void *
read_numbers (void *map)
{
  uint64_t keys[2 * N_KEYS];
  long found[2 * N_KEYS];

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    keys[i] = i;
  nph_map_lookup_integer_batch (map, keys, G_N_ELEMENTS (keys), found);
  for (long i = 0; i < 2 * N_KEYS; i++)
    {
      g_assert_cmpint (found[i], ==, i % 2 == 0 ? i / 2 : -1);
      g_assert_cmpint (nph_map_lookup_integer (map, i), ==, found[i]);
    }
  g_assert_cmpint (nph_map_verify (map, NULL), ==, 0);
  return NULL;
}

static void
test_genes (void)
{
  NphBuilder *builder = even_numbers ();
  NphMap *map = nph_builder_build (builder, NULL);
  g_autoptr (GString) genome = g_string_new (NULL);

  g_assert_cmpuint (nph_map_get_n_genes (map), ==, 0);
  g_assert_null (nph_map_get_genes (map));
  nph_map_free (map);

  set (builder, "genes", "auto");
  assert_same_file (nph_builder_build (builder, NULL), "build --genes auto");
  set (builder, "genes", "40");
  set (builder, "generations", "2");
  set (builder, "population", "8");
  map = nph_builder_tune (builder, NULL);
  g_assert_cmpuint (nph_map_get_n_genes (map), ==, 40);
  g_string_printf (genome, "0x%08x\n", nph_map_get_k (map));
  for (gsize i = 0; i < 40; i++)
    g_string_append_printf (genome, "%02x", nph_map_get_genes (map)[i]);
  read_numbers (map);
  assert_same_file (map, "tune --placement optimal --fill 0.9 --genes 40 --generations 2 "
                         "--population 8 -o genome.txt");
  assert_prints ("cat genome.txt", g_string_append_c (genome, '\n')->str);
  nph_builder_free (builder);
}

static void
test_threads (void)
{
  NphBuilder *builder = even_numbers ();
  NphMap *built = nph_builder_build (builder, NULL);
  const char *path = scratch_path ("t.nph");
  pthread_t threads[N_THREADS];
  NphMap *map;

  g_assert_cmpint (nph_map_save (built, path, NULL), ==, 0);
  map = nph_map_open (path, NULL);
  g_assert_cmpuint (nph_map_get_n_keys (map), ==, N_KEYS);
  g_assert_cmpuint (nph_map_get_n_slots (map), ==, 557);
  g_assert_cmpuint (nph_map_get_longest_hit (map), ==, 3);
  g_assert_cmpuint (nph_map_get_k (map), ==, nph_map_get_k (built));

  for (guint i = 0; i < N_THREADS; i++)
    g_assert_cmpint (pthread_create (&threads[i], NULL, read_numbers, map), ==, 0);
  g_assert_cmpint (nph_map_save (map, path, NULL), ==, 0);
  for (guint i = 0; i < N_THREADS; i++)
    pthread_join (threads[i], NULL);
  nph_map_free (map);
  nph_map_free (built);
  nph_builder_free (builder);
}

static void
test_memory (void)
{
  g_autofree char *content = NULL;
  g_autofree char *unaligned = NULL;
  NphFailure *failure = NULL;
  NphMap *map;
  gsize size;

  g_assert_true (g_file_get_contents (
      g_test_get_filename (G_TEST_DIST, "fixtures", "birds-v1.nph", NULL), &content, &size, NULL));
  unaligned = g_malloc (size + 1);
  memcpy (unaligned + 1, content, size);
  map = nph_map_open_memory (unaligned + 1, size, NULL);
  g_assert_cmpint (nph_map_lookup (map, "owl", 3), ==, 5);
  g_assert_cmpint (nph_map_lookup (map, "owl", SIZE_MAX), ==, -1);
  g_assert_cmpint (nph_map_save (map, scratch_path ("none/t.nph"), &failure), ==, -1);
  assert_failure (&failure, NPH_FAILURE_OUTPUT, "cannot write");
  nph_map_free (map);
  g_assert_null (nph_map_open_memory (content, size - 1, &failure));
  assert_failure (&failure, NPH_FAILURE_INPUT, "truncated");
}

static void
test_mistakes (void)
{
  NphBuilder *text = nph_builder_new (NPH_KEYS_TEXT, NULL);
  NphBuilder *numbers = even_numbers ();
  NphFailure *failure = NULL;

  g_assert_null (nph_builder_new ((NphKeyKind) 99, &failure));
  g_assert_null (nph_builder_build (NULL, &failure));
  assert_failure (&failure, NPH_FAILURE_USAGE, "99 is no kind");
  g_assert_null (nph_builder_tune (text, &failure));
  assert_failure (&failure, NPH_FAILURE_USAGE, "no keys");
  g_assert_cmpint (nph_builder_set (text, "speed", "1", &failure), ==, -1);
  assert_failure (&failure, NPH_FAILURE_USAGE, "max-probes");
  g_assert_cmpint (nph_builder_set (text, "fill", "2", &failure), ==, -1);
  assert_failure (&failure, NPH_FAILURE_USAGE, "fill");
  g_assert_cmpint (nph_builder_add (text, NULL, 1, NULL, &failure), ==, -1);
  assert_failure (&failure, NPH_FAILURE_USAGE, "nph_builder_add: key must not be NULL");
  g_assert_cmpint (nph_builder_add (text, "a", SIZE_MAX, NULL, NULL), ==, -1);
  g_assert_cmpint (nph_builder_add_integer (text, 1, NULL, NULL), ==, -1);
  g_assert_cmpint (nph_builder_add (numbers, "1", 1, NULL, NULL), ==, -1);
  nph_builder_set (numbers, "max-slots", "100", NULL);
  g_assert_null (nph_builder_build (numbers, &failure));
  assert_failure (&failure, NPH_FAILURE_IMPOSSIBLE, "too small");

  g_assert_null (nph_map_open (NULL, NULL));
  g_assert_cmpint (nph_map_verify (NULL, NULL), ==, -1);
  g_assert_cmpint (nph_map_lookup (NULL, "a", 1), ==, -1);
  g_assert_cmpuint (nph_map_get_n_genes (NULL), ==, 0);
  g_assert_null (nph_map_get_genes (NULL));
  nph_map_free (NULL);
  nph_builder_free (text);
  nph_builder_free (numbers);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/library/values", test_values);
  g_test_add_func ("/library/same-as-command", test_same_as_command);
  g_test_add_func ("/library/perfect", test_perfect);
  g_test_add_func ("/library/genes", test_genes);
  g_test_add_func ("/library/threads", test_threads);
  g_test_add_func ("/library/memory", test_memory);
  g_test_add_func ("/library/mistakes", test_mistakes);
  return g_test_run ();
}
