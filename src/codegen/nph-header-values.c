#include "codegen/nph-header-values.h"

#include "codegen/nph-c-text.h"
#include "core/nph-numbers.h"
#include "core/nph-option-name.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define NAME_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_"
#define LONGEST_QUOTE 60

/* Returns the end of the comment, literal, number, name or sign at @at; NULL if it has none. */
static const char *
skip_token (const char *at)
{
  const char *end = at + 1;

  if (g_str_has_prefix (at, "//"))
    return at + strcspn (at, "\r\n");
  if (g_str_has_prefix (at, "/*"))
    return (end = strstr (at + 2, "*/")) != NULL ? end + 2 : NULL;
  if (*at == '"' || *at == '\'')
    {
      for (; *end != *at; end += *end == '\\' && end[1] != '\0' ? 2 : 1)
        if (*end == '\0' || *end == '\n')
          return NULL;
      return end + 1;
    }
  /* An apostrophe may part a number's digits. */
  return at + MAX (1, strspn (at, g_ascii_isdigit (*at) ? NAME_CHARACTERS "'" : NAME_CHARACTERS));
}

static gboolean
ends_in_backslash (const char *start, const char *end)
{
  while (end > start && g_ascii_isspace (end[-1]))
    end--;
  return (end > start && end[-1] == '\\') || (end - start >= 3 && memcmp (end - 3, "?\?/", 3) == 0);
}

/* Returns why @code cannot stand as one item of a list, or NULL. */
static const char *
find_fault (const char *code, gboolean is_type)
{
  gboolean empty = TRUE;
  int depth = 0;

  for (const char *at = code, *end; *at != '\0' && depth >= 0; at = end)
    {
      gboolean comment = g_str_has_prefix (at, "//") || g_str_has_prefix (at, "/*");

      end = skip_token (at);
      if (end == NULL)
        return _ ("has a comment or a quote that does not end. Close it");
      if (ends_in_backslash (at, end))
        return _ ("has a backslash that would join it to the next line. Remove it");
      if (depth == 0 && (*at == ';' || (*at == ',' && !is_type)))
        return _ ("has a comma or a semicolon outside brackets. Remove it, or add braces");
      depth += (strchr ("([{", *at) != NULL) - (strchr (")]}", *at) != NULL);
      empty &= comment || g_ascii_isspace (*at);
    }
  if (depth != 0)
    return _ ("has brackets that do not match. Pair them");
  return empty ? _ ("is missing. Write it in C") : NULL;
}

/* Returns (transfer full) the start of a key, as C spells it. */
static char *
quote_key (const NphKeySet *keys, guint32 index)
{
  NphKey key = nph_key_set_get (keys, index);
  GString *text = g_string_new (NULL);

  if (nph_key_set_get_key_type (keys) == NPH_KEY_INTEGER)
    g_string_printf (text, "%" G_GUINT64_FORMAT, nph_key_to_integer (key));
  else
    nph_c_append_literal (text, (NphKey){ key.data, MIN (key.length, LONGEST_QUOTE) });
  return g_string_free (text, FALSE);
}

static gboolean
check_values (const NphKeyFile *keys, GError **error)
{
  if (keys->values == NULL && nph_key_set_get_size (keys->keys) > 0)
    {
      g_set_error (
          error, NPH_ERROR, NPH_ERROR_INPUT,
          _ ("%1$s: the keys have no values to give a type. Choose their column with %2$s"),
          keys->name, nph_option_name ("value-column"));
      nph_error_set_option (error, "value-column");
      return FALSE;
    }
  for (guint i = 0; keys->values != NULL && i < keys->values->len; i++)
    {
      const char *fault = find_fault (keys->values->pdata[i], FALSE);
      g_autofree char *key = fault != NULL ? quote_key (keys->keys, i) : NULL;

      if (fault == NULL)
        continue;
      /* Translators: a file, a key, its index, and a fault such as “is missing. Write it in C”. */
      g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                   _ ("%1$s: the value of the key %2$s (index %3$s) %4$s"), keys->name, key,
                   NPH_COUNT_TEXT (i), fault);
      return FALSE;
    }
  return TRUE;
}

gboolean
nph_header_check_code (const NphKeyFile *keys, const NphExportOptions *options, GError **error)
{
  g_return_val_if_fail (keys != NULL && options != NULL, FALSE);

  g_auto (GStrv) includes =
      g_strsplit (options->includes != NULL ? options->includes : "", "\n", 0);
  const char *fault = options->value_type != NULL ? find_fault (options->value_type, TRUE) : NULL;

  for (char **file = includes; *file != NULL; file++)
    if (!g_regex_match_simple ("^(<[^<>\\r]+>|(\"?)[^<>\"\\r]*[^<>\"\\r\\\\]\\2)$", *file,
                               G_REGEX_RAW, 0))
      {
        g_autofree char *shown = g_filename_display_name (*file);

        g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING,
                     _ ("“%s” cannot be included. Write a name such as units.h or <math.h>"),
                     shown);
        return FALSE;
      }
  if (fault == NULL)
    return options->value_type == NULL || check_values (keys, error);
  /* Translators: a fault such as “is missing. Write it in C”. */
  g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING, _ ("The type of the values %s"), fault);
  return FALSE;
}

/* Where a declaration has its name: at the end, unless @type is like int (*) (int) or int[3]. */
static const char *
find_place_of_name (const char *type)
{
  const char *place = type;
  int depth = 0; /* in brackets that hold other declarations */

  for (const char *at = type; *at != '\0'; at = skip_token (at))
    {
      gboolean groups = *at == '(' && at[1 + strspn (at + 1, NAME_CHARACTERS ": ")] == '*' &&
                        g_regex_match_simple ("^\\( *([\\w:]+:: *)?\\*", at, G_REGEX_RAW, 0);

      if (depth == 0 && (*at == ')' || *at == '['))
        return at;
      if (depth > 0 || !groups)
        depth += (strchr ("({<", *at) != NULL) - (strchr (")}>", *at) != NULL);
      if (!g_ascii_isspace (*at) && *at != '/')
        place = skip_token (at);
    }
  return place;
}

void
nph_header_set_code (NphTemplate *template,
                     const char *prefix,
                     const NphKeyFile *keys,
                     const NphExportOptions *options)
{
  g_auto (GStrv) includes =
      g_strsplit (options->includes != NULL ? options->includes : "", "\n", 0);
  GString *source = nph_template_open (template, "includes");
  const char *type = options->value_type, *place;

  for (char **file = includes; *file != NULL; file++)
    g_string_append_printf (source, strchr ("<\"", **file) ? "#include %s\n" : "#include \"%s\"\n",
                            *file);
  nph_template_set_number (template, "has_type", type != NULL);
  nph_template_set_number (template, "typed", type != NULL && keys->values != NULL);
  if (type == NULL)
    return;

  place = find_place_of_name (type);
  g_string_printf (nph_template_open (template, "typedef"), "typedef %.*s%s%s_value_type%s;",
                   (int) (place - type), type, place > type && place[-1] == '*' ? "" : " ", prefix,
                   *place == ')' || *place == '[' ? place : "");
  source = nph_template_open (template, "value_list");
  for (guint i = 0; keys->values != NULL && i < keys->values->len; i++)
    {
      const char *value = keys->values->pdata[i];

      /* A comment or a directive would swallow a comma on its line. */
      g_string_append_printf (source, "\n  %s%s,", value,
                              strstr (value, "//") || strchr (value, '\n') ? "\n  " : "");
    }
}
