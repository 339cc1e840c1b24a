/* The Compare page, whose sections are each an NphSection. */
#pragma once

#include "app/compare/nph-section.h"
#include "app/widgets/nph-section-stack.h"

extern const NphSectionSpec nph_compare_sections[];

#define NPH_TYPE_STRUCTURES_SECTION (nph_structures_section_get_type ())
G_DECLARE_FINAL_TYPE (
    NphStructuresSection, nph_structures_section, NPH, STRUCTURES_SECTION, NphSection)

#define NPH_TYPE_SWEEP_SECTION (nph_sweep_section_get_type ())
G_DECLARE_FINAL_TYPE (NphSweepSection, nph_sweep_section, NPH, SWEEP_SECTION, NphSection)

#define NPH_TYPE_RUNS_SECTION (nph_runs_section_get_type ())
G_DECLARE_FINAL_TYPE (NphRunsSection, nph_runs_section, NPH, RUNS_SECTION, NphSection)

#define NPH_TYPE_TRIALS_SECTION (nph_trials_section_get_type ())
G_DECLARE_FINAL_TYPE (NphTrialsSection, nph_trials_section, NPH, TRIALS_SECTION, NphSection)

#define NPH_TYPE_LANDSCAPE_SECTION (nph_landscape_section_get_type ())
G_DECLARE_FINAL_TYPE (
    NphLandscapeSection, nph_landscape_section, NPH, LANDSCAPE_SECTION, NphSection)

#define NPH_TYPE_PAPER_SECTION (nph_paper_section_get_type ())
G_DECLARE_FINAL_TYPE (NphPaperSection, nph_paper_section, NPH, PAPER_SECTION, NphSection)
