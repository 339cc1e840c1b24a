#include "app/compare/nph-compare-page.h"

#include <glib/gi18n-lib.h>

const NphSectionSpec nph_compare_sections[] = {
  { "structures", N_ ("S_tructures"), nph_structures_section_get_type },
  { "sweeps", N_ ("S_weeps"), nph_sweep_section_get_type },
  { "runs", N_ ("R_uns"), nph_runs_section_get_type },
  { "trials", N_ ("_Genetic"), nph_trials_section_get_type },
  { "landscape", N_ ("_Landscape"), nph_landscape_section_get_type },
  { "paper", N_ ("_Paper"), nph_paper_section_get_type },
  { NULL },
};
