/* The three ways to a table. A mode is not stored: the settings imply it. */
#pragma once

#include "core/search/nph-snapshot.h"

typedef enum
{
  NPH_MODE_ONE_K,
  NPH_MODE_GENES,
  NPH_MODE_PERFECT,
  NPH_N_MODES
} NphMode;

NphMode nph_mode_of_settings (const NphSettings *settings);
/* Gives @settings the genes, the fill and the "auto" values that suit @mode. */
void nph_mode_apply (NphMode mode, NphSettings *settings);
/* Returns (transfer full) (nullable) a translated reminder of the limits that a mode leaves as they
 * were, and that may keep it from doing what it promises. */
char *nph_mode_describe_limits (const NphSettings *settings);

/* Whether @snapshot is of a perfect table that was built with no search, now or before it was
 * saved. */
static inline gboolean
nph_snapshot_was_built_directly (const NphSnapshot *snapshot)
{
  return nph_settings_build_directly (&snapshot->problem->settings) &&
         snapshot->best->table->deepest == 1;
}
