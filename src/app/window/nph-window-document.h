/* A window holds one document. This decides where the next one goes, and can bring back a document
 * or a run that has gone. */
#pragma once

#include "app/window/nph-window.h"

/* Adds the action "undo", and gives other keys a document of their own. */
void nph_window_add_document (NphWindow *self);
/* Returns (transfer none) the window that another document is to start in: a new one if work in
 * @self would be missed, or else @self, with a toast that undoes it. */
NphWindow *nph_window_make_way (NphWindow *self);
/* Returns (transfer none) a window whose document has the keys of @inputs and room for a run. */
NphWindow *nph_window_find_room (NphWindow *self, NphWorkload *inputs);
