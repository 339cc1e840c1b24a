/* The mode, the keys and every setting. */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_SIDEBAR (nph_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (NphSidebar, nph_sidebar, NPH, SIDEBAR, NphDocumentBin)
