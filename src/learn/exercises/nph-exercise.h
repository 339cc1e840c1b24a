/* Exercises as plain data. A kind and a seed give the same one on every machine. */
#pragma once

#include "core/table/nph-table.h"
#include "learn/stepper/nph-step.h"

#define NPH_EXERCISE_MAX_SLOTS 101
/* A cell is a slot. In cuckoo hashing, the second table's cells follow the first's. */
#define NPH_EXERCISE_MAX_CELLS (2 * NPH_EXERCISE_MAX_SLOTS)
#define NPH_EXERCISE_KEYS_TO_PLACE 4
#define NPH_EXERCISE_N_WORDS 23
#define NPH_EXERCISE_MAX_PARTS 6
#define NPH_EXERCISE_MAX_SEED 99999

typedef enum
{
  NPH_EXERCISE_PROBES, /* a part for each probed slot */
  NPH_EXERCISE_PLACE,  /* a part for each key: its slot */
  NPH_EXERCISE_MISS,   /* one part: the probes */
  NPH_EXERCISE_CROSS,  /* a part for each child */
  NPH_EXERCISE_BEAT,   /* one part: any k of lower cost */
  NPH_N_EXERCISE_KINDS
} NphExerciseKind;

typedef struct
{
  const char *name;
  guint start;
  guint step; /* only double hashing uses it */

  /* Only with an own set-up. */
  guint n_probes;
  guint path[NPH_EXERCISE_MAX_PARTS];
  const char *moves; /* where its insertion puts each key that it moves, in translated words */
} NphExerciseKey;

typedef struct
{
  const char *keys[NPH_EXERCISE_MAX_CELLS]; /* NULL if empty; a chain has a key on each line */
  /* Which probe or key of the answer this is, from 1; under a k, the probes that find the key. */
  guint marks[NPH_EXERCISE_MAX_CELLS];
  NphScore score; /* only under a k */
} NphExerciseTable;

/* Immutable; read the fields directly. */
typedef struct
{
  NphExerciseKind kind;
  guint32 seed;
  guint n_parts;
  guint32 answers[NPH_EXERCISE_MAX_PARTS];

  NphScheme scheme;
  guint n_slots; /* 0 where there is no table */
  NphExerciseTable table;
  NphExerciseKey keys[NPH_EXERCISE_MAX_PARTS];

  gboolean is_own; /* see nph-own-exercise.h */
  NphTraceSetup setup;
  NphExerciseTable *stages; /* after each of @keys */
  GStringChunk *texts;

  guint32 parents[2];

  NphProblem *problem;
  const char *names[NPH_EXERCISE_N_WORDS]; /* of the problem's keys */
  guint32 rival_k;                         /* the algorithm's, which gives @table */
} NphExercise;

extern const char *const nph_exercise_words[NPH_EXERCISE_N_WORDS];

/* Whether an insertion may move keys that are in the table. */
static inline gboolean
nph_exercise_moves_keys (NphScheme scheme)
{
  return scheme == NPH_SCHEME_ROBIN_HOOD || scheme == NPH_SCHEME_CUCKOO;
}

static inline guint
nph_exercise_count_cells (const NphExercise *self)
{
  return self->n_slots * nph_scheme_count_tables (self->scheme);
}

/* Returns (transfer full) the exercise of that @kind and @seed. */
NphExercise *nph_exercise_new (NphExerciseKind kind, guint32 seed);
void nph_exercise_free (NphExercise *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphExercise, nph_exercise_free)

/* The table once the first @n_done parts are answered. */
NphExerciseTable nph_exercise_table_after (const NphExercise *self, guint n_done);
/* For NPH_EXERCISE_BEAT. */
NphExerciseTable nph_exercise_table_under (const NphExercise *self, guint32 k);

/* Whether @value answers @part. Sets @reason (transfer full) to why, or why not. */
gboolean nph_exercise_check (const NphExercise *self, guint part, guint32 value, char **reason);
/* Reads a typed answer; the error says what to type. */
gboolean
nph_exercise_parse (const NphExercise *self, const char *text, guint32 *value, GError **error);

/* All text is translated and plain. The title is static; the others are (transfer full). */
const char *nph_exercise_kind_title (NphExerciseKind kind);
char *nph_exercise_question (const NphExercise *self);
/* The numbers to work with, one key or parent a line. */
char *nph_exercise_givens (const NphExercise *self);
char *nph_exercise_prompt (const NphExercise *self, guint part);
/* The answer with its working. */
char *nph_exercise_solution (const NphExercise *self);
/* Such as "slot 3". */
char *nph_exercise_name_cell (const NphExercise *self, guint cell);
char *nph_exercise_describe_k (guint32 k, const NphScore *score);
