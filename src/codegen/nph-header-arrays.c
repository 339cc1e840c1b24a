#include "codegen/nph-header-arrays.h"

#include "codegen/nph-c-text.h"
#include "core/table/nph-tag.h"

#include <string.h>

/* What comes before a key in the pool: its length and its index. */
#define HEAD_BYTES 4

static void
write_genes (GString *source, gconstpointer data)
{
  const NphGenes *genes = data;
  NphCList list = { source };

  for (guint32 i = 0; i < genes->count; i++)
    nph_c_list_add_hex (&list, genes->values[i], 2);
}

static void
write_tags (GString *source, gconstpointer data)
{
  const NphTable *table = data;
  NphCList list = { source };

  for (guint32 slot = 0; slot < table->problem->n_slots; slot++)
    nph_c_list_add_hex (&list, nph_tag_of_slot (table, slot), 2);
}

static void
write_integers (GString *source, gconstpointer data)
{
  const NphTable *table = data;
  NphCList list = { source };

  for (guint32 slot = 0; slot < table->problem->n_slots; slot++)
    {
      guint32 index = table->slots[slot];

      nph_c_list_add_unsigned (&list, index == NPH_NO_KEY ? 0
                                                          : nph_key_to_integer (nph_key_set_get (
                                                                table->problem->keys, index)));
    }
}

static void
write_indexes (GString *source, gconstpointer data)
{
  const NphTable *table = data;
  NphCList list = { source };

  for (guint32 slot = 0; slot < table->problem->n_slots; slot++)
    nph_c_list_add (&list, table->slots[slot] == NPH_NO_KEY ? -1 : (gint64) table->slots[slot]);
}

static void
set_integers (NphTemplate *template, const NphTable *table)
{
  guint32 last = table->problem->hits.size - 1;
  guint32 empty = 0;

  while (table->slots[empty] != NPH_NO_KEY)
    empty++;
  nph_template_set_number (template, "empty_slot", empty);
  nph_template_set (template, "index_type",
                    last <= G_MAXINT8    ? "int8_t"
                    : last <= G_MAXINT16 ? "int16_t"
                                         : "int32_t");
  nph_template_set (template, "tag_multiplier", G_STRINGIFY (NPH_TAG_MULTIPLIER));
  nph_template_set_writer (template, "tag_list", write_tags, table);
  nph_template_set_writer (template, "key_list", write_integers, table);
  nph_template_set_writer (template, "index_list", write_indexes, table);
}

static gsize
get_pool_size (const NphProblem *problem)
{
  return nph_key_set_get_bytes (problem->keys) + (gsize) HEAD_BYTES * problem->hits.size;
}

static void
write_slots (GString *source, gconstpointer data)
{
  const NphTable *table = data;
  const NphProblem *problem = table->problem;
  guint offset_bits = g_bit_storage (get_pool_size (problem));
  NphCList list = { source };
  guint32 offset = 0;

  for (guint32 slot = 0; slot <= problem->n_slots; slot++)
    {
      guint32 index = slot < problem->n_slots ? table->slots[slot] : NPH_NO_KEY;
      guint32 tag = index != NPH_NO_KEY ? problem->hits.h1[index] : 0;

      nph_c_list_add_hex (&list, tag << offset_bits | offset, 8);
      if (index != NPH_NO_KEY)
        offset += HEAD_BYTES + (guint32) nph_key_set_get (problem->keys, index).length;
    }
}

static void
write_passes (GString *source, gconstpointer data)
{
  const NphTable *table = data;
  guint32 n_slots = table->problem->n_slots;
  NphCList list = { source };

  for (guint32 first = 0; first < n_slots; first += 8)
    {
      guint32 bits = 0;

      for (guint32 slot = first; slot < MIN (first + 8, n_slots); slot++)
        bits |= (nph_table_goes_on (table, slot) ? 1u : 0) << (slot - first);
      nph_c_list_add_hex (&list, bits, 2);
    }
}

static void
append_entry (GString *source, NphKey key, guint32 index)
{
  guint32 head = GUINT32_TO_LE ((index + 1) << 8 | (guint32) MIN (key.length, G_MAXUINT8));

  g_string_append (source, "\n  ");
  nph_c_append_literal (source, (NphKey){ (const guint8 *) &head, HEAD_BYTES });
  g_string_append_c (source, ' ');
  nph_c_append_literal (source, key);
}

static void
write_entries (GString *source, gconstpointer data)
{
  const NphTable *table = data;

  for (guint32 slot = 0; slot < table->problem->n_slots; slot++)
    if (table->slots[slot] != NPH_NO_KEY)
      append_entry (source, nph_key_set_get (table->problem->keys, table->slots[slot]),
                    table->slots[slot]);
}

static void
set_strings (NphTemplate *template, const NphTable *table)
{
  gsize pool_size = get_pool_size (table->problem);

  nph_template_set_number (template, "pool_size", pool_size);
  nph_template_set_number (template, "offset_bits", g_bit_storage (pool_size));
  nph_template_set_writer (template, "slot_list", write_slots, table);
  nph_template_set_writer (template, "pass_list", write_passes, table);
  nph_template_set_writer (template, "entry_list", write_entries, table);
}

static void
write_texts (GString *source, gconstpointer data)
{
  const GPtrArray *values = data;

  for (guint i = 0; i < values->len; i++)
    {
      g_string_append (source, "\n  ");
      nph_c_append_literal (source, (NphKey){ values->pdata[i], strlen (values->pdata[i]) + 1 });
    }
}

static void
write_text_offsets (GString *source, gconstpointer data)
{
  const GPtrArray *values = data;
  NphCList list = { source };
  gsize offset = 0;

  for (guint i = 0; i < values->len; i++)
    {
      nph_c_list_add (&list, (gint64) offset);
      offset += strlen (values->pdata[i]) + 1;
    }
}

static void
set_values (NphTemplate *template, const GPtrArray *values)
{
  gsize size = 0;

  for (guint i = 0; i < values->len; i++)
    size += strlen (values->pdata[i]) + 1;
  nph_template_set (template, "offset_type",
                    size <= G_MAXUINT8    ? "uint8_t"
                    : size <= G_MAXUINT16 ? "uint16_t"
                                          : "uint32_t");
  nph_template_set_writer (template, "text_list", write_texts, values);
  nph_template_set_writer (template, "offset_list", write_text_offsets, values);
}

void
nph_header_set_arrays (NphTemplate *template, const NphTable *table, const GPtrArray *values)
{
  if (table->genome.genes != NULL)
    nph_template_set_writer (template, "gene_list", write_genes, table->genome.genes);
  if (nph_key_set_get_key_type (table->problem->keys) == NPH_KEY_INTEGER)
    set_integers (template, table);
  else
    set_strings (template, table);
  if (values != NULL)
    set_values (template, values);
}
