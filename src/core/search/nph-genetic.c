#include "core/search/nph-genetic.h"

#include <math.h>

void
nph_member_clear (NphMember *self)
{
  nph_genome_clear (&self->genome);
  nph_genome_clear (&self->birth.crossed);
}

static int
compare_costs (gconstpointer a, gconstpointer b, gpointer unused)
{
  double first = ((const NphMember *) a)->cost;
  double second = ((const NphMember *) b)->cost;

  if (isnan (first) || isnan (second))
    return (isnan (first) != 0) - (isnan (second) != 0);
  return (first > second) - (first < second);
}

void
nph_genetic_rank (NphMember *members, guint size)
{
  /* Unlike qsort(), this sort is stable. */
  g_qsort_with_data (members, (int) size, sizeof *members, compare_costs, NULL);
}

/* Where each parent's slice of the wheel ends. */
static double *
make_wheel (const NphMember *parents, guint size)
{
  double *wheel = g_new (double, size);
  double total = 0;

  for (guint i = 0; i < size; i++)
    {
      total += 1 / parents[i].cost;
      wheel[i] = total;
    }
  return wheel;
}

static guint
spin (const double *wheel, guint size, NphRandom *random)
{
  double point = nph_random_unit (random) * wheel[size - 1];
  guint low = 0, high = size - 1;

  while (low < high)
    {
      guint middle = (low + high) / 2;

      if (wheel[middle] > point)
        high = middle;
      else
        low = middle + 1;
    }
  return low;
}

static int
compare_averages (gconstpointer a, gconstpointer b, gpointer parents)
{
  const NphMember *first = (const NphMember *) parents + *(const guint32 *) a;
  const NphMember *second = (const NphMember *) parents + *(const guint32 *) b;

  if (!isfinite (first->cost) || !isfinite (second->cost))
    return compare_costs (first, second, NULL);
  return (first->average > second->average) - (first->average < second->average);
}

/* Returns (transfer full) the ranks of @parents, from the one that wins every tournament down. */
static guint32 *
make_standings (const NphSettings *settings, const NphMember *parents)
{
  guint32 *standings = g_new0 (guint32, settings->population);

  for (guint32 i = 0; i < settings->population; i++)
    standings[i] = i;
  if (nph_genetic_judges_by_average (settings))
    g_qsort_with_data (standings, (int) settings->population, sizeof *standings, compare_averages,
                       (gpointer) parents);
  return standings;
}

static guint
hold_tournament (const guint32 *standings, guint size, NphRandom *random)
{
  guint winner = size - 1;

  for (guint i = 0; i < NPH_TOURNAMENT_SIZE; i++)
    {
      guint entrant = nph_random_below (random, size);

      winner = MIN (winner, entrant);
    }
  return standings[winner];
}

static guint32
draw_flips (guint64 threshold, NphRandom *random)
{
  guint32 flips = 0;

  for (guint bit = 0; bit < 32; bit++)
    flips |= (guint32) nph_random_chance (random, threshold) << bit;
  return flips;
}

static guint8
draw_byte (NphRandom *random)
{
  return (guint8) (nph_random_64 (random) >> 56);
}

NphGenome
nph_genetic_draw (const NphSettings *settings, guint32 k, NphRandom *random)
{
  g_return_val_if_fail (settings != NULL && random != NULL, nph_genome_of_k (0));

  NphGenes *genes = nph_genes_new (NULL, settings->genes);

  if (genes == NULL)
    return nph_genome_of_k (nph_random_32 (random));
  for (guint32 gene = 0; gene < genes->count; gene++)
    genes->values[gene] = draw_byte (random);
  return (NphGenome){ k, genes };
}

NphGenome
nph_genetic_mutate (const NphSettings *settings,
                    NphGenome genome,
                    NphClashes *clashes,
                    NphRandom *random)
{
  g_return_val_if_fail (settings != NULL && random != NULL, nph_genome_of_k (0));

  gboolean repair = settings->repair == NPH_SWITCH_ON;
  guint64 threshold = nph_random_threshold (settings->mutation);
  NphGenes *genes;

  if (genome.genes == NULL)
    return nph_genome_of_k (genome.k ^ draw_flips (threshold, random));

  genes = nph_genes_new (genome.genes->values, genome.genes->count);
  if (repair)
    nph_clashes_follow (clashes, genes);
  for (guint32 gene = 0; gene < genes->count; gene++)
    {
      if (!nph_random_chance (random, threshold))
        continue;
      if (!repair)
        genes->values[gene] = draw_byte (random);
      else if (nph_clashes_has_gene (clashes, gene))
        genes->values[gene] = nph_clashes_refit (clashes, gene, draw_byte (random));
    }
  return (NphGenome){ genome.k, genes };
}

