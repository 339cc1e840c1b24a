/* Exercises with a teacher's own method, size and formulas, worked by the stepper's engine. */
#pragma once

#include "learn/exercises/nph-exercise.h"

#define NPH_OWN_EXERCISE_N_SCHEMES 6

/* The methods that can be worked by hand. */
extern const NphScheme nph_own_exercise_schemes[NPH_OWN_EXERCISE_N_SCHEMES];

/* Whether there are exercises of that @kind for @scheme. */
gboolean nph_own_exercise_suits (NphScheme scheme, NphExerciseKind kind);
/* The static formula for a @part that is not typed, or NULL if @scheme has no use for one. */
const char *nph_own_exercise_get_default (NphScheme scheme, NphPart part, gboolean for_words);

/* Returns (transfer full) the exercise, or NULL with an error that says what to change. It takes
 * the scheme, the size, the formulas and the end of a chain from @setup, and copies them. */
NphExercise *nph_own_exercise_new (NphExerciseKind kind,
                                   guint32 seed,
                                   const NphTraceSetup *setup,
                                   GError **error);
