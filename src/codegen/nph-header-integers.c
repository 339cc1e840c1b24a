/* How a header holds and compares integer keys. */
#include "codegen/nph-header-list.h"
#include "codegen/nph-header-parts.h"
#include "core/table/nph-tag.h"

static const char tags_start[] =
    "/* For each slot, seven bits of its key's hash, and 0x80 if a search goes on from it. */\n"
    "static const uint8_t $_nph_tags[@slots@] = {";

static const char keys_start[] = "/* For each slot, its key. */\n"
                                 "static const uint64_t $_nph_keys[@slots@] = {";

static const char indexes_start[] = "/* For each slot, its key's index or -1. */\n"
                                    "enum { $_nph_empty_slot = @empty@ };\n"
                                    "static const @index@ $_nph_indexes[@slots@] = {";

static const char accessors[] =
    "#ifdef __GNUC__\n"
    "__attribute__ ((always_inline))\n"
    "#endif\n"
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
    "static inline long\n"
    "$_nph_index (uint32_t slot)\n"
    "{\n"
    "  return $_nph_indexes[slot];\n"
    "}\n"
    "\n"
    "static inline int\n"
    "$_nph_goes_on (uint32_t slot)\n"
    "{\n"
    "  return $_nph_tags[slot] >> 7;\n"
    "}\n"
    "\n"
    "static inline int\n"
    "$_nph_has_tag (uint32_t slot, uint64_t hash)\n"
    "{\n"
    "  uint32_t wanted = (uint32_t) ((uint32_t) (hash + (hash >> 32)) * " G_STRINGIFY (
        NPH_TAG_MULTIPLIER) ") >> 25;\n"
                            "\n"
                            "  return (($_nph_tags[slot] ^ wanted) & 0x7f) == 0;\n"
                            "}\n"
                            "\n"
                            "/* An empty slot can seem to hold a query, but its index is -1. */\n"
                            "static inline int\n"
                            "$_nph_holds (uint32_t slot, uint64_t hash, uint64_t key)\n"
                            "{\n"
                            "  return $_nph_has_tag (slot, hash) && $_nph_keys[slot] == key;\n"
                            "}\n"
                            "\n";

static const char quick_start[] =
    "  /* Until a tag matches, an empty slot stands in, marked by a high bit. */\n"
    "  const uint64_t none = (uint64_t) 1 << 32 | $_nph_empty_slot;\n"
    "  uint64_t found = none;\n"
    "  uint32_t slot;\n"
    "\n";

static const char quick_probe[] = "  slot = (uint32_t) $_nph_slot (at);\n"
                                  "  found = $_nph_has_tag (slot, hash) ? slot : found;\n";

static const char quick_end[] =
    "\n"
    "  /* A tag matched and its key did not: one test, so that hits and misses take the same way. "
    "*/\n"
    "  slot = (uint32_t) found;\n"
    "  if ((found ^ none) * (uint64_t) ($_nph_keys[slot] != key) != 0)\n"
    "    return $_nph_rarely (key);\n"
    "  return $_nph_index (slot);\n";

static guint32
first_empty_slot (const NphTable *table)
{
  guint32 slot = 0;

  while (table->slots[slot] != NPH_NO_KEY)
    slot++;
  return slot;
}

static NphHeaderList
start_list (NphHeader *self, const char *template)
{
  guint32 last = nph_key_set_get_size (self->keys) - 1;
  const char *index = last <= G_MAXINT8 ? "int8_t" : last <= G_MAXINT16 ? "int16_t" : "int32_t";

  nph_header_append (self, template, "slots", NPH_HEADER_NUMBER (self->table->problem->n_slots),
                     "empty", NPH_HEADER_NUMBER (first_empty_slot (self->table)), "index", index,
                     NULL);
  return (NphHeaderList){ self->source };
}

static void
append_arrays (NphHeader *self)
{
  const guint32 *slots = self->table->slots;
  guint32 n_slots = self->table->problem->n_slots;
  NphHeaderList list = start_list (self, tags_start);

  for (guint32 slot = 0; slot < n_slots; slot++)
    nph_header_list_add_hex (&list, nph_tag_of_slot (self->table, slot), 2);
  nph_header_list_end (&list);

  list = start_list (self, keys_start);
  for (guint32 slot = 0; slot < n_slots; slot++)
    nph_header_list_add_unsigned (
        &list, slots[slot] == NPH_NO_KEY
                   ? 0
                   : nph_key_to_integer (nph_key_set_get (self->keys, slots[slot])));
  nph_header_list_end (&list);

  list = start_list (self, indexes_start);
  for (guint32 slot = 0; slot < n_slots; slot++)
    nph_header_list_add (&list, slots[slot] == NPH_NO_KEY ? -1 : (gint64) slots[slot]);
  nph_header_list_end (&list);
}

const NphHeaderLayout nph_header_integers = {
  .parameters = "uint64_t key",
  .arguments = "key",
  .append_arrays = append_arrays,
  .accessors = accessors,
  .quick_start = quick_start,
  .quick_probe = quick_probe,
  .quick_end = quick_end,
};