/* Swaps genes between two copies of the parents'. */
static void
swap_genes (NphCrossover crossover, NphGenes *one, NphGenes *other, NphRandom *random)
{
  guint64 coins = 0;

  for (guint32 gene = 0; gene < one->count && crossover != NPH_CROSSOVER_NONE; gene++, coins >>= 1)
    {
      guint8 change;

      if (crossover == NPH_CROSSOVER_HALF)
        coins = gene >= one->count / 2;
      else if (gene % 64 == 0)
        coins = nph_random_64 (random);
      change = (guint8) ((one->values[gene] ^ other->values[gene]) * (coins & 1));
      one->values[gene] ^= change;
      other->values[gene] ^= change;
    }
}

/* Gives each of two siblings what the other did not get from the parents of the ranks @pair. */
static void
cross (NphCrossover crossover,
       const NphMember *parents,
       const guint32 pair[2],
       NphRandom *random,
       NphBirth siblings[2])
{
  gboolean bare = parents->genome.genes == NULL;
  guint32 from_first = crossover == NPH_CROSSOVER_HALF ? NPH_HIGH_HALF : G_MAXUINT32;

  if (bare && crossover == NPH_CROSSOVER_UNIFORM)
    from_first = nph_random_32 (random);
  for (guint side = 0; side < 2; side++)
    {
      guint32 second = crossover == NPH_CROSSOVER_NONE ? pair[side] : pair[1 - side];
      NphGenome first = parents[pair[side]].genome;

      siblings[side] = (NphBirth){ { pair[side], second }, from_first };
      siblings[side].crossed.k = nph_genetic_cross (first.k, parents[second].genome.k, from_first);
      if (!bare)
        siblings[side].crossed.genes = nph_genes_new (first.genes->values, first.genes->count);
    }
  if (!bare)
    swap_genes (crossover, siblings[0].crossed.genes, siblings[1].crossed.genes, random);
}

void
nph_genetic_breed (const NphSettings *settings,
                   const NphMember *parents,
                   NphClashes *clashes,
                   NphRandom *random,
                   NphMember *children,
                   guint count,
                   NphCancel *cancel)
{
  guint size = settings->population;
  gboolean roulette = settings->selection == NPH_SELECTION_ROULETTE;
  g_autofree double *wheel = roulette ? make_wheel (parents, size) : NULL;
  g_autofree guint32 *standings = roulette ? NULL : make_standings (settings, parents);

  for (guint i = 0; i < count; i += 2)
    {
      guint32 pair[2];
      NphBirth siblings[2];

      for (guint side = 0; side < 2; side++)
        pair[side] =
            roulette ? spin (wheel, size, random) : hold_tournament (standings, size, random);
      cross (settings->crossover, parents, pair, random, siblings);
      for (guint side = 0; side < 2; side++)
        {
          NphGenome crossed = siblings[side].crossed;

          if (i + side == count)
            nph_genome_clear (&crossed);
          else
            children[i + side] =
                (NphMember){ nph_cancel_is_requested (cancel)
                                 ? nph_genome_copy (crossed)
                                 : nph_genetic_mutate (settings, crossed, clashes, random),
                             NPH_ORIGIN_CHILD, NAN, siblings[side] };
        }
    }
}

double *
nph_genetic_chances (const NphSettings *settings, const NphMember *parents)
{
  guint size = settings->population;
  double *chances = make_wheel (parents, size);
  double total = chances[size - 1];
  g_autofree guint32 *standings = make_standings (settings, parents);

  for (guint i = 0; i < size; i++)
    if (settings->selection == NPH_SELECTION_TOURNAMENT)
      chances[standings[i]] = pow ((double) (size - i) / size, NPH_TOURNAMENT_SIZE) -
                              pow ((double) (size - i - 1) / size, NPH_TOURNAMENT_SIZE);
    else if (total > 0)
      chances[i] = 1 / parents[i].cost / total;
    else /* If every slice is empty, the pick is the last parent. */
      chances[i] = i == size - 1;
  return chances;
}
