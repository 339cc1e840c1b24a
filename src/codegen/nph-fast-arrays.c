#include "codegen/nph-fast-arrays.h"

#include "codegen/nph-c-text.h"

/* With the head, which has the key's index and length. */
#define ENTRY_WORDS 5
/* From here the entries outgrow a core's cache, so their heads get an array of their own. */
#define HEADS_MIN_SLOTS 32768
/* With one key in this many under 4 bytes, a branch for them costs more than going without. */
#define TINY_KEY_SHARE 16

/* What ends most misses of the scheme "sample"; fast-sample.h.in describes it. */
typedef struct
{
  guint32 firsts[256], lasts[256], lengths[NPH_FAST_SAMPLE_MAX_LENGTH + 1];
} Filter;

static gsize
gene_size (const NphFastTable *table)
{
  return table->scheme == NPH_FAST_MULTIPLY && table->n_slots <= G_MAXUINT8 + 1 ? 1 : 2;
}

/* Room for the longest key and a NUL, and for the word that a lookup reads of any key. */
static guint32
text_size (const NphFastTable *table)
{
  return MAX (table->longest + 1, 4);
}

static gboolean
has_many_tiny_keys (const NphFastTable *table)
{
  guint32 n_keys = nph_key_set_get_size (table->keys), count = 0;

  for (guint32 i = 0; i < n_keys; i++)
    count += table->read[i].length < 4;
  return count * TINY_KEY_SHARE >= n_keys;
}

void
nph_fast_set_slot_function (NphTemplate *template, const NphFastTable *table)
{
  g_return_if_fail (template != NULL && table != NULL);

  static const char *const names[] = { "multiplier_a", "multiplier_b", "multiplier_length" };
  guint slot_bits = g_bit_storage (table->n_slots - 1);
  guint group_shift = table->n_genes > 0 ? 64 - g_bit_storage (table->n_genes - 1) : 32;
  gboolean long_keys = table->longest > NPH_FAST_SHORT_KEY;
  NphCList genes = { nph_template_open (template, "gene_list") };

  nph_template_set (template, "scheme", nph_fast_table_get_name (table));
  nph_template_set_number (template, "slots", table->n_slots);
  nph_template_set_number (template, "genes", table->n_genes);
  nph_template_set_number (template, "group_shift", group_shift);
  nph_template_set_number (template, "slot_shift", group_shift - slot_bits);
  nph_template_set_number (template, "long_keys", long_keys);
  nph_template_set_number (template, "tiny_keys", has_many_tiny_keys (table));
  nph_template_set_number (template, "folds", long_keys || table->scheme == NPH_FAST_FOLD);
  nph_template_set (template, "gene_type", gene_size (table) == 1 ? "uint8_t" : "uint16_t");
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    g_string_printf (nph_template_open (template, names[i]), "0x%" G_GINT64_MODIFIER "xu",
                     table->multipliers[i]);
  for (guint32 i = 0; i < table->n_genes; i++)
    nph_c_list_add (&genes, table->genes[i]);
}

static void
filter_add (Filter *filter, const NphFastKey *key, guint32 bit)
{
  filter->firsts[key->sample & 0xff] |= bit;
  filter->lasts[key->sample >> 16 & 0xff] |= bit;
  filter->lengths[key->length] |= bit;
}

static guint
count_with_bit (const guint32 *masks, gsize count, guint32 bit)
{
  guint found = 0;

  for (gsize i = 0; i < count; i++)
    found += (masks[i] & bit) != 0;
  return found;
}

/* How many choices of a first byte, a last byte and a length pass by @bit. */
static guint
filter_count (const Filter *filter, guint32 bit)
{
  return count_with_bit (filter->firsts, G_N_ELEMENTS (filter->firsts), bit) *
         count_with_bit (filter->lasts, G_N_ELEMENTS (filter->lasts), bit) *
         count_with_bit (filter->lengths, G_N_ELEMENTS (filter->lengths), bit);
}

/* The first bit that lets the fewest more words pass with @key. */
static guint32
filter_choose_bit (const Filter *filter, const NphFastKey *key)
{
  guint32 best = 0;
  guint fewest = G_MAXUINT;

  for (guint32 bit = 1; bit != 0; bit <<= 1)
    {
      Filter tried = *filter;
      guint more;

      filter_add (&tried, key, bit);
      more = filter_count (&tried, bit) - filter_count (filter, bit);
      if (more < fewest)
        {
          fewest = more;
          best = bit;
        }
    }
  return best;
}

void
nph_fast_set_masks (NphTemplate *template, const char *name, const guint32 *masks, gsize count)
{
  g_return_if_fail (template != NULL && name != NULL);

  NphCList list = { nph_template_open (template, name) };

  while (count > 1 && masks[count - 1] == 0)
    count--;
  for (gsize i = 0; i < count; i++)
    if (masks[i] == 0)
      nph_c_list_add (&list, 0);
    else
      nph_c_list_add_hex (&list, masks[i], 1);
}

