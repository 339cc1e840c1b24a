/* fixtures/misread has results and an experiment from a release that misread their key files. */
#include "formats/runs/nph-experiment-file.h"
#include "formats/runs/nph-result-record.h"
#include "support/nph-fixtures.h"

/* In the order of the experiment's runs, with the keys that the release printed. */
static const struct
{
  const char *result;
  const char *keys;
} cases[] = {
  { "postcodes.json", "0\n2134\n10001\n" },
  { "open-comment.json", "apple\n" },
  { "one-list.json", "apple\n" },
  { "fruit.json", "%{\n#include \"fruit.h\"\n%}\nstruct fruit { const char *name; int id; };\n"
                  "%%\napple, 1\npear, 2\nplum, 3\n" },
  { "after-comment.json", "/* fruit */ struct fruit { const char *name; int id; };\n" },
  { "twice.json", "apple\npear\n" },
  { "word-counts.json", "apple 912\npear 407\nplum 88\n" },
  { "aligned-tabs.json", "30\n40\n50\n" },
  { "sparse-column.json", "kind/one\nkind/two\t\ttwo\nkind/three\nkind/four\nkind/five\t\tfive\n" },
  { "constant-column.json", "fruit\n" },
};

static const char *
fixture_path (const char *name)
{
  return g_test_get_filename (G_TEST_DIST, "fixtures", "misread", name, NULL);
}

static void
assert_keys (const NphKeyFile *file, const char *expected)
{
  g_autoptr (GString) lines = g_string_new (NULL);

  for (guint32 i = 0; i < nph_key_set_get_size (file->keys); i++)
    {
      NphKey key = nph_key_set_get (file->keys, i);

      g_string_append_len (lines, (const char *) key.data, (gssize) key.length);
      g_string_append_c (lines, '\n');
    }
  g_assert_cmpstr (lines->str, ==, expected);
}

static void
test_results (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (NphResultRecord) record =
          nph_result_record_read (fixture_path (cases[i].result), NULL, NULL);
      const NphRecordedInput *input = &record->keys;
      g_autoptr (GBytes) content =
          nph_key_file_load (fixture_path (input->file), &input->options, NULL, NULL);
      g_autoptr (NphKeyFile) file = nph_key_file_parse_saved (
          input->file, NULL, content, &input->options, input->digest, NULL, &error);
      g_autoptr (NphSnapshot) snapshot = NULL;

      g_assert_no_error (error);
      assert_keys (file, cases[i].keys);
      snapshot = nph_result_record_build (record, file->keys, NULL, NULL, &error);
      g_assert_no_error (error);
      g_assert_nonnull (snapshot);
    }
}

static void
test_experiment (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (NphExperimentFile) released =
      nph_experiment_file_read (fixture_path ("all.nphx"), NULL, &error);
  g_autoptr (NphExperimentFile) saved_again = NULL;
  g_autoptr (GBytes) content = NULL;

  g_assert_no_error (error);
  content = nph_experiment_file_to_bytes (released, NULL);
  saved_again = nph_experiment_file_parse ("again.nphx", content, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (released->runs->len, ==, G_N_ELEMENTS (cases));
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      assert_keys (((NphRun *) released->runs->pdata[i])->workload->keys, cases[i].keys);
      assert_keys (((NphRun *) saved_again->runs->pdata[i])->workload->keys, cases[i].keys);
    }
}

static void
test_other_digest_keeps_the_error (void)
{
  g_autoptr (GBytes) content = g_bytes_new_static ("02134\n", 6);
  g_autoptr (GError) error = NULL;

  g_assert_null (nph_key_file_parse_saved ("k.jsonl", NULL, content, &(NphReadOptions){ 0 },
                                           "sha256:0", NULL, &error));
  assert_contains (error->message, "02134");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/misread/results", test_results);
  g_test_add_func ("/misread/experiment", test_experiment);
  g_test_add_func ("/misread/other-digest-keeps-the-error", test_other_digest_keeps_the_error);
  return g_test_run ();
}
