/* An exercise's table, as a grid of buttons. */
#pragma once

#include "learn/exercises/nph-exercise.h"

#include <gtk/gtk.h>

/* Fills @grid with buttons named "slot-0" and so on, which activate @action with their number. */
void nph_exercise_slots_init (GtkWidget *box, const char *action);
GtkWidget *nph_exercise_slots_get (GtkWidget *box, guint slot);
/* @wrong is the slot to mark as a wrong answer, or -1. */
void nph_exercise_slots_show (GtkWidget *box,
                              const NphExercise *exercise,
                              const NphExerciseTable *table,
                              gboolean choosing,
                              int wrong);
