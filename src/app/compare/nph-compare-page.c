#include "app/compare/nph-compare-page.h"

#include "app/compare/nph-sections.h"

#include <glib/gi18n-lib.h>

static const NphSectionSpec sections[] = {
  { "structures", N_ ("S_tructures"), nph_structures_section_get_type },
  { "sweeps", N_ ("S_weeps"), nph_sweep_section_get_type },
  { "runs", N_ ("R_uns"), nph_runs_section_get_type },
  { "trials", N_ ("_Genetic"), nph_trials_section_get_type },
  { "landscape", N_ ("_Landscape"), nph_landscape_section_get_type },
  { "paper", N_ ("_Paper"), nph_paper_section_get_type },
  { NULL },
};

NphSectionStack *
nph_compare_page_new (NphDocument *document)
{
  return nph_section_stack_new (document, "compare-page", _ ("Comparisons"), sections);
}
