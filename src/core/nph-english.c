#include "core/nph-english.h"

locale_t
nph_english_begin (void)
{
  locale_t plain = newlocale (LC_ALL_MASK, "C", (locale_t) 0);

  return plain != (locale_t) 0 ? uselocale (plain) : plain;
}

void
nph_english_end (locale_t own)
{
  if (own != (locale_t) 0)
    freelocale (uselocale (own));
}

void
nph_english_fail (GError **error, char *translated, char *english)
{
  g_set_error_literal (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE, translated);
  nph_error_set_english (error, english);
  g_free (translated);
  g_free (english);
}

char *
nph_english_dup_reason (const GError *error)
{
  g_return_val_if_fail (error != NULL, NULL);

  const char *english = nph_error_get_details (error)->english;

  return g_utf8_make_valid (english != NULL ? english : error->message, -1);
}
