/* The figures of the inspected table, beside their baselines. */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_FIGURES (nph_figures_get_type ())
G_DECLARE_FINAL_TYPE (NphFigures, nph_figures, NPH, FIGURES, NphDocumentBin)
