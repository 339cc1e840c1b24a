/* A lesson, as its file has it (docs/teaching.md). Immutable; read the fields directly. */
#pragma once

#include "core/nph-settings.h"
#include "learn/stepper/nph-playback.h"

#define NPH_LESSON_VERSION 2
#define NPH_LESSON_MAX_BYTES (1 << 20)
#define NPH_LESSON_MAX_STRUCTURES 6
#define NPH_LESSON_MAX_ENTRANTS 4

typedef enum
{
  NPH_LESSON_VIEW_STEPPER,
  NPH_LESSON_VIEW_TABLE,
  NPH_LESSON_VIEW_HISTOGRAM,
  NPH_LESSON_VIEW_COST,
  NPH_LESSON_VIEW_AVERAGE_BY_FILL,
  NPH_LESSON_VIEW_WORST_BY_FILL,
  NPH_LESSON_VIEW_TRIALS,
  NPH_LESSON_VIEW_MISSES_BY_FILL,
  NPH_LESSON_VIEW_MEMORY,
  NPH_LESSON_VIEW_PARENTS,
  NPH_LESSON_VIEW_RACE,
  NPH_N_LESSON_VIEWS
} NphLessonViewKind;

/* The values that a knob may change. Plain data: copy it by assignment. */
typedef struct
{
  NphSettings settings;
  NphTraceSetup table; /* the stepper's, without scheme and hash; borrows from the lesson */
  guint32 n_keys;      /* how many to generate, where the page lists none */
} NphLessonSetup;

/* One "name = value" of the file. */
typedef struct
{
  guint number;
  char *name;
  char *language; /* NULL for the original */
  char *value;
} NphLessonLine;

typedef struct
{
  char *name;
  GStrv values;
  guint initial;
} NphLessonKnob;

/* The one setting in which an entrant of a race differs from its page. */
typedef struct
{
  const NphSettingSpec *spec;
  double value;
} NphLessonEntrant;

typedef struct
{
  guint line;
  GPtrArray *lines; /* of NphLessonLine, in one language */

  guint version; /* the lesson's */
  NphLessonViewKind view;
  NphLessonSetup setup;
  NphKeySet *keys;    /* those that the operations name */
  GArray *operations; /* of NphOperation */
  guint n_shown;      /* operations that are done when the page opens */
  /* The file's "methods": each an NphScheme, or for a chart an index into nph_structure_kinds. */
  guint n_structures;
  guint structures[NPH_LESSON_MAX_STRUCTURES];
  guint n_entrants;
  NphLessonEntrant entrants[NPH_LESSON_MAX_ENTRANTS];
  gboolean switches;
  gboolean entry;
  GArray *knobs; /* of NphLessonKnob */

  guint n_choices;    /* 0 if the answer is a number */
  guint right_choice; /* from 0 */
  double tolerance;
} NphLessonPage;

typedef struct
{
  NphRefs refs;
  char *name; /* of the file, for messages */
  char *title;
  char *summary;
  guint version;
  guint n_pages;
  NphLessonPage *pages;
} NphLesson;

/* Returns (transfer full) the lesson, with its text in the first of @languages (nullable) that has
 * it. An error names the line. */
NphLesson *nph_lesson_parse (
    const char *name, const char *text, gsize length, const char *const *languages, GError **error);
NphLesson *nph_lesson_ref (NphLesson *self);
void nph_lesson_unref (NphLesson *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphLesson, nph_lesson_unref)

/* The first line of that name, or NULL. */
const NphLessonLine *nph_lesson_page_find (const NphLessonPage *self, const char *name);
/* Borrows @value if it is a formula. The error gives the remedy, but no line. */
gboolean
nph_lesson_setup_set (NphLessonSetup *self, const char *name, const char *value, GError **error);
/* Returns the translated name of a knob. */
const char *nph_lesson_knob_get_label (const NphLessonKnob *self);
/* Returns (transfer full) the name of a knob's value, as the reader's language writes it. */
char *nph_lesson_knob_get_value_label (const NphLessonKnob *self, guint index);

/* Sets @error, with the file and the line in front, and returns FALSE. */
gboolean
nph_lesson_fail (const NphLesson *self, guint line, GError **error, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
/* Returns (transfer full) the words of @text. */
GStrv nph_lesson_split (const char *text);
/* Reads a finite number, with a decimal point or a comma. */
gboolean nph_lesson_read_number (const char *text, double *number);
