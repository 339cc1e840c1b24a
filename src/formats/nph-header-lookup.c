/* A header's functions. The search makes exactly the probes of core/nph-chain.c. */
#include "core/nph-tag.h"
#include "formats/nph-header-parts.h"

static const char declarations[] =
    "/* The key's index, or -1 for anything that is not a key. */\n"
    "static inline long $_lookup (@parameters@);\n"
    "/* How many probes the search for it takes, one slot after another. */\n"
    "static inline long $_probes (@parameters@);\n";

static const char value_declaration[] =
    "/* The value of the key at that index, or NULL where there is no such index. */\n"
    "static inline const char *$_value (long index);\n";

static const char string_access[] =
    "#ifdef __GNUC__\n__attribute__ ((always_inline))\n#endif\n"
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
    "#ifdef __GNUC__\n__attribute__ ((always_inline))\n#endif\n"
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
    "$_probes (@parameters@)\n"
    "{\n"
    "  long probes;\n"
    "\n"
    "  $_nph_search (@arguments@, &probes);\n"
    "  return probes;\n"
    "}\n"
    "\n";

static const char plain_lookup[] = "static inline long\n"
                                   "$_lookup (@parameters@)\n"
                                   "{\n"
                                   "  long probes;\n"
                                   "\n"
                                   "  return $_nph_search (@arguments@, &probes);\n"
                                   "}\n"
                                   "\n";

static const char quick_helpers[] = "#ifdef __GNUC__\n"
                                    "__attribute__ ((noinline, unused))\n"
                                    "#endif\n"
                                    "static long\n"
                                    "$_nph_rarely (@parameters@)\n"
                                    "{\n"
                                    "  long probes;\n"
                                    "\n"
                                    "  return $_nph_search (@arguments@, &probes);\n"
                                    "}\n"
                                    "\n"
                                    "static inline uint32_t\n"
                                    "$_nph_next (uint32_t slot, uint32_t step)\n"
                                    "{\n"
                                    "  uint32_t next = slot + step, wrapped = next - @slots@u;\n"
                                    "\n"
                                    "  return wrapped < next ? wrapped : next;\n"
                                    "}\n"
                                    "\n";

static const char string_differs[] =
    "/* For 4 to 16 bytes. The pool is padded, so the reads are safe at any slot. */\n"
    "static inline uint32_t\n"
    "$_nph_differs (size_t slot, const char *key, size_t length)\n"
    "{\n"
    "  uint32_t start = $_nph_slots[slot].offset, end = $_nph_slots[slot + 1].offset;\n"
    "  const unsigned char *stored = (const unsigned char *) $_nph_pool + start;\n"
    "  const unsigned char *given = (const unsigned char *) key;\n"
    "  size_t second = length >> 3 << 2, last = length - 4, third = last - second;\n"
    "\n"
    "  return ($_nph_read32 (stored) ^ $_nph_read32 (given)) |\n"
    "         ($_nph_read32 (stored + second) ^ $_nph_read32 (given + second)) |\n"
    "         ($_nph_read32 (stored + third) ^ $_nph_read32 (given + third)) |\n"
    "         ($_nph_read32 (stored + last) ^ $_nph_read32 (given + last)) |\n"
    "         ((end - start) ^ (uint32_t) length);\n"
    "}\n"
    "\n";

static const char integer_differs[] = "static inline uint32_t\n"
                                      "$_nph_differs (size_t slot, uint64_t key)\n"
                                      "{\n"
                                      "  return $_nph_keys[slot] != key;\n"
                                      "}\n"
                                      "\n";

static const char quick_declarations[] =
    "/* The same answer as the search, sooner. A processor cannot guess where a search ends, so "
    "this\n"
    " * reads the tags of all @limit@ slots that it could probe, with no branch, and compares one "
    "key.\n"
    " * Inlined into a busy loop it would run out of registers, and can take twice as long. */\n"
    "#ifdef __GNUC__\n"
    "__attribute__ ((noinline, unused))\n"
    "#endif\n"
    "static long\n"
    "$_nph_quickly (@parameters@)\n"
    "{\n"
    "  const uint32_t k = @k@u, n_slots = @slots@u;\n"
    "  /* Until a tag matches, an empty slot stands in, marked by a high bit. */\n"
    "  const uint64_t none = (uint64_t) 1 << 32 | @empty@u;\n"
    "  uint64_t hash, found = none;\n"
    "  uint32_t h1, h2, wanted, slot, step;\n"
    "\n";

