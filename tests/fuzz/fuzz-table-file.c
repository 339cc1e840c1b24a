#include "fuzz/nph-fuzz.h"

#include "formats/table-file/nph-table-file.h"

/* Any table must answer within its bounds, and a sound one rightly. */
static void
search (const NphTableFile *table, gboolean sound)
{
  const NphTableHeader *header = &table->header;

  for (guint32 slot = 0; slot < header->n_slots; slot++)
    {
      guint32 index = nph_table_file_get_index (table, slot);
      const char *value = nph_table_file_get_value (table, index);
      NphKey keys[2] = { { (const guint8 *) "stranger", slot % 9 }, { NULL, 0 } };
      gboolean has_key = nph_table_file_get_key (table, slot, &keys[1]);
      guint32 found[2];

      nph_table_file_lookup_many (table, keys, 2, found);
      for (guint i = 0; i < 2; i++)
        {
          g_assert_true (found[i] == NPH_NO_KEY || found[i] < header->n_keys);
          g_assert_cmpuint (found[i], ==, nph_table_file_lookup (table, keys[i]));
        }
      if (value != NULL)
        g_assert_cmpuint (strlen (value), <, header->value_bytes);
      if (sound && index != NPH_NO_KEY)
        {
          g_assert_true (has_key);
          g_assert_cmpuint (found[1], ==, index);
          g_assert_true ((value != NULL) == (header->value_bytes > 0));
        }
    }
}

static void
read_table (const guint8 *data, gsize size)
{
  g_autoptr (GBytes) content = g_bytes_new_static (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (NphTableFile) table = nph_table_file_new ("fuzz", content, &error);
  gboolean sound = table != NULL && nph_table_file_verify (table, &error);

  g_assert_true (sound == (error == NULL));
  if (table != NULL)
    search (table, sound);
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  read_table (data, size);
  /* Again with the checksums mended, or few changes would get past them. */
  if (size >= NPH_TABLE_HEADER_SIZE)
    {
      g_autofree guint8 *mended = g_memdup2 (data, size);

      nph_table_format_write_checksums (mended, size);
      read_table (mended, size);
    }
  return 0;
}
