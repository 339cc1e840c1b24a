/* One page of a lesson at a time: its text and question beside its live view.
 *
 * Properties (read-only): "title", "page" (from 0), "n-pages", "page-title", "reading", "has-trial"
 * (whether there are knobs or a reading), "view" (its name in the stack), "notice".
 * Signals: "page-finished" (NphLessonPlayer *self, guint index); "closed" (NphLessonPlayer *self).
 */
#pragma once

#include "learn/lessons/nph-lesson-run.h"

#include <adwaita.h>

#define NPH_TYPE_LESSON_PLAYER (nph_lesson_player_get_type ())
G_DECLARE_FINAL_TYPE (NphLessonPlayer, nph_lesson_player, NPH, LESSON_PLAYER, AdwBin)

void nph_lesson_player_open (NphLessonPlayer *self, NphLesson *lesson, guint index);
/* Returns (transfer none) the page as written, or NULL while it is being computed. */
const NphLessonRun *nph_lesson_player_get_run (NphLessonPlayer *self);
