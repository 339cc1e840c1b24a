/* A header's functions. The search makes exactly the probes of core/table/nph-chain.c. */
#include "codegen/nph-header-parts.h"
#include "codegen/nph-header.h"
#include "core/table/nph-tag.h"

G_STATIC_ASSERT (NPH_HEADER_MAX_SLOTS <= NPH_PROBE_MAX_SLOTS_AS_FRACTIONS);

static const char declarations[] =
    "/* The key's index, or -1 for anything that is not a key. */\n"
    "static inline long $_lookup (@parameters@);\n"
    "/* How many probes the search for it takes, one slot after another. */\n"
    "static inline long $_probes (@parameters@);\n";

static const char value_declaration[] =
    "/* The value of the key at that index, or NULL where there is no such index. */\n"
    "static inline const char *$_value (long index);\n";

static const char search[] = "/* Double hashing. */\n"
                             "static inline long\n"
                             "$_nph_search (@parameters@, long *probes)\n"
                             "{\n"
                             "  const uint32_t k = @k@u, n_slots = @slots@u;\n"
                             "  uint64_t hash = $_nph_hash_key (@arguments@);\n"
                             "  uint32_t slot = ((uint32_t) hash ^ @K@) % n_slots;\n"
                             "  uint32_t step = ((uint32_t) (hash >> 32) ^ @K@) % n_slots;\n"
                             "\n"
                             "  if (step == 0)\n"
                             "    step = 1;\n"
                             "  for (*probes = 1;; ++*probes)\n"
                             "    {\n"
                             "      if ($_nph_holds (slot, hash, @arguments@))\n"
                             "        return $_nph_index (slot);\n"
                             "      if (!$_nph_goes_on (slot) || *probes == @limit@)\n"
                             "        return -1;\n"
                             "      slot += step;\n"
                             "      if (slot >= n_slots)\n"
                             "        slot -= n_slots;\n"
                             "    }\n"
                             "}\n"
                             "\n";

static const char perfect_search[] =
    "/* The table is perfect: a key is in its first slot, or it is absent. */\n"
    "static inline long\n"
    "$_nph_search (@parameters@, long *probes)\n"
    "{\n"
    "  const uint32_t k = @k@u, n_slots = @slots@u;\n"
    "  uint64_t hash = $_nph_hash_key (@arguments@);\n"
    "  uint32_t slot = ((uint32_t) hash ^ @K@) % n_slots;\n"
    "\n"
    "  *probes = 1;\n"
    "  return $_nph_holds (slot, hash, @arguments@) ? $_nph_index (slot) : -1;\n"
    "}\n"
    "\n";

static const char count_probes[] = "static inline long\n"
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

static const char quick_opening[] =
    "#ifdef __GNUC__\n"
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
    "/* The slot that lies at / 2^64 of the way through the table. */\n"
    "static inline size_t\n"
    "$_nph_slot (uint64_t at)\n"
    "{\n"
    "#ifdef __SIZEOF_INT128__\n"
    "  __extension__ unsigned __int128 product = (unsigned __int128) at * @slots@u;\n"
    "\n"
    "  return (size_t) (product >> 64);\n"
    "#else\n"
    "  return (size_t) (((at >> 32) + 1) * @slots@u >> 32);\n"
    "#endif\n"
    "}\n"
    "\n"
    "/* The same answer as the search, sooner. A processor cannot guess where a search ends, so "
    "this\n"
    " * reads the tags of all @limit@ slots that it could probe, with no branch, and compares one "
    "key.\n"
    " * Places are fractions of the table, which wrap around by overflow, with no division.\n"
    " * Inlined into a busy loop it would run out of registers, and be slower. */\n"
    "#ifdef __GNUC__\n"
    "__attribute__ ((noinline, unused))\n"
    "#endif\n"
    "static long\n"
    "$_nph_quickly (@parameters@)\n"
    "{\n"
    "  const uint32_t k = @k@u;\n"
    "  const uint64_t one_slot = ~(uint64_t) 0 / @slots@u + 1;\n"
    "  uint64_t hash, at, step;\n";

static const char quick_hash[] = "  hash = $_nph_hash_key (@arguments@);\n"
                                 "  at = ((uint32_t) hash ^ @K@) * one_slot;\n"
                                 "  step = ((uint32_t) (hash >> 32) ^ @K@) * one_slot;\n"
                                 "  if (step < one_slot)\n"
                                 "    return $_nph_rarely (@arguments@);\n"
                                 "\n";

static const char quick_step[] = "  at += step;\n";

static const char quick_closing[] = "}\n"
                                    "\n"
                                    "static inline long\n"
                                    "$_lookup (@parameters@)\n"
                                    "{\n"
                                    "  return $_nph_quickly (@arguments@);\n"
                                    "}\n"
                                    "\n";

static void
append_part (NphHeader *self, const char *part)
{
  g_autofree char *k = g_strdup_printf ("0x%08x", self->table->genome.k);
  g_autofree char *group_k = g_strconcat (self->prefix, "_nph_group_k (k, hash)", NULL);

  /* clang-format off */
  nph_header_append (self, part,
                     "parameters", self->layout->parameters,
                     "arguments", self->layout->arguments,
                     "k", k,
                     "K", self->table->genome.genes != NULL ? group_k : "k",
                     "slots", NPH_HEADER_NUMBER (self->table->problem->n_slots),
                     "limit", NPH_HEADER_NUMBER (self->table->probe_limit),
                     NULL);
  /* clang-format on */
}

void
nph_header_append_declarations (NphHeader *self)
{
  append_part (self, declarations);
  if (self->run->workload->keys->values != NULL)
    append_part (self, value_declaration);
  append_part (self, "\n/* Names that start with $_nph_ are private. */\n\n");
}

static void
append_quick_lookup (NphHeader *self)
{
  append_part (self, quick_opening);
  append_part (self, self->layout->quick_start);
  append_part (self, quick_hash);
  for (guint32 i = 0; i < self->table->probe_limit; i++)
    {
      if (i > 0)
        append_part (self, quick_step);
      append_part (self, self->layout->quick_probe);
    }
  append_part (self, self->layout->quick_end);
  append_part (self, quick_closing);
}

void
nph_header_append_lookup (NphHeader *self)
{
  /* A header of version 2, which has no genes, keeps its bytes even if one probe is enough. */
  gboolean one_probe = self->table->genome.genes != NULL && self->table->probe_limit == 1;

  append_part (self, self->layout->accessors);
  append_part (self, one_probe ? perfect_search : search);
  append_part (self, count_probes);
  if (self->table->probe_limit >= 2 && self->table->probe_limit <= NPH_TAG_MAX_AT_ONCE)
    append_quick_lookup (self);
  else
    append_part (self, plain_lookup);
}
