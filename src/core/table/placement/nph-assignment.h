/* Keys to slots as an assignment problem (Rivest, 1978): each key may take any of its first @bound
 * slots, and pays its weight for each probe. Slots have prices, the dual variables: every placed
 * key sits where probes and price together are least, or nearly, and empty slots are free. */
#pragma once

#include "core/table/nph-table.h"

/* Prices are doubles, to have room for any weights. They are sums of a few binary fractions, so
 * nothing is rounded, and all machines agree. */
typedef struct
{
  double price;
  guint32 key;
  guint32 probes; /* of that key; 0 for an empty slot */
} NphSeat;

typedef struct _NphPathFinder NphPathFinder;

typedef struct
{
  const NphHashedKeys *keys;
  guint32 n_slots;
  guint32 bound;
  NphProbe *firsts;     /* for each key */
  NphSeat *seats;       /* for each slot */
  NphPathFinder *paths; /* made when it is first needed */
  gboolean coarsened;   /* whether keys may lie beyond empty slots */
  guint64 effort;       /* slots looked at */
  NphCancel *cancel;
} NphAssignment;

/* A key that is never looked up weighs a little, so that it never lies beyond an empty slot. */
static inline double
nph_assignment_weight (const NphAssignment *self, guint32 key)
{
  guint32 count = nph_hashed_keys_weight (self->keys, key);

  return count > 0 ? count : 0x1p-10;
}

/* The lowest bound at which the keys' slots are at least as many as the keys; or, if that is above
 * @limit, @limit + 1. */
guint32 nph_assignment_count_bound (NphAssignment *self, guint32 limit);
/* Whether peeling proves that @bound cannot be met. For random keys it misses almost none. */
gboolean nph_assignment_rule_out (NphAssignment *self);

/* Seats @key at the least added cost, moving others as need be. FALSE if nothing can make room.
 * @key must be in range and have no seat. Unchecked. */
gboolean nph_assignment_augment (NphAssignment *self, guint32 key);
void nph_path_finder_free (NphPathFinder *self);

typedef enum
{
  NPH_AUCTION_FINE,   /* the fewest probes */
  NPH_AUCTION_COARSE, /* any way to meet the bound */
} NphAuctionGoal;

/* Seats the keys from @first_key on. FALSE if the bound cannot be met, or it was cancelled. */
gboolean nph_assignment_auction (NphAssignment *self, guint32 first_key, NphAuctionGoal goal);
