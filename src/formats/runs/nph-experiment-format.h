/* What the writer and the reader of experiments share: a header, and a GVariant behind it. */
#pragma once

#include "core/search/nph-history.h"
#include "formats/keys/nph-sniff.h"

/* The latest. An experiment is written as the first version that can hold it. */
#define NPH_EXPERIMENT_VERSION 3
#define NPH_EXPERIMENT_HEADER_SIZE 24

#define NPH_SCORE_TYPE "(ddddddd)"
#define NPH_GENERATION_TYPE "(uudddddd)"
/* Name, content, whether it holds queries, options, digest. */
#define NPH_READING_TYPE "(suba{ss}s)"
/* Curve, best generation, median k, untuned score, baseline, evaluations, seconds, why it ended. */
#define NPH_SEARCH_TYPE "(a" NPH_GENERATION_TYPE "umu" NPH_SCORE_TYPE NPH_SCORE_TYPE "tds)"
/* Number, keys, queries, settings, slots, k, score, search. */
#define NPH_RUN_TYPE "(uiia{ss}uu" NPH_SCORE_TYPE NPH_SEARCH_TYPE ")"
/* Contents, readings, runs, keys, queries, settings, the run in view. */
#define NPH_EXPERIMENT_TYPE "(aaya" NPH_READING_TYPE "a" NPH_RUN_TYPE "iia{ss}i)"

/* What version 2 adds to a run: its distinct genes, of which the first are the best table's; the
 * index of the median's, and of each generation's; hill climbing's curve, score, evaluations, and
 * whether it was perfect. A run without genes has none of these. */
#define NPH_GENES_TYPE "(aayuauad" NPH_SCORE_TYPE "tb)"
/* The body of version 1, and the genes of each of its runs. */
#define NPH_EXPERIMENT_2_TYPE "(" NPH_EXPERIMENT_TYPE "a" NPH_GENES_TYPE ")"

/* A generation is stored as its first members lie in memory. */
#define NPH_STORED_GENERATION_SIZE 56
G_STATIC_ASSERT (G_STRUCT_OFFSET (NphGeneration, climb) == NPH_STORED_GENERATION_SIZE);

/* Returns (transfer full) the file that holds @body, which has the type of that @version. */
GBytes *nph_experiment_format_wrap (GVariant *body, guint32 version, GError **error);
/* Returns (transfer full) the body of a file that is whole and of a known version, as version 1 has
 * it. Sets @genes to (transfer full) what version 2 adds, or NULL. */
GVariant *nph_experiment_format_unwrap (GBytes *content, GVariant **genes, GError **error);
/* Sets the length and the checksum in the header of a file of @size bytes. */
void nph_experiment_format_seal (guint8 *file, gsize size);
/* Says that the file is damaged, with @fault, a translated clause. Returns FALSE. */
gboolean nph_experiment_format_refuse (const char *fault, GError **error);
