/* The fields for a teacher's own method, size and formulas.
 *
 * Signals: "changed". */
#pragma once

#include "learn/stepper/nph-step.h"

#include <gtk/gtk.h>

#define NPH_TYPE_EXERCISE_FORM (nph_exercise_form_get_type ())
G_DECLARE_FINAL_TYPE (NphExerciseForm, nph_exercise_form, NPH, EXERCISE_FORM, GtkBox)

/* Fills in @setup, whose formulas are interned. Returns FALSE if one has a mistake, and marks it.
 */
gboolean nph_exercise_form_read (NphExerciseForm *self, NphTraceSetup *setup);
