/* Saving and opening a window's experiment, and asking before its work is lost. */
#pragma once

#include "app/model/nph-recovery-folder.h"
#include "app/nph-window.h"

/* Adds the actions, and guards the closing of the window. */
void nph_window_add_experiment (NphWindow *self);
/* Replaces the window's work with the experiment at @path, once that is read and found whole. */
void nph_window_open_experiment (NphWindow *self, const char *path);
/* The same for the work that a crash left in @orphan. */
void nph_window_recover (NphWindow *self, NphRecoveryFolder *orphan);
/* Whether the window must first finish saving, or ask. If all goes well it then closes, and
 * activates "app.quit" again. */
gboolean nph_window_delay_quit (NphWindow *self);
