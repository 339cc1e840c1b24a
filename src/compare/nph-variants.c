#include "compare/nph-variants.h"

/* A rate or a limit that was chosen for one kind of genome may not suit the other. */
static NphSettings
search_with (const NphSettings *given, guint32 genes)
{
  NphSettings settings = *given, usual = nph_settings_default ();

  settings.genes = genes;
  settings.perfect = usual.perfect;
  settings.max_probes = usual.max_probes;
  settings.mutation = usual.mutation;
  settings.repair = usual.repair;
  settings.selection = usual.selection;
  settings.crossover = usual.crossover;
  if (!nph_settings_build_directly (given))
    return settings;

  /* Building directly uses neither of these, and brings a fill of its own. */
  settings.placement = usual.placement;
  settings.elite = MIN (settings.elite, settings.population - 1);
  if (settings.fill == NPH_PERFECT_FILL)
    settings.fill = usual.fill;
  return settings;
}

NphSettings
nph_variant_one_k (const NphSettings *given)
{
  return nph_settings_have_genes (given) ? search_with (given, 0) : *given;
}

NphSettings
nph_variant_many_genes (const NphSettings *given)
{
  if (nph_settings_have_genes (given) && !nph_settings_build_directly (given))
    return *given;
  return search_with (given, NPH_AUTO_WHOLE);
}

NphSettings
nph_variant_perfect (const NphSettings *given)
{
  NphSettings settings = *given;

  if (nph_settings_build_directly (given))
    return settings;
  settings.perfect = NPH_SWITCH_ON;
  settings.genes = NPH_AUTO_WHOLE;
  settings.fill = NPH_PERFECT_FILL;
  settings.max_slots = 0;
  settings.placement = NPH_PLACEMENT_ORDER;
  settings.max_probes = 0;
  settings.early_stop = NPH_SWITCH_AUTO;
  return settings;
}
