#include "core/keys/nph-absent.h"

#include "core/nph-bytes.h"
#include "core/nph-random.h"

/* Characters are drawn from those at the same position in a sample of the keys, so that part
 * numbers stay part numbers. Positions past the last share its pool. */
#define N_POOLS 64
#define SAMPLED_KEYS 2048
#define SAMPLED_BYTES 1024

/* This many taken keys in a row show that few of this shape are left. */
#define TRIES_BEFORE_WIDENING 32

/* Keys are drawn in batches, so that the cache misses of looking them up overlap. */
#define BATCH_KEYS 32
#define BATCH_BYTES 4096

#define LONG_KEY G_MAXUINT8

typedef struct
{
  guint8 bytes[4];
  guint8 length;
} Character;

typedef struct
{
  guint64 low;
  guint64 span;
} Range;

typedef struct
{
  NphKey key;
  NphRandom random; /* as it was after this key */
} Candidate;

struct _NphAbsent
{
  const NphKeySet *keys;
  NphKeyType type;
  NphRandom random;
  guint widening;

  GArray *pools[N_POOLS];
  GArray *alphabet; /* every distinct character of the pools; at least two */
  guint8 *lengths;  /* of each key, in characters, or LONG_KEY; it stays in the cache */
  Range ranges[2];  /* of an integer, or of h1 and h2 */

  Candidate batch[BATCH_KEYS];
  guint n_drawn;
  guint n_taken;
  guint8 *buffer;
};

static guint
character_length (NphKeyType type, const guint8 *at, gsize left)
{
  if (type == NPH_KEY_TEXT && *at >= 0x80 &&
      g_utf8_get_char_validated ((const char *) at, (gssize) left) <= 0x10ffff)
    return (guint) g_utf8_skip[*at];
  return 1;
}

static gsize
count_characters (NphKeyType type, NphKey key)
{
  gsize count = 0;

  for (gsize at = 0; at < key.length; count++)
    at += character_length (type, key.data + at, key.length - at);
  return count;
}

static void
measure_lengths (NphAbsent *self)
{
  guint32 n_keys = nph_key_set_get_size (self->keys);

  self->lengths = g_malloc (n_keys);
  for (guint32 i = 0; i < n_keys; i++)
    {
      NphKey key = nph_key_set_get (self->keys, i);

      self->lengths[i] =
          key.length < LONG_KEY ? (guint8) count_characters (self->type, key) : LONG_KEY;
    }
}

static void
add_to_alphabet (NphAbsent *self, GHashTable *seen, Character character)
{
  if (nph_key_set_get_ignore_case (self->keys))
    character.bytes[0] = nph_ascii_lower (character.bytes[0]);
  if (g_hash_table_add (seen, GUINT_TO_POINTER (nph_read_32 (character.bytes))))
    g_array_append_val (self->alphabet, character);
}

static void
sample_characters (NphAbsent *self)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  guint32 n_keys = nph_key_set_get_size (self->keys);
  guint32 n_sampled = MIN (n_keys, SAMPLED_KEYS);

  for (guint32 i = 0; i < n_sampled; i++)
    {
      /* At random, since a stride could fall in step with numbered keys. */
      NphKey key = nph_key_set_get (
          self->keys, n_sampled == n_keys ? i : nph_random_below (&self->random, n_keys));

      for (gsize at = 0, position = 0; at < MIN (key.length, SAMPLED_BYTES); position++)
        {
          Character character = { .length = (guint8) character_length (self->type, key.data + at,
                                                                       key.length - at) };

          memcpy (character.bytes, key.data + at, character.length);
          g_array_append_val (self->pools[MIN (position, N_POOLS - 1)], character);
          add_to_alphabet (self, seen, character);
          at += character.length;
        }
    }
  for (guint8 letter = 'a'; self->alphabet->len < 2; letter++)
    add_to_alphabet (self, seen, (Character){ { letter }, 1 });
}

/* The shortest range that holds the field of every key, taken as unsigned or as signed. */
static Range
measure_range (const NphKeySet *keys, guint shift, guint64 mask)
{
  Range best = { 0, mask };

  for (guint is_signed = 0; is_signed < 2; is_signed++)
    {
      guint64 bias = is_signed ? mask / 2 + 1 : 0;
      guint64 low = mask, high = 0;

      for (guint32 i = 0; i < nph_key_set_get_size (keys); i++)
        {
          guint64 value = ((nph_key_to_integer (nph_key_set_get (keys, i)) >> shift) + bias) & mask;

          low = MIN (low, value);
          high = MAX (high, value);
        }
      if (high - low < best.span)
        best = (Range){ (low - bias) & mask, high - low };
    }
  return best;
}

