/* Keys by a pattern, and keys that have two values. */
#include "formats/keys/nph-key-file.h"
#include "support/nph-fixtures.h"

#define PAIR "^(\\w+) =(.*)"

static NphKeyFile *
parse (const char *name, const char *text, NphReadOptions options, GError **error)
{
  g_autoptr (GBytes) content = g_bytes_new (text, strlen (text));

  return nph_key_file_parse (name, name, content, &options, NULL, error);
}

/* @expected has "KEY|" or "KEY=VALUE|" for each key. */
static void
assert_reads (const char *name,
              const char *text,
              NphReadOptions options,
              const char *expected,
              const char *note)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (NphKeyFile) file = parse (name, text, options, &error);
  g_autoptr (GString) found = g_string_new (NULL);
  g_autofree char *notes = NULL;

  g_assert_no_error (error);
  for (guint32 i = 0; i < nph_key_set_get_size (file->keys); i++)
    {
      nph_key_append (found, options.key_type, nph_key_set_get (file->keys, i));
      if (file->values != NULL)
        g_string_append_printf (found, "=%s", (char *) file->values->pdata[i]);
      g_string_append_c (found, '|');
    }
  g_assert_cmpstr (found->str, ==, expected);
  notes = g_strjoinv ("\n", file->notes);
  if (note != NULL)
    assert_contains (notes, note);
}

static void
assert_refused (const char *text, NphReadOptions options, const char *message)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (parse ("keys", text, options, &error));
  assert_contains (error->message, message);
}

static void
test_groups (void)
{
  assert_reads ("a.csv", "[x]\r\nb = 1 \r\n\r\ngrün =\r\n-\r\n", (NphReadOptions){ .match = PAIR },
                "b=1|grün=|", "2 lines that do not match, the first “[x]” on line 1");
  assert_reads ("a", "a:1\nb\n:2\n", (NphReadOptions){ .match = "^(\\w)?(?::(.))?" }, "a=1|b=|",
                "no key, on line 3");
  assert_reads ("a", "# 1\nport 2\nx 0x10 7\n",
                (NphReadOptions){ NPH_KEY_INTEGER, .match = " (\\w+)", .comment = "#",
                                  .header = NPH_SWITCH_ON },
                "16|", NULL);
  assert_reads ("a", "\xff< a >\n", (NphReadOptions){ .match = "<(.*)>", .raw = TRUE }, " a |",
                NULL);
  assert_refused ("\na\n", (NphReadOptions){ .match = PAIR },
                  "no key in any line, such as “a” on line 2");
  assert_refused ("a = 1\n", (NphReadOptions){ .match = PAIR, .column = "2" },
                  "Leave out --column");
}

static void
test_bad_patterns (void)
{
  static const char *const cases[][2] = {
    { "(a", "valid pattern" }, { "a+", "group" },  { "(?:a)", "group" },
    { "(\xff)", "UTF-8" },     { "(\\C)", "\\C" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_false (nph_read_options_set (&(NphReadOptions){ 0 }, nph_read_option_find ("match"),
                                            cases[i][0], &error));
      assert_contains (error->message, cases[i][1]);
    }
}

static void
test_limits (void)
{
  g_autofree char *letters = g_strnfill (1000000, 'a');
  g_autofree char *long_line = g_strconcat ("a1\n", letters, "\n", NULL);
  g_autoptr (GString) many = g_string_new (NULL);

  assert_refused ("a\naaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!\n",
                  (NphReadOptions){ .match = "^(a+)+$" },
                  "line 2: the pattern of --match is too slow");

  /* Each of these lines is within the limit of steps, as is each start in the long one. */
  for (guint i = 0; i < 100000; i++)
    g_string_append (many, "aaaaaaaaaaaaaaaaa!\n");
  assert_refused (many->str, (NphReadOptions){ .match = "^(a+)+$" }, "too slow");
  assert_refused (long_line, (NphReadOptions){ .match = "([a-z]++)\\d" }, "line 2: the pattern");
  assert_reads ("a", long_line, (NphReadOptions){ .match = "^([a-z]+)\\d" }, "a|", NULL);
}

static void
test_repeats (void)
{
  const char *text = "a = 1\nb = 2\na = 3\nc = 4\na = 5\n";

  assert_refused (text, (NphReadOptions){ .match = PAIR },
                  "“3” on line 3. Keep one of them, or use --repeats");
  assert_reads ("a", text, (NphReadOptions){ .match = PAIR, .repeats = NPH_REPEATS_FIRST },
                "a=1|b=2|c=4|", "Dropped 2 later values");
  assert_reads ("a", text, (NphReadOptions){ .match = PAIR, .repeats = NPH_REPEATS_LAST },
                "a=5|b=2|c=4|", "Replaced 2 earlier values");
  assert_reads ("a.json", "{\"a\": 1, \"b\": 2, \"A\": 3}",
                (NphReadOptions){ .ignore_case = TRUE, .repeats = NPH_REPEATS_LAST }, "a=3|b=2|",
                NULL);
  assert_refused ("a =1\na =\xff\n",
                  (NphReadOptions){ .match = PAIR, .raw = TRUE, .repeats = NPH_REPEATS_LAST },
                  "line 2: a value");
}

static void
test_queries (void)
{
  g_autoptr (NphKeyFile) keys =
      parse ("keys.toml", "a = 1\n", (NphReadOptions){ .match = PAIR }, NULL);
  NphReadOptions options = nph_key_file_query_options (keys, "log.txt");

  assert_reads ("log.txt", "a = 1\n?\na = 2\nb = 3\n", options, "a|b|", "does not match");
  assert_reads ("log.txt", "a\nb\n", options, "a|b|", "Each whole line is a query");
  assert_reads ("log.json", "[\"a = 1\"]", nph_key_file_query_options (keys, "log.json"), "a = 1|",
                NULL);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/match/groups", test_groups);
  g_test_add_func ("/match/bad-patterns", test_bad_patterns);
  g_test_add_func ("/match/limits", test_limits);
  g_test_add_func ("/match/repeats", test_repeats);
  g_test_add_func ("/match/queries", test_queries);
  return g_test_run ();
}
