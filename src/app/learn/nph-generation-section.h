/* Inside a Generation: the search of the Tune page, replayed off the main thread while in view.
 *
 * Actions: replay.stop, replay.resume. */
#pragma once

#include "app/model/nph-document.h"

#include <adwaita.h>

#define NPH_TYPE_GENERATION_SECTION (nph_generation_section_get_type ())
G_DECLARE_FINAL_TYPE (NphGenerationSection, nph_generation_section, NPH, GENERATION_SECTION, AdwBin)

GtkWidget *nph_generation_section_new (NphDocument *document);
gboolean nph_generation_section_is_busy (NphGenerationSection *self);
