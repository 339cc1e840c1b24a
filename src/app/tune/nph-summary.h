/* The statistics of the inspected table beside their baselines, and the verdict. */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_SUMMARY (nph_summary_get_type ())
G_DECLARE_FINAL_TYPE (NphSummary, nph_summary, NPH, SUMMARY, NphDocumentBin)
