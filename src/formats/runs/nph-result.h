/* A run as text, JSON and CSV; docs/formats.md specifies them. */
#pragma once

#include "formats/runs/nph-run.h"

#define NPH_RESULT_FORMAT "nph-result"
/* The latest. A result is written as the first version that can describe it. */
#define NPH_RESULT_VERSION 4

/* A header's table, where it is not the run's. It takes one probe for any query. */
typedef struct
{
  const char *scheme;
  guint32 n_slots;
  guint32 n_genes;
  guint64 bytes;
  gboolean alone; /* the run's table is not written, so nothing may describe it */
} NphHeaderFigures;

/* Borrows its strings. Zeroed, it gives the defaults. */
typedef struct
{
  const char *name; /* the prefix of an exported header's names; NULL to go by its file's stem */
  /* NULL to name the inputs as they were given; else see nph_result_path_from(). */
  const char *folder;
  NphHeaderFigures header; /* for JSON, if such a header is written with it */

  /* For C source; docs/exporting.md describes them. */
  const char *value_type; /* NULL to keep the values as text */
  const char *includes;   /* one a line; nullable */
  gboolean with_enum;
  gboolean allow_empty;
  gboolean split; /* the table goes into a .c file, so a header only declares it */
} NphExportOptions;

/* Returns (transfer full) how an export names the input @file; NULL for no file. */
char *nph_result_name_input (const NphExportOptions *options, const NphKeyFile *file);

/* Each returns (transfer full) a file's content. */
GBytes *nph_result_to_k (const NphRun *run, const NphExportOptions *options, GError **error);
GBytes *nph_result_to_json (const NphRun *run, const NphExportOptions *options, GError **error);
GBytes *nph_result_to_csv (const NphRun *run, const NphExportOptions *options, GError **error);
