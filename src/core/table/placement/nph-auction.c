/* Bertsekas's auction: a key without a slot bids for its best one, raising the price until the
 * second best is as good, and a little more. Whoever sat there bids next. */
#include "core/table/placement/nph-assignment.h"

#include "core/nph-memory.h"

#include <math.h>

/* The increment of a bid, in probes. Below 1, no key passes an empty slot. */
#define FINE_INCREMENT 0x1p-5
#define COARSE_INCREMENT 0x1p20

/* Keys that share their sequences bid against each other for very long. Each time the effort passes
 * this allowance again the increment doubles, trading the last few probes for an end. Good hashes
 * stay well within it. */
#define ALLOWANCE_PER_KEY 400
#define ALLOWANCE 20000000

/* Bidding that seats no one more for this long gives way to an augmenting path, which settles a
 * price war at once or proves it hopeless. */
#define LEAST_PATIENCE 20000

/* How many bids ahead memory is fetched. The slots are at random, so this is most of the speed. */
#define FETCH_AHEAD 24
#define FETCHED_PROBES 5

typedef struct
{
  guint32 *keys;
  guint32 size;
} Bidders;

/* Returns the key that lost the slot, or NPH_NO_KEY. */
static inline guint32
bid (NphAssignment *self, guint32 key, double increment)
{
  NphProbe probe = self->firsts[key];
  double weight = nph_assignment_weight (self, key);
  double best = INFINITY, second = INFINITY, base = weight;
  guint32 best_slot = probe.slot, best_probes = 1, probes = 1;
  NphSeat *seat;
  guint32 loser;

  /* The first few are compared with no branch on their prices, which no processor can guess. */
  for (; probes <= self->bound && (probes <= FETCHED_PROBES || base < second); probes++)
    {
      double cost = base + self->seats[probe.slot].price;
      guint32 better = -(guint32) (cost < best);
      double other = cost > best ? cost : best;

      second = other < second ? other : second;
      best = cost < best ? cost : best;
      best_slot ^= (best_slot ^ probe.slot) & better;
      best_probes ^= (best_probes ^ probes) & better;
      base += weight;
      nph_probe_advance (&probe, self->n_slots);
    }
  self->effort += probes - 1;

  seat = &self->seats[best_slot];
  loser = seat->key | -(guint32) (seat->probes == 0);
  *seat = (NphSeat){ seat->price + (second - best) + weight * increment, key, best_probes };
  return loser;
}

/* Unless it is inlined first, GCC finds that this has no effect and drops the call. */
__attribute__ ((always_inline)) static inline void
fetch_ahead (const NphAssignment *self, const Bidders *bidders, guint32 at)
{
  NphProbe probe;

  if (at + 2 * FETCH_AHEAD >= bidders->size)
    return;
  __builtin_prefetch (&self->firsts[bidders->keys[at + 2 * FETCH_AHEAD]]);
  probe = self->firsts[bidders->keys[at + FETCH_AHEAD]];
  for (guint32 i = MIN (self->bound, FETCHED_PROBES); i > 0;
       i--, nph_probe_advance (&probe, self->n_slots))
    __builtin_prefetch (&self->seats[probe.slot], 1);
}

/* Every bidder bids once, and the losers are left as the next round's. */
static void
hold_round (NphAssignment *self, Bidders *bidders, double increment)
{
  NphAssignment local = *self; /* which the compiler can keep in registers */
  guint32 n_losers = 0;

  for (guint32 at = 0; at < bidders->size && !nph_cancel_is_requested (local.cancel); at++)
    {
      guint32 loser;

      fetch_ahead (&local, bidders, at);
      loser = bid (&local, bidders->keys[at], increment);
      bidders->keys[n_losers] = loser;
      n_losers += loser != NPH_NO_KEY;
    }
  bidders->size = n_losers;
  self->effort = local.effort;
}

gboolean
nph_assignment_auction (NphAssignment *self, guint32 first_key, NphAuctionGoal goal)
{
  g_autofree guint32 *keys = nph_large_new (guint32, self->keys->size);
  Bidders bidders = { keys, 0 };
  double increment = goal == NPH_AUCTION_FINE ? FINE_INCREMENT : COARSE_INCREMENT;
  guint64 allowance = ALLOWANCE + ALLOWANCE_PER_KEY * (guint64) self->keys->size;
  guint64 coarsen_at = self->effort + allowance;
  guint64 progress_at = self->effort;
  guint64 patience = LEAST_PATIENCE;

  for (guint32 key = first_key; key < self->keys->size; key++)
    keys[bidders.size++] = key;

  while (bidders.size > 0 && !nph_cancel_is_requested (self->cancel))
    {
      guint32 before = bidders.size;

      hold_round (self, &bidders, increment);
      if (bidders.size == before && self->effort - progress_at > patience)
        {
          guint64 started = self->effort;

          if (!nph_assignment_augment (self, keys[--bidders.size]))
            return FALSE;
          /* A step of a path search takes several times as long as one of a bid. */
          patience = MAX (LEAST_PATIENCE, 8 * (self->effort - started));
        }
      if (bidders.size < before)
        progress_at = self->effort;
      if (self->effort > coarsen_at && increment < COARSE_INCREMENT)
        {
          increment *= 2;
          self->coarsened = TRUE;
          coarsen_at = self->effort + allowance / 4;
        }
    }
  return !nph_cancel_is_requested (self->cancel);
}
