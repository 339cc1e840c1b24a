/* A header's functions. The search makes exactly the probes of core/nph-chain.c. */
#include "core/nph-tag.h"
#include "formats/nph-header-parts.h"

static const char declarations[] = "/* The key's index, or -1 for anything that is not a key. */\n"
                                   "static inline long $_lookup (@parameters@);\n"
                                   "/* How many slots that lookup examines. */\n"
                                   "static inline long $_probes (@parameters@);\n";

static const char value_declaration[] =
    "/* The value of the key at that index, or NULL where there is no such index. */\n"
    "static inline const char *$_value (long index);\n";

static const char string_access[] =
    "static inline uint64_t\n"
    "$_nph_hash_key (const char *key, size_t length)\n"
    "{\n"
    "  return $_nph_hash ((const unsigned char *) key, length);\n"
    "}\n"
    "\n"
    "static inline int\n"
    "$_nph_holds (uint32_t slot, const char *key, size_t length)\n"
    "{\n"
    "  size_t start = $_nph_slots[slot].offset, end = $_nph_slots[slot + 1].offset;\n"
    "  const unsigned char *stored = (const unsigned char *) $_nph_pool + start;\n"
    "  const unsigned char *given = (const unsigned char *) key;\n"
    "  uint64_t a, b, c, d;\n"
    "\n"
    "  if (end - start != length)\n"
    "    return 0;\n"
    "  for (; length > 16; length -= 8, stored += 8, given += 8)\n"
    "    if ($_nph_read64 (stored) != $_nph_read64 (given))\n"
    "      return 0;\n"
    "  $_nph_words (stored, length, &a, &b);\n"
    "  $_nph_words (given, length, &c, &d);\n"
    "  return ((a ^ c) | (b ^ d)) == 0;\n"
    "}\n"
    "\n"
    "static inline long\n"
    "$_nph_index (uint32_t slot)\n"
    "{\n"
    "  return $_nph_slots[slot].index;\n"
    "}\n"
    "\n";

static const char integer_access[] =
    "static inline uint64_t\n"
    "$_nph_hash_key (uint64_t key)\n"
    "{\n"
    "  const unsigned char bytes[8] = {\n"
    "    (unsigned char) key,         (unsigned char) (key >> 8),  (unsigned char) (key >> 16),\n"
    "    (unsigned char) (key >> 24), (unsigned char) (key >> 32), (unsigned char) (key >> 40),\n"
    "    (unsigned char) (key >> 48), (unsigned char) (key >> 56),\n"
    "  };\n"
    "\n"
    "  return $_nph_hash (bytes, sizeof bytes);\n"
    "}\n"
    "\n"
    "static inline int\n"
    "$_nph_holds (uint32_t slot, uint64_t key)\n"
    "{\n"
    "  return $_nph_keys[slot] == key;\n"
    "}\n"
    "\n"
    "static inline long\n"
    "$_nph_index (uint32_t slot)\n"
    "{\n"
    "  return $_nph_indexes[slot];\n"
    "}\n"
    "\n";

static const char search[] =
    "/* Double hashing. An empty slot can seem to hold a query, but its index is -1. */\n"
    "static inline long\n"
    "$_nph_search (@parameters@, long *probes)\n"
    "{\n"
    "  const uint32_t k = @k@u, n_slots = @slots@u;\n"
    "  uint64_t hash = $_nph_hash_key (@arguments@);\n"
    "  uint32_t h1 = (uint32_t) hash, h2 = (uint32_t) (hash >> 32);\n"
    "  uint32_t wanted = (uint32_t) ((h1 + h2) * @multiplier@) >> 25;\n"
    "  uint32_t slot = (h1 ^ k) % n_slots;\n"
    "  uint32_t step = (h2 ^ k) % n_slots;\n"
    "\n"
    "  if (step == 0)\n"
    "    step = 1;\n"
    "  for (*probes = 1;; ++*probes)\n"
    "    {\n"
    "      uint32_t tag = $_nph_tags[slot];\n"
    "\n"
    "      if ((tag & 0x7f) == wanted && $_nph_holds (slot, @arguments@))\n"
    "        return $_nph_index (slot);\n"
    "      if ((tag & 0x80) == 0 || *probes == @limit@)\n"
    "        return -1;\n"
    "      slot += step;\n"
    "      if (slot >= n_slots)\n"
    "        slot -= n_slots;\n"
    "    }\n"
    "}\n"
    "\n"
    "static inline long\n"
    "$_lookup (@parameters@)\n"
    "{\n"
    "  long probes;\n"
    "\n"
    "  return $_nph_search (@arguments@, &probes);\n"
    "}\n"
    "\n"
    "static inline long\n"
    "$_probes (@parameters@)\n"
    "{\n"
    "  long probes;\n"
    "\n"
    "  $_nph_search (@arguments@, &probes);\n"
    "  return probes;\n"
    "}\n"
    "\n";

static const char value[] =
    "static inline const char *\n"
    "$_value (long index)\n"
    "{\n"
    "  return index >= 0 && index < @keys@ ? $_nph_texts + $_nph_text_offsets[index] : NULL;\n"
    "}\n"
    "\n";

static const char *
parameters (const NphHeader *self)
{
  return nph_header_has_integers (self) ? "uint64_t key" : "const char *key, size_t length";
}

void
nph_header_append_declarations (NphHeader *self)
{
  nph_header_append (self, declarations, "parameters", parameters (self), NULL);
  if (self->result->keys->values != NULL)
    nph_header_append (self, value_declaration, NULL);
  nph_header_append (self, "\n/* Names that start with $_nph_ are private. */\n\n", NULL);
}

void
nph_header_append_lookup (NphHeader *self)
{
  const NphTable *table = self->table;
  gboolean integers = nph_header_has_integers (self);
  g_autofree char *k = g_strdup_printf ("0x%08x", table->k);

  nph_header_append (self, integers ? integer_access : string_access, NULL);
  /* clang-format off */
  nph_header_append (self, search,
                     "parameters", parameters (self),
                     "arguments", integers ? "key" : "key, length",
                     "k", k,
                     "slots", NPH_HEADER_NUMBER (table->problem->n_slots),
                     "multiplier", G_STRINGIFY (NPH_TAG_MULTIPLIER),
                     "limit", NPH_HEADER_NUMBER (table->probe_limit),
                     NULL);
  /* clang-format on */
  if (self->result->keys->values != NULL)
    nph_header_append (self, value, "keys", NPH_HEADER_NUMBER (table->problem->hits.size), NULL);
}
