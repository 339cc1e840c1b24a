/* The Tune page: settings beside a summary and charts. */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_TUNE_PAGE (nph_tune_page_get_type ())
G_DECLARE_FINAL_TYPE (NphTunePage, nph_tune_page, NPH, TUNE_PAGE, NphDocumentBin)

/* Puts the cursor where a key is typed. */
void nph_tune_page_find_key (NphTunePage *self);
/* Returns (transfer full) an action that shows and hides the settings. */
GAction *nph_tune_page_new_sidebar_action (NphTunePage *self, const char *name);
