#include "core/table/nph-build.h"
#include "core/table/nph-chain.h"
#include "formats/table-file/nph-table-file.h"
#include "formats/table-file/nph-table-writer.h"
#include "support/nph-fixtures.h"

static NphTable *
build (NphKeySet *keys, const NphSettings *settings)
{
  g_autoptr (NphProblem) problem = make_problem (keys, NULL, settings);
  NphTable *table = nph_build (problem, NULL, NULL, NULL);

  g_assert_nonnull (table);
  return table;
}

static NphTableFile *
reopen (const NphTable *table, const GPtrArray *values)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) content = nph_table_to_table_file (table, values, &error);
  NphTableFile *file = nph_table_file_new ("t", content, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (nph_table_count_file_bytes (table, values), ==, g_bytes_get_size (content));
  nph_table_file_verify (file, &error);
  g_assert_no_error (error);
  return file;
}

static void
assert_same_search (const NphTable *table, const NphTableFile *file, NphKey key)
{
  g_autofree guint8 *exact = g_memdup2 (key.data, key.length);
  g_autoptr (NphChain) chain = nph_chain_new (table, key);
  guint32 probes, in_batch;
  guint32 slot = nph_table_file_trace (file, (NphKey){ exact, key.length }, &probes);

  g_assert_cmpuint (nph_table_file_lookup (file, key), ==, chain->index);
  nph_table_file_lookup_many (file, &key, 1, &in_batch);
  g_assert_cmpuint (in_batch, ==, chain->index);
  g_assert_cmpuint (probes, ==, chain->n_links);
  g_assert_cmpuint (slot, ==,
                    chain->index != NPH_NO_KEY ? chain->links[probes - 1].slot : NPH_NO_SLOT);
}

static void
check_table (NphKeySet *keys, const NphSettings *settings)
{
  g_autoptr (NphTable) table = build (keys, settings);
  g_autoptr (NphTableFile) file = reopen (table, NULL);
  const NphKeySet *absent = table->problem->absent;

  for (guint32 i = 0; i < nph_key_set_get_size (keys); i++)
    assert_same_search (table, file, nph_key_set_get (keys, i));
  for (guint32 i = 0; i < nph_key_set_get_size (absent); i++)
    assert_same_search (table, file, nph_key_set_get (absent, i));
  if (nph_key_set_get_key_type (keys) != NPH_KEY_INTEGER)
    assert_same_search (table, file, text_key (""));
}

