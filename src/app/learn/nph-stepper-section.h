/* The Learn page's stepper, with the choice of keys, schemes and table.
 *
 * Properties (read-only): "left", "right" (each side's NphScheme), "plain" (whether the keys are
 * their own hashes), "note". */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_STEPPER_SECTION (nph_stepper_section_get_type ())
G_DECLARE_FINAL_TYPE (NphStepperSection, nph_stepper_section, NPH, STEPPER_SECTION, NphDocumentBin)

/* Saves the steps as a PDF: those of the side last chosen for saving, at first the left one. */
void nph_stepper_section_save (NphStepperSection *self, const char *path);
