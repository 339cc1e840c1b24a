/* An error that names an option also carries it. */
#include "core/nph-option-name.h"
#include "formats/keys/nph-key-file.h"
#include "formats/keys/nph-reader.h"
#include "support/nph-fixtures.h"

#include <unistd.h>

static void
assert_blames (const GError *error, const char *option, const char *message)
{
  g_assert_error (error, NPH_ERROR, NPH_ERROR_INPUT);
  assert_contains (error->message, message);
  g_assert_cmpstr (nph_error_get_details (error)->option, ==, option);
  if (option != NULL)
    assert_contains (error->message, nph_option_name (option));
  else
    g_assert_null (strstr (error->message, "--"));
}

#define TEXT(text) (text), sizeof (text) - 1

static void
test_reading (void)
{
  static const struct
  {
    const char *option, *message, *name, *text;
    gsize length;
    NphReadOptions options;
  } cases[] = {
    { "column", "reads lines", "a", TEXT ("a\n"), { .match = "(.)", .column = "1" } },
    { "value-column", "reads lines", "a", TEXT ("a\n"), { .match = "(.)", .value_column = "1" } },
    { "format", "reads lines", "a", TEXT ("a\n"), { .match = "(.)", .format = NPH_FORMAT_CSV } },
    { "separator", "reads lines", "a", TEXT ("a\n"), { .match = "(.)", .separator = "," } },
    { "separator", "only CSV", "a.json", TEXT ("[1]"), { .separator = "," } },
    { "column", "have no columns", "a.gperf", TEXT ("a\n"), { .column = "1" } },
    { "value-column", "have no columns", "a.gperf", TEXT ("a\n"), { .value_column = "1" } },
    { "column", "below its header", "a.csv", TEXT ("name,id\n") },
    { "column", "such as “name”", "a.csv", TEXT ("id,name\nx,a\nx,b\n") },
    { "column", "in every row", "a.csv", TEXT ("x,a\nx,b\n"), { .header = NPH_SWITCH_OFF } },
    { "column", "no columns to choose", "a.json", TEXT ("[1, 2]"), { .column = "2" } },
    { "value-column", "no columns to choose", "a.json", TEXT ("[1, 2]"), { .value_column = "2" } },
    { "format", "not valid JSON (", "a.json", TEXT ("[1 2]") },
    { "format", "not valid JSON Lines", "a.jsonl", TEXT ("heron\n") },
    { "match", "finds no key", "a", TEXT ("a\n"), { .match = "(b)" } },
    { "match",
      "too slow",
      "a",
      TEXT ("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!\n"),
      { .match = "^(a+)+$" } },
    { "repeats", "two values", "a", TEXT ("a1\na2\n"), { .match = "(.)(.)" } },
    { "encoding", "not valid UTF-8", "a", TEXT ("a\xff\n"), { .encoding = "UTF-8" } },
    { "encoding", "mixes encodings", "a", TEXT ("grün\ngr\xfcn\n") },
    { "encoding", "the text around it", "a", TEXT ("grün süß \xff\n") },
    { "encoding", "cannot be guessed", "a", TEXT ("a\x81\x8d\x90z\n") },
    { "raw", "zero byte", "a", TEXT ("heron\nwr\0en\n") },
    { NULL, "never closed", "a.csv", TEXT ("a,b\n\"c,d\n") },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GBytes) content = g_bytes_new_static (cases[i].text, cases[i].length);
      g_autoptr (GError) error = NULL;

      g_test_message ("%s", cases[i].message);
      g_assert_null (
          nph_key_file_parse (cases[i].name, NULL, content, &cases[i].options, NULL, &error));
      assert_blames (error, cases[i].option, cases[i].message);
    }
}

/* The reader stops at the first byte past its limit, so this never waits for good. */
static gpointer
write_long_line (gpointer pipe)
{
  g_autofree char *line = g_strnfill (NPH_MAX_SPELLING_BYTES + 1, 'a');

  g_assert_cmpint (write (((int *) pipe)[1], line, strlen (line)), ==, NPH_MAX_SPELLING_BYTES + 1);
  return NULL;
}

static void
test_stream (void)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = NULL;
  GThread *writer;
  int ends[2];

  g_assert_no_errno (pipe (ends));
  path = g_strdup_printf ("/dev/fd/%d", ends[0]);
  writer = g_thread_new ("writer", write_long_line, ends);
  g_assert_null (nph_key_file_load (path, &(NphReadOptions){ 0 }, NULL, &error));
  assert_blames (error, "format", "line 1 is longer");
  g_thread_join (writer);
  close (ends[0]);
  close (ends[1]);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/errors/reading", test_reading);
  g_test_add_func ("/errors/stream", test_stream);
  return g_test_run ();
}
