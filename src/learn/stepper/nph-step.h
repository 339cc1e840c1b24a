/* One step of an operation on a small table, and the table that the steps change. */
#pragma once

#include "core/keys/nph-hash.h"
#include "core/keys/nph-key-set.h"
#include "learn/stepper/nph-scheme.h"

#define NPH_TRACE_MIN_SLOTS 5
#define NPH_TRACE_MAX_SLOTS 101
#define NPH_TRACE_MAX_KEYS 256

typedef struct
{
  NphScheme scheme;
  guint32 n_slots; /* need not be prime */
  NphHashKind hash;
  guint32 k;                /* for the schemes that use it */
  gboolean allow_zero_step; /* a fault, on purpose */
  gboolean no_tombstones;   /* another */
} NphTraceSetup;

typedef struct
{
  NphOperationKind kind;
  guint32 key; /* an index into the trace's keys, which hold the absent ones too */
} NphOperation;

/* A slot, and the position in its list or second-level table, from 0. */
typedef struct
{
  int slot;
  int depth;
} NphPlace;

#define NPH_SLOT_NONE (-1)
#define NPH_SLOT_HAND (-2) /* the key is on its way in */

typedef enum
{
  NPH_CHANGE_MOVE,      /* key @subject goes @from a place @to another */
  NPH_CHANGE_TOMBSTONE, /* slot @subject gets a tombstone (@to.depth is 1) or loses it (0) */
  NPH_CHANGE_WIDTH,     /* slot @subject's second level grows from @from.depth to @to.depth */
} NphChangeKind;

typedef struct
{
  NphChangeKind kind;
  guint32 subject;
  NphPlace from;
  NphPlace to;
} NphChange;

typedef enum
{
  NPH_OUTCOME_NONE, /* the operation goes on */
  NPH_OUTCOME_PLACED,
  NPH_OUTCOME_FOUND,
  NPH_OUTCOME_ABSENT,
  NPH_OUTCOME_REMOVED,
  NPH_OUTCOME_FAULT, /* it went wrong; the sentence says why */
} NphOutcome;

typedef struct
{
  guint operation; /* an index into the operations */
  guint32 key;     /* the operation's, or one that it displaced */
  guint line;      /* of the operation's pseudocode, from 0 */
  NphPlace place;  /* what is looked at; its slot may be NPH_SLOT_NONE */
  gboolean is_probe;
  guint probes;       /* so far in this operation */
  guint total_probes; /* so far in all */
  NphOutcome outcome;
  char *formula;  /* with this key's numbers; may be empty */
  char *sentence; /* translated plain text */
  guint n_changes;
  NphChange *changes;
} NphStep;

/* The table after some steps. Plain data: copy it by assignment. */
typedef struct
{
  guint position; /* how many steps are done; the last of them is the one to show */
  NphPlace places[NPH_TRACE_MAX_KEYS];
  gboolean tombstones[NPH_TRACE_MAX_SLOTS];
  int widths[NPH_TRACE_MAX_SLOTS];
} NphTraceState;

NphTraceState nph_trace_state_empty (void);
/* The key at @place, or NPH_NO_KEY. */
guint32 nph_trace_state_key_at (const NphTraceState *self, NphPlace place);
/* Sets what @change is about to @side, its from or its to. */
void nph_trace_state_apply (NphTraceState *self, const NphChange *change, NphPlace side);