static void
set_filter (NphTemplate *template, const NphFastTable *table)
{
  Filter filter = { 0 };

  for (guint32 i = 0; i < nph_key_set_get_size (table->keys); i++)
    if (table->read[i].length > 0)
      filter_add (&filter, &table->read[i], filter_choose_bit (&filter, &table->read[i]));
  if (nph_key_set_get_ignore_case (table->keys))
    for (guint i = 0; i < 26; i++)
      {
        filter.firsts['A' + i] = filter.firsts['a' + i];
        filter.lasts['A' + i] = filter.lasts['a' + i];
      }
  nph_fast_set_masks (template, "first_list", filter.firsts, G_N_ELEMENTS (filter.firsts));
  nph_fast_set_masks (template, "last_list", filter.lasts, G_N_ELEMENTS (filter.lasts));
  nph_fast_set_masks (template, "length_list", filter.lengths, G_N_ELEMENTS (filter.lengths));
}

static void
set_samples (NphTemplate *template, const NphFastTable *table)
{
  g_autofree guint32 *samples = g_new0 (guint32, table->n_slots);
  g_autofree guint8 *indexes = g_new0 (guint8, table->n_slots);
  GString *entries = nph_template_open (template, "entry_list");
  GString *empty_answer = g_string_assign (nph_template_open (template, "empty_answer"), "-1");
  NphCList sample_list = { nph_template_open (template, "sample_list") };
  NphCList index_list = { nph_template_open (template, "index_list") };

  for (guint32 i = 0; i < nph_key_set_get_size (table->keys); i++)
    {
      samples[table->slots[i]] = table->read[i].sample;
      indexes[table->slots[i]] = (guint8) i;
      nph_c_append_literal (g_string_append (entries, "\n  { "), nph_key_set_get (table->keys, i));
      g_string_append_printf (entries, ", %u },", table->read[i].length);
      if (table->read[i].length == 0)
        g_string_printf (empty_answer, "length == 0 ? %u : -1", i);
    }
  for (guint32 slot = 0; slot < table->n_slots; slot++)
    {
      nph_c_list_add (&sample_list, samples[slot]);
      nph_c_list_add (&index_list, indexes[slot]);
    }
  nph_template_set_number (template, "text_size", text_size (table));
  nph_template_set_number (template, "middles", table->longest > 8);
  set_filter (template, table);
}

static void
set_words (NphTemplate *template, const NphFastTable *table)
{
  gboolean heads_apart = table->n_slots >= HEADS_MIN_SLOTS;
  guint long_mark = heads_apart ? 0x1f : 0xff, index_shift = heads_apart ? 12 : 8;
  gsize n_words = (gsize) table->n_slots * ENTRY_WORDS;
  g_autofree guint32 *words = g_new0 (guint32, n_words);
  NphCList starts = { nph_template_open (template, "start_list") };
  NphCList entries = { nph_template_open (template, "entry_list") };
  NphCList heads = { nph_template_open (template, "head_list") };
  NphCPool pool = { nph_template_open (template, "pool_type"),
                    nph_template_open (template, "pool") };

  /* Zeros alone would be the empty string's entry. */
  for (guint32 slot = 0; slot < table->n_slots; slot++)
    words[(gsize) slot * ENTRY_WORDS] = 1;
  for (guint32 i = 0; i < nph_key_set_get_size (table->keys); i++)
    {
      const NphFastKey *key = &table->read[i];
      guint32 *entry = words + (gsize) table->slots[i] * ENTRY_WORDS;
      gboolean is_long = key->length > NPH_FAST_SHORT_KEY;

      entry[0] = (guint32) key->a;
      entry[1] = (guint32) (key->a >> 32);
      entry[2] = is_long ? (guint32) pool.size : (guint32) key->b;
      entry[3] = is_long ? key->length : (guint32) (key->b >> 32);
      entry[4] = (i + 1) << index_shift | (is_long ? long_mark : key->length);
      if (heads_apart)
        entry[4] |= (guint32) ((key->a + key->b) * table->multipliers[0] >> 57) << 5;
      nph_c_list_add (&starts, (gint64) pool.size);
      nph_c_pool_add (&pool, (NphKey){ 0 }, nph_key_set_get (table->keys, i));
    }
  nph_c_list_add (&starts, (gint64) pool.size);
  for (gsize i = 0; i < n_words; i++)
    nph_c_list_add_hex (heads_apart && i % ENTRY_WORDS == 4 ? &heads : &entries, words[i], 1);
  nph_template_set_number (template, "heads", heads_apart);
  nph_template_set_number (template, "long_mark", long_mark);
  nph_template_set_number (template, "index_shift", index_shift);
  nph_template_set_number (template, "longest", table->longest);
  nph_c_pool_end (&pool);
}

void
nph_fast_set_arrays (NphTemplate *template, const NphFastTable *table)
{
  g_return_if_fail (template != NULL && table != NULL);

  nph_template_set_number (template, "accessors", TRUE);
  nph_template_set_number (template, "screened", FALSE);
  if (table->scheme == NPH_FAST_SAMPLE)
    set_samples (template, table);
  else
    set_words (template, table);
}

guint64
nph_fast_count_bytes (const NphFastTable *table)
{
  guint64 n_keys = nph_key_set_get_size (table->keys);

  if (table->scheme == NPH_FAST_SAMPLE)
    return n_keys * (text_size (table) + 1) + table->n_slots * (sizeof (guint32) + 1) +
           sizeof (Filter);
  return table->n_genes * gene_size (table) + nph_key_set_get_bytes (table->keys) + n_keys +
         sizeof (guint32) * (n_keys + 1 + (guint64) table->n_slots * ENTRY_WORDS);
}
