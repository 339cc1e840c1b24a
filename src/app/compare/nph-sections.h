/* The sections of the Compare page. Each returns (transfer floating) one, to be attached. */
#pragma once

#include "app/compare/nph-section.h"

NphSection *nph_structures_section_new (void);
NphSection *nph_sweep_section_new (void);
NphSection *nph_runs_section_new (void);
NphSection *nph_trials_section_new (void);
NphSection *nph_landscape_section_new (void);
NphSection *nph_paper_section_new (void);
