/* Absent keys that look like the real ones. */
#pragma once

#include "core/nph-key-set.h"

typedef struct _NphAbsent NphAbsent;

/* @keys, and @queries (nullable), must outlive the generator. The same keys always give the same
 * sequence: it does not depend on the seed, so that a k has one score. */
NphAbsent *nph_absent_new (const NphKeySet *keys, const NphKeySet *queries);
void nph_absent_free (NphAbsent *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphAbsent, nph_absent_free)

/* The next key that is not in the keys, the queries, @one or @other. Valid until the next call. */
NphKey nph_absent_next (NphAbsent *self, const NphKeySet *one, const NphKeySet *other);
