/* How many slots a table has. */
#pragma once

#include "core/nph-base.h"

/* Below 2^31, so that a slot plus a step fits in 32 bits. It is prime. */
#define NPH_MAX_SLOTS 0x7fffffffu

/* By trial division. */
gboolean nph_is_prime (guint32 number);
/* The smallest prime above @n_keys that they fill no more than @fill; 0 past NPH_MAX_SLOTS. */
guint32 nph_size_for_fill (guint32 n_keys, double fill);
/* The largest prime within @max_slots, or 0. */
guint32 nph_size_for_budget (guint32 max_slots);
/* The lowest bound on probes that many keys with good hashes can meet at this fill. */
guint32 nph_size_lowest_bound (guint32 n_keys, guint32 n_slots);
/* A fill at which they meet @bound, which is at least 2. */
double nph_size_safe_fill (guint32 bound);
