/* What a header calls things, and how a program uses it. */
#include "codegen/nph-header-text.h"
#include "codegen/nph-header.h"

#include <string.h>

#define LONGEST_EXAMPLE 32

static gboolean
is_identifier (const char *text)
{
  return text[0] != '\0' && !g_ascii_isdigit (text[0]) &&
         text[strspn (text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_")] == '\0';
}

char *
nph_header_prefix (const char *name_or_stem)
{
  g_autofree char *valid = g_utf8_make_valid (name_or_stem, -1);
  g_autofree char *ascii = g_str_to_ascii (valid, "C");
  GString *prefix;

  if (is_identifier (name_or_stem))
    return g_strdup (name_or_stem);

  /* Add no leading or double underscore, which C and C++ reserve. */
  prefix = g_string_new (NULL);
  for (const char *at = ascii; *at != '\0'; at++)
    if (g_ascii_isalnum (*at))
      {
        if (prefix->len > 0 && !g_ascii_isalnum (at[-1]))
          g_string_append_c (prefix, '_');
        g_string_append_c (prefix, *at);
      }
  if (!g_ascii_isalpha (prefix->str[0]))
    g_string_prepend (prefix, prefix->len > 0 ? "table_" : "table");
  return g_string_free (prefix, FALSE);
}

char *
nph_header_prefix_for_path (const char *path)
{
  g_autofree char *stem = g_path_get_basename (path);
  char *dot = strrchr (stem, '.');

  if (dot != NULL)
    *dot = '\0';
  return nph_header_prefix (stem);
}

char *
nph_header_prefix_for_result (const NphRun *run, const NphExportOptions *options)
{
  return options->name != NULL ? nph_header_prefix (options->name)
                               : nph_header_prefix_for_path (run->workload->keys->name);
}

static void
append_example_arguments (GString *usage, const NphKeySet *keys)
{
  NphKey key = nph_key_set_get (keys, 0);

  if (nph_key_set_get_key_type (keys) == NPH_KEY_INTEGER)
    g_string_append_printf (usage, "%" G_GUINT64_FORMAT "u", nph_key_to_integer (key));
  else if (key.length > LONGEST_EXAMPLE)
    g_string_append (usage, "key, length");
  else
    {
      nph_header_append_literal (usage, key);
      g_string_append_printf (usage, ", %" G_GSIZE_FORMAT, key.length);
    }
}

char *
nph_header_usage (const NphRun *run, const NphExportOptions *options)
{
  g_autofree char *prefix = nph_header_prefix_for_result (run, options);
  GString *usage = g_string_new (NULL);

  g_string_printf (usage, "#include \"%s.h\"\nlong index = %s_lookup (", prefix, prefix);
  append_example_arguments (usage, run->workload->keys->keys);
  if (run->workload->keys->values != NULL)
    g_string_append_printf (usage, ");\nif (index >= 0) puts (%s_value (index));", prefix);
  else
    g_string_append (usage, ");\nif (index >= 0) printf (\"key number %ld\\n\", index);");
  return g_string_free (usage, FALSE);
}
