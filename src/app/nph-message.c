#include "app/nph-message.h"

#include "core/nph-settings.h"

#include <glib/gi18n-lib.h>

static gboolean
name_setting (const GMatchInfo *match, GString *text, gpointer data)
{
  g_autofree char *option = g_match_info_fetch (match, 0);
  const NphSettingSpec *spec = nph_setting_find (option + 2);

  if (spec != NULL)
    /* Translators: the name of a setting in the sidebar. */
    g_string_append_printf (text, _ ("“%s”"), _ (spec->label));
  else
    g_string_append (text, option);
  return FALSE;
}

char *
nph_message_for_window (const char *message)
{
  g_autoptr (GRegex) aside = g_regex_new (" \\(--[^)]*\\)", 0, 0, NULL);
  g_autoptr (GRegex) option = g_regex_new ("--[a-z-]+", 0, 0, NULL);
  g_autofree char *valid = g_utf8_make_valid (message, -1);
  g_autofree char *brief = g_regex_replace_literal (aside, valid, -1, 0, "", 0, NULL);
  g_autofree char *named = g_regex_replace_eval (option, brief, -1, 0, 0, name_setting, NULL, NULL);
  GString *text = g_string_new (NULL);

  if (*named == '\0')
    return g_string_free (text, FALSE);
  g_string_append_unichar (text, g_unichar_totitle (g_utf8_get_char (named)));
  g_string_append (text, g_utf8_next_char (named));
  if (g_ascii_isalnum (text->str[text->len - 1]) || g_str_has_suffix (text->str, "”") ||
      g_str_has_suffix (text->str, ")"))
    g_string_append_c (text, '.');
  return g_string_free (text, FALSE);
}
