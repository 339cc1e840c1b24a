/* Turns while it is on show. Where frames are too slow for that, it shows a still icon. */
#pragma once

#include <adwaita.h>

#define NPH_TYPE_SPINNER (nph_spinner_get_type ())
G_DECLARE_FINAL_TYPE (NphSpinner, nph_spinner, NPH, SPINNER, AdwBin)