NphAbsent *
nph_absent_new (const NphKeySet *keys)
{
  NphAbsent *self;

  g_return_val_if_fail (keys != NULL, NULL);

  self = g_new0 (NphAbsent, 1);
  self->keys = keys;
  self->type = nph_key_set_get_key_type (keys);
  self->random.state = 0x6d6973736573u;
  self->buffer = g_malloc (BATCH_BYTES + NPH_MAX_KEY_BYTES);
  self->alphabet = g_array_new (FALSE, FALSE, sizeof (Character));
  for (guint i = 0; i < N_POOLS; i++)
    self->pools[i] = g_array_new (FALSE, FALSE, sizeof (Character));

  if (self->type == NPH_KEY_INTEGER)
    self->ranges[0] = measure_range (keys, 0, G_MAXUINT64);
  else if (self->type == NPH_KEY_PAIRS)
    for (guint half = 0; half < 2; half++)
      self->ranges[half] = measure_range (keys, 32 * half, G_MAXUINT32);
  else
    {
      sample_characters (self);
      measure_lengths (self);
    }
  return self;
}

void
nph_absent_free (NphAbsent *self)
{
  for (guint i = 0; i < N_POOLS; i++)
    g_array_unref (self->pools[i]);
  g_array_unref (self->alphabet);
  g_free (self->lengths);
  g_free (self->buffer);
  g_free (self);
}

void
nph_absent_branch (NphAbsent *self)
{
  g_return_if_fail (self != NULL);

  self->random.state = nph_random_64 (&self->random);
  self->n_taken = self->n_drawn;
}

/* Each widening doubles the range. */
static guint64
draw_number (NphAbsent *self, Range range)
{
  guint64 draw = nph_random_64 (&self->random);

  for (guint i = 0; i < self->widening; i++)
    range.span = range.span << 1 | 1;
  return range.low + (range.span == G_MAXUINT64 ? draw : draw % (range.span + 1));
}

/* The first widening takes any character anywhere; each later one adds a character. */
static gsize
draw_text (NphAbsent *self, guint8 *text)
{
  NphRandom random = self->random;
  guint32 model = nph_random_below (&random, nph_key_set_get_size (self->keys));
  gsize n_characters = self->lengths[model];
  gsize length = 0;

  if (n_characters == LONG_KEY)
    n_characters = count_characters (self->type, nph_key_set_get (self->keys, model));
  if (self->widening > 1)
    n_characters += self->widening - 1;

  for (gsize position = 0; position < n_characters && length + 4 <= NPH_MAX_KEY_BYTES; position++)
    {
      const GArray *pool = self->pools[MIN (position, N_POOLS - 1)];
      const Character *character;

      if (self->widening > 0 || pool->len == 0)
        pool = self->alphabet;
      character = &g_array_index (pool, Character, nph_random_below (&random, pool->len));
      memcpy (text + length, character->bytes, 4);
      length += character->length;
    }
  self->random = random;
  return length;
}

static NphKey
draw (NphAbsent *self, guint8 *bytes)
{
  guint64 number;

  if (self->type == NPH_KEY_TEXT || self->type == NPH_KEY_HEX)
    return (NphKey){ bytes, draw_text (self, bytes) };

  number = draw_number (self, self->ranges[0]);
  if (self->type == NPH_KEY_PAIRS)
    number = (number & G_MAXUINT32) | draw_number (self, self->ranges[1]) << 32;
  nph_write_64 (bytes, number);
  return (NphKey){ bytes, sizeof number };
}

static void
draw_batch (NphAbsent *self, const NphKeySet *const *taken, guint n_sets)
{
  gsize used = 0;

  self->n_taken = 0;
  for (self->n_drawn = 0; self->n_drawn < BATCH_KEYS && used < BATCH_BYTES; self->n_drawn++)
    {
      NphKey key = draw (self, self->buffer + used);

      self->batch[self->n_drawn] = (Candidate){ key, self->random };
      used += key.length;
    }
  for (guint i = 0; i < self->n_drawn; i++)
    nph_key_sets_expect (taken, n_sets, self->batch[i].key);
}

NphKey
nph_absent_next (NphAbsent *self, const NphKeySet *const *taken, guint n_sets)
{
  for (guint tries = 1;; tries++)
    {
      const Candidate *candidate;

      if (self->n_taken == self->n_drawn)
        draw_batch (self, taken, n_sets);
      candidate = &self->batch[self->n_taken++];
      if (!nph_key_sets_hold (taken, n_sets, candidate->key))
        return candidate->key;

      if (tries % TRIES_BEFORE_WIDENING == 0)
        {
          /* Drop the rest of the batch, which has the old shape, and rewind the generator. */
          self->random = candidate->random;
          self->n_taken = self->n_drawn;
          self->widening++;
        }
    }
}
