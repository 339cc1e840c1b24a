/* What a search varies: k, and a gene of one byte for each group of keys. With no genes it is the
 * paper's bare k. docs/genes.md specifies it. */
#pragma once

#include "core/nph-base.h"

#define NPH_MAX_GENES 100000000
#define NPH_GENE_VALUES 256
#define NPH_GENE_MULTIPLIER 0x9e3779b1u

/* Immutable once anyone but its maker has seen it; read the fields directly. */
typedef struct
{
  NphRefs refs;
  guint32 count;
  guint64 one_group; /* 2^64 / count, rounded up, which spares a division */
  guint8 values[];
} NphGenes;

/* Passed by value, and borrowed unless it came from nph_genome_copy() or is said to be owned. */
typedef struct
{
  guint32 k;
  NphGenes *genes; /* NULL for none */
} NphGenome;

/* Returns (transfer full) @count genes with these @values, or with NULL all 0; NULL for none. */
NphGenes *nph_genes_new (const guint8 *values, guint32 count);
/* These two accept NULL. */
NphGenes *nph_genes_ref (NphGenes *self);
void nph_genes_unref (NphGenes *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphGenes, nph_genes_unref)

/* Returns (transfer full) two lower-case hex digits a gene, gene 0 first. */
char *nph_genes_to_hex (const NphGenes *self);
/* Returns (transfer full) the genes that @length bytes of @hex spell. The error is a clause with
 * the cause alone, for the caller to say where it lies and what to do. */
NphGenes *nph_genes_parse (const char *hex, gsize length, GError **error);

/* Returns (transfer full) k in hex, and the genes on a second line if there are any. */
char *nph_genome_to_text (NphGenome self);
gboolean nph_genome_equal (NphGenome one, NphGenome other);
/* Tells apart the genomes of one search: k itself if it is bare, and else a hash of the genes. */
guint64 nph_genome_fingerprint (NphGenome self);

static inline NphGenome
nph_genome_of_k (guint32 k)
{
  return (NphGenome){ k, NULL };
}

static inline NphGenome
nph_genome_copy (NphGenome self)
{
  return (NphGenome){ self.k, self.genes != NULL ? nph_genes_ref (self.genes) : NULL };
}

static inline void
nph_genome_clear (NphGenome *self)
{
  g_clear_pointer (&self->genes, nph_genes_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (NphGenome, nph_genome_clear)

/* Makes the owned @self a copy of @other. */
static inline void
nph_genome_set (NphGenome *self, NphGenome other)
{
  NphGenome old = *self;

  *self = nph_genome_copy (other);
  nph_genome_clear (&old);
}

static inline guint32
nph_genome_count_genes (NphGenome self)
{
  return self.genes != NULL ? self.genes->count : 0;
}

/* @h2 modulo the number of genes. */
static inline guint32
nph_genes_group_of (const NphGenes *self, guint32 h2)
{
  return (guint32) ((((h2 * self->one_group) >> 32) + 1) * self->count >> 32);
}

/* K, which takes the place of @k for the keys of a group whose gene is @value. */
static inline guint32
nph_gene_apply (guint32 k, guint32 value)
{
  return k ^ value * NPH_GENE_MULTIPLIER;
}

/* K for the key whose second hash is @h2. */
static inline guint32
nph_genome_k_for (NphGenome self, guint32 h2)
{
  if (self.genes == NULL)
    return self.k;
  return nph_gene_apply (self.k, self.genes->values[nph_genes_group_of (self.genes, h2)]);
}
