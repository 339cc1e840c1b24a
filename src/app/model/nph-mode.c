#include "app/model/nph-mode.h"

#include <glib/gi18n-lib.h>

NphMode
nph_mode_of_settings (const NphSettings *settings)
{
  if (nph_settings_build_directly (settings))
    return NPH_MODE_PERFECT;
  return nph_settings_have_genes (settings) ? NPH_MODE_GENES : NPH_MODE_ONE_K;
}

void
nph_mode_apply (NphMode mode, NphSettings *settings)
{
  g_return_if_fail (mode < NPH_N_MODES && settings != NULL);

  NphSettings usual = nph_settings_default ();

  settings->genes = mode == NPH_MODE_ONE_K ? 0 : NPH_AUTO_WHOLE;
  settings->perfect = mode == NPH_MODE_PERFECT ? NPH_SWITCH_ON : usual.perfect;
  settings->fill = mode == NPH_MODE_PERFECT ? NPH_PERFECT_FILL : usual.fill;
  settings->early_stop = usual.early_stop;
  settings->selection = usual.selection;
  settings->crossover = usual.crossover;
  settings->mutation = usual.mutation;
  settings->repair = usual.repair;
}

char *
nph_mode_describe_limits (const NphSettings *settings)
{
  const char *slots = NPH_COUNT_TEXT (settings->max_slots);
  const char *probes = NPH_COUNT_TEXT (settings->max_probes);
  /* A perfect table meets any limit on probes. */
  gboolean limited = settings->max_probes > 0 && !nph_settings_build_directly (settings);

  if (settings->max_slots > 0 && limited)
    return g_strdup_printf (_ ("The slot budget of %1$s and the probe limit of %2$s still apply"),
                            slots, probes);
  if (settings->max_slots > 0)
    return g_strdup_printf (_ ("The slot budget of %s still takes the place of the fill"), slots);
  return limited ? g_strdup_printf (_ ("The probe limit of %s still applies"), probes) : NULL;
}
