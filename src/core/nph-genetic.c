#include "core/nph-genetic.h"

#include <math.h>

static int
compare_costs (gconstpointer a, gconstpointer b, gpointer unused)
{
  double first = ((const NphIndividual *) a)->cost;
  double second = ((const NphIndividual *) b)->cost;

  if (isnan (first) || isnan (second))
    return (isnan (first) != 0) - (isnan (second) != 0);
  return (first > second) - (first < second);
}

void
nph_genetic_rank (NphIndividual *population, guint size)
{
  /* Unlike qsort(), this sort is stable. */
  g_qsort_with_data (population, (int) size, sizeof *population, compare_costs, NULL);
}

/* Where each parent's slice of the wheel ends. */
static double *
make_wheel (const NphIndividual *parents, guint size)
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

/* The parents are ranked, so the lowest position wins. */
static guint
hold_tournament (guint size, NphRandom *random)
{
  guint winner = size - 1;

  for (guint i = 0; i < NPH_TOURNAMENT_SIZE; i++)
    {
      guint entrant = nph_random_below (random, size);

      winner = MIN (winner, entrant);
    }
  return winner;
}

static guint32
draw_flips (double mutation, NphRandom *random)
{
  guint32 flips = 0;

  for (guint bit = 0; bit < 32; bit++)
    flips |= (guint32) (nph_random_unit (random) < mutation) << bit;
  return flips;
}

static void
breed_children (const NphSettings *settings,
                const NphIndividual *parents,
                NphRandom *random,
                guint32 *next,
                NphBirth *births)
{
  guint size = settings->population;
  g_autofree double *wheel = make_wheel (parents, size);

  for (guint i = settings->elite; i < size; i += 2)
    {
      guint32 pair[2];

      for (guint side = 0; side < 2; side++)
        pair[side] = settings->selection == NPH_SELECTION_ROULETTE ? spin (wheel, size, random)
                                                                   : hold_tournament (size, random);
      for (guint side = 0; side < 2 && i + side < size; side++)
        {
          NphBirth birth = { { pair[side], pair[1 - side] },
                             draw_flips (settings->mutation, random) };

          next[i + side] =
              nph_genetic_cross (parents[birth.parents[0]].k, parents[birth.parents[1]].k) ^
              birth.flips;
          if (births != NULL)
            births[i + side] = birth;
        }
    }
}

void
nph_genetic_breed_recorded (const NphSettings *settings,
                            const NphIndividual *parents,
                            NphRandom *random,
                            guint32 *next,
                            NphBirth *births)
{
  g_return_if_fail (settings->elite < settings->population);

  for (guint i = 0; i < settings->elite; i++)
    next[i] = parents[i].k;

  if (settings->method == NPH_METHOD_GENETIC)
    breed_children (settings, parents, random, next, births);
  else
    for (guint i = settings->elite; i < settings->population; i++)
      next[i] = nph_random_32 (random);
}

void
nph_genetic_breed (const NphSettings *settings,
                   const NphIndividual *parents,
                   NphRandom *random,
                   guint32 *next)
{
  nph_genetic_breed_recorded (settings, parents, random, next, NULL);
}

double *
nph_genetic_chances (const NphSettings *settings, const NphIndividual *parents)
{
  guint size = settings->population;
  double *chances = make_wheel (parents, size);
  double total = chances[size - 1];

  for (guint i = 0; i < size; i++)
    if (settings->selection == NPH_SELECTION_TOURNAMENT)
      chances[i] = pow ((double) (size - i) / size, NPH_TOURNAMENT_SIZE) -
                   pow ((double) (size - i - 1) / size, NPH_TOURNAMENT_SIZE);
    else if (total > 0)
      chances[i] = 1 / parents[i].cost / total;
    else /* A wheel with no slices stops at its end. */
      chances[i] = i == size - 1;
  return chances;
}
