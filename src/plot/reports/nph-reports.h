/* Reports: a result's figures and charts on one page. Each function returns (transfer full) the
 * image file's content, and is safe on any thread. A @title (nullable) is plain text. */
#pragma once

#include "compare/nph-comparison.h"
#include "compare/nph-paper.h"
#include "core/search/nph-snapshot.h"
#include "learn/stepper/nph-trace.h"
#include "plot/nph-image.h"

/* The figures of a table, and the charts of its search. */
GBytes *nph_result_report_render (NphSnapshot *snapshot,
                                  const char *title,
                                  NphImageFormat format,
                                  GError **error);
/* The table of structures, and the trade-offs. */
GBytes *nph_comparison_report_render (const NphComparison *comparison,
                                      const char *title,
                                      NphImageFormat format,
                                      GError **error);
/* The paper's Figures that were run, and Table I if Figure 1 is among them. */
GBytes *nph_paper_report_render (const NphPaper *paper, NphImageFormat format, GError **error);

/* The same as one table, so that a program may load them late. */
typedef struct
{
  const char *version; /* stays first: the rest is only sure to match within a release */
  GBytes *(*result) (NphSnapshot *snapshot,
                     const char *title,
                     NphImageFormat format,
                     GError **error);
  GBytes *(*comparison) (const NphComparison *comparison,
                         const char *title,
                         NphImageFormat format,
                         GError **error);
  GBytes *(*paper) (const NphPaper *paper, NphImageFormat format, GError **error);
  /* A PDF has every step; another format, the last table. */
  GBytes *(*trace) (NphTrace *trace, NphImageFormat format, GError **error);
} NphReports;

/* Where the charts are linked in, this cannot fail. nph has its own, which loads them as a module.
 * Safe on any thread. */
const NphReports *nph_reports_get (GError **error);
