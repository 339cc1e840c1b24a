/* Inside a Generation: the search of the Tune page, replayed off the main thread while in view.
 *
 * Properties (read-only): "slow" (the replay has run long enough to show its progress), "stopped".
 * Actions: replay.stop, replay.resume, replay.evolve. */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_GENERATION_SECTION (nph_generation_section_get_type ())
G_DECLARE_FINAL_TYPE (
    NphGenerationSection, nph_generation_section, NPH, GENERATION_SECTION, NphDocumentBin)

gboolean nph_generation_section_is_busy (NphGenerationSection *self);
