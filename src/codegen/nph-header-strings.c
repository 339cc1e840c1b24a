/* How a header holds and compares keys of any length: as offsets and never as pointers, so that it
 * needs no relocations. */
#include "codegen/nph-header-list.h"
#include "codegen/nph-header-parts.h"
#include "codegen/nph-header-text.h"
#include "codegen/nph-header.h"

#define HEAD_BYTES 4

/* An index fits three bytes, and an offset leaves some of 32 bits for the tag. */
G_STATIC_ASSERT (NPH_HEADER_MAX_KEYS < 1u << 24);
G_STATIC_ASSERT (NPH_HEADER_MAX_BYTES + HEAD_BYTES * NPH_HEADER_MAX_KEYS < 1u << 26);

static const char slots_start[] = "/* For each slot, where its entry starts in the pool, and above "
                                  "that a tag: the low bits of its\n"
                                  " * key's h1. An entry ends where the next slot's starts, and an "
                                  "empty slot's has no bytes. */\n"
                                  "enum { $_nph_offset_bits = @bits@, $_nph_no_entry = @end@ };\n"
                                  "static const uint32_t $_nph_slots[@slots@ + 1] = {";

static const char passes_start[] = "/* A bit for each slot, set if a search goes on from it. */\n"
                                   "static const uint8_t $_nph_passes[(@slots@ + 7) / 8] = {";

static const char pool_start[] = "/* An entry is the key's length (one byte, at most 255), its "
                                 "index plus 1 (three), and the key. */\n"
                                 "static const char $_nph_pool[] =";

static const char pool_end[] =
    "\n"
    "  /* No entry: index -1, and room to read 16 bytes at any key. */\n"
    "  \"\\0\\0\\0\\0\" \"\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\";\n"
    "\n";

static const char accessors[] =
    "#ifdef __GNUC__\n"
    "__attribute__ ((always_inline))\n"
    "#endif\n"
    "static inline uint64_t\n"
    "$_nph_hash_key (const char *key, size_t length)\n"
    "{\n"
    "  return $_nph_hash ((const unsigned char *) key, length);\n"
    "}\n"
    "\n"
    "static inline const unsigned char *\n"
    "$_nph_entry (uint32_t slot)\n"
    "{\n"
    "  uint32_t offset = $_nph_slots[slot] & (((uint32_t) 1 << $_nph_offset_bits) - 1);\n"
    "\n"
    "  return (const unsigned char *) $_nph_pool + offset;\n"
    "}\n"
    "\n"
    "static inline long\n"
    "$_nph_entry_index (const unsigned char *entry)\n"
    "{\n"
    "  uint32_t head = (uint32_t) entry[0] | (uint32_t) entry[1] << 8 | (uint32_t) entry[2] << 16 "
    "|\n"
    "                  (uint32_t) entry[3] << 24;\n"
    "\n"
    "  return (long) (head >> 8) - 1;\n"
    "}\n"
    "\n"
    "static inline long\n"
    "$_nph_index (uint32_t slot)\n"
    "{\n"
    "  return $_nph_entry_index ($_nph_entry (slot));\n"
    "}\n"
    "\n"
    "static inline int\n"
    "$_nph_goes_on (uint32_t slot)\n"
    "{\n"
    "  return $_nph_passes[slot >> 3] >> (slot & 7) & 1;\n"
    "}\n"
    "\n"
    "static inline int\n"
    "$_nph_holds (uint32_t slot, uint64_t hash, const char *key, size_t length)\n"
    "{\n"
    "  const unsigned char *stored = $_nph_entry (slot) + 4, *given = (const unsigned char *) "
    "key;\n"
    "  uint64_t a, b, c, d;\n"
    "\n"
    "  if (($_nph_slots[slot] ^ (uint32_t) hash << $_nph_offset_bits) >> $_nph_offset_bits != 0 "
    "||\n"
    "      $_nph_entry (slot + 1) - stored != (ptrdiff_t) length)\n"
    "    return 0;\n"
    "  for (; length > 16; length -= 8, stored += 8, given += 8)\n"
    "    if ($_nph_read64 (stored) != $_nph_read64 (given))\n"
    "      return 0;\n"
    "  $_nph_words (stored, length, &a, &b);\n"
    "  $_nph_words (given, length, &c, &d);\n"
    "  return ((a ^ c) | (b ^ d)) == 0;\n"
    "}\n"
    "\n";

