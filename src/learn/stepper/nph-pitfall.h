/* Things that go wrong on purpose, each beside its cure. */
#pragma once

#include "learn/stepper/nph-playback.h"

typedef enum
{
  NPH_PITFALL_NOT_PRIME,
  NPH_PITFALL_ZERO_STEP,
  NPH_PITFALL_QUADRATIC,
  NPH_PITFALL_NO_TOMBSTONE,
  NPH_PITFALL_ANAGRAMS,
  NPH_N_PITFALLS
} NphPitfall;

typedef struct
{
  const char *label; /* a message id, as is @help */
  const char *help;
  NphTraceSetup setups[2]; /* the fault, then the cure */
  guint32 n_keys;
} NphPitfallSpec;

extern const NphPitfallSpec nph_pitfalls[NPH_N_PITFALLS];

/* Returns (transfer full) the case. It goes wrong in the last operation; the two sides' first
 * @n_calm operations only set the scene. */
NphPlayback *nph_pitfall_prepare (NphPitfall pitfall, guint *n_calm);
