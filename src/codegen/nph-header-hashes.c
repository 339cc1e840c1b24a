/* The hashes of core/keys/nph-hash.c and core/keys/nph-mix.h, as a header has them. Each returns h1
 * in its low half and h2 in its high half. */
#include "codegen/nph-header-parts.h"

static const char exact_case[] = "static inline uint32_t\n"
                                 "$_nph_normal (uint32_t bytes)\n"
                                 "{\n"
                                 "  return bytes;\n"
                                 "}\n"
                                 "\n";

static const char any_case[] =
    "/* Puts the ASCII letters among four bytes in lower case. */\n"
    "static inline uint32_t\n"
    "$_nph_normal (uint32_t bytes)\n"
    "{\n"
    "  uint32_t low = bytes & 0x7f7f7f7fu;\n"
    "  uint32_t upper = (low + 0x3f3f3f3fu) & ~(low + 0x25252525u) & ~bytes & 0x80808080u;\n"
    "\n"
    "  return bytes | upper >> 2;\n"
    "}\n"
    "\n";

static const char readers[] =
    "/* Keys are read only through these: little-endian, at any alignment. */\n"
    "static inline uint32_t\n"
    "$_nph_read8 (const unsigned char *p)\n"
    "{\n"
    "  return $_nph_normal (p[0]);\n"
    "}\n"
    "\n"
    "static inline uint32_t\n"
    "$_nph_read32 (const unsigned char *p)\n"
    "{\n"
    "  return $_nph_normal ((uint32_t) p[0] | (uint32_t) p[1] << 8 |\n"
    "      (uint32_t) p[2] << 16 | (uint32_t) p[3] << 24);\n"
    "}\n"
    "\n"
    "static inline uint64_t\n"
    "$_nph_read64 (const unsigned char *p)\n"
    "{\n"
    "  return $_nph_read32 (p) | (uint64_t) $_nph_read32 (p + 4) << 32;\n"
    "}\n"
    "\n"
    "/* Two words that, with the length, tell apart all keys of up to 16 bytes. The reads overlap. "
    "*/\n"
    "static inline void\n"
    "$_nph_words (const unsigned char *key, size_t length, uint64_t *a, uint64_t *b)\n"
    "{\n"
    "  size_t middle = length >> 3 << 2;\n"
    "\n"
    "  *a = *b = 0;\n"
    "  if (length >= 4)\n"
    "    {\n"
    "      *a = $_nph_read32 (key) | (uint64_t) $_nph_read32 (key + middle) << 32;\n"
    "      *b = $_nph_read32 (key + length - 4 - middle) |\n"
    "           (uint64_t) $_nph_read32 (key + length - 4) << 32;\n"
    "    }\n"
    "  else if (length > 0)\n"
    "    *a = $_nph_read8 (key) | $_nph_read8 (key + (length >> 1)) << 8 |\n"
    "         $_nph_read8 (key + length - 1) << 16;\n"
    "}\n"
    "\n";

static const char mix_helpers[] =
    "/* The two halves of the 128-bit product, XORed. */\n"
    "static inline uint64_t\n"
    "$_nph_fold (uint64_t x, uint64_t y)\n"
    "{\n"
    "#ifdef __SIZEOF_INT128__\n"
    "  __extension__ unsigned __int128 product = (unsigned __int128) x * y;\n"
    "\n"
    "  return (uint64_t) product ^ (uint64_t) (product >> 64);\n"
    "#else\n"
    "  uint64_t low = (x & 0xffffffffu) * (y & 0xffffffffu);\n"
    "  uint64_t cross = (x >> 32) * (y & 0xffffffffu) + (low >> 32);\n"
    "  uint64_t other = (x & 0xffffffffu) * (y >> 32) + (cross & 0xffffffffu);\n"
    "\n"
    "  return (x * y) ^ ((x >> 32) * (y >> 32) + (cross >> 32) + (other >> 32));\n"
    "#endif\n"
    "}\n"
    "\n"
    "static inline uint64_t\n"
    "$_nph_absorb (uint64_t state, uint64_t a, uint64_t b)\n"
    "{\n"
    "  uint64_t x = a ^ 0x13198a2e03707344u;\n"
    "  uint64_t y = b ^ state;\n"
    "\n"
    "  return $_nph_fold (x, y) + x + y;\n"
    "}\n"
    "\n";

