/* Sets exercises, marks the answers and keeps the score. */
#pragma once

#include "app/model/nph-document.h"

#include <adwaita.h>

#define NPH_TYPE_EXERCISE_VIEW (nph_exercise_view_get_type ())
G_DECLARE_FINAL_TYPE (NphExerciseView, nph_exercise_view, NPH, EXERCISE_VIEW, AdwBin)

GtkWidget *nph_exercise_view_new (NphDocument *document);
/* Saves the worksheet for the seed that is shown. */
void nph_exercise_view_save_worksheet (NphExerciseView *self, const char *path);
