/* Opens an exported result: its table at once, and then its search, which is run again. */
#pragma once

#include "app/window/nph-window.h"

/* Call it once, for a new window. */
void nph_window_watch_results (NphWindow *self);
void nph_window_open_result (NphWindow *self, const char *path);
/* Goes on with the result that waits for a key file or a search set, which is to be @file. */
void nph_window_complete_result (NphWindow *self, GFile *file);
