/* Saved experiments, the .nphx files of docs/experiments.md. They have nothing to do with the
 * measurements that src/compare makes. */
#pragma once

#include "core/search/nph-snapshot.h"
#include "formats/keys/nph-key-file.h"

#define NPH_EXPERIMENT_EXTENSION ".nphx"
#define NPH_EXPERIMENT_MAX_RUNS 256

/* Keys or a search set, with the bytes that they were read from. Zeroed where there is none. */
typedef struct
{
  NphKeyFile *file;
  GBytes *content;
} NphSavedInput;

typedef struct
{
  guint32 number; /* its place among the listed runs, which rises; 0 if it is not listed */
  NphSavedInput keys;
  NphSavedInput queries;
  NphSnapshot *snapshot; /* whole for the run in view; any other may be a summary */
} NphSavedRun;

/* Holds a reference to all that it points to. */
typedef struct
{
  NphSavedInput keys;
  NphSavedInput queries;
  NphSettings settings;
  GArray *runs; /* of NphSavedRun */
  gint32 shown; /* the index of the run in view, which has these inputs; or -1 */
} NphExperimentFile;

/* Each takes references of its own. */
NphExperimentFile *
nph_experiment_file_new (NphSavedInput keys, NphSavedInput queries, const NphSettings *settings);
void nph_experiment_file_add_run (NphExperimentFile *self, NphSavedRun run);
void nph_experiment_file_free (NphExperimentFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphExperimentFile, nph_experiment_file_free)

/* Returns (transfer full) the file's content. */
GBytes *nph_experiment_file_to_bytes (const NphExperimentFile *self, GError **error);

/* Reads the keys again, and builds and checks each run's tables. An error starts with @name. */
NphExperimentFile *
nph_experiment_file_parse (const char *name, GBytes *content, NphCancel *cancel, GError **error);
NphExperimentFile *nph_experiment_file_read (const char *path, NphCancel *cancel, GError **error);

/* Whether @path is to be opened as an experiment: it starts as one, or else it is named as one and
 * is damaged. This reads a few bytes, and none from a pipe. */
gboolean nph_experiment_sniff (const char *path);