static void
test_probes (void)
{
  static const guint sizes[] = { 1, 2, 150 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  NphSettings settings = nph_build_default_settings ();

  for (NphKeyType type = 0; type < NPH_KEY_PAIRS; type++)
    for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
      {
        g_autoptr (NphKeySet) keys = random_keys (rand, type, sizes[i]);

        for (settings.hash = 0; settings.hash < NPH_N_HASHES; settings.hash++)
          for (settings.placement = 0; settings.placement < NPH_N_PLACEMENTS; settings.placement++)
            for (settings.early_stop = NPH_SWITCH_ON; settings.early_stop <= NPH_SWITCH_OFF;
                 settings.early_stop++)
              if (settings.hash != NPH_HASH_IDENTITY || type == NPH_KEY_INTEGER)
                check_table (keys, &settings);
      }
}

static void
test_genes (void)
{
  static const guint sizes[] = { 1, 150 };
  /* 0 stands for a perfect table. */
  static const guint32 counts[] = { 0, 1, 7, 400 };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  NphSettings settings = nph_build_default_settings ();

  for (NphKeyType type = 0; type < NPH_KEY_PAIRS; type++)
    for (guint i = 0; i < G_N_ELEMENTS (sizes); i++)
      {
        g_autoptr (NphKeySet) keys = random_keys (rand, type, sizes[i]);

        for (guint j = 0; j < G_N_ELEMENTS (counts); j++)
          for (settings.early_stop = NPH_SWITCH_ON; settings.early_stop <= NPH_SWITCH_OFF;
               settings.early_stop++)
            for (settings.hash = NPH_HASH_MIX; settings.hash <= NPH_HASH_FNV1A; settings.hash++)
              {
                settings.genes = counts[j];
                settings.perfect = counts[j] == 0 ? NPH_SWITCH_ON : NPH_SWITCH_OFF;
                check_table (keys, &settings);
              }
      }
}

static void
test_odd_keys (void)
{
  g_autoptr (NphKeySet) keys = nph_key_set_new (NPH_KEY_HEX, FALSE);
  g_autofree guint8 *zeros = g_malloc0 (NPH_MAX_KEY_BYTES);
  NphSettings settings = nph_build_default_settings ();

  for (gsize length = 0; length < 40; length++)
    nph_key_set_add (keys, (NphKey){ zeros, length }, NULL);
  nph_key_set_add (keys, (NphKey){ zeros, NPH_MAX_KEY_BYTES }, NULL);
  check_table (keys, &settings);
  settings.perfect = NPH_SWITCH_ON;
  check_table (keys, &settings);
}

/* Each byte changed to every value, and dropped. With so few slots, many share a key's slot and
 * tag, so that only the comparison tells them apart. */
static void
test_perfect_near_misses (void)
{
  NphSettings settings = nph_build_perfect_settings ();

  for (gsize length = 1; length <= 36; length++)
    {
      g_autoptr (NphKeySet) keys = nph_key_set_new (NPH_KEY_HEX, FALSE);
      g_autofree guint8 *key = g_malloc0 (length);
      g_autoptr (NphTable) table = NULL;
      g_autoptr (NphTableFile) file = NULL;

      nph_key_set_add (keys, (NphKey){ key, length }, NULL);
      table = build (keys, &settings);
      file = reopen (table, NULL);
      for (gsize at = 0; at < length; key[at++] = 0)
        for (guint value = 0; value < 256; value++)
          {
            NphKey queries[] = { { key, length }, { key, at } };
            guint32 expected[] = { value == 0 ? 0 : NPH_NO_KEY, NPH_NO_KEY }, found[2];

            key[at] = (guint8) value;
            nph_table_file_lookup_many (file, queries, 2, found);
            g_assert_cmpmem (found, sizeof found, expected, sizeof expected);
            g_assert_cmpuint (nph_table_file_lookup (file, queries[0]), ==, expected[0]);
            g_assert_cmpuint (nph_table_file_lookup (file, queries[1]), ==, expected[1]);
          }
    }
}

/* Too large for the lookup that has no branch. */
static void
test_perfect_large (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (NphKeySet) keys = random_keys (rand, NPH_KEY_HEX, 160000);
  NphSettings settings = nph_build_perfect_settings ();

  settings.misses = 1;
  check_table (keys, &settings);
}

static void
test_size (void)
{
  g_autoptr (NphKeySet) keys = dictionary_keys (1000);
  NphSettings settings = nph_build_default_settings ();
  g_autoptr (NphTable) table = build (keys, &settings);
  g_autoptr (NphTableFile) file = reopen (table, NULL);

  g_assert_cmpuint (g_bytes_get_size (file->content) - nph_key_set_get_bytes (keys), <=, 12 * 1000);
}

static NphTableFile *
open_fixture (const char *name)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "fixtures", name, NULL);
  NphTableFile *file = nph_table_file_open (path, NULL);

  g_assert_nonnull (file);
  g_assert_true (nph_table_file_verify (file, NULL));
  return file;
}

static void
test_version_1 (void)
{
  g_autoptr (NphTableFile) birds = open_fixture ("birds-v1.nph");
  g_autoptr (NphTableFile) capitals = open_fixture ("capitals-v1.nph");
  g_autoptr (NphTableFile) integers = open_fixture ("integers-v1.nph");
  guint8 largest[8];

  g_assert_cmpuint (nph_table_file_lookup (birds, text_key ("great spotted woodpecker")), ==, 6);
  g_assert_cmpuint (nph_table_file_lookup (birds, text_key ("Owl")), ==, NPH_NO_KEY);
  g_assert_null (nph_table_file_get_value (birds, 0));

  g_assert_cmpuint (nph_table_file_lookup (capitals, text_key ("pERU")), ==, 1);
  g_assert_cmpstr (nph_table_file_get_value (capitals, 1), ==, "Lima");
  g_assert_null (nph_table_file_get_value (capitals, 2));

  nph_write_64 (largest, G_MAXUINT64);
  g_assert_cmpuint (nph_table_file_lookup (integers, (NphKey){ largest, 8 }), ==, 2);
  g_assert_cmpuint (nph_table_file_lookup (integers, (NphKey){ largest, 7 }), ==, NPH_NO_KEY);
}

/* The worked example of docs/method.md, with the genes that make it perfect. */
static void
test_version_2 (void)
{
  static const char *const slots[] = { "if", "else",  "case", "do",  "switch", "",
                                       "",   "while", "",     "for", "break" };
  g_autoptr (NphTableFile) file = open_fixture ("keywords-v2.nph");
  guint32 probes;

  g_assert_cmpmem (file->genes, file->header.n_genes, "\0\0\2", 3);
  for (guint32 slot = 0; slot < G_N_ELEMENTS (slots); slot++)
    {
      g_assert_cmpuint (nph_table_file_trace (file, text_key (slots[slot]), &probes), ==,
                        *slots[slot] != '\0' ? slot : NPH_NO_SLOT);
      g_assert_cmpuint (probes, ==, 1);
    }
}

