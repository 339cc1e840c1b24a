#include "core/nph-numbers.h"

#include <langinfo.h>
#include <math.h>
#include <string.h>

static gboolean follows_locale;
static _Thread_local gboolean is_plain;

void
nph_numbers_follow_locale (void)
{
  follows_locale = TRUE;
}

gboolean
nph_numbers_begin_plain (void)
{
  gboolean was_plain = is_plain;

  is_plain = TRUE;
  return was_plain;
}

void
nph_numbers_end_plain (const gboolean *was_plain)
{
  is_plain = *was_plain;
}

gboolean
nph_numbers_are_local (void)
{
  return follows_locale && !is_plain;
}

/* The locale's @item, if it is one character of UTF-8. */
static const char *
get_mark (nl_item item, const char *otherwise)
{
  const char *mark = nl_langinfo (item);

  return g_utf8_validate (mark, -1, NULL) && g_utf8_strlen (mark, -1) == 1 ? mark : otherwise;
}

static const char *
get_decimal_mark (gboolean local)
{
  return local ? get_mark (RADIXCHAR, ".") : ".";
}

static const char *
get_separator (gboolean local)
{
  /* Where a comma would read as a decimal mark, a space groups. */
  const char *plain = g_str_equal (nl_langinfo (RADIXCHAR), ".") ? "," : "\u202f";

  return local ? get_mark (THOUSEP, plain) : plain;
}

const char *
nph_format_count (char buffer[NPH_COUNT_SIZE], guint64 number)
{
  const char *separator = get_separator (nph_numbers_are_local ());
  char digits[24];
  int n_digits = g_snprintf (digits, sizeof digits, "%" G_GUINT64_FORMAT, number);
  char *end = buffer;

  for (int i = 0; i < n_digits; i++)
    {
      if (i > 0 && (n_digits - i) % 3 == 0)
        end = g_stpcpy (end, separator);
      *end++ = digits[i];
    }
  *end = '\0';
  return buffer;
}

const char *
nph_number_localise (char buffer[NPH_COUNT_SIZE], const char *plain)
{
  int n_before;

  g_return_val_if_fail (plain != NULL, "");

  n_before = (int) strcspn (plain, ".");
  if (plain[n_before] == '\0')
    g_strlcpy (buffer, plain, NPH_COUNT_SIZE);
  else
    g_snprintf (buffer, NPH_COUNT_SIZE, "%.*s%s%s", n_before, plain,
                get_decimal_mark (nph_numbers_are_local ()), plain + n_before + 1);
  return buffer;
}

const char *
nph_format_real (char buffer[NPH_COUNT_SIZE], double number, int decimals)
{
  char format[16], plain[NPH_COUNT_SIZE];

  if (!isfinite (number))
    return "–";
  g_snprintf (format, sizeof format, "%%.%df", decimals);
  return nph_number_localise (buffer, g_ascii_formatd (plain, sizeof plain, format, number));
}

const char *
nph_format_exact (char buffer[NPH_NUMBER_SIZE], double number)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (g_ascii_strtod (g_ascii_formatd (buffer, NPH_NUMBER_SIZE, formats[i], number), NULL) ==
        number)
      break;
  return buffer;
}

/* Whether @text starts with @mark, and then a digit. */
static gboolean
is_marked (const char *text, const char *mark)
{
  return g_str_has_prefix (text, mark) && g_ascii_isdigit (text[strlen (mark)]);
}

char *
nph_numbers_to_plain (const char *text)
{
  const char *mark = get_decimal_mark (follows_locale);
  const char *separator = get_separator (follows_locale);
  gboolean quoted = FALSE;
  GString *plain;

  g_return_val_if_fail (text != NULL, NULL);

  plain = g_string_new (NULL);
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gboolean in_number = !quoted && at > text && g_ascii_isdigit (at[-1]);
      gunichar letter = g_utf8_get_char (at);

      if (g_utf8_strchr ("“”„«»", -1, letter) != NULL)
        quoted = !quoted;
      if (in_number && is_marked (at, mark))
        g_string_append_c (plain, '.');
      else if (in_number && is_marked (at, separator))
        g_string_append (plain, get_separator (FALSE));
      else
        g_string_append_unichar (plain, letter);
    }
  return g_string_free (plain, FALSE);
}

gboolean
nph_number_read (const char *text, gboolean whole, double *number)
{
  const char *separator = get_separator (TRUE);
  g_autofree char *escaped = g_regex_escape_string (separator, -1);
  g_autofree char *in_groups = g_strdup_printf (
      "^-?[1-9][0-9]{0,2}((%s| )[0-9]{3})+(?!%s)([^0-9 ][0-9]+)?$", escaped, escaped);
  g_autofree char *stripped = NULL;
  g_autoptr (GString) plain = NULL;
  char *end;

  g_return_val_if_fail (text != NULL && number != NULL, FALSE);

  stripped = g_strstrip (g_strdup (text));
  plain = g_string_new (stripped);
  g_string_replace (plain, "\u202f", " ", 0);
  g_string_replace (plain, "\u00a0", " ", 0);
  if (!whole && strchr (".,", *separator) != NULL && strstr (plain->str, separator) != NULL &&
      g_regex_match_simple ("^-?[1-9][0-9]{0,2}[.,][0-9]{3}$", plain->str, 0, 0))
    return FALSE;
  if (g_regex_match_simple (in_groups, plain->str, 0, 0))
    {
      g_string_replace (plain, separator, "", 0);
      g_string_replace (plain, " ", "", 0);
    }
  g_string_replace (plain, get_decimal_mark (TRUE), ".", 0);
  g_strdelimit (plain->str, ",", '.');
  *number = g_ascii_strtod (plain->str, &end);
  return end != plain->str && *end == '\0' && isfinite (*number) &&
         !(whole && (strchr (plain->str, '.') != NULL || *number != floor (*number)));
}
