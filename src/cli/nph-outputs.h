/* What every command does with the files that -o names, and with --json. */
#pragma once

#include "cli/nph-options.h"
#include "plot/reports/nph-reports.h"

typedef gboolean (*NphOutputFunc) (gconstpointer result, const char *path, GError **error);

/* Refuses a @path that is one of the inputs, or cannot be written. */
gboolean nph_outputs_check (const NphOptions *options, const char *path, GError **error);
/* The position of @path's extension in @extensions, which end with NULL, or -1. */
int nph_outputs_find_format (const char *path, const char *const *extensions, GError **error);
/* Writes every output that it can. The last failure is returned, and earlier ones are printed.
 * Call it before printing: a reader that closes the pipe early must not cost the files. */
gboolean nph_outputs_write (const NphOptions *options,
                            NphOutputFunc write,
                            gconstpointer result,
                            GError **error);
/* Takes @json. */
void nph_outputs_print (GBytes *json);

/* A result that is a table of figures and a report of charts. Each function gets @result. */
typedef struct
{
  gconstpointer result;
  GBytes *json;
  GBytes *csv;
  GBytes *(*to_image) (gconstpointer result,
                       const NphReports *reports,
                       NphImageFormat format,
                       GError **error);
  void (*print) (gconstpointer result);
} NphPresenter;

/* Refuses an output that has another extension, cannot be drawn or written, or is an input: before
 * the work, so that none is lost to a typing slip. */
gboolean nph_presenter_check (const NphOptions *options, GError **error);
/* Writes every output that it can, then prints the JSON or the table. Takes the two GBytes. */
gboolean nph_presenter_finish (const NphPresenter *self, const NphOptions *options, GError **error);

/* A progress callback that draws on the terminal, given the NphOptions as @options. */
void nph_presenter_progress (double fraction, const char *what, gpointer options);