static const char string_guard[] = "  if (length < 4 || length > 16)\n"
                                   "    return $_nph_rarely (key, length);\n"
                                   "\n";

static const char quick_start[] =
    "  hash = $_nph_hash_key (@arguments@);\n"
    "  h1 = (uint32_t) hash;\n"
    "  h2 = (uint32_t) (hash >> 32);\n"
    "  wanted = (uint32_t) ((h1 + h2) * @multiplier@) >> 25;\n"
    "  slot = (h1 ^ k) % n_slots;\n"
    "  step = (h2 ^ k) % n_slots;\n"
    "  if (step == 0)\n"
    "    return $_nph_rarely (@arguments@);\n"
    "\n"
    "  found = (($_nph_tags[slot] ^ wanted) & 0x7f) == 0 ? slot : found;\n";

static const char quick_probe[] =
    "  slot = $_nph_next (slot, step);\n"
    "  found = (($_nph_tags[slot] ^ wanted) & 0x7f) == 0 ? slot : found;\n";

static const char quick_end[] = "\n"
                                "  /* A tag matched and its key did not: one test, so that hits "
                                "and misses take the same way. */\n"
                                "  slot = (uint32_t) found;\n"
                                "  if ((found ^ none) * $_nph_differs (slot, @arguments@) != 0)\n"
                                "    return $_nph_rarely (@arguments@);\n"
                                "  return $_nph_index (slot);\n"
                                "}\n"
                                "\n"
                                "static inline long\n"
                                "$_lookup (@parameters@)\n"
                                "{\n"
                                "  return $_nph_quickly (@arguments@);\n"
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

static guint32
first_empty_slot (const NphTable *table)
{
  guint32 slot = 0;

  while (table->slots[slot] != NPH_NO_KEY)
    slot++;
  return slot;
}

static void
append_part (NphHeader *self, const char *part)
{
  gboolean integers = nph_header_has_integers (self);
  g_autofree char *k = g_strdup_printf ("0x%08x", self->table->k);

  /* clang-format off */
  nph_header_append (self, part,
                     "parameters", parameters (self),
                     "arguments", integers ? "key" : "key, length",
                     "k", k,
                     "empty", NPH_HEADER_NUMBER (first_empty_slot (self->table)),
                     "slots", NPH_HEADER_NUMBER (self->table->problem->n_slots),
                     "multiplier", G_STRINGIFY (NPH_TAG_MULTIPLIER),
                     "limit", NPH_HEADER_NUMBER (self->table->probe_limit),
                     NULL);
  /* clang-format on */
}

static void
append_quick_lookup (NphHeader *self)
{
  gboolean integers = nph_header_has_integers (self);

  append_part (self, integers ? integer_differs : string_differs);
  append_part (self, quick_helpers);
  append_part (self, quick_declarations);
  if (!integers)
    append_part (self, string_guard);
  append_part (self, quick_start);
  for (guint32 i = 1; i < self->table->probe_limit; i++)
    append_part (self, quick_probe);
  append_part (self, quick_end);
}

void
nph_header_append_lookup (NphHeader *self)
{
  const NphTable *table = self->table;

  append_part (self, nph_header_has_integers (self) ? integer_access : string_access);
  append_part (self, search);
  if (table->probe_limit >= 2 && table->probe_limit <= NPH_TAG_MAX_AT_ONCE)
    append_quick_lookup (self);
  else
    append_part (self, plain_lookup);
  if (self->result->keys->values != NULL)
    nph_header_append (self, value, "keys", NPH_HEADER_NUMBER (table->problem->hits.size), NULL);
}
