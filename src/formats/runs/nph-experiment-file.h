/* Saved experiments, the .nphx files of docs/experiments.md. They are unrelated to the measurements
 * in src/compare. */
#pragma once

#include "formats/runs/nph-run.h"

#define NPH_EXPERIMENT_EXTENSION ".nphx"
#define NPH_EXPERIMENT_MAX_RUNS 256

/* Holds a reference to all that it points to. */
typedef struct
{
  NphWorkload *workload; /* with its contents, as is that of each run */
  NphSettings settings;
  GPtrArray *runs; /* of NphRun, by number; all but the one in view may be summaries */
  gint32 shown;    /* the index of the run in view, which has these inputs; or -1 */
} NphExperimentFile;

/* Returns (transfer full) an experiment with no runs yet. It takes a reference to @workload. */
NphExperimentFile *nph_experiment_file_new (NphWorkload *workload, const NphSettings *settings);
void nph_experiment_file_free (NphExperimentFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphExperimentFile, nph_experiment_file_free)

/* Returns (transfer full) the file's content. */
GBytes *nph_experiment_file_to_bytes (const NphExperimentFile *self, GError **error);

/* These two return (transfer full). They read the keys again, and build and check each run's
 * tables. An error starts with the file's name. */
NphExperimentFile *
nph_experiment_file_parse (const char *name, GBytes *content, NphCancel *cancel, GError **error);
NphExperimentFile *nph_experiment_file_read (const char *path, NphCancel *cancel, GError **error);

/* Whether @path is to be opened as an experiment: it starts as one, or else it is named as one and
 * is damaged. This reads a few bytes, and none from a pipe. */
gboolean nph_experiment_sniff (const char *path);
