/* The histogram's counts, with its summary and its CSV. */
#pragma once

#include "core/table/nph-table-stats.h"
#include "plot/nph-chart-class.h"

/* The hits, or the misses. */
typedef struct
{
  gboolean hits;
  double searches;
} Panel;

/* An item is panel * max_probes + probes - 1. */
typedef struct
{
  NphChart chart;
  NphTableStats *tuned;
  NphTableStats *untuned;
  guint32 max_probes;
  guint n_panels;
  Panel panels[2];
} HistogramChart;

/* The searches of one panel that take @first to @last probes. */
typedef struct
{
  guint32 first, last;
  guint64 tuned, untuned;
} Bar;

double nph_histogram_worst (const NphTableStats *stats, gboolean hits);
Bar nph_histogram_bar_at (const HistogramChart *self,
                          const Panel *panel,
                          guint32 probes,
                          guint32 stride);
/* Theory assumes that keys go in as they come, with no gene to steer them, and that a miss goes on
 * to an empty slot. */
gboolean nph_histogram_has_theory (const HistogramChart *self);
/* What uniform hashing predicts for @bar. */
double nph_histogram_expected (const HistogramChart *self, const Panel *panel, const Bar *bar);
char *nph_histogram_summarise (const NphChart *chart);
void nph_histogram_write_csv (const NphChart *chart, GString *csv);
