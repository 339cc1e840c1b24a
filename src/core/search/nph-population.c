#include "core/search/nph-population.h"

static void
note_parents (NphPopulation *self, const NphPopulation *before)
{
  const NphSettings *settings = &self->problem->resolved;
  g_autofree double *chances = settings->method == NPH_METHOD_GENETIC
                                   ? nph_genetic_chances (settings, before->members)
                                   : NULL;

  self->parents = g_new (NphParent, self->size);
  for (guint32 i = 0; i < self->size; i++)
    self->parents[i] = (NphParent){ nph_genome_copy (before->members[i].genome), 0,
                                    before->members[i].cost, chances != NULL ? chances[i] : 0 };
}

NphPopulation *
nph_population_new (NphProblem *problem, const NphPopulation *before)
{
  NphPopulation *self = g_new0 (NphPopulation, 1);

  self->problem = nph_problem_ref (problem);
  self->generation = before != NULL ? before->generation + 1 : 1;
  self->size = problem->settings.population;
  self->members = g_new0 (NphMember, self->size);
  self->best = self->mean = nph_score_none ();
  self->random = before != NULL ? before->random : (NphRandom){ problem->settings.seed };
  if (before == NULL)
    return self;

  note_parents (self, before);
  self->climber = (NphClimber){ nph_genome_copy (before->climber.genome), before->climber.cost };
  for (guint32 i = 0; i < problem->settings.elite; i++)
    {
      const NphMember *kept = &before->members[i];

      self->members[i] = (NphMember){ nph_genome_copy (kept->genome),
                                      NPH_ORIGIN_ELITE,
                                      kept->cost,
                                      { { i, i }, G_MAXUINT32, nph_genome_copy (kept->genome) } };
    }
  return self;
}

NphPopulation *
nph_population_ref (NphPopulation *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_population_unref (NphPopulation *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  for (guint32 i = 0; i < self->size; i++)
    {
      nph_member_clear (&self->members[i]);
      if (self->parents != NULL)
        nph_genome_clear (&self->parents[i].genome);
    }
  nph_genome_clear (&self->climber.genome);
  nph_problem_unref (self->problem);
  g_free (self->members);
  g_free (self->parents);
  g_free (self);
}

guint32
nph_population_find_child (const NphPopulation *self)
{
  guint32 found = 0;

  g_return_val_if_fail (self != NULL, 0);

  for (guint32 i = 0; i < self->size; i++)
    {
      const guint32 *parents = self->members[i].birth.parents;

      if (self->members[i].origin == NPH_ORIGIN_STEP &&
          !nph_genome_equal (self->members[i].genome, self->members[i].birth.crossed))
        return i;
      if (self->members[i].origin != NPH_ORIGIN_CHILD)
        continue;
      if (!nph_genome_equal (self->parents[parents[0]].genome, self->parents[parents[1]].genome))
        return i;
      if (self->members[found].origin != NPH_ORIGIN_CHILD)
        found = i;
    }
  return found;
}

static void
measure_bits (const NphPopulation *self, NphDiversity *diversity)
{
  double size = self->size;

  for (guint bit = 0; bit < NPH_K_BITS; bit++)
    {
      guint32 ones = 0;

      for (guint32 i = 0; i < self->size; i++)
        ones += self->members[i].genome.k >> bit & 1;
      diversity->shares[bit] = (float) (ones / size);
      diversity->distance += 2 * ones * (size - ones) / (size * (size - 1));
    }
}

/* Returns how many members have the commonest value of @gene, and adds to the distance. */
static guint32
measure_gene (const NphPopulation *self, guint32 gene, double *distance)
{
  guint32 counts[NPH_GENE_VALUES] = { 0 };
  guint32 commonest = 0;
  guint64 equal_pairs = 0;

  for (guint32 i = 0; i < self->size; i++)
    {
      guint32 *count = &counts[self->members[i].genome.genes->values[gene]];

      equal_pairs += *count;
      *count += 1;
      commonest = MAX (commonest, *count);
    }
  *distance += 1 - 2.0 * (double) equal_pairs / self->size / (self->size - 1);
  return commonest;
}

static void
measure_genes (const NphPopulation *self, NphDiversity *diversity)
{
  guint64 count = self->members->genome.genes->count;
  double unused = 0;

  for (guint stretch = 0; stretch < NPH_K_BITS; stretch++)
    {
      guint32 first = (guint32) (count * stretch / NPH_K_BITS);
      guint32 end = (guint32) (count * (stretch + 1) / NPH_K_BITS);
      /* With under 32 genes, a stretch that has none shows the next. */
      double total = first == end ? measure_gene (self, first, &unused) : 0;

      for (guint32 gene = first; gene < end; gene++)
        total += measure_gene (self, gene, &diversity->distance);
      diversity->shares[stretch] = (float) (total / MAX (end - first, 1) / self->size);
    }
}

NphDiversity
nph_population_measure (const NphPopulation *self)
{
  g_return_val_if_fail (self != NULL, (NphDiversity){ 0 });

  g_autofree guint64 *fingerprints = g_new (guint64, self->size);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_int64_hash, g_int64_equal);
  NphDiversity diversity = { .generation = self->generation };

  for (guint32 i = 0; i < self->size; i++)
    {
      fingerprints[i] = nph_genome_fingerprint (self->members[i].genome);
      diversity.distinct += g_hash_table_add (seen, &fingerprints[i]);
    }
  (self->members->genome.genes != NULL ? measure_genes : measure_bits) (self, &diversity);
  return diversity;
}
