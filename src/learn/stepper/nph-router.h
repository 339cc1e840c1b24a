/* Where each key's probes go, by a hash or by formulas, and the arithmetic that shows it. */
#pragma once

#include "learn/nph-formula.h"
#include "learn/stepper/nph-step.h"

typedef struct
{
  guint32 n_slots; /* for which it was worked out */
  guint32 start;
  guint32 step;      /* or the slot in cuckoo hashing's second table */
  gboolean was_zero; /* the step, which is 1 instead */
  guint cycle;       /* how many attempts are worth making */
  char *working;
} NphRoute;

typedef struct
{
  const NphKeySet *keys;
  const NphTraceSetup *setup; /* its size may change between calls */
  gboolean has_numbers;
  NphFormula *formulas[NPH_N_PARTS]; /* typed, or the textbooks' for numbers; NULL for the hash */
  NphHashPair hashes[NPH_TRACE_MAX_KEYS];
  char *names[NPH_TRACE_MAX_KEYS + 1]; /* ends with NULL */
  NphRoute routes[NPH_TRACE_MAX_KEYS];
  GError *error; /* the first failure; a formula that fails counts as 0 */
} NphRouter;

/* Borrows both arguments. The hash may be identity only if the keys are numbers. */
NphRouter *nph_router_new (const NphKeySet *keys, const NphTraceSetup *setup);
void nph_router_free (NphRouter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphRouter, nph_router_free)

const NphRoute *nph_router_get (NphRouter *self, guint32 key);
/* The slot of an attempt. Appends the arithmetic to @working, which is nullable. */
guint32 nph_router_slot (NphRouter *self, guint32 key, guint attempt, GString *working);
/* Whether no size and no k can part the two keys. */
gboolean nph_router_are_twins (const NphRouter *self, guint32 key, guint32 other);
