/* Any pattern, on the first line, gives keys or an error for any text after it. */
#include "fuzz/nph-fuzz.h"

#include "formats/keys/nph-key-file.h"

#include <string.h>

static void
check_reading (GBytes *content, const NphReadOptions *options)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (NphKeyFile) file = nph_key_file_parse ("keys", NULL, content, options, NULL, &error);

  g_assert_true ((file == NULL) == (error != NULL));
  if (file == NULL)
    {
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
      return;
    }
  g_assert_cmpuint (nph_key_set_get_size (file->keys), >, 0);
  g_assert_true (file->values == NULL || file->values->len == nph_key_set_get_size (file->keys));
  for (char **note = file->notes; *note != NULL; note++)
    g_assert_true (g_utf8_validate (*note, -1, NULL));
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  const uint8_t *end = size > 0 ? memchr (data, '\n', size) : NULL;
  gsize length = end != NULL ? (gsize) (end - data) : 0;
  g_autofree char *pattern = g_strndup (length > 0 ? (const char *) data : "", length);
  g_autoptr (GBytes) content = g_bytes_new (length > 0 ? end : data, size - length);
  guint choice = g_bytes_hash (content) % 251;
  NphReadOptions options = { .key_type = choice % 5 ? NPH_KEY_TEXT : choice / 5 % 4,
                             .repeats = choice % 3,
                             .raw = choice % 4 == 0,
                             .queries = choice % 7 == 0,
                             .comment = choice % 11 == 0 ? "#" : NULL };
  g_autoptr (GError) error = NULL;

  if (nph_read_options_set (&options, nph_read_option_find ("match"), pattern, &error))
    check_reading (content, &options);
  else
    g_assert_true (g_utf8_validate (error->message, -1, NULL));
  return 0;
}
