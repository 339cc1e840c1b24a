/* Things that go wrong on purpose, each beside its cure. */
#pragma once

#include "learn/stepper/nph-playback.h"

typedef enum
{
  NPH_MISHAP_NOT_PRIME,
  NPH_MISHAP_ZERO_STEP,
  NPH_MISHAP_QUADRATIC,
  NPH_MISHAP_NO_TOMBSTONE,
  NPH_MISHAP_ANAGRAMS,
  NPH_N_MISHAPS
} NphMishap;

typedef struct
{
  const char *label; /* a message id, as is @help */
  const char *help;
  NphTraceSetup setups[2]; /* the fault, then the cure */
  guint32 n_keys;
} NphMishapSpec;

extern const NphMishapSpec nph_mishaps[NPH_N_MISHAPS];

/* Returns (transfer full) the case. It goes wrong in the last operation; the two sides' first
 * @n_calm operations only set the scene. */
NphPlayback *nph_mishap_prepare (NphMishap mishap, guint *n_calm);
