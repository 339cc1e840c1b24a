/* Offers to read the keys and the search set again once a file of theirs has changed. */
#pragma once

#include "app/model/nph-inputs.h"

#include <adwaita.h>

#define NPH_TYPE_RELOAD_BANNER (nph_reload_banner_get_type ())
G_DECLARE_FINAL_TYPE (NphReloadBanner, nph_reload_banner, NPH, RELOAD_BANNER, AdwBin)

/* The banner must be in its window. */
void nph_reload_banner_attach (NphReloadBanner *self, NphInputs *inputs);
