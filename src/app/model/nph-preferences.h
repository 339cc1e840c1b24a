/* What is kept from one start to the next. */
#pragma once

#include "app/model/nph-document.h"

#include <gio/gio.h>

/* Returns (transfer none) the app's GSettings, or NULL if its schema is nowhere to be found. */
GSettings *nph_preferences_get (void);
/* Gives @document the stored settings and pace, and stores them whenever they change. */
void nph_preferences_bind (NphDocument *document);
