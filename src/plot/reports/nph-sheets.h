/* The sheets that can be exported, as one table, so that a program may load them late. */
#pragma once

#include "plot/reports/nph-compare-sheets.h"
#include "plot/reports/nph-sheet.h"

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
} NphSheets;

/* Where the charts are linked in, this cannot fail. nph has its own, which loads them as a module.
 * Safe on any thread. */
const NphSheets *nph_sheets_get (GError **error);
