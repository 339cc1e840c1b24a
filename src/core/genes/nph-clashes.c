#include "core/genes/nph-clashes.h"

#include "core/genes/nph-groups.h"
#include "core/nph-memory.h"

struct _NphClashes
{
  NphGroups *groups;
  guint32 k;
  guint8 *values;
  guint32 *wanted; /* for each slot, the keys whose first slot it is */
  guint32 count;
};

/* Lays down the keys of @gene, or fewer if @limit of them clash. Returns the entry after the last,
 * and adds the clashes to the count. */
static guint32
put_down (NphClashes *self, guint32 gene, guint8 value, guint32 limit)
{
  const NphGroups *groups = self->groups;
  guint32 group_k = nph_gene_apply (self->k, value);
  guint32 entry = groups->starts[gene], end = groups->starts[gene + 1];
  guint32 clashes = 0;

  for (; entry < end && clashes < limit; entry++)
    clashes += self->wanted[nph_groups_slot (groups, entry, group_k)]++ > 0;
  self->count += clashes;
  return entry;
}

/* Undoes put_down(), which returned @end. */
static void
pick_up (NphClashes *self, guint32 gene, guint8 value, guint32 end)
{
  guint32 group_k = nph_gene_apply (self->k, value);
  guint32 clashes = 0;

  for (guint32 entry = self->groups->starts[gene]; entry < end; entry++)
    clashes += --self->wanted[nph_groups_slot (self->groups, entry, group_k)] > 0;
  self->count -= clashes;
}

static void
lift (NphClashes *self, guint32 gene)
{
  pick_up (self, gene, self->values[gene], self->groups->starts[gene + 1]);
}

static void
settle (NphClashes *self, guint32 gene, guint8 value)
{
  self->values[gene] = value;
  put_down (self, gene, value, G_MAXUINT32);
}

NphClashes *
nph_clashes_new (const NphProblem *problem, NphGenome genome)
{
  NphClashes *self;

  g_return_val_if_fail (genome.genes != NULL, NULL);

  self = g_new0 (NphClashes, 1);
  self->groups = nph_groups_new (problem, genome.genes->count);
  self->k = genome.k;
  self->values = g_new (guint8, genome.genes->count);
  self->wanted = nph_large_new0 (guint32, problem->n_slots);
  for (guint32 gene = 0; gene < genome.genes->count; gene++)
    settle (self, gene, genome.genes->values[gene]);
  return self;
}

void
nph_clashes_free (NphClashes *self)
{
  nph_groups_free (self->groups);
  g_free (self->values);
  g_free (self->wanted);
  g_free (self);
}

void
nph_clashes_follow (NphClashes *self, const NphGenes *genes)
{
  g_return_if_fail (genes->count == self->groups->count);

  for (guint32 gene = 0; gene < genes->count; gene++)
    if (genes->values[gene] != self->values[gene])
      {
        lift (self, gene);
        settle (self, gene, genes->values[gene]);
      }
}

guint32
nph_clashes_count (const NphClashes *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->count;
}

gboolean
nph_clashes_has_gene (const NphClashes *self, guint32 gene)
{
  guint32 group_k = nph_gene_apply (self->k, self->values[gene]);

  for (guint32 entry = self->groups->starts[gene]; entry < self->groups->starts[gene + 1]; entry++)
    if (self->wanted[nph_groups_slot (self->groups, entry, group_k)] > 1)
      return TRUE;
  return FALSE;
}

guint8
nph_clashes_refit (NphClashes *self, guint32 gene, guint8 start)
{
  guint32 fewest = G_MAXUINT32, others;
  guint8 best = start;

  g_return_val_if_fail (gene < self->groups->count, 0);

  lift (self, gene);
  others = self->count;
  for (guint tried = 0; tried < NPH_GENE_VALUES && fewest > 0; tried++)
    {
      guint8 value = (guint8) (start + tried);
      guint32 end = put_down (self, gene, value, fewest);

      if (self->count - others < fewest)
        {
          fewest = self->count - others;
          best = value;
        }
      pick_up (self, gene, value, end);
    }
  settle (self, gene, best);
  return best;
}
