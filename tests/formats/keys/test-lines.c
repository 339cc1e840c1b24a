#include "support/nph-fixtures.h"

#include "formats/keys/nph-key-file.h"

static NphKeyFile *
read_text (const char *text, NphKeyType type, GError **error)
{
  g_autoptr (GBytes) content = g_bytes_new (text, strlen (text));

  return nph_key_file_parse ("keys.txt", NULL, content, &(NphReadOptions){ .key_type = type }, NULL,
                             error);
}

static void
test_line_ends (void)
{
  static const char *const texts[] = { "wren\nheron\n", "wren\r\nheron\r\n", "wren\rheron",
                                       "\n\nwren\r\n\r\nheron", "\xef\xbb\xbfwren\nheron\n" };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (NphKeyFile) file = read_text (texts[i], NPH_KEY_TEXT, NULL);
      g_autofree char *lines = keys_to_lines (file->keys);

      g_assert_cmpstr (lines, ==, "wren\nheron\n");
    }
}

static void
test_repeats (void)
{
  g_autoptr (NphKeyFile) file = read_text ("16\n7\n0x10\n007\n", NPH_KEY_INTEGER, NULL);

  g_assert_cmpuint (nph_key_set_get_size (file->keys), ==, 2);
  assert_contains (file->notes[0], "2 repeated keys, the first “0x10” on line 3");
}

static void
test_comment_for_a_key (void)
{
  g_autoptr (NphKeyFile) remarked = read_text ("org\n// by country\nfr\n", NPH_KEY_TEXT, NULL);
  g_autoptr (NphKeyFile) directives = read_text ("#if\n#else\n//\n", NPH_KEY_TEXT, NULL);

  g_assert_cmpuint (nph_key_set_get_size (remarked->keys), ==, 3);
  assert_contains (remarked->notes[0], "looks like a comment: “// by country” on line 2");
  g_assert_null (directives->notes[0]);
}

static void
test_error_names_the_line (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (read_text ("1\r\n\r\nx\r\n", NPH_KEY_INTEGER, &error));
  assert_contains (error->message, "keys.txt: line 3: “x”");
}

/* Enough lines for the set to be sized ahead twice, with every length and kind of end. */
static void
test_many_lines (void)
{
  static const char *const ends[] = { "\n", "\r", "\r\n" };
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GString) expected = g_string_new (NULL);
  g_autoptr (NphKeyFile) file = NULL;
  g_autofree char *lines = NULL;

  for (int i = 0; i < 80000; i++)
    {
      g_string_append_printf (text, "%0*d%s", i % 41, i, ends[i % 3]);
      g_string_append_printf (expected, "%0*d\n", i % 41, i);
    }
  g_string_append (text, "00005");
  file = read_text (text->str, NPH_KEY_TEXT, NULL);
  lines = keys_to_lines (file->keys);
  g_assert_true (g_str_equal (lines, expected->str));
  assert_contains (file->notes[0], "“00005” on line 80");
}

static void
test_invisible_anywhere (void)
{
  static const char *const invisibles[] = { "\x1f", "\x7f", "\u00ad" };

  for (int length = 1; length < 36; length++)
    for (int at = 0; at <= length; at++)
      for (gsize i = 0; i < G_N_ELEMENTS (invisibles); i++)
        {
          g_autofree char *plain = g_strnfill ((gsize) length, 'a');
          g_autofree char *text =
              g_strdup_printf ("%s\n%.*s%s%s\n", plain, at, plain, invisibles[i], plain + at);
          g_autoptr (NphKeyFile) file = read_text (text, NPH_KEY_TEXT, NULL);
          g_autofree char *notes = g_strjoinv ("\n", file->notes);

          assert_contains (notes, "differ only by an invisible character");
        }
}

/* The text is checked in pieces, whose ends must neither split a character nor hide a bad byte. */
static void
test_utf8_anywhere (void)
{
  for (int at = 1; at < 140; at++)
    {
      g_autofree char *good = g_strdup_printf ("é\n%0*d😀%070d\n", at, 1, 1);
      g_autofree char *bad = g_strdup_printf ("é€ß\n%0*d\xf0\x9f\x98%070d\n", at, 1, 1);
      g_autoptr (NphKeyFile) file = read_text (good, NPH_KEY_TEXT, NULL);
      g_autofree char *lines = keys_to_lines (file->keys);
      g_autoptr (GError) error = NULL;

      g_assert_cmpstr (lines, ==, good);
      g_assert_null (read_text (bad, NPH_KEY_TEXT, &error));
      assert_contains (error->message, "line 2");
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lines/ends", test_line_ends);
  g_test_add_func ("/lines/many", test_many_lines);
  g_test_add_func ("/lines/invisible", test_invisible_anywhere);
  g_test_add_func ("/lines/utf8", test_utf8_anywhere);
  g_test_add_func ("/lines/repeats", test_repeats);
  g_test_add_func ("/lines/comment-for-a-key", test_comment_for_a_key);
  g_test_add_func ("/lines/error", test_error_names_the_line);
  return g_test_run ();
}