static const char mix[] =
    "  uint64_t state = 0x243f6a8885a308d3u;\n"
    "  uint64_t a, b;\n"
    "\n"
    "  if (length <= 16)\n"
    "    $_nph_words (key, length, &a, &b);\n"
    "  else\n"
    "    {\n"
    "      for (size_t i = 0; i + 16 < length; i += 16)\n"
    "        state = $_nph_absorb (state, $_nph_read64 (key + i), $_nph_read64 (key + i + 8));\n"
    "      a = $_nph_read64 (key + length - 16);\n"
    "      b = $_nph_read64 (key + length - 8);\n"
    "    }\n"
    "  return $_nph_fold ($_nph_absorb (state, a, b) + length, 0x9e3779b97f4a7c15u);\n";

static const char fnv1a[] = "  uint64_t hash = 0xcbf29ce484222325u;\n"
                            "\n"
                            "  for (size_t i = 0; i < length; i++)\n"
                            "    hash = (hash ^ $_nph_read8 (key + i)) * 0x100000001b3u;\n"
                            "  return hash;\n";

static const char murmur3_helpers[] =
    "static inline uint32_t\n"
    "$_nph_scramble (uint32_t word)\n"
    "{\n"
    "  word *= 0xcc9e2d51u;\n"
    "  return (word << 15 | word >> 17) * 0x1b873593u;\n"
    "}\n"
    "\n"
    "static inline uint32_t\n"
    "$_nph_murmur3 (const unsigned char *key, size_t length, uint32_t hash)\n"
    "{\n"
    "  size_t whole = length - length % 4;\n"
    "  uint32_t tail = 0;\n"
    "\n"
    "  for (size_t i = 0; i < whole; i += 4)\n"
    "    {\n"
    "      hash ^= $_nph_scramble ($_nph_read32 (key + i));\n"
    "      hash = (hash << 13 | hash >> 19) * 5 + 0xe6546b64u;\n"
    "    }\n"
    "  for (size_t i = length; i > whole; i--)\n"
    "    tail = tail << 8 | $_nph_read8 (key + i - 1);\n"
    "\n"
    "  hash ^= $_nph_scramble (tail) ^ (uint32_t) length;\n"
    "  hash = (hash ^ hash >> 16) * 0x85ebca6bu;\n"
    "  hash = (hash ^ hash >> 13) * 0xc2b2ae35u;\n"
    "  return hash ^ hash >> 16;\n"
    "}\n"
    "\n";

static const char murmur3[] =
    "  return $_nph_murmur3 (key, length, 0) | (uint64_t) $_nph_murmur3 (key, length, 1) << 32;\n";

static const char djb2[] = "  uint32_t djb2 = 5381, sdbm = 0;\n"
                           "\n"
                           "  for (size_t i = 0; i < length; i++)\n"
                           "    {\n"
                           "      djb2 = djb2 * 33 + $_nph_read8 (key + i);\n"
                           "      sdbm = sdbm * 65599 + $_nph_read8 (key + i);\n"
                           "    }\n"
                           "  return djb2 | (uint64_t) sdbm << 32;\n";

static const char sum[] = "  uint32_t sum = 0;\n"
                          "\n"
                          "  for (size_t i = 0; i < length; i++)\n"
                          "    sum += $_nph_read8 (key + i);\n"
                          "  return sum | (uint64_t) length << 32;\n";

static const char identity[] = "  uint32_t low = $_nph_read32 (key);\n"
                               "\n"
                               "  (void) length;\n"
                               "  return low | (uint64_t) (low << 16 | low >> 16) << 32;\n";

static const char hash_start[] = "/* h1 in the low half, and h2 in the high half. */\n"
                                 "#ifdef __GNUC__\n__attribute__ ((always_inline))\n#endif\n"
                                 "static inline uint64_t\n"
                                 "$_nph_hash (const unsigned char *key, size_t length)\n"
                                 "{\n";

static const struct
{
  const char *helpers;
  const char *body;
} hashes[] = {
  [NPH_HASH_MIX] = { mix_helpers, mix },
  [NPH_HASH_FNV1A] = { "", fnv1a },
  [NPH_HASH_MURMUR3] = { murmur3_helpers, murmur3 },
  [NPH_HASH_DJB2] = { "", djb2 },
  [NPH_HASH_SUM] = { "", sum },
  [NPH_HASH_IDENTITY] = { "", identity },
};
G_STATIC_ASSERT (G_N_ELEMENTS (hashes) == NPH_N_HASHES);

void
nph_header_append_hash (NphHeader *self)
{
  NphHashKind kind = self->table->problem->settings.hash;

  nph_header_append (self, nph_key_set_get_ignore_case (self->keys) ? any_case : exact_case, NULL);
  nph_header_append (self, readers, NULL);
  nph_header_append (self, hashes[kind].helpers, NULL);
  nph_header_append (self, hash_start, NULL);
  nph_header_append (self, hashes[kind].body, NULL);
  nph_header_append (self, "}\n\n", NULL);
}
