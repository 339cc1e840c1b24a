#include "learn/nph-brood.h"

#include "core/nph-build.h"

NphBrood *
nph_brood_ref (NphBrood *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_brood_unref (NphBrood *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  g_free (self->members);
  g_free (self->parents);
  g_free (self);
}

guint32
nph_brood_find_child (const NphBrood *self)
{
  guint32 found = 0;

  for (guint32 i = 0; i < self->size; i++)
    {
      const guint32 *parents = self->members[i].birth.parents;

      if (self->members[i].origin != NPH_ORIGIN_CHILD)
        continue;
      if (self->parents[parents[0]].k != self->parents[parents[1]].k)
        return i;
      if (self->members[found].origin != NPH_ORIGIN_CHILD)
        found = i;
    }
  return found;
}

NphDiversity
nph_brood_measure (const NphBrood *self)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_int_hash, g_int_equal);
  NphDiversity diversity = { .generation = self->generation };
  double size = self->size;

  for (guint32 i = 0; i < self->size; i++)
    diversity.distinct += g_hash_table_add (seen, &self->members[i].k);
  for (guint bit = 0; bit < NPH_K_BITS; bit++)
    {
      guint32 ones = 0;

      for (guint32 i = 0; i < self->size; i++)
        ones += self->members[i].k >> bit & 1;
      diversity.ones[bit] = (float) (ones / size);
      diversity.distance += 2 * ones * (size - ones) / (size * (size - 1));
    }
  return diversity;
}

static NphBrood *
new_brood (const NphSettings *settings, guint32 generation)
{
  NphBrood *self = g_new0 (NphBrood, 1);

  self->settings = *settings;
  self->generation = generation;
  self->size = settings->population;
  self->members = g_new0 (NphMember, self->size);
  return self;
}

NphBrood *
nph_brood_draw_first (NphProblem *problem, NphCancel *cancel, GError **error)
{
  g_autoptr (NphBrood) brood = new_brood (&problem->settings, 1);

  brood->random.state = problem->settings.seed;
  for (guint32 i = 0; i < brood->size; i++)
    brood->members[i].k = nph_random_32 (&brood->random);
  if (problem->settings.max_probes > 0)
    {
      g_autoptr (NphTable) table = nph_build (problem, cancel, error);

      if (table == NULL)
        return NULL;
      brood->members[0] = (NphMember){ .k = table->k, .origin = NPH_ORIGIN_PLANTED };
    }
  return g_steal_pointer (&brood);
}

NphBrood *
nph_brood_breed (const NphBrood *before)
{
  const NphSettings *settings = &before->settings;
  gboolean genetic = settings->method == NPH_METHOD_GENETIC;
  NphBrood *brood = new_brood (settings, before->generation + 1);
  g_autofree NphIndividual *ranked = g_new0 (NphIndividual, brood->size);
  g_autofree guint32 *ks = g_new (guint32, brood->size);
  g_autofree NphBirth *births = g_new0 (NphBirth, brood->size);
  g_autofree double *chances = NULL;

  for (guint32 i = 0; i < brood->size; i++)
    ranked[i] = (NphIndividual){ before->members[i].k, before->members[i].cost };
  chances = nph_genetic_chances (settings, ranked);
  brood->parents = g_new0 (NphParent, brood->size);
  for (guint32 i = 0; i < brood->size; i++)
    brood->parents[i] = (NphParent){ ranked[i].k, 0, ranked[i].cost, genetic ? chances[i] : 0 };

  brood->random = before->random;
  nph_genetic_breed_recorded (settings, ranked, &brood->random, ks, births);
  for (guint32 i = 0; i < brood->size; i++)
    if (i < settings->elite)
      brood->members[i] = (NphMember){ ks[i], NPH_ORIGIN_ELITE, 0, { { i, i }, 0 } };
    else if (genetic)
      {
        brood->members[i] = (NphMember){ ks[i], NPH_ORIGIN_CHILD, 0, births[i] };
        brood->parents[births[i].parents[0]].picks++;
        brood->parents[births[i].parents[1]].picks++;
      }
    else
      brood->members[i].k = ks[i];
  return brood;
}

void
nph_brood_rank (NphBrood *brood)
{
  g_autofree NphMember *born = brood->members;
  g_autofree NphIndividual *order = g_new0 (NphIndividual, brood->size);

  /* The search's own ranking settles ties, with each place standing in for a k. */
  for (guint32 i = 0; i < brood->size; i++)
    order[i] = (NphIndividual){ i, born[i].cost };
  nph_genetic_rank (order, brood->size);
  brood->members = g_new (NphMember, brood->size);
  for (guint32 i = 0; i < brood->size; i++)
    brood->members[i] = born[order[i].k];
}
