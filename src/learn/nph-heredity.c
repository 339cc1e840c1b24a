#include "learn/nph-heredity.h"

static guint8 *
get_marks (const NphHeredity *self, guint32 rank)
{
  return self->marks + (gsize) rank * self->n_genes;
}

guint
nph_heredity_count_parents (const NphHeredity *self, guint32 rank)
{
  g_return_val_if_fail (self != NULL && rank < self->population->size, 0);

  NphOrigin origin = self->population->members[rank].origin;

  if (origin == NPH_ORIGIN_CHILD)
    return self->population->problem->resolved.crossover == NPH_CROSSOVER_NONE ? 1 : 2;
  return origin == NPH_ORIGIN_STEP;
}

static void
mark_clashes (NphClashes *clashes, const NphGenes *genes, NphGeneMark mark, guint8 *marks)
{
  nph_clashes_follow (clashes, genes);
  for (guint32 gene = 0; gene < genes->count; gene++)
    if (nph_clashes_has_gene (clashes, gene))
      marks[gene] |= mark;
}

static void
mark_member (NphHeredity *self, NphClashes *clashes, guint32 rank)
{
  const NphMember *member = &self->population->members[rank];
  const NphGenes *crossed = member->birth.crossed.genes, *first = crossed, *second = NULL;
  guint n_parents = nph_heredity_count_parents (self, rank);
  guint8 *marks = get_marks (self, rank);

  if (n_parents == 2)
    {
      first = self->population->parents[member->birth.parents[0]].genome.genes;
      second = self->population->parents[member->birth.parents[1]].genome.genes;
      mark_clashes (clashes, first, NPH_GENE_CLASHED_IN_FIRST, marks);
      mark_clashes (clashes, second, NPH_GENE_CLASHED_IN_SECOND, marks);
    }
  if (n_parents > 0)
    mark_clashes (clashes, crossed, NPH_GENE_CLASHED_BEFORE, marks);
  mark_clashes (clashes, member->genome.genes, NPH_GENE_CLASHES, marks);

  for (guint32 gene = 0; gene < self->n_genes && n_parents > 0; gene++)
    {
      guint8 value = crossed->values[gene];

      if (value != first->values[gene])
        marks[gene] |= NPH_GENE_FROM_SECOND;
      else if (second != NULL && value == second->values[gene])
        marks[gene] |= NPH_GENE_FROM_BOTH;
      else
        marks[gene] |= NPH_GENE_FROM_FIRST;
      if (value != member->genome.genes->values[gene])
        marks[gene] |= NPH_GENE_CHANGED;
    }
}

NphHeredity *
nph_heredity_new (NphPopulation *population, NphCancel *cancel, GError **error)
{
  g_autoptr (NphHeredity) self = g_new0 (NphHeredity, 1);
  g_autoptr (NphClashes) clashes = NULL;

  g_return_val_if_fail (population != NULL, NULL);

  self->population = nph_population_ref (population);
  self->n_distinct = nph_population_measure (population).distinct;
  self->n_genes = nph_genome_count_genes (population->members->genome);
  if (self->n_genes == 0)
    return g_steal_pointer (&self);

  self->marks = g_malloc0_n (population->size, self->n_genes);
  clashes = nph_clashes_new (population->problem, population->members->genome);
  for (guint32 rank = 0; rank < population->size; rank++)
    {
      if (nph_cancel_set_error (cancel, error))
        return NULL;
      mark_member (self, clashes, rank);
    }
  return g_steal_pointer (&self);
}

NphHeredity *
nph_heredity_ref (NphHeredity *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_heredity_unref (NphHeredity *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  nph_population_unref (self->population);
  g_free (self->marks);
  g_free (self);
}

guint32
nph_heredity_count_between (
    const NphHeredity *self, guint32 rank, NphGeneMark mark, guint32 first, guint32 end)
{
  guint32 count = 0;

  for (guint32 gene = first; gene < end; gene++)
    count += (get_marks (self, rank)[gene] & mark) != 0;
  return count;
}
