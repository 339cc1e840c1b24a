#include "plot/nph-key-label.h"

#include "formats/nph-csv-writer.h"

#define MAX_LABEL_CHARS 40
#define FIRST_STRONG_ISOLATE 0x2068
#define POP_ISOLATE 0x2069

char *
nph_key_label (const NphTable *table, NphKey key)
{
  g_autofree char *text =
      nph_key_display (nph_key_set_get_key_type (table->problem->keys), key, MAX_LABEL_CHARS);
  GString *label;

  if (g_str_is_ascii (text))
    return g_steal_pointer (&text);
  label = g_string_new (text);
  g_string_prepend_unichar (label, FIRST_STRONG_ISOLATE);
  g_string_append_unichar (label, POP_ISOLATE);
  return g_string_free (label, FALSE);
}

char *
nph_stored_key_label (const NphTable *table, guint32 index)
{
  return nph_key_label (table, nph_key_set_get (table->problem->keys, index));
}

void
nph_stored_key_to_csv (const NphTable *table, guint32 index, GString *csv)
{
  const NphKeySet *keys = table->problem->keys;
  NphKeyType type = nph_key_set_get_key_type (keys);
  g_autoptr (GString) text = g_string_new (NULL);

  if (index != NPH_NO_KEY)
    nph_key_append (text, type, nph_key_set_get (keys, index));
  if (!g_utf8_validate_len (text->str, text->len, NULL))
    {
      g_autofree char *escaped = nph_key_display (type, nph_key_set_get (keys, index), G_MAXINT);

      g_string_assign (text, escaped);
    }
  nph_csv_add_text (csv, text->str);
}
