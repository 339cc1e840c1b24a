/* Sets exercises, marks the answers and keeps the score.
 *
 * Properties (read-only): "question" (or why there is none), "givens", "can-export", "verdict",
 * "reason", "has-feedback", "finished", "prompt", "can-check", "can-type", "yours" (the reader's k
 * and its cost), "score". */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_EXERCISE_VIEW (nph_exercise_view_get_type ())
G_DECLARE_FINAL_TYPE (NphExerciseView, nph_exercise_view, NPH, EXERCISE_VIEW, NphDocumentBin)

/* Saves the worksheet for the seed and the choices that are shown. */
void nph_exercise_view_save_worksheet (NphExerciseView *self, const char *path);
