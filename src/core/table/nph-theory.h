/* What uniform hashing predicts for keys placed in order, with no early stop. */
#pragma once

#include "core/nph-base.h"

/* The mean probes of a hit, or of a miss. @fill is above 0 and below 1. */
double nph_theory_hit_average (double fill);
double nph_theory_miss_average (double fill);
/* The share of hits, or of misses, that take exactly @probes (from 1). */
double nph_theory_hit_share (double fill, guint32 probes);
double nph_theory_miss_share (double fill, guint32 probes);
