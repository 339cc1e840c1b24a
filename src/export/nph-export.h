/* The table of export formats, which the command line and the window share. */
#pragma once

#include "formats/nph-result.h"

typedef struct
{
  const char *extension; /* with its dot */
  const char *label;     /* a message id */
  gboolean has_charts;
  GBytes *(*render) (const NphResult *result, GError **error);
} NphExportFormat;

extern const NphExportFormat nph_export_formats[];
extern const guint nph_n_export_formats;

/* The format that @path's extension names; the error lists those there are. */
const NphExportFormat *nph_export_find (const char *path, GError **error);
/* Writes @result to @path atomically, but never over one of its inputs. Safe on any thread. */
gboolean nph_export (const NphResult *result, const char *path, GError **error);
