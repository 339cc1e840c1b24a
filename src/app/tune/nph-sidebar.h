/* The keys and every setting. */
#pragma once

#include "app/model/nph-document.h"

#include <adwaita.h>

#define NPH_TYPE_SIDEBAR (nph_sidebar_get_type ())
G_DECLARE_FINAL_TYPE (NphSidebar, nph_sidebar, NPH, SIDEBAR, AdwBin)

void nph_sidebar_attach (NphSidebar *self, NphDocument *document);
