/* The choice of One k, Many genes or Perfect, over a line on what it means. */
#pragma once

#include "app/model/nph-document.h"

#include <adwaita.h>

#define NPH_TYPE_MODE_SWITCH (nph_mode_switch_get_type ())
G_DECLARE_FINAL_TYPE (NphModeSwitch, nph_mode_switch, NPH, MODE_SWITCH, AdwBin)

void nph_mode_switch_attach (NphModeSwitch *self, NphDocument *document);
