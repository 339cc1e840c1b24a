/* The keys, the mode and the fill, and under them every other setting, folded away. */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_SIDEBAR (nph_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (NphSidebar, nph_sidebar, NPH, SIDEBAR, NphDocumentBin)
