/* A page's view, computed, with the figures that its text names. Read the fields directly. */
#pragma once

#include "compare/nph-comparison.h"
#include "compare/nph-lineage.h"
#include "compare/nph-sweep.h"
#include "compare/nph-trials.h"
#include "core/search/nph-snapshot.h"
#include "learn/lessons/nph-lesson.h"

#define NPH_RACE_SEEDS 5

typedef struct
{
  double evaluations;
  double cost; /* the best after no more than these, as a mean of the seeds */
} NphRacePoint;

/* One entrant of a race: the same search from several seeds. */
typedef struct
{
  guint32 n_slots;
  guint32 n_genes;
  guint n_perfect; /* seeds */

  /* Means of the seeds. */
  NphScore score;
  double evaluations;

  GArray *curve; /* of NphRacePoint; empty for a table that is built directly */
} NphRacer;

typedef struct
{
  double value;
  double rounding; /* how far off its text may be; 0 for a count */
  char text[NPH_COUNT_SIZE];
} NphLessonFigure;

typedef enum
{
  NPH_VERDICT_WRONG,
  NPH_VERDICT_CLOSE, /* within what the page allows for an estimate */
  NPH_VERDICT_RIGHT, /* as far as the page shows the answer */
} NphLessonVerdict;

/* One structure on one table. */
typedef struct
{
  guint structure;   /* into the page's structures */
  const char *label; /* translated */
  double fill;
  double bytes_per_key; /* without the key */
  NphScore score;
} NphLessonPoint;

typedef struct
{
  NphLesson *lesson;
  const NphLessonPage *page;
  NphLessonSetup setup;
  GHashTable *figures; /* from a name to its NphLessonFigure */

  /* Whichever the view needs. */
  NphTraceSetup sides[NPH_PLAYBACK_MAX_SIDES];
  NphSnapshot *snapshot;
  NphSweep *sweep;
  NphTrials *trials;
  NphLineage lineage;
  NphRacer racers[NPH_LESSON_MAX_ENTRANTS]; /* one for each of the page's entrants */
  GArray *points;                           /* of NphLessonPoint, structure by structure */
} NphLessonRun;

/* Returns (transfer full) page @index, computed on the caller's thread, with each knob at its place
 * in @positions. With NULL @positions it is the page as written, and its checks must hold. An error
 * names the line. */
NphLessonRun *nph_lesson_run_new (
    NphLesson *lesson, guint index, const guint *positions, NphCancel *cancel, GError **error);
void nph_lesson_run_free (NphLessonRun *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphLessonRun, nph_lesson_run_free)

/* Returns (transfer full) the line's value with its figures filled in. It is not markup. */
char *nph_lesson_run_expand (const NphLessonRun *self, const NphLessonLine *line);
/* The same for the first line of that @name, or NULL if the page has none. */
char *nph_lesson_run_get_text (const NphLessonRun *self, const char *name);
/* The right number, or the right choice from 0. The page must have a question. */
double nph_lesson_run_get_answer (const NphLessonRun *self);
NphLessonVerdict nph_lesson_run_judge (const NphLessonRun *self, double answer);

/* Runs every page, to find the faults that reading alone cannot. */
gboolean nph_lesson_check (NphLesson *lesson, NphCancel *cancel, GError **error);
