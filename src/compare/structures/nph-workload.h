/* The keys and lookups that every structure gets, and the one way in which all are measured. */
#pragma once

#include "compare/structures/nph-structure.h"

typedef struct _NphWorkload NphWorkload;

/* @problem must outlive it. */
NphWorkload *nph_workload_new (const NphProblem *problem);
void nph_workload_free (NphWorkload *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphWorkload, nph_workload_free)

/* Builds, checks, counts and times a structure. @problem has the workload's keys and queries,
 * but may have other settings. */
NphMeasure nph_workload_measure (const NphWorkload *self,
                                 const NphStructureKind *kind,
                                 NphProblem *problem,
                                 const NphProgressTracker *tracker);

/* A measure of @kind that has no figures, for the reason @failure. */
NphMeasure nph_measure_failed (const NphStructureKind *kind,
                               const NphSettings *settings,
                               const GError *failure);
