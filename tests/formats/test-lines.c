#include "support/nph-fixtures.h"

#include "formats/nph-key-file.h"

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
test_error_names_the_line (void)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (read_text ("1\r\n\r\nx\r\n", NPH_KEY_INTEGER, &error));
  assert_contains (error->message, "keys.txt: line 3: “x”");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/lines/ends", test_line_ends);
  g_test_add_func ("/lines/repeats", test_repeats);
  g_test_add_func ("/lines/error", test_error_names_the_line);
  return g_test_run ();
}
