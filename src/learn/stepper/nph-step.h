/* One step of an operation on a small table, and the table that the steps change. */
#pragma once

#include "core/keys/nph-hash.h"
#include "core/keys/nph-key-set.h"
#include "learn/stepper/nph-scheme.h"

#define NPH_TRACE_MIN_SLOTS 2
#define NPH_TRACE_MAX_SLOTS 1009
#define NPH_TRACE_MAX_KEYS 256

/* Zero is the default of each field after @n_slots. Keys are numbers if all of them spell one, even
 * in a set of text, which is how negative numbers are kept. */
typedef struct
{
  NphScheme scheme;
  guint32 n_slots; /* at first; need not be prime */
  /* For the parts that have no formula. Identity gives numbers the textbooks' start, key mod N, and
   * step, 1 + key mod (N - 1); see nph_trace_default_hash(). */
  NphHashKind hash;
  guint32 k;                /* for the schemes that use it */
  gboolean allow_zero_step; /* a fault, on purpose; a typed step is never corrected */
  gboolean no_tombstones;   /* another */
  /* Nullable and borrowed; a trace has its own copies. One that the scheme cannot take is ignored.
   */
  const char *formulas[NPH_N_PARTS];
  gboolean insert_at_head; /* of a chain */
  double grow_at;          /* the load factor past which the table grows, or 0 for never */
  gboolean rotated_step;   /* identity hashes as nph's tables do, for version 1 lessons */
} NphTraceSetup;

typedef struct
{
  NphOperationKind kind;
  guint32 key;     /* an index into the trace's keys, absent ones too; NPH_NO_KEY for a resize */
  guint32 n_slots; /* of a resize */
} NphOperation;

/* A slot, and the position in its list or second-level table, from 0. Cuckoo hashing's second table
 * is depth 1. */
typedef struct
{
  int slot;
  int depth;
} NphPlace;

#define NPH_SLOT_NONE (-1)
#define NPH_SLOT_HAND (-2)    /* the key is on its way in */
#define NPH_SLOT_WAITING (-3) /* the key waits to be rehashed; its depth is its turn, from 0 */

typedef enum
{
  NPH_CHANGE_MOVE,      /* key @subject goes @to a place */
  NPH_CHANGE_TOMBSTONE, /* slot @subject gets a tombstone (@to.depth is 1) or loses it (0) */
  NPH_CHANGE_WIDTH,     /* slot @subject's second level grows to @to.depth */
  NPH_CHANGE_SIZE,      /* the table gets @to.depth slots */
} NphChangeKind;

typedef struct
{
  NphChangeKind kind;
  guint32 subject;
  NphPlace to;
} NphChange;

typedef enum
{
  NPH_OUTCOME_NONE, /* the operation goes on */
  NPH_OUTCOME_PLACED,
  NPH_OUTCOME_FOUND,
  NPH_OUTCOME_ABSENT,
  NPH_OUTCOME_REMOVED,
  NPH_OUTCOME_RESIZED,
  NPH_OUTCOME_FAULT, /* it went wrong; the sentence says why */
} NphOutcome;

typedef struct
{
  guint operation; /* an index into the operations */
  guint32 key; /* the operation's, one that it moves, or NPH_NO_KEY as a resize begins or ends */
  NphOperationKind kind; /* the operation's, or a resize while an insertion grows the table */
  guint line;            /* of the pseudocode for @kind, from 0 */
  NphPlace place;        /* what is looked at; its slot may be NPH_SLOT_NONE */
  gboolean is_probe;
  guint probes;       /* so far in this operation */
  guint total_probes; /* so far in all */
  NphOutcome outcome; /* an operation that resizes has one for each key, and then its own */
  char *formula;      /* with this key's numbers; may be empty */
  char *sentence;     /* translated plain text */
  guint n_changes;
  NphChange *changes;
} NphStep;

/* The table after some steps. Plain data: copy it by assignment. */
typedef struct
{
  guint position;  /* how many steps are done; the last of them is the one to show */
  guint32 n_slots; /* once the state has been sought, even to position 0 */
  NphPlace places[NPH_TRACE_MAX_KEYS];
  gboolean tombstones[NPH_TRACE_MAX_SLOTS];
  int widths[NPH_TRACE_MAX_SLOTS];
} NphTraceState;

/* The table before any step, with no key in it. */
NphTraceState nph_trace_state_empty (void);
/* The key at @place, or NPH_NO_KEY. Runs for each probe. Unchecked. */
guint32 nph_trace_state_key_at (const NphTraceState *self, NphPlace place);
void nph_trace_state_apply (NphTraceState *self, const NphChange *change);
