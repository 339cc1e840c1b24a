#include "codegen/nph-fast-table.h"

#include "core/keys/nph-mix.h"
#include "core/nph-random.h"

#include <stdlib.h>
#include <string.h>

/* A larger set is seldom a lexer's, whose branch on the sample the processor can mostly guess. */
#define SAMPLE_MAX_KEYS 96
#define SAMPLE_MAX_SLOTS 1024
#define SAMPLE_TRIES 100000
/* Past this, rounding up to a power of two costs more in cache misses than it saves. */
#define MULTIPLY_MAX_SLOTS 4096
#define MULTIPLY_TRIES 100
/* A long key is compared in the pool, so its wide entry is only in the way once the cache is full.
 */
#define MAX_MOSTLY_LONG_KEYS 20000
#define FOLD_TRIES 8
#define FOLD_KEYS_A_GENE 4

/* As the templates slot-sample.h.in and digest.h.in read it. */
static NphFastKey
read_key (NphKey key, gboolean ignore_case)
{
  NphFastKey read = { .length = (guint32) key.length };
  guint8 lower[NPH_FAST_MAX_LENGTH];
  const guint8 *bytes = ignore_case ? lower : key.data;
  gsize length = key.length;

  if (length == 0)
    return read;
  for (gsize i = 0; ignore_case && i < length; i++)
    lower[i] = (guint8) g_ascii_tolower ((char) key.data[i]);
  read.sample = bytes[0] | (guint32) bytes[length >> 1] << 8 | (guint32) bytes[length - 1] << 16 |
                read.length << 24;
  if (length <= NPH_FAST_SHORT_KEY)
    {
      nph_mix_short_words (bytes, length, &read.a, &read.b);
      return read;
    }
  read.a = NPH_MIX_START;
  for (gsize i = 0; i + 16 < length; i += 16)
    read.a = nph_mix_absorb (read.a, nph_read_64 (bytes + i), nph_read_64 (bytes + i + 8));
  read.a ^= nph_read_64 (bytes + length - 16);
  read.b = nph_read_64 (bytes + length - 8);
  return read;
}

/* The least power of two that is at least @count, and at least 2. */
static guint32
round_up (guint32 count)
{
  return 1u << g_bit_storage (MAX (count, 2) - 1);
}

static gboolean
samples_differ (const NphFastTable *self, guint32 n_keys)
{
  for (guint32 i = 0; i < n_keys; i++)
    for (guint32 j = 0; j < i; j++)
      if (self->read[i].sample == self->read[j].sample)
        return FALSE;
  return TRUE;
}

static gboolean
find_sample (NphFastTable *self, guint32 n_keys, NphRandom *random)
{
  if (n_keys > SAMPLE_MAX_KEYS || self->longest > NPH_FAST_SAMPLE_MAX_LENGTH ||
      !samples_differ (self, n_keys))
    return FALSE;

  self->scheme = NPH_FAST_SAMPLE;
  for (self->n_slots = round_up (n_keys); self->n_slots <= SAMPLE_MAX_SLOTS; self->n_slots *= 2)
    {
      guint shift = 32 - g_bit_storage (self->n_slots - 1);
      guint32 taken_in[SAMPLE_MAX_SLOTS] = { 0 };

      for (guint32 try = 1; try <= SAMPLE_TRIES; try++)
        {
          guint32 multiplier = nph_random_32 (random) | 1, i = 0;

          for (; i < n_keys; i++)
            {
              self->slots[i] = self->read[i].sample * multiplier >> shift;
              if (taken_in[self->slots[i]] == try)
                break;
              taken_in[self->slots[i]] = try;
            }
          self->multipliers[0] = multiplier;
          if (i == n_keys)
            return TRUE;
        }
    }
  return FALSE;
}

/* A key of a scheme with genes: its group, and the rest of its hash, which its gene moves. */
typedef struct
{
  guint32 group_size, group, rest, index;
} Member;

static Member
hash_member (const NphFastTable *self, guint32 index)
{
  const NphFastKey *key = &self->read[index];
  const guint64 *by = self->multipliers;
  guint group_shift = 64 - g_bit_storage (self->n_genes - 1);
  guint64 hash;

  if (self->scheme == NPH_FAST_FOLD)
    {
      hash = nph_mix_fold (key->a ^ by[0], key->b ^ (by[1] + key->length * by[2]));
      return (Member){ 0, (guint32) (hash >> group_shift), (guint32) hash, index };
    }
  hash = key->a * by[0] + key->b * by[1] + key->length * by[2];
  return (Member){ 0, (guint32) (hash >> group_shift),
                   (guint32) (hash >> (group_shift - g_bit_storage (self->n_slots - 1))) &
                       (self->n_slots - 1),
                   index };
}

static inline guint32
slot_of (const NphFastTable *self, guint32 rest, guint32 gene)
{
  return self->scheme == NPH_FAST_FOLD ? (guint32) ((guint64) (rest * gene) * self->n_slots >> 32)
                                       : rest ^ gene;
}

/* The largest groups go first, while there is room. No two members tie, so any qsort() will do. */
static int
compare_members (const void *one, const void *other)
{
  const Member *a = one, *b = other;

  if (a->group_size != b->group_size)
    return a->group_size > b->group_size ? -1 : 1;
  if (a->group != b->group)
    return a->group < b->group ? -1 : 1;
  if (a->rest != b->rest)
    return a->rest < b->rest ? -1 : 1;
  return a->index < b->index ? -1 : a->index > b->index;
}

