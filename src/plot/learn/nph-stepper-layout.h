/* Where the slots and keys of a trace's table lie. */
#pragma once

#include "learn/stepper/nph-trace.h"
#include "plot/nph-canvas.h"

/* Slots that hold one key run in rows, under their numbers. Slots with lists run in columns. */
typedef struct
{
  const NphTrace *trace;
  gboolean has_lists;
  guint columns, rows;
  NphRect area;
  double pitch_x, pitch_y;
  double text; /* the height of a key's letters */
  NphRect hand;
} NphStepperLayout;

/* @key_chars is the length of a long key. */
NphStepperLayout nph_stepper_layout (const NphTrace *trace,
                                     const NphCanvas *canvas,
                                     guint key_chars,
                                     gboolean with_hand);
/* All of a slot, with its number and its list. */
NphRect nph_stepper_layout_slot (const NphStepperLayout *self, guint slot);
/* The part that holds its number. */
NphRect nph_stepper_layout_head (const NphStepperLayout *self, guint slot);
/* The box of a key at @place, which may be the hand. */
NphRect
nph_stepper_layout_place (const NphStepperLayout *self, const NphTraceState *state, NphPlace place);
