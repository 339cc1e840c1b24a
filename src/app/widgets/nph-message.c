#include "app/widgets/nph-message.h"

#include "app/compat/nph-compat.h"
#include "formats/keys/nph-read-options.h"

#include <glib/gi18n-lib.h>
#include <string.h>

char *
nph_message_name_option (const char *name)
{
  g_return_val_if_fail (name != NULL, NULL);

  gboolean negated = g_str_has_prefix (name, "no-");
  const NphReadOptionSpec *option = nph_read_option_find (name + (negated ? strlen ("no-") : 0));
  g_autoptr (GString) label =
      g_string_new (_ (option != NULL ? option->label : nph_setting_find (name)->label));

  g_string_replace (label, "_", "", 1);
  if (negated)
    /* Translators: the name of a setting in the window, turned off. */
    return g_strdup_printf (_ ("“%s: No”"), label->str);
  /* Translators: the name of a setting in the window. */
  return g_strdup_printf (_ ("“%s”"), label->str);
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
  text = g_string_new (valid);
  if (*valid != '\0' && !starts_with_file_name (valid))
    {
      g_string_assign (text, g_utf8_next_char (valid));
      g_string_prepend_unichar (text, g_unichar_totitle (g_utf8_get_char (valid)));
    }
  if (text->len > 0 && (g_ascii_isalnum (text->str[text->len - 1]) ||
                        g_str_has_suffix (text->str, "”") || g_str_has_suffix (text->str, ")")))
    g_string_append_c (text, '.');
  return g_string_free (text, FALSE);
}

void
nph_message_show (gpointer window, const char *heading, const char *message)
{
  g_autofree char *body = nph_message_for_window (message);

  g_return_if_fail (GTK_IS_WINDOW (window));

  nph_compat_show_error (window, heading, body);
}
