/* The figures of the inspected table, beside their baselines. */
#pragma once

#include "app/model/nph-document.h"

#include <adwaita.h>

#define NPH_TYPE_FIGURES (nph_figures_get_type ())
G_DECLARE_FINAL_TYPE (NphFigures, nph_figures, NPH, FIGURES, AdwBin)

void nph_figures_attach (NphFigures *self, NphDocument *document);
