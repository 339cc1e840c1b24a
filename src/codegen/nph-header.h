/* The table as one C and C++ header; docs/exporting.md describes it. */
#pragma once

#include "formats/runs/nph-result.h"

#define NPH_HEADER_VERSION 4

/* Past these a compiler needs too long, and the table belongs in a .nph file. */
#define NPH_HEADER_MAX_KEYS 1000000u
#define NPH_HEADER_MAX_SLOTS 2500000u
#define NPH_HEADER_MAX_GENES 2500000u
#define NPH_HEADER_MAX_BYTES 32000000u

/* Returns (transfer full) the header. Its names start with the name in @options, or if that is NULL
 * with the stem of the key file's. For a table of no keys, @run has no snapshot. */
GBytes *nph_result_to_header (const NphRun *run, const NphExportOptions *options, GError **error);
/* Returns (transfer full) the same as a .c file, whose functions are external. */
GBytes *nph_result_to_source (const NphRun *run, const NphExportOptions *options, GError **error);
/* The figures of @run's header, or zeros if it holds the run's own table. */
NphHeaderFigures nph_header_measure (const NphRun *run);
/* Whether a header can hold such a table, to refuse it before long work and not after. */
gboolean
nph_header_check (const NphKeyFile *keys, guint32 n_slots, guint32 n_genes, GError **error);

/* Returns (transfer full) @name_or_stem made into an identifier, unless it is one. */
char *nph_header_prefix (const char *name_or_stem);
/* Returns (transfer full) the same for the stem of the file @path. */
char *nph_header_prefix_for_path (const char *path);
/* Returns (transfer full) three lines of C that use the header, with no newline at the end. */
char *nph_header_usage (const NphRun *run, const NphExportOptions *options);
/* Returns (transfer full) the shell command that writes @run's table to the file @output. */
char *nph_header_command (const NphRun *run, const NphExportOptions *options, const char *output);
