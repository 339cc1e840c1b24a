/* Plays one trace, or two side by side, with pseudocode and controls. It wants about 560 by 400.
 *
 * Signals: "changed" (NphStepper *self): the traces or the position have.
 * Actions: stepper.play, stepper.forward, stepper.back, stepper.first, stepper.last. */
#pragma once

#include "learn/stepper/nph-trace.h"

#include <gtk/gtk.h>

#define NPH_STEPPER_MAX_SIDES 2
/* A position: after the last step. */
#define NPH_STEPPER_END G_MAXUINT

typedef enum
{
  NPH_STEPPER_SWITCHES = 1 << 0, /* the 32 bits of k, if a scheme uses it */
  NPH_STEPPER_ENTRY = 1 << 1,    /* to insert, search for or remove a typed key */
} NphStepperOptions;

#define NPH_TYPE_STEPPER (nph_stepper_get_type ())
G_DECLARE_FINAL_TYPE (NphStepper, nph_stepper, NPH, STEPPER, GtkWidget)

void nph_stepper_set_options (NphStepper *self, NphStepperOptions options);

/* Shows @operations on @keys under one or two @setups, paused, with the first @n_done operations
 * done (NPH_STEPPER_END for all). Copies the arrays. */
void nph_stepper_load (NphStepper *self,
                       NphKeySet *keys,
                       const NphTraceSetup *setups,
                       guint n_setups,
                       const NphOperation *operations,
                       guint n_operations,
                       guint n_done);

/* Returns (transfer none) (nullable) the trace of that @side, from 0. */
NphTrace *nph_stepper_get_trace (NphStepper *self, guint side);

/* Positions count steps. Two sides begin each operation together: the quicker one waits. */
guint nph_stepper_get_length (NphStepper *self);
guint nph_stepper_get_position (NphStepper *self);
void nph_stepper_set_position (NphStepper *self, guint position);
gboolean nph_stepper_get_playing (NphStepper *self);
void nph_stepper_set_playing (NphStepper *self, gboolean playing);

/* Gives every side this k, as the switches do. */
void nph_stepper_set_k (NphStepper *self, guint32 k);
