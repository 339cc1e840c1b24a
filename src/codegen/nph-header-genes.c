/* The genes in a header, and the function that applies them. */
#include "codegen/nph-header-list.h"
#include "codegen/nph-header-parts.h"

/* The command in the first comment finds the genes by this declaration. */
static const char genes_start[] = "/* For each group of keys, its gene. */\n"
                                  "static const uint8_t $_nph_genes[@genes@] = {";

static const char group_k[] =
    "/* What takes the place of k for a key with this hash. Its group is h2 modulo the genes. */\n"
    "static inline uint32_t\n"
    "$_nph_group_k (uint32_t k, uint64_t hash)\n"
    "{\n"
    "  uint32_t gene = $_nph_genes[(uint32_t) (hash >> 32) % @genes@u];\n"
    "\n"
    "  return k ^ gene * @multiplier@;\n"
    "}\n"
    "\n";

void
nph_header_append_genes (NphHeader *self, const NphGenes *genes)
{
  NphHeaderList list = { self->source };

  nph_header_append (self, genes_start, "genes", NPH_HEADER_NUMBER (genes->count), NULL);
  for (guint32 i = 0; i < genes->count; i++)
    nph_header_list_add_hex (&list, genes->values[i], 2);
  nph_header_list_end (&list);
  nph_header_append (self, group_k, "genes", NPH_HEADER_NUMBER (genes->count), "multiplier",
                     G_STRINGIFY (NPH_GENE_MULTIPLIER), NULL);
}
