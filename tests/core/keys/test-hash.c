#include "support/nph-fixtures.h"

#include "core/keys/nph-mix.h"

static NphHashPair
hash_text (NphHashKind kind, const char *text)
{
  return nph_hash_key (kind, NPH_KEY_TEXT, FALSE, text_key (text));
}

static guint64
fnv1a (const char *text)
{
  NphHashPair pair = hash_text (NPH_HASH_FNV1A, text);

  return pair.h1 | (guint64) pair.h2 << 32;
}

static void
test_public_vectors (void)
{
  g_assert_cmphex (fnv1a (""), ==, 0xcbf29ce484222325);
  g_assert_cmphex (fnv1a ("a"), ==, 0xaf63dc4c8601ec8c);
  g_assert_cmphex (fnv1a ("abc"), ==, 0xe71fa2190541574b);
  g_assert_cmphex (hash_text (NPH_HASH_FNV1A, "if").h1, ==, 0xb55c3e26);
  g_assert_cmphex (hash_text (NPH_HASH_FNV1A, "if").h2, ==, 0x08b73007);

  g_assert_cmphex (hash_text (NPH_HASH_MURMUR3, "abc").h1, ==, 0xb3dd93fa);
  g_assert_cmphex (hash_text (NPH_HASH_MURMUR3, "").h2, ==, 0x514e28b7);
  g_assert_cmphex (
      nph_hash_murmur3 (text_key ("The quick brown fox jumps over the lazy dog"), 0x9747b28c), ==,
      0x2fa826cd);

  g_assert_cmphex (hash_text (NPH_HASH_DJB2, "").h1, ==, 0x00001505);
  g_assert_cmphex (hash_text (NPH_HASH_DJB2, "printf").h1, ==, 0x156b2bb8);
  g_assert_cmphex (hash_text (NPH_HASH_DJB2, "syscall").h1, ==, 0xbac212a0);
}

static void
test_simple_hashes (void)
{
  NphKey number = { (const guint8 *) "\x78\x56\x34\x12\x01\x00\x00\x00", 8 };
  guint32 sdbm = 0;

  for (const char *at = "syscall"; *at != '\0'; at++)
    sdbm = (guint32) *at + (sdbm << 6) + (sdbm << 16) - sdbm;
  g_assert_cmphex (hash_text (NPH_HASH_DJB2, "syscall").h2, ==, sdbm);
  g_assert_cmpuint (hash_text (NPH_HASH_SUM, "a\xff").h1, ==, 97 + 255);
  g_assert_cmpuint (hash_text (NPH_HASH_SUM, "a\xff").h2, ==, 2);
  g_assert_cmphex (nph_hash_key (NPH_HASH_IDENTITY, NPH_KEY_INTEGER, FALSE, number).h1, ==,
                   0x12345678);
  g_assert_cmphex (nph_hash_key (NPH_HASH_IDENTITY, NPH_KEY_INTEGER, FALSE, number).h2, ==,
                   0x56781234);
  g_assert_cmphex (nph_hash_key (NPH_HASH_MIX, NPH_KEY_PAIRS, FALSE, number).h1, ==, 0x12345678);
  g_assert_cmphex (nph_hash_key (NPH_HASH_MIX, NPH_KEY_PAIRS, FALSE, number).h2, ==, 1);
}

/* From a separate rendering of the specification in docs/method.md, with big integers. */
static void
test_mix_vectors (void)
{
  static const struct
  {
    const char *text;
    guint64 hash;
  } vectors[] = {
    { "", 0xfe76ad5ec3432401 },
    { "a", 0x37bf400d92e8146d },
    { "abc", 0xccd807e2d3bf4c8a },
    { "heron", 0x2ef4a772ca50a14d },
    { "kingfisher", 0xb8197eee03e07c7e },
    { "0123456789abcdef", 0x054684cec20fcf2e },
    { "The quick brown fox jumps over the lazy dog", 0x164948cb5a6e2b50 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (vectors); i++)
    {
      NphHashPair pair = hash_text (NPH_HASH_MIX, vectors[i].text);

      g_assert_cmphex (pair.h1 | (guint64) pair.h2 << 32, ==, vectors[i].hash);
    }
}

/* Each input bit flips each output bit about half the time. */
static void
test_mix_avalanche (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  const int trials = 400;

  for (gsize length = 2; length <= 35; length += 3)
    for (gsize bit = 0; bit < 8 * length; bit++)
      {
        int flips[64] = { 0 };

        for (int trial = 0; trial < trials; trial++)
          {
            guint8 key[36];
            guint64 difference;

            for (gsize i = 0; i < sizeof key; i += 4)
              nph_write_32 (key + i, g_rand_int (rand));
            difference = nph_mix (key, length);
            key[bit / 8] ^= 1 << bit % 8;
            difference ^= nph_mix (key, length);
            for (int out = 0; out < 64; out++)
              flips[out] += (int) (difference >> out & 1);
          }
        for (int out = 0; out < 64; out++)
          g_assert_cmpint (ABS (flips[out] - trials / 2), <, trials / 6);
      }
}

static void
test_mix_survives_a_zero_product (void)
{
  guint8 key[32] = { 0 };
  guint64 before;

  nph_write_64 (key + 16, NPH_MIX_WORD);
  before = nph_mix (key, sizeof key);
  key[0] = 1;
  g_assert_cmphex (nph_mix (key, sizeof key), !=, before);
  key[0] = 0;
  key[31] = 1;
  g_assert_cmphex (nph_mix (key, sizeof key), !=, before);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/hash/public-vectors", test_public_vectors);
  g_test_add_func ("/hash/simple", test_simple_hashes);
  g_test_add_func ("/hash/mix/vectors", test_mix_vectors);
  g_test_add_func ("/hash/mix/avalanche", test_mix_avalanche);
  g_test_add_func ("/hash/mix/zero-product", test_mix_survives_a_zero_product);
  return g_test_run ();
}
