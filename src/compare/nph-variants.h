/* The user's settings, turned to one k, to many genes or to a perfect table. Settings that already
 * ask for that come back as they are. */
#pragma once

#include "core/nph-settings.h"

NphSettings nph_variant_one_k (const NphSettings *given);
NphSettings nph_variant_many_genes (const NphSettings *given);
NphSettings nph_variant_perfect (const NphSettings *given);
