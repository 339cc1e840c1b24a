/* The table of export formats, which the command line and the window share. */
#pragma once

#include "formats/runs/nph-result.h"

typedef struct
{
  const char *extension; /* with its dot */
  const char *label;     /* a message id */
  gboolean has_charts;
  GBytes *(*render) (const NphRun *run, const NphExportOptions *options, GError **error);
} NphExportFormat;

extern const NphExportFormat nph_export_formats[];
extern const guint nph_n_export_formats;

/* The format that @path's extension names; the error lists those there are. */
const NphExportFormat *nph_export_find (const char *path, GError **error);
/* Whether it shows probes that were measured on the search set. */
gboolean nph_export_has_figures (const NphExportFormat *format);
/* Whether it can hold such keys, and so many: to refuse them before long work and not after. */
gboolean nph_export_check_key_type (const NphExportFormat *format, NphKeyType type, GError **error);
gboolean nph_export_check_size (const NphExportFormat *format,
                                const NphKeyFile *keys,
                                guint32 n_slots,
                                guint32 n_genes,
                                GError **error);
/* Writes @run to @path atomically, but never over one of its inputs. Safe on any thread. */
gboolean
nph_export (const NphRun *run, const NphExportOptions *options, const char *path, GError **error);
