/* A lesson page's question: it takes a choice or a number, marks it and gives the reason.
 *
 * Signals: "answered". */
#pragma once

#include "learn/lessons/nph-lesson-run.h"

#include <gtk/gtk.h>

#define NPH_TYPE_LESSON_QUIZ (nph_lesson_quiz_get_type ())
G_DECLARE_FINAL_TYPE (NphLessonQuiz, nph_lesson_quiz, NPH, LESSON_QUIZ, GtkBox)

/* Borrows @run, whose page must have a question. */
NphLessonQuiz *nph_lesson_quiz_new (const NphLessonRun *run);
/* Scrolls the page that holds the quiz to the verdict, once the question is answered. */
void nph_lesson_quiz_scroll_to_verdict (NphLessonQuiz *self, GtkAdjustment *scroll);
/* Returns (transfer full) the verdict and its reasons, to be read aloud. */
char *nph_lesson_quiz_describe (NphLessonQuiz *self);

/* Returns a label with the text of @line. */
GtkWidget *nph_lesson_paragraph_new (const NphLessonRun *run, const NphLessonLine *line);
