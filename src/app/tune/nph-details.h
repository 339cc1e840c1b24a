/* The inspected table's figures on the queries that it was tuned for, beside the search's rivals.
 */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_DETAILS (nph_details_get_type ())
G_DECLARE_FINAL_TYPE (NphDetails, nph_details, NPH, DETAILS, NphDocumentBin)
