/* A lesson page's lines as labels, with the measured figures filled in. */
#pragma once

#include "learn/lessons/nph-lesson-run.h"

#include <gtk/gtk.h>

GtkWidget *nph_lesson_paragraph_new (const NphLessonRun *run, const NphLessonLine *line);
/* Shows the line of that @name, or hides @label if the page has none. */
void nph_lesson_show_line (GtkLabel *label, const NphLessonRun *run, const char *name);
void nph_lesson_empty_box (GtkWidget *box);
