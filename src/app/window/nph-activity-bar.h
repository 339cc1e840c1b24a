/* Says what is being read or saved, once that takes long enough to notice, and cancels it. */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_ACTIVITY_BAR (nph_activity_bar_get_type ())
G_DECLARE_FINAL_TYPE (NphActivityBar, nph_activity_bar, NPH, ACTIVITY_BAR, NphDocumentBin)
