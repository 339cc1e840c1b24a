/* The whole check of a .nph file. Each part returns what is wrong, translated, or NULL. */
#include "formats/table-file/nph-table-file.h"

#include "core/table/nph-size.h"
#include "core/table/nph-tag.h"

#include <glib/gi18n-lib.h>

static gboolean
is_empty_record (const NphTableFile *self, guint32 slot)
{
  return nph_read_32 (self->records + (gsize) slot * NPH_TABLE_RECORD_SIZE + 4) == NPH_NO_KEY;
}

static const char *
check_pool (const NphTableFile *self)
{
  static const guint8 padding[NPH_TABLE_PADDING] = { 0 };
  const NphTableHeader *header = &self->header;
  const guint8 *last = self->records + (gsize) header->n_slots * NPH_TABLE_RECORD_SIZE;

  if (nph_read_32 (self->records) != 0 || nph_read_32 (last) != header->key_bytes ||
      !is_empty_record (self, header->n_slots) ||
      memcmp (self->keys + header->key_bytes, padding, sizeof padding) != 0)
    return _ ("its keys do not fill their section");
  return NULL;
}

static const char *
check_keys (const NphTableFile *self)
{
  const NphTableHeader *header = &self->header;
  g_autofree guint8 *seen = g_malloc0 (header->n_keys / 8 + 1);
  guint32 n_keys = 0;
  guint32 deepest = 0;

  for (guint32 slot = 0; slot < header->n_slots; slot++)
    {
      guint32 index = nph_table_file_get_index (self, slot);
      guint32 probes;
      NphKey key;

      if (!nph_table_file_get_key (self, slot, &key))
        return _ ("a key lies outside its section");
      if (is_empty_record (self, slot))
        {
          if (key.length > 0 || self->tags[slot] != 0)
            return _ ("an empty slot is not blank");
          continue;
        }

      if (index == NPH_NO_KEY || seen[index / 8] >> index % 8 & 1)
        return _ ("an index is repeated or out of range");
      if (nph_table_file_trace (self, key, &probes) != slot)
        return _ ("a key is not found in its slot");
      if (!header->early_stop && !(self->tags[slot] & NPH_TAG_GOES_ON))
        return _ ("a full slot is marked as empty");
      seen[index / 8] |= 1u << index % 8;
      deepest = MAX (deepest, probes);
      n_keys++;
    }

  if (n_keys != header->n_keys || deepest != header->deepest || !nph_is_prime (header->n_slots))
    return _ ("its header does not describe its slots");
  return NULL;
}

static const char *
check_values (const NphTableFile *self)
{
  const char *next = self->values;
  guint32 index = 0;

  if (self->header.value_bytes == 0)
    return NULL;
  for (; index < self->header.n_keys && nph_table_file_get_value (self, index) == next; index++)
    next += strlen (next) + 1;
  if (index < self->header.n_keys || next != self->values + self->header.value_bytes)
    return _ ("a value is out of place");
  return NULL;
}

gboolean
nph_table_file_verify (const NphTableFile *self, GError **error)
{
  g_return_val_if_fail (self != NULL, FALSE);

  gsize size;
  const guint8 *file = g_bytes_get_data (self->content, &size);
  const char *fault = nph_table_format_body_is_intact (file, size)
                          ? check_pool (self)
                          : _ ("the checksum of its content is wrong");

  if (fault == NULL)
    fault = check_keys (self);
  if (fault == NULL)
    fault = check_values (self);
  if (fault == NULL)
    return TRUE;

  nph_table_format_refuse (error, fault);
  if (self->name != NULL)
    g_prefix_error (error, "%s: ", self->name);
  return FALSE;
}
