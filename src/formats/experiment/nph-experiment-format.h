/* What the writer and the reader of experiments share: a header, and a GVariant behind it. */
#pragma once

#include "formats/nph-experiment-file.h"

/* A transfer as text changes the line end, or the high bit. */
#define NPH_EXPERIMENT_MAGIC "\x89NPHX\r\n\x1a"
#define NPH_EXPERIMENT_VERSION 1
#define NPH_EXPERIMENT_HEADER_SIZE 24

#define NPH_SCORE_TYPE "(ddddddd)"
#define NPH_GENERATION_TYPE "(uudddddd)"
/* Name, content, whether it is a search set, options, digest. */
#define NPH_READING_TYPE "(suba{ss}s)"
/* Curve, best generation, median k, untuned score, baseline, evaluations, seconds, why it ended. */
#define NPH_SEARCH_TYPE "(a" NPH_GENERATION_TYPE "umu" NPH_SCORE_TYPE NPH_SCORE_TYPE "tds)"
/* Number, keys, search set, settings, slots, k, score, search. */
#define NPH_RUN_TYPE "(uiia{ss}uu" NPH_SCORE_TYPE NPH_SEARCH_TYPE ")"
/* Contents, readings, runs, keys, search set, settings, the run in view. */
#define NPH_EXPERIMENT_TYPE "(aaya" NPH_READING_TYPE "a" NPH_RUN_TYPE "iia{ss}i)"

/* Both are stored as they lie in memory. */
G_STATIC_ASSERT (sizeof (NphScore) == 56 && sizeof (NphGeneration) == 56);

/* Returns (transfer full) the file that holds @body. */
GBytes *nph_experiment_format_wrap (GVariant *body, GError **error);
/* Returns (transfer full) the body of a file that is whole, and of a known version. */
GVariant *nph_experiment_format_unwrap (GBytes *content, GError **error);
/* Sets the length and the checksum in the header of a file of @size bytes. */
void nph_experiment_format_seal (guint8 *file, gsize size);
/* Says that the file is damaged, with @fault, a translated clause. Returns FALSE. */
gboolean nph_experiment_format_refuse (const char *fault, GError **error);

/* Returns (transfer full) the snapshot of @record, a run on @problem, once its figures agree. */
NphSnapshot *nph_experiment_rebuild_run (GVariant *record,
                                         NphProblem *problem,
                                         NphCancel *cancel,
                                         GError **error);

void nph_saved_input_clear (gpointer input);
