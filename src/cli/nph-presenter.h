/* The outputs of the commands whose result is a table of figures and a report of charts. */
#pragma once

#include "cli/nph-options.h"
#include "plot/reports/nph-reports.h"

/* How to give one result. Each function gets @result; the bytes are (transfer full). */
typedef struct
{
  gconstpointer result;
  GBytes *(*to_json) (gconstpointer result);
  GBytes *(*to_csv) (gconstpointer result);
  GBytes *(*to_image) (gconstpointer result,
                       const NphReports *reports,
                       NphImageFormat format,
                       GError **error);
  void (*print) (gconstpointer result);
} NphPresenter;

/* Refuses an output that has another extension, cannot be drawn or written, or is an input: before
 * the work, so that none is lost to a typing slip. */
gboolean nph_presenter_check (const NphOptions *options, GError **error);
/* Writes every output that it can, then prints the JSON or the table. */
gboolean nph_presenter_finish (const NphPresenter *self, const NphOptions *options, GError **error);

/* A progress callback that draws on the terminal, given the NphOptions as @options. */
void nph_presenter_progress (double fraction, const char *what, gpointer options);
