/* A lesson page's question: it takes a choice or a number, marks it and gives the reason.
 *
 * Signals: "answered". */
#pragma once

#include "app/learn/nph-lesson-text.h"

#define NPH_TYPE_LESSON_QUIZ (nph_lesson_quiz_get_type ())
G_DECLARE_FINAL_TYPE (NphLessonQuiz, nph_lesson_quiz, NPH, LESSON_QUIZ, GtkBox)

/* Shows the question of @run, which is borrowed until nph_lesson_quiz_clear(). */
void nph_lesson_quiz_ask (NphLessonQuiz *self, const NphLessonRun *run);
/* Forgets the question, and hides. */
void nph_lesson_quiz_clear (NphLessonQuiz *self);
gboolean nph_lesson_quiz_is_answered (NphLessonQuiz *self);
/* Scrolls the page that holds the quiz as far as the verdict. */
void nph_lesson_quiz_scroll_to_verdict (NphLessonQuiz *self, GtkAdjustment *scroll);
/* Returns (transfer full) the verdict and its reasons, to be read aloud. */
char *nph_lesson_quiz_describe (NphLessonQuiz *self);
