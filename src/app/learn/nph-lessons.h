/* The Lessons section: the list with each lesson's progress, and the player. */
#pragma once

#include <adwaita.h>

#define NPH_TYPE_LESSONS (nph_lessons_get_type ())
G_DECLARE_FINAL_TYPE (NphLessons, nph_lessons, NPH, LESSONS, AdwBin)

/* Whether @file is named as a lesson is. */
gboolean nph_lessons_can_open (GFile *file);
/* Reads and checks the lesson on another thread, then lists and plays it, or shows its fault. */
void nph_lessons_open (NphLessons *self, GFile *file);
