/* Plays one trace, or two side by side, with pseudocode and controls. It needs about 560 by 400
 * pixels.
 *
 * Properties:
 *   "switches" (boolean): whether to offer the 32 bits of k, if a scheme uses it.
 *   "entry" (boolean): whether to offer to insert, look up or remove typed keys.
 *   "playing", "k-text" (NULL if no scheme uses k), "can-remove", "complaint" (read-only).
 * Signals:
 *   "edited": the user has changed the operations, and perhaps with them the hash.
 * Actions: stepper.play, stepper.forward, stepper.back, stepper.first, stepper.last, stepper.clear,
 *   stepper.undo, stepper.zoom-in, stepper.zoom-out. */
#pragma once

#include "learn/stepper/nph-playback.h"

#include <gtk/gtk.h>

/* A position: after the last step. */
#define NPH_STEPPER_END G_MAXUINT

#define NPH_TYPE_STEPPER (nph_stepper_get_type ())
G_DECLARE_FINAL_TYPE (NphStepper, nph_stepper, NPH, STEPPER, GtkWidget)

/* Shows @playback (transfer full), paused, with its first @n_done operations done (NPH_STEPPER_END
 * for all). Edits can still be undone if its keys are the same set as before. */
void nph_stepper_load (NphStepper *self, NphPlayback *playback, guint n_done);

/* Returns (transfer none) (nullable) the trace of that @side, from 0. */
NphTrace *nph_stepper_get_trace (NphStepper *self, guint side);

/* Positions count steps. Two sides begin each operation together: the quicker one waits. */
void nph_stepper_set_position (NphStepper *self, guint position);
void nph_stepper_set_playing (NphStepper *self, gboolean playing);
