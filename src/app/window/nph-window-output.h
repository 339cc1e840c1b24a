/* The ways in which a result leaves a window: export and copy. */
#pragma once

#include "app/window/nph-window.h"

/* Adds the actions, and fills @formats_menu. */
void nph_window_add_output (NphWindow *self, GMenu *formats_menu);
