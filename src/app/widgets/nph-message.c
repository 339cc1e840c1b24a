#include "app/widgets/nph-message.h"

#include "formats/keys/nph-read-options.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define NAME_CHARACTERS G_CSET_a_2_z "-"

/* Each of the next three takes a part off the front of @at, and returns the rest; or NULL if @at
 * starts with no such part. */

/* Quoted text is the user's. Languages that open it with „ close it with either mark. */
static const char *
copy_quotation (GString *text, const char *at)
{
  gboolean low = g_str_has_prefix (at, "„");

  if (!low && !g_str_has_prefix (at, "“"))
    return NULL;
  for (const char *end = g_utf8_next_char (at); *end != '\0'; end = g_utf8_next_char (end))
    if (g_str_has_prefix (end, "”") || (low && g_str_has_prefix (end, "“")))
      {
        end = g_utf8_next_char (end);
        g_string_append_len (text, at, end - at);
        return end;
      }
  return NULL;
}

/* " (--NAME N)": the window offers the error's remedy as a button instead. */
static const char *
skip_remedy (const char *at)
{
  if (!g_str_has_prefix (at, " (--"))
    return NULL;
  at += 2 + strspn (at + 2, NAME_CHARACTERS);
  if (at[0] != ' ' || !g_ascii_isdigit (at[1]))
    return NULL;
  at += 1 + strspn (at + 1, G_CSET_DIGITS);
  return *at == ')' ? at + 1 : NULL;
}

/* --NAME or --no-NAME, of a setting or a reading option, becomes its label. */
static const char *
label_option (GString *text, const char *at)
{
  gboolean negated = g_str_has_prefix (at, "--no-");
  g_autofree char *name = NULL;
  g_autoptr (GString) label = NULL;
  const NphReadOptionSpec *option;
  const NphSettingSpec *setting;

  if (!g_str_has_prefix (at, "--") || (text->len > 0 && strchr (" \t\n(", at[-1]) == NULL))
    return NULL;
  at += strlen (negated ? "--no-" : "--");
  name = g_strndup (at, strspn (at, NAME_CHARACTERS));
  option = nph_read_option_find (name);
  setting = nph_setting_find (name);
  if (option == NULL && setting == NULL)
    return NULL;

  label = g_string_new (_ (option != NULL ? option->label : setting->label));
  g_string_replace (label, "_", "", 1);
  if (negated)
    /* Translators: the name of a setting in the window, turned off. */
    g_string_append_printf (text, _ ("“%s: No”"), label->str);
  else
    /* Translators: the name of a setting in the window. */
    g_string_append_printf (text, _ ("“%s”"), label->str);
  return at + strlen (name);
}

/* Whether @text starts with "NAME: ", where NAME is one word or has an extension. */
static gboolean
starts_with_file_name (const char *text)
{
  const char *colon = text + strcspn (text, ":");
  const char *word = colon;

  while (word > text && word[-1] != ' ' && word[-1] != '.')
    word--;
  return g_str_has_prefix (colon, ": ") && (word == text || word[-1] == '.');
}

char *
nph_message_for_window (const char *message)
{
  g_autofree char *valid = NULL;
  GString *text;

  g_return_val_if_fail (message != NULL, NULL);

  valid = g_utf8_make_valid (message, -1);
  text = g_string_new (NULL);
  for (const char *at = valid, *rest; *at != '\0'; at = rest)
    {
      gunichar character = g_utf8_get_char (at);

      if ((rest = copy_quotation (text, at)) != NULL || (rest = skip_remedy (at)) != NULL ||
          (rest = label_option (text, at)) != NULL)
        continue;
      if (at == valid && !starts_with_file_name (valid))
        character = g_unichar_totitle (character);
      g_string_append_unichar (text, character);
      rest = g_utf8_next_char (at);
    }
  if (text->len > 0 && (g_ascii_isalnum (text->str[text->len - 1]) ||
                        g_str_has_suffix (text->str, "”") || g_str_has_suffix (text->str, ")")))
    g_string_append_c (text, '.');
  return g_string_free (text, FALSE);
}
