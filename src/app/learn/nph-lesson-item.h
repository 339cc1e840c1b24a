/* A lesson in the list, with the reader's progress, which it keeps in the preferences.
 *
 * Properties (read-only): "title", "summary", "status" (the progress in words), "status-classes"
 * (its style). */
#pragma once

#include "learn/lessons/nph-lesson.h"

#include <gio/gio.h>

#define NPH_TYPE_LESSON_ITEM (nph_lesson_item_get_type ())
G_DECLARE_FINAL_TYPE (NphLessonItem, nph_lesson_item, NPH, LESSON_ITEM, GObject)

/* @id is a built-in lesson's file name, or another's URI. Takes a reference to @lesson. */
NphLessonItem *nph_lesson_item_new (const char *id, NphLesson *lesson);
void nph_lesson_item_set_lesson (NphLessonItem *self, NphLesson *lesson);
/* Each returns (transfer none). */
const char *nph_lesson_item_get_id (NphLessonItem *self);
NphLesson *nph_lesson_item_get_lesson (NphLessonItem *self);
gboolean nph_lesson_item_is_done (NphLessonItem *self);
/* The page to open, from 0. */
guint nph_lesson_item_get_next_page (NphLessonItem *self);
/* Only pages done in order count, so that skipping ahead doesn't finish a lesson. */
void nph_lesson_item_finish_page (NphLessonItem *self, guint index);
/* Forgets the progress of @items, and that stored for any other lesson. */
void nph_lesson_items_forget_progress (GListModel *items);
