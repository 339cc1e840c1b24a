/* Exercises on paper. */
#pragma once

#include "learn/exercises/nph-exercise.h"

#define NPH_WORKSHEET_MAX_VERSIONS 200

typedef enum
{
  NPH_WORKSHEET_BOTH,
  NPH_WORKSHEET_QUESTIONS,
  NPH_WORKSHEET_ANSWERS,
} NphWorksheetContent;

typedef struct
{
  guint32 seed;
  guint n_versions; /* from 1; a version is the same however many there are */
  NphWorksheetContent content;
  gboolean is_own;
  NphTraceSetup setup; /* if @is_own */
} NphWorksheet;

/* Returns (transfer full) an A4 PDF: the questions of every version, then the answers, each from a
 * new page. Fails if an own set-up has no exercises. Any thread may call it. */
GBytes *nph_worksheet_render (const NphWorksheet *self, GError **error);
