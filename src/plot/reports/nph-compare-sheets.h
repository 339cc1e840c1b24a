/* A comparison, or the paper's experiments, on one sheet. Each returns (transfer full) the image
 * file's content, and is safe on any thread. */
#pragma once

#include "compare/nph-comparison.h"
#include "compare/nph-paper.h"
#include "plot/nph-image.h"

/* The table and the trade-offs. @title is plain text. */
GBytes *nph_comparison_sheet_render (const NphComparison *comparison,
                                     const char *title,
                                     NphImageFormat format,
                                     GError **error);
/* The figures that were run, and Table I if figure 1 is among them. */
GBytes *nph_paper_sheet_render (const NphPaper *paper, NphImageFormat format, GError **error);
