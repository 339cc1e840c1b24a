/* The table of export formats, from which the window's menu and dialog, and nph's -o and its help,
 * are made. */
#pragma once

#include "formats/runs/nph-result.h"

/* What a format holds. */
typedef enum
{
  NPH_EXPORT_TABLE = 1 << 0,       /* a table to ship, with its hash; pairs have none */
  NPH_EXPORT_SCORES = 1 << 1,      /* probes that were measured on the queries */
  NPH_EXPORT_CHARTS = 1 << 2,      /* a picture of the report */
  NPH_EXPORT_GENERATIONS = 1 << 3, /* the whole search, and not one generation's table */
  NPH_EXPORT_CODE = 1 << 4,        /* C, which the options for it shape */
  NPH_EXPORT_DEFINITIONS = 1 << 5, /* the table, for the headers that are written with it */
} NphExportContent;

/* Each format's render function, and the other fields of its NphExportFormat. */
#define NPH_EXPORT_FORMATS(ROW)                                                                    \
  ROW (nph_result_to_k, ".txt", N_ ("k as text"))                                                  \
  ROW (nph_result_to_json, ".json", N_ ("Result as JSON"), NPH_EXPORT_SCORES)                      \
  ROW (nph_result_to_csv, ".csv", N_ ("Generations as CSV"),                                       \
       NPH_EXPORT_SCORES | NPH_EXPORT_GENERATIONS)                                                 \
  ROW (nph_result_to_png, ".png", N_ ("Charts as PNG"), NPH_EXPORT_SCORES | NPH_EXPORT_CHARTS)     \
  ROW (nph_result_to_svg, ".svg", N_ ("Charts as SVG"), NPH_EXPORT_SCORES | NPH_EXPORT_CHARTS)     \
  ROW (nph_result_to_pdf, ".pdf", N_ ("Charts as PDF"), NPH_EXPORT_SCORES | NPH_EXPORT_CHARTS)     \
  ROW (nph_result_to_header, ".h", N_ ("Table as a C header"), NPH_EXPORT_TABLE | NPH_EXPORT_CODE, \
       .check_size = nph_header_check, .usage = nph_header_usage)                                  \
  ROW (nph_result_to_source, ".c", N_ ("Table as C source"),                                       \
       NPH_EXPORT_TABLE | NPH_EXPORT_CODE | NPH_EXPORT_DEFINITIONS,                                \
       .check_size = nph_header_check, .usage = nph_header_usage)                                  \
  ROW (nph_result_to_table_file, ".nph", N_ ("Table as a binary file"), NPH_EXPORT_TABLE,          \
       .describe = describe_table_file)

typedef GBytes *NphExportFunc (const NphRun *run, const NphExportOptions *options, GError **error);

#define NPH_DECLARE_EXPORT(function, ...) NphExportFunc function;
NPH_EXPORT_FORMATS (NPH_DECLARE_EXPORT)

/* Each function is safe on any thread, and returns (transfer full). All but render are nullable. */
typedef struct
{
  const char *extension; /* with its dot */
  const char *label;     /* a message id */
  NphExportContent holds;
  NphExportFunc *render;
  /* Refuses a table that is too large, before it is built. */
  gboolean (*check_size) (const NphKeyFile *keys, guint32 n_slots, guint32 n_genes, GError **error);
  /* For a binary format: the text to preview in place of the file. */
  char *(*describe) (const NphRun *run);
  /* For source code, whose names start with the name in @options: a few lines that use it. */
  char *(*usage) (const NphRun *run, const NphExportOptions *options);
} NphExportFormat;

extern const NphExportFormat nph_export_formats[];
extern const guint nph_n_export_formats;

/* Returns (transfer none) the format that @path's extension names; the error lists those there are.
 */
const NphExportFormat *nph_export_find (const char *path, GError **error);
/* Refuses keys of a @type that @format cannot hold. */
gboolean nph_export_check_key_type (const NphExportFormat *format, NphKeyType type, GError **error);
/* Writes @run to @paths, to a NULL, all or none, and never over one of its inputs. The files take
 * the first header's stem as their name, and with a .c file among them the headers only declare.
 * Safe on any thread. */
gboolean nph_export_together (const NphRun *run,
                              const NphExportOptions *options,
                              const char *const *paths,
                              GError **error);
