/* Absent keys that look like the real ones. */
#pragma once

#include "core/keys/nph-key-set.h"

typedef struct _NphAbsent NphAbsent;

/* Returns (transfer full) a generator, which @keys must outlive. The same keys always give the same
 * sequence: it does not depend on the seed, so that a k has one score. */
NphAbsent *nph_absent_new (const NphKeySet *keys);
void nph_absent_free (NphAbsent *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphAbsent, nph_absent_free)

/* Turns to a second sequence, as fixed as the first and unrelated to it. */
void nph_absent_branch (NphAbsent *self);
/* The next key that is in none of the sets @taken. Valid until the next call. There must be at
 * least one set. Unchecked. */
NphKey nph_absent_next (NphAbsent *self, const NphKeySet *const *taken, guint n_sets);
