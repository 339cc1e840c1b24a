/* The ways in which keys come into a window: open, a sample, drop and paste, and their preview. */
#pragma once

#include "app/nph-window.h"

/* Adds the actions and the drop target, and fills @samples_menu. */
void nph_window_add_input (NphWindow *self, GMenu *samples_menu);
void nph_window_open_file (NphWindow *self, GFile *file);
