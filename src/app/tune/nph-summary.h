/* The verdict on the inspected table, its three headline figures and its k; the rest folds away. */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_SUMMARY (nph_summary_get_type ())
G_DECLARE_FINAL_TYPE (NphSummary, nph_summary, NPH, SUMMARY, NphDocumentBin)
