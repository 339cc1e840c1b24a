/* What a window shows until it has keys: the samples, and Open. */
#pragma once

#include <adwaita.h>

#define NPH_TYPE_START_PAGE (nph_start_page_get_type ())
G_DECLARE_FINAL_TYPE (NphStartPage, nph_start_page, NPH, START_PAGE, AdwBin)