/* Gives a group the first gene that puts all its keys in empty slots. */
static gboolean
place_group (NphFastTable *self, const Member *group, guint8 *taken)
{
  guint32 n_values = self->scheme == NPH_FAST_FOLD ? G_MAXUINT16 + 1 : self->n_slots;

  for (guint32 gene = 0; gene < n_values; gene++)
    {
      guint32 placed = 0;

      for (; placed < group->group_size; placed++)
        {
          guint32 slot = slot_of (self, group[placed].rest, gene);

          if (taken[slot])
            break;
          taken[slot] = TRUE;
          self->slots[group[placed].index] = slot;
        }
      if (placed == group->group_size)
        {
          self->genes[group->group] = (guint16) gene;
          return TRUE;
        }
      while (placed-- > 0)
        taken[self->slots[group[placed].index]] = FALSE;
    }
  return FALSE;
}

static gboolean
place_groups (NphFastTable *self, guint32 n_keys)
{
  g_autofree Member *members = g_new (Member, n_keys);
  g_autofree guint32 *sizes = g_new0 (guint32, self->n_genes);
  g_autofree guint8 *taken = g_new0 (guint8, self->n_slots);

  for (guint32 i = 0; i < n_keys; i++)
    {
      members[i] = hash_member (self, i);
      sizes[members[i].group]++;
    }
  for (guint32 i = 0; i < n_keys; i++)
    members[i].group_size = sizes[members[i].group];
  qsort (members, n_keys, sizeof *members, compare_members);

  g_free (self->genes);
  self->genes = g_new0 (guint16, self->n_genes);
  for (guint32 i = 0; i < n_keys; i += members[i].group_size)
    if (!place_group (self, members + i, taken))
      return FALSE;
  return TRUE;
}

static gboolean
find_genes (NphFastTable *self, guint32 n_keys, guint n_tries, NphRandom *random)
{
  for (guint try = 0; try < n_tries; try++)
    {
      for (gsize i = 0; i < G_N_ELEMENTS (self->multipliers); i++)
        self->multipliers[i] = nph_random_64 (random) | 1;
      if (place_groups (self, n_keys))
        return TRUE;
    }
  return FALSE;
}

static gboolean
find_multiply (NphFastTable *self, guint32 n_keys, NphRandom *random)
{
  guint32 most = MIN (2 * round_up (n_keys), MULTIPLY_MAX_SLOTS);

  self->scheme = NPH_FAST_MULTIPLY;
  for (self->n_slots = round_up (n_keys); self->n_slots <= most; self->n_slots *= 2)
    {
      self->n_genes = round_up (self->n_slots / 2);
      if (find_genes (self, n_keys, MULTIPLY_TRIES, random))
        return TRUE;
    }
  return FALSE;
}

static gboolean
find_fold (NphFastTable *self, guint32 n_keys, NphRandom *random)
{
  self->scheme = NPH_FAST_FOLD;
  self->n_slots = n_keys + n_keys / 32 + 1;
  self->n_genes = round_up (n_keys / FOLD_KEYS_A_GENE);
  return find_genes (self, n_keys, FOLD_TRIES, random);
}

static NphFastTable *
find_table (NphKeySet *keys, guint32 seed, guint32 max_mostly_long_keys)
{
  g_autoptr (NphFastTable) self = NULL;
  NphRandom random = { seed };
  guint32 n_keys, n_long = 0;

  g_return_val_if_fail (keys != NULL, NULL);

  n_keys = nph_key_set_get_size (keys);
  if (n_keys == 0 || nph_key_set_get_key_type (keys) == NPH_KEY_INTEGER ||
      nph_key_set_get_key_type (keys) == NPH_KEY_PAIRS)
    return NULL;

  self = g_new0 (NphFastTable, 1);
  self->keys = nph_key_set_ref (keys);
  self->read = g_new (NphFastKey, n_keys);
  self->slots = g_new (guint32, n_keys);
  for (guint32 i = 0; i < n_keys; i++)
    {
      NphKey key = nph_key_set_get (keys, i);

      if (key.length > NPH_FAST_MAX_LENGTH)
        return NULL;
      self->read[i] = read_key (key, nph_key_set_get_ignore_case (keys));
      self->longest = MAX (self->longest, self->read[i].length);
      n_long += key.length > NPH_FAST_SHORT_KEY;
    }
  if (n_keys > max_mostly_long_keys && n_long > n_keys / 2)
    return NULL;
  if (find_sample (self, n_keys, &random) || find_multiply (self, n_keys, &random) ||
      find_fold (self, n_keys, &random))
    return g_steal_pointer (&self);
  return NULL;
}

NphFastTable *
nph_fast_table_new (NphKeySet *keys, guint32 seed)
{
  return find_table (keys, seed, MAX_MOSTLY_LONG_KEYS);
}

NphFastTable *
nph_fast_table_new_forced (NphKeySet *keys, guint32 seed)
{
  return find_table (keys, seed, G_MAXUINT32);
}

void
nph_fast_table_free (NphFastTable *self)
{
  g_return_if_fail (self != NULL);

  nph_key_set_unref (self->keys);
  g_free (self->read);
  g_free (self->slots);
  g_free (self->genes);
  g_free (self);
}

const char *
nph_fast_table_get_name (const NphFastTable *self)
{
  static const char *const names[] = {
    [NPH_FAST_SAMPLE] = "sample", [NPH_FAST_MULTIPLY] = "multiply", [NPH_FAST_FOLD] = "fold"
  };

  g_return_val_if_fail (self != NULL, NULL);

  return names[self->scheme];
}
