/* One scheme in the stepper: its table, its pseudocode, and what has just happened.
 *
 * Properties (read-only): the texts "title", "setup", "probes", "cost", "sentence" and "formula";
 * "paired" (whether another side is beside it); "zoom" (in per cent). */
#pragma once

#include "learn/stepper/nph-playback.h"
#include "plot/learn/nph-stepper-chart.h"

#include <gtk/gtk.h>

#define NPH_TYPE_STEPPER_SIDE (nph_stepper_side_get_type ())
G_DECLARE_FINAL_TYPE (NphStepperSide, nph_stepper_side, NPH, STEPPER_SIDE, GtkBox)

/* Shows the words for that @side of @playback after @done steps. */
void nph_stepper_side_explain (NphStepperSide *self,
                               const NphPlayback *playback,
                               guint side,
                               guint done);
void nph_stepper_side_draw (NphStepperSide *self, NphTrace *trace, NphStepperView view);
/* Enlarges the table and its sentence, to 150, 200 or 300 @percent, from the next drawing on. */
void nph_stepper_side_set_zoom (NphStepperSide *self, guint percent);
