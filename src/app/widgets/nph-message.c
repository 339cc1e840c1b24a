#include "app/widgets/nph-message.h"

#include "core/nph-settings.h"

#include <glib/gi18n-lib.h>

/* Quoted text, which is the user's; an aside that sets a number; or an option. */
#define PARTS "“[^”]*”| \\(--[a-z-]+ \\d+\\)|(?<![^\\s(])--(no-)?([a-z][a-z-]*)"

/* A file's name, which keeps its case. */
#define LEADING_NAME "^([^\\s:]+|[^:]*\\.\\w+): "

static const char *
find_label (const char *name)
{
  static const char *const reading[][2] = {
    { "key-type", N_ ("Key type") },
    { "encoding", N_ ("Encoding") },
    { "format", N_ ("Format") },
    { "column", N_ ("Column") },
    { "value-column", N_ ("Value column") },
    { "header", N_ ("Header") },
    { "comment", N_ ("Comment prefix") },
    { "ignore-case", N_ ("Ignore case") },
    { "raw", N_ ("Raw") },
  };
  const NphSettingSpec *spec = nph_setting_find (name);

  for (gsize i = 0; i < G_N_ELEMENTS (reading); i++)
    if (g_str_equal (reading[i][0], name))
      return _ (reading[i][1]);
  return spec != NULL ? _ (spec->label) : NULL;
}

static gboolean
reword (const GMatchInfo *match, GString *text, gpointer data)
{
  g_autofree char *part = g_match_info_fetch (match, 0);
  g_autofree char *name = g_match_info_fetch (match, 2);
  const char *label = name != NULL ? find_label (name) : NULL;

  if (label != NULL && g_str_has_prefix (part, "--no-"))
    /* Translators: the name of a setting in the window, turned off. */
    g_string_append_printf (text, _ ("“%s: No”"), label);
  else if (label != NULL)
    /* Translators: the name of a setting in the window. */
    g_string_append_printf (text, _ ("“%s”"), label);
  else if (*part != ' ')
    g_string_append (text, part);
  return FALSE;
}

char *
nph_message_for_window (const char *message)
{
  g_autoptr (GRegex) parts = g_regex_new (PARTS, 0, 0, NULL);
  g_autofree char *valid = g_utf8_make_valid (message, -1);
  g_autofree char *named = g_regex_replace_eval (parts, valid, -1, 0, 0, reword, NULL, NULL);
  gunichar first = g_utf8_get_char (named);
  GString *text = g_string_new (NULL);

  if (*named == '\0')
    return g_string_free (text, FALSE);
  g_string_append_unichar (
      text, g_regex_match_simple (LEADING_NAME, named, 0, 0) ? first : g_unichar_totitle (first));
  g_string_append (text, g_utf8_next_char (named));
  if (g_ascii_isalnum (text->str[text->len - 1]) || g_str_has_suffix (text->str, "”") ||
      g_str_has_suffix (text->str, ")"))
    g_string_append_c (text, '.');
  return g_string_free (text, FALSE);
}
