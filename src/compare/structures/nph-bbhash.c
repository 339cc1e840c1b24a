/* BBHash (Limasset, Rizk, Chikhi and Peterlongo). Each level is a bitmap of the keys that hash to
 * a bit alone; the others go on to the next. A key's position is the rank of its bit. */
#include "compare/structures/nph-structure.h"

/* Both as in its authors' library. */
#define BITS_A_KEY 2
#define WORDS_A_RANK 8

/* A level keeps three in five, so only keys with equal hashes get this far. */
#define MAX_LEVELS 64

typedef struct
{
  guint32 n_levels;
  guint32 starts[MAX_LEVELS + 1]; /* in words */
  guint64 *words;
  guint32 *ranks; /* the bits set before each WORDS_A_RANK words */
} BBHash;

static void
bbhash_free (gpointer data)
{
  BBHash *bbhash = data;

  g_free (bbhash->words);
  g_free (bbhash->ranks);
  g_free (bbhash);
}

static inline guint32
rank (const BBHash *bbhash, guint32 word, guint32 bit)
{
  guint32 before = bbhash->ranks[word / WORDS_A_RANK];

  for (guint32 i = word - word % WORDS_A_RANK; i < word; i++)
    before += __builtin_popcountll (bbhash->words[i]);
  return before + __builtin_popcountll (bbhash->words[word] & (((guint64) 1 << bit) - 1));
}

static guint32
locate (const NphStructure *self, NphKey key)
{
  const BBHash *bbhash = self->data;
  guint64 hash = nph_structure_hash_64 (self, key);

  for (guint32 level = 0; level < bbhash->n_levels; level++)
    {
      guint32 start = bbhash->starts[level];
      guint32 bit = nph_structure_rehash (hash, level, (bbhash->starts[level + 1] - start) * 64);

      if (bbhash->words[start + bit / 64] >> bit % 64 & 1)
        return rank (bbhash, start + bit / 64, bit % 64);
    }
  return NPH_NO_KEY;
}

static NphFound
find (const NphStructure *self, NphKey key)
{
  return nph_structure_confirm (self, locate (self, key), key, 1);
}

/* Leaves those of @hashes that collided at their front, and returns how many. */
static guint32
add_level (BBHash *bbhash, guint64 *hashes, guint32 n_hashes)
{
  guint32 level = bbhash->n_levels++;
  guint32 n_words = (n_hashes * BITS_A_KEY + 63) / 64;
  g_autofree guint64 *collided = g_new0 (guint64, n_words);
  guint64 *words;
  guint32 n_left = 0;

  bbhash->starts[level + 1] = bbhash->starts[level] + n_words;
  bbhash->words = g_renew (guint64, bbhash->words, bbhash->starts[level + 1]);
  words = memset (bbhash->words + bbhash->starts[level], 0, n_words * sizeof *words);

  for (guint32 i = 0; i < n_hashes; i++)
    {
      guint32 bit = nph_structure_rehash (hashes[i], level, n_words * 64);
      guint64 mask = (guint64) 1 << bit % 64;

      collided[bit / 64] |= words[bit / 64] & mask;
      words[bit / 64] |= mask;
    }
  for (guint32 i = 0; i < n_words; i++)
    words[i] &= ~collided[i];
  for (guint32 i = 0; i < n_hashes; i++)
    {
      guint32 bit = nph_structure_rehash (hashes[i], level, n_words * 64);

      hashes[n_left] = hashes[i];
      n_left += collided[bit / 64] >> bit % 64 & 1;
    }
  return n_left;
}

gboolean
nph_bbhash_build (NphStructure *self, GError **error)
{
  g_autofree guint64 *hashes = nph_structure_hash_all (self);
  BBHash *bbhash = g_new0 (BBHash, 1);
  guint32 n_words, n_ranks;

  self->data = bbhash;
  self->free_data = bbhash_free;
  self->find = find;
  for (guint32 n_left = self->keys->size; n_left > 0; n_left = add_level (bbhash, hashes, n_left))
    if (bbhash->n_levels == MAX_LEVELS || nph_cancel_is_requested (self->cancel))
      return nph_structure_refuse_hashes (self, error);

  n_words = bbhash->starts[bbhash->n_levels];
  n_ranks = (n_words + WORDS_A_RANK - 1) / WORDS_A_RANK;
  bbhash->ranks = g_new (guint32, n_ranks);
  for (guint32 i = 0, total = 0; i < n_words; total += __builtin_popcountll (bbhash->words[i++]))
    if (i % WORDS_A_RANK == 0)
      bbhash->ranks[i / WORDS_A_RANK] = total;

  self->index_bytes =
      n_words * sizeof (guint64) + (n_ranks + bbhash->n_levels + 1) * sizeof (guint32);
  return nph_structure_arrange (self, locate, error);
}
