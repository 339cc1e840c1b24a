/* The application: its command line, shortcuts and windows. */
#pragma once

#include <adwaita.h>

#define NPH_TYPE_APPLICATION (nph_application_get_type ())
G_DECLARE_FINAL_TYPE (NphApplication, nph_application, NPH, APPLICATION, AdwApplication)

NphApplication *nph_application_new (void);