static const char quick_start[] =
    "  const unsigned char *entry, *given = (const unsigned char *) key;\n"
    "  size_t second = length >> 3 << 2, last = length - 4, third = last - second;\n"
    "  uint32_t found = $_nph_no_entry, offset, differs;\n"
    "\n"
    "  if (length < 4 || length > 16)\n"
    "    return $_nph_rarely (key, length);\n";

static const char quick_probe[] =
    "  offset = $_nph_slots[$_nph_slot (at)] ^ (uint32_t) hash << $_nph_offset_bits;\n"
    "  found = offset < found ? offset : found;\n";

static const char quick_end[] =
    "\n"
    "  /* Only a matching tag left an offset small enough to be found. */\n"
    "  entry = (const unsigned char *) $_nph_pool + found;\n"
    "  differs = ($_nph_read32 (entry + 4) ^ $_nph_read32 (given)) |\n"
    "            ($_nph_read32 (entry + 4 + second) ^ $_nph_read32 (given + second)) |\n"
    "            ($_nph_read32 (entry + 4 + third) ^ $_nph_read32 (given + third)) |\n"
    "            ($_nph_read32 (entry + 4 + last) ^ $_nph_read32 (given + last)) |\n"
    "            (entry[0] ^ (uint32_t) length);\n"
    "  /* A tag matched and its key did not: one test, so that hits and misses take the same way. "
    "*/\n"
    "  if ((uint64_t) (found ^ $_nph_no_entry) * differs != 0)\n"
    "    return $_nph_rarely (key, length);\n"
    "  return $_nph_entry_index (entry);\n";

static void
append_slots (NphHeader *self)
{
  const NphProblem *problem = self->table->problem;
  gsize end = nph_key_set_get_bytes (self->keys) + (gsize) HEAD_BYTES * problem->hits.size;
  guint offset_bits = g_bit_storage (end);
  NphHeaderList list = { self->source };
  guint32 offset = 0;

  nph_header_append (self, slots_start, "slots", NPH_HEADER_NUMBER (problem->n_slots), "bits",
                     NPH_HEADER_NUMBER (offset_bits), "end", NPH_HEADER_NUMBER (end), NULL);
  for (guint32 slot = 0; slot <= problem->n_slots; slot++)
    {
      guint32 index = slot < problem->n_slots ? self->table->slots[slot] : NPH_NO_KEY;
      guint32 tag = index != NPH_NO_KEY ? problem->hits.h1[index] : 0;

      nph_header_list_add_hex (&list, tag << offset_bits | offset, 8);
      if (index != NPH_NO_KEY)
        offset += HEAD_BYTES + (guint32) nph_key_set_get (self->keys, index).length;
    }
  nph_header_list_end (&list);
}

static void
append_passes (NphHeader *self)
{
  guint32 n_slots = self->table->problem->n_slots;
  NphHeaderList list = { self->source };

  nph_header_append (self, passes_start, "slots", NPH_HEADER_NUMBER (n_slots), NULL);
  for (guint32 first = 0; first < n_slots; first += 8)
    {
      guint32 bits = 0;

      for (guint32 slot = first; slot < MIN (first + 8, n_slots); slot++)
        bits |= (nph_table_goes_on (self->table, slot) ? 1u : 0) << (slot - first);
      nph_header_list_add_hex (&list, bits, 2);
    }
  nph_header_list_end (&list);
}

static void
append_entry (NphHeader *self, guint32 index)
{
  NphKey key = nph_key_set_get (self->keys, index);
  guint32 head = GUINT32_TO_LE ((index + 1) << 8 | (guint32) MIN (key.length, G_MAXUINT8));

  g_string_append (self->source, "\n  ");
  nph_header_append_literal (self->source, (NphKey){ (const guint8 *) &head, HEAD_BYTES });
  g_string_append_c (self->source, ' ');
  nph_header_append_literal (self->source, key);
}

static void
append_arrays (NphHeader *self)
{
  append_slots (self);
  append_passes (self);
  nph_header_append (self, pool_start, NULL);
  for (guint32 slot = 0; slot < self->table->problem->n_slots; slot++)
    if (self->table->slots[slot] != NPH_NO_KEY)
      append_entry (self, self->table->slots[slot]);
  nph_header_append (self, pool_end, NULL);
}

const NphHeaderLayout nph_header_strings = {
  .parameters = "const char *key, size_t length",
  .arguments = "key, length",
  .append_arrays = append_arrays,
  .accessors = accessors,
  .quick_start = quick_start,
  .quick_probe = quick_probe,
  .quick_end = quick_end,
};
