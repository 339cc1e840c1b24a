#include "codegen/nph-header-arrays.h"

#include "codegen/nph-c-text.h"
#include "core/table/nph-tag.h"

#include <string.h>

/* What comes before a key in the pool: its length and its index. */
#define HEAD_BYTES 4
#define ROW_KEYS 64

static void
set_genes (NphTemplate *template, const NphGenes *genes)
{
  NphCList list = { nph_template_open (template, "gene_list") };

  for (guint32 i = 0; i < genes->count; i++)
    nph_c_list_add_hex (&list, genes->values[i], 2);
}

static void
set_integers (NphTemplate *template, const NphTable *table)
{
  const NphProblem *problem = table->problem;
  NphCList tags = { nph_template_open (template, "tag_list") };
  NphCList keys = { nph_template_open (template, "key_list") };
  NphCList indexes = { nph_template_open (template, "index_list") };
  guint32 last = problem->hits.size - 1;
  guint32 empty = 0;

  for (guint32 slot = 0; slot < problem->n_slots; slot++)
    {
      guint32 index = table->slots[slot];
      gboolean full = index != NPH_NO_KEY;

      nph_c_list_add_hex (&tags, nph_tag_of_slot (table, slot), 2);
      nph_c_list_add_unsigned (
          &keys, full ? nph_key_to_integer (nph_key_set_get (problem->keys, index)) : 0);
      nph_c_list_add (&indexes, full ? (gint64) index : -1);
    }
  while (table->slots[empty] != NPH_NO_KEY)
    empty++;
  nph_template_set_number (template, "empty_slot", empty);
  nph_template_set (template, "index_type",
                    last <= G_MAXINT8    ? "int8_t"
                    : last <= G_MAXINT16 ? "int16_t"
                                         : "int32_t");
  nph_template_set (template, "tag_multiplier", G_STRINGIFY (NPH_TAG_MULTIPLIER));
}

static void
set_passes (NphTemplate *template, const NphTable *table)
{
  NphCList list = { nph_template_open (template, "pass_list") };

  for (guint32 slot = 0; slot < table->problem->n_slots; slot += 8)
    nph_c_list_add_hex (&list, table->goes_on[slot / 32] >> slot % 32 & 0xff, 2);
}

static void
add_entry (NphCPool *pool, NphKey key, guint32 index)
{
  guint32 head = GUINT32_TO_LE ((index + 1) << 8 | (guint32) MIN (key.length, G_MAXUINT8));

  nph_c_pool_add (pool, (NphKey){ (const guint8 *) &head, HEAD_BYTES }, key);
}

static void
set_strings (NphTemplate *template, const NphTable *table)
{
  const NphProblem *problem = table->problem;
  gsize pool_size =
      nph_key_set_get_bytes (problem->keys) + (gsize) (HEAD_BYTES + 1) * problem->hits.size;
  guint offset_bits = g_bit_storage (pool_size);
  NphCList slots = { nph_template_open (template, "slot_list") };
  NphCPool pool = { nph_template_open (template, "pool_type"),
                    nph_template_open (template, "pool") };
  static const guint8 nothing[HEAD_BYTES + 15];

  for (guint32 slot = 0; slot <= problem->n_slots; slot++)
    {
      guint32 index = slot < problem->n_slots ? table->slots[slot] : NPH_NO_KEY;
      guint32 tag = index != NPH_NO_KEY ? problem->hits.h1[index] : 0;

      nph_c_list_add_hex (&slots, tag << offset_bits | (guint32) pool.size, 8);
      if (index != NPH_NO_KEY)
        add_entry (&pool, nph_key_set_get (problem->keys, index), index);
    }
  nph_c_pool_add (&pool, (NphKey){ 0 }, (NphKey){ nothing, sizeof nothing });
  nph_c_pool_end (&pool);
  nph_template_set_number (template, "pool_size", pool_size);
  nph_template_set_number (template, "offset_bits", offset_bits);
  set_passes (template, table);
}

static void
set_key_slots (NphTemplate *template, const NphTable *table)
{
  const NphProblem *problem = table->problem;
  gsize width = (g_bit_storage (problem->n_slots - 1) + 7) / 8;
  gsize size = width * problem->hits.size, row = width * ROW_KEYS;
  g_autofree guint8 *bytes = g_malloc0 (size);
  GString *rows = nph_template_open (template, "key_slot_rows");

  for (guint32 slot = 0; slot < problem->n_slots; slot++)
    for (gsize i = 0; table->slots[slot] != NPH_NO_KEY && i < width; i++)
      bytes[table->slots[slot] * width + i] = (guint8) (slot >> 8 * i);
  for (gsize at = 0; at < size; at += row)
    {
      nph_c_append_literal (g_string_append (rows, "\n  "),
                            (NphKey){ bytes + at, MIN (row, size - at) });
      g_string_append_c (rows, ',');
    }
  nph_template_set_number (template, "row_keys", ROW_KEYS);
  nph_template_set_number (template, "slot_bytes", width);
}

void
nph_header_set_texts (NphTemplate *template, const GPtrArray *values)
{
  NphCPool pool = { nph_template_open (template, "text_pool_type"),
                    nph_template_open (template, "text_pool") };
  NphCList offsets = { nph_template_open (template, "offset_list") };

  for (guint i = 0; i < values->len; i++)
    {
      nph_c_list_add (&offsets, (gint64) pool.size);
      nph_c_pool_add (&pool, (NphKey){ 0 },
                      (NphKey){ values->pdata[i], strlen (values->pdata[i]) });
    }
  nph_c_pool_end (&pool);
  nph_template_set (template, "offset_type", nph_c_unsigned_type (pool.size));
}

void
nph_header_set_arrays (NphTemplate *template, const NphTable *table)
{
  if (table->genome.genes != NULL)
    set_genes (template, table->genome.genes);
  if (nph_key_set_get_key_type (table->problem->keys) == NPH_KEY_INTEGER)
    set_integers (template, table);
  else
    set_strings (template, table);
  set_key_slots (template, table);
}
