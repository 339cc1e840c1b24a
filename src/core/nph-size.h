/* How many slots a table has. */
#pragma once

#include "core/nph-base.h"

/* Below 2^31, so that a slot plus a step fits in 32 bits. It is prime. */
#define NPH_MAX_SLOTS 0x7fffffffu

gboolean nph_is_prime (guint32 number);
/* The smallest prime above @n_keys that they fill no more than @fill; 0 past NPH_MAX_SLOTS. */
guint32 nph_size_for_fill (guint32 n_keys, double fill);
/* The bytes that this process can still hope to get. */
guint64 nph_memory_available (void);
