/* The ways in which keys come into a window: open, a recent file, a sample, drop and paste. */
#pragma once

#include "app/window/nph-window.h"

/* Adds the actions and the drop target, and fills both menus. */
void nph_window_add_input (NphWindow *self, GMenu *recent_menu, GMenu *samples_menu);
/* Opens keys, a result or an experiment, whichever its content says that it is. */
void nph_window_open_file (NphWindow *self, GFile *file);
