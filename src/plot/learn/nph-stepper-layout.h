/* Where the slots and keys of a trace's table lie. */
#pragma once

#include "learn/stepper/nph-trace.h"
#include "plot/nph-chart-private.h"

/* The length of an arrow in a chain, in heights of the text. */
#define NPH_STEPPER_LINK 0.8

/* What has to fit. */
typedef struct
{
  guint n_tables;  /* 2 for cuckoo hashing */
  guint n_slots;   /* of each */
  guint key_chars; /* the length of a long key */
  gboolean with_hand;
  gboolean with_queue; /* of the keys that wait to be rehashed */
  double zoom;         /* 1 or more: how much larger than usual the text should be */
} NphStepperShape;

/* A table is one row or one column if its text can then be read, and wraps if not. */
typedef struct
{
  const NphTrace *trace;
  gboolean has_lists;
  gboolean in_rows;    /* slots run across, and lists hang down; or else down, and to the right */
  guint columns, rows; /* of one table */
  NphZoomSpace space;
  NphRect area;   /* of the first table */
  NphPoint apart; /* from one table to the next */
  double pitch_x, pitch_y;
  double text;         /* the height of a key's letters */
  double number_width; /* of a slot's number */
  NphRect hand;
  NphRect queue; /* its first place */
} NphStepperLayout;

NphStepperLayout
nph_stepper_layout (const NphTrace *trace, const NphCanvas *canvas, const NphStepperShape *shape);
/* All of a slot, with its number and its list. */
NphRect nph_stepper_layout_slot (const NphStepperLayout *self, guint table, guint slot);
/* The part that holds its number. */
NphRect nph_stepper_layout_head (const NphStepperLayout *self, guint table, guint slot);
/* The box of a key at @place, which may be the hand or the queue. */
NphRect
nph_stepper_layout_place (const NphStepperLayout *self, const NphTraceState *state, NphPlace place);
