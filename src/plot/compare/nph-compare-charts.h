/* The charts of comparisons and experiments. Each returns (transfer full) a chart that has copied
 * what it shows. */
#pragma once

#include "compare/nph-comparison.h"
#include "compare/nph-landscape.h"
#include "compare/nph-paper.h"
#include "compare/nph-sweep.h"
#include "compare/nph-trials.h"
#include "core/search/nph-snapshot.h"
#include "plot/nph-chart.h"

/* Memory against @trade. It zooms, and a near-perfect point picks NPH_PICK_CURVE_POINT. */
NphChart *nph_tradeoff_chart_new (const NphComparison *comparison, NphTrade trade);
/* The measure, with its settings, that @pick stands for in a chart of @comparison; or NULL. */
const NphMeasure *nph_tradeoff_chart_get_picked (const NphComparison *comparison,
                                                 const NphPick *pick);

typedef enum
{
  NPH_SWEEP_VIEW_AVERAGE, /* hits, misses and their mix, with theory */
  NPH_SWEEP_VIEW_WORST,   /* tuned, untuned and on fresh misses */
} NphSweepView;

/* Probes against the fill or the number of keys. */
NphChart *nph_sweep_chart_new (const NphSweep *sweep, NphSweepView view);

/* The best cost by generation of each run, oldest first; @n_runs may be 0. A point picks
 * NPH_PICK_RUN. */
NphChart *nph_runs_chart_new (NphSnapshot *const *runs, const guint *numbers, guint n_runs);

/* A box plot, for each method, of the best cost from each seed. */
NphChart *nph_trials_chart_new (const NphTrials *trials);
/* The evaluations that each method took, from the seeds where it reached a perfect table. */
NphChart *nph_finishes_chart_new (const NphTrials *trials);

/* The histogram of the costs of random genomes, with the best marked. */
NphChart *nph_landscape_chart_new (const NphLandscape *landscape);
/* A parent's cost against its child's. */
NphChart *nph_lineage_chart_new (const NphLineage *lineage);

/* @figure is from 1, and must be one that was run. */
NphChart *nph_paper_chart_new (const NphPaper *paper, guint figure);
