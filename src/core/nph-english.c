#include "core/nph-english.h"

/* Kept beside the error, as errno is. GLib lets only one copy of the core extend an error domain,
 * and the charts' module has a second. */
static _Thread_local struct
{
  guint message_hash;
  char english[512];
} latest;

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

const char *
nph_english_choose (const char *translated, const char *english)
{
  return uselocale ((locale_t) 0) != LC_GLOBAL_LOCALE ? english : translated;
}

void
nph_english_fail (GError **error, char *translated, char *english)
{
  g_set_error_literal (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE, translated);
  latest.message_hash = g_str_hash (translated);
  g_strlcpy (latest.english, english, sizeof latest.english);
  g_free (translated);
  g_free (english);
}

char *
nph_english_dup_reason (const GError *error)
{
  return g_utf8_make_valid (
      g_str_hash (error->message) == latest.message_hash ? latest.english : error->message, -1);
}
