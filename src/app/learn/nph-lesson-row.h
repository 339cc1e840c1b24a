/* A lesson in the list, with the reader's progress, which it keeps in the preferences. */
#pragma once

#include "learn/lessons/nph-lesson.h"

#include <adwaita.h>

#define NPH_TYPE_LESSON_ROW (nph_lesson_row_get_type ())
G_DECLARE_FINAL_TYPE (NphLessonRow, nph_lesson_row, NPH, LESSON_ROW, AdwActionRow)

/* @id is a built-in lesson's file name, or another's URI. Takes a reference to @lesson. */
NphLessonRow *nph_lesson_row_new (guint number, const char *id, NphLesson *lesson);
void nph_lesson_row_set_lesson (NphLessonRow *self, NphLesson *lesson);
/* Each returns (transfer none). */
const char *nph_lesson_row_get_id (NphLessonRow *self);
NphLesson *nph_lesson_row_get_lesson (NphLessonRow *self);
gboolean nph_lesson_row_is_done (NphLessonRow *self);
/* The page to open, from 0. */
guint nph_lesson_row_get_next_page (NphLessonRow *self);
/* Only pages done in order count, so that skipping ahead doesn't finish a lesson. */
void nph_lesson_row_finish_page (NphLessonRow *self, guint index);
/* Forgets the progress of this lesson, and that stored for all others. */
void nph_lesson_row_forget_progress (NphLessonRow *self);