/* Returns (transfer full) what opening or verifying says, or "" for a sound table. */
static char *
judge (const guint8 *data, gsize size)
{
  g_autoptr (GBytes) content = g_bytes_new (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (NphTableFile) file = nph_table_file_new ("t", content, &error);

  return g_strdup (file != NULL && nph_table_file_verify (file, &error) ? "" : error->message);
}

static void
test_every_bit_and_length (gconstpointer fixture)
{
  g_autoptr (NphTableFile) file = open_fixture (fixture);
  gsize size = g_bytes_get_size (file->content);
  g_autofree guint8 *copy = g_memdup2 (g_bytes_get_data (file->content, NULL), size);

  for (gsize bit = 0; bit < 8 * size; bit++)
    {
      g_autofree char *message = NULL;

      copy[bit / 8] ^= 1u << bit % 8;
      message = judge (copy, size);
      assert_contains (message, bit < 32 ? "not a table" : "damaged");
      copy[bit / 8] ^= 1u << bit % 8;
    }
  for (gsize kept = 0; kept < size; kept++)
    {
      g_autofree char *message = judge (copy, kept);

      assert_contains (message, kept == 0 ? "empty" : "truncated");
    }
}

/* A fault behind right checksums, as a faulty or a later writer would make it. */
static void
assert_mended_is_refused (const NphTableFile *file, gsize at, guint8 flip, const char *expected)
{
  gsize size = g_bytes_get_size (file->content);
  g_autofree guint8 *copy = g_memdup2 (g_bytes_get_data (file->content, NULL), size);
  g_autofree char *message = NULL;

  copy[at] ^= flip;
  nph_table_format_write_checksums (copy, size);
  message = judge (copy, size);
  assert_contains (message, expected);
}

static void
test_mended_checksums (void)
{
  g_autoptr (NphTableFile) file = open_fixture ("capitals-v1.nph");
  const NphTableLayout at = nph_table_header_get_layout (&file->header);
  guint32 probes;
  gsize slot = nph_table_file_trace (file, text_key ("Peru"), &probes);
  const struct
  {
    gsize at;
    guint8 flip;
    const char *message;
  } cases[] = {
    { 8, 2, "format version 3, which is newer" },
    { 8, 3, "no possible table" },
    { 40, 1, "no possible table" },
    { 44, 1, "feature that is newer" },
    { 8, 1, "no possible table" },
    { 13, 0x40, "feature that is newer" },
    { 15, 0x80, "feature that is newer" },
    { 55, 1, "feature that is newer" },
    { 23, 0x80, "no possible table" },
    { 28, 3, "damaged" },
    { 32, 1, "past the table’s end" },
    { at.records + 8 + 3, 0x80, "outside its section" },
    { at.records + 8 * slot + 4, 1, "index is repeated" },
    { at.records + 8 * slot + 5, 1, "out of range" },
    { at.tags + slot, 1, "not found in its slot" },
    { at.values - 1, 1, "do not fill" },
    { at.value_offsets + 4, 1, "value is out of place" },
    { at.size - 1, 1, "last byte" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_mended_is_refused (file, cases[i].at, cases[i].flip, cases[i].message);
}

static void
test_mended_genes (void)
{
  g_autoptr (NphTableFile) file = open_fixture ("keywords-v2.nph");
  const NphTableLayout at = nph_table_header_get_layout (&file->header);

  assert_mended_is_refused (file, 8, 3, "no possible table");
  assert_mended_is_refused (file, 40, 3, "no possible table");
  assert_mended_is_refused (file, 43, 0x80, "no possible table");
  assert_mended_is_refused (file, 40, 1, "past the table’s end");
  assert_mended_is_refused (file, 40, 4, "truncated");
  assert_mended_is_refused (file, at.genes + 2, 2, "not found in its slot");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/table-file/probes", test_probes);
  g_test_add_func ("/table-file/genes", test_genes);
  g_test_add_func ("/table-file/odd-keys", test_odd_keys);
  g_test_add_func ("/table-file/perfect/near-misses", test_perfect_near_misses);
  g_test_add_func ("/table-file/perfect/large", test_perfect_large);
  g_test_add_func ("/table-file/size", test_size);
  g_test_add_func ("/table-file/version-1", test_version_1);
  g_test_add_func ("/table-file/version-2", test_version_2);
  g_test_add_data_func ("/table-file/every-bit-and-length/1", "capitals-v1.nph",
                        test_every_bit_and_length);
  g_test_add_data_func ("/table-file/every-bit-and-length/2", "keywords-v2.nph",
                        test_every_bit_and_length);
  g_test_add_func ("/table-file/mended-genes", test_mended_genes);
  g_test_add_func ("/table-file/mended-checksums", test_mended_checksums);
  return g_test_run ();
}
