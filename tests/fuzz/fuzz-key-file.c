/* Any bytes, through each parser, give keys or an error, and messages that can be shown. */
#include "fuzz/nph-fuzz.h"

#include "formats/keys/nph-key-file.h"

/* Blanks are found only where a column is named and the name has no extension. */
static void
read_columns (GBytes *content, guint choice)
{
  static const char *const separators[] = { NULL, NULL, NULL, "space", "tab", "|", "§" };
  static const char *const columns[] = { NULL, "1", "2", "3", "name" };
  NphReadOptions options = { .format = NPH_FORMAT_CSV,
                             .separator = separators[choice % G_N_ELEMENTS (separators)],
                             .column = columns[choice % G_N_ELEMENTS (columns)],
                             .value_column = choice % 3 == 0 ? "2" : NULL,
                             .comment = choice % 2 == 0 ? "#" : NULL,
                             .raw = choice % 11 == 0 };
  g_autoptr (GError) error = NULL;
  g_autoptr (NphKeyFile) file = nph_key_file_parse ("keys", NULL, content, &options, NULL, &error);

  g_assert_true (file != NULL ? error == NULL : g_utf8_validate (error->message, -1, NULL));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) content = g_bytes_new_static (data, size);
  guint choice = g_bytes_hash (content) % 251;
  NphKeyFormat format = NPH_FORMAT_LINES + choice % 4;
  gboolean is_table = format == NPH_FORMAT_CSV || format == NPH_FORMAT_JSON;
  NphReadOptions options = { .format = format,
                             .key_type = choice % 3 ? NPH_KEY_TEXT : choice / 12 % 4,
                             .column = is_table && choice % 5 == 0 ? "name" : NULL,
                             .value_column = is_table && choice % 7 == 0 ? "2" : NULL,
                             .comment = choice % 11 == 0 ? "#" : NULL,
                             .raw = choice % 13 == 0,
                             .repeats = choice / 7 % 3 };
  g_autoptr (GError) error = NULL;
  g_autoptr (NphKeyFile) file = nph_key_file_parse ("keys", NULL, content, &options, NULL, &error);
  g_autoptr (NphKeyFile) as_lines = nph_key_file_parse_saved (
      "keys.jsonl", NULL, content, &(NphReadOptions){ 0 }, "", NULL, NULL);
  g_autoptr (NphKeyFile) by_content =
      nph_key_file_parse ("keys", NULL, content, &(NphReadOptions){ 0 }, NULL, NULL);

  read_columns (content, choice);
  g_assert_true (as_lines == NULL || nph_key_set_get_size (as_lines->keys) > 0);
  g_assert_true (by_content == NULL || by_content->values == NULL);
  g_assert_true ((file == NULL) == (error != NULL));
  if (file == NULL)
    {
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      return 0;
    }
  g_assert_cmpuint (nph_key_set_get_size (file->keys), >, 0);
  g_assert_true (file->values == NULL || file->values->len == nph_key_set_get_size (file->keys));
  for (char **note = file->notes; *note != NULL; note++)
    g_assert_true (g_utf8_validate (*note, -1, NULL));
  return 0;
}
