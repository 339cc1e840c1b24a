/* Saving and opening a window's experiment, and asking before its work is lost. */
#pragma once

#include "app/model/nph-recovery-folder.h"
#include "app/window/nph-window.h"

/* Adds the actions, and guards the closing of the window. */
void nph_window_add_experiment (NphWindow *self);
/* Opens the experiment at @path, once it is read and found whole: see nph_window_make_way(). */
void nph_window_open_experiment (NphWindow *self, const char *path);
/* Opens the work that a crash left in @orphan. The window must be empty. */
void nph_window_recover (NphWindow *self, NphRecoveryFolder *orphan);
/* Whether the window must first finish saving, or ask. If all goes well it then closes, and
 * activates "app.quit" again. */
gboolean nph_window_delay_quit (NphWindow *self);
