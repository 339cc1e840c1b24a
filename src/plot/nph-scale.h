/* From values to positions and back, and the round values to mark on an axis. */
#pragma once

#include "core/nph-base.h"

typedef struct
{
  double low, high;  /* values; positive if @logarithmic */
  double start, end; /* their positions */
  gboolean logarithmic;
} NphScale;

#define NPH_MAX_TICKS 32

typedef struct
{
  guint count;
  int decimals; /* enough to tell them apart */
  double values[NPH_MAX_TICKS];
} NphTicks;

/* Each is the inverse of the other, beyond the ends too. They run for each point. Unchecked. */
double nph_scale_position (const NphScale *self, double value);
double nph_scale_value (const NphScale *self, double position);
/* The least of 1, 2 or 5 times a power of ten that is at least @least. */
double nph_round_step (double least);
/* Round values at least @spacing apart in position: multiples of 1, 2 or 5 times a power of ten, or
 * powers of ten on a logarithmic scale. Only whole numbers if @whole. */
NphTicks nph_scale_ticks (const NphScale *self, double spacing, gboolean whole);

/* A value on an axis, or a tick, in a buffer that lives to the end of the enclosing block. */
#define NPH_AXIS_TEXT(value, decimals)                                                             \
  nph_axis_format ((char[NPH_COUNT_SIZE]){ 0 }, (value), (decimals))
#define NPH_TICK_TEXT(ticks, index) NPH_AXIS_TEXT ((ticks)->values[index], (ticks)->decimals)
const char *nph_axis_format (char buffer[NPH_COUNT_SIZE], double value, int decimals);
