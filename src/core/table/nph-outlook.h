/* What a table will give in use, and how that stands against plain hashing. The tuned-for queries
 * flatter a table, and their number is a setting, so this takes a sample of its own. */
#pragma once

#include "core/table/nph-table-stats.h"

/* In order of merit. */
typedef enum
{
  NPH_GRADE_WORSE,
  NPH_GRADE_PLAIN,
  NPH_GRADE_BETTER,
  NPH_GRADE_PERFECT,
} NphGrade;

/* The probes of some lookups, beside what plain hashing is expected to take for them. */
typedef struct
{
  double average;
  guint32 worst; /* the guarantee, if there is one */
  double plain_average;
  guint32 plain_worst;
} NphProbeFigures;

/* Plain data. */
typedef struct
{
  NphGrade grade;
  gboolean guaranteed; /* no query at all exceeds the worst case */
  gboolean has_log;
  guint32 n_sampled;        /* absent keys that no search saw */
  NphProbeFigures unseen;   /* for half hits, and half those absent keys */
  NphProbeFigures headline; /* for the query log, or else the same as @unseen */
} NphOutlook;

/* Measures the table of @stats. It reads every key, so the window does it off the main thread. */
gboolean nph_outlook_measure (NphOutlook *self,
                              const NphTableStats *stats,
                              NphCancel *cancel,
                              GError **error);
