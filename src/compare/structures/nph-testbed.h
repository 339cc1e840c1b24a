/* The keys and lookups that every structure gets, and the one way in which all are measured. */
#pragma once

#include "compare/structures/nph-structure.h"

typedef struct _NphTestbed NphTestbed;

/* Returns (transfer full) the testbed. @problem must outlive it. */
NphTestbed *nph_testbed_new (const NphProblem *problem);
void nph_testbed_free (NphTestbed *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphTestbed, nph_testbed_free)

/* Builds, checks, counts and times a structure. @problem has the testbed's keys and queries,
 * but may have other settings. */
NphMeasure nph_testbed_measure (const NphTestbed *self,
                                const NphStructureKind *kind,
                                NphProblem *problem,
                                const NphProgressTracker *tracker);

/* A measure of @kind that has no figures, for the reason @failure (nullable). */
NphMeasure nph_measure_failed (const NphStructureKind *kind,
                               const NphSettings *settings,
                               const GError *failure);
