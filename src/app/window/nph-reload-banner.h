/* Offers to read the keys and the queries again once a file of theirs has changed. */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_RELOAD_BANNER (nph_reload_banner_get_type ())
G_DECLARE_FINAL_TYPE (NphReloadBanner, nph_reload_banner, NPH, RELOAD_BANNER, NphDocumentBin)

/* Looks at the files now. A sandbox or a network drive may not report a change. */
void nph_reload_banner_check (NphReloadBanner *self);
