/* The costs of random genomes, and of parents against their children. */
#include "plot/compare/nph-compare-charts.h"
#include "plot/nph-scale.h"
#include "plot/xy/nph-xy-chart.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_BINS 70
/* The least length of an axis, as a share of the cost. */
#define MIN_COST_SPAN 0.02

/* Costs often cluster half a probe apart, so bins are 0.25 wide and not 0.2, which would space the
 * clusters unevenly. */
static double
bin_width (double range)
{
  double width = nph_round_step (range / MAX_BINS);

  return fabs (width - 0.2) < 1e-9 ? 0.25 : width;
}

/* Bins with round edges; a cost on an edge is in the bin above it. */
static double
bin_of (double cost, double width)
{
  return floor (cost / width + 1e-9);
}

static void
add_bars (NphXy *xy, const NphLandscape *landscape)
{
  const NphIndividual *samples = landscape->samples;
  guint n = landscape->n_samples;
  double low = fmin (samples[0].cost, landscape->best.cost);
  double width = bin_width (fmax (samples[n - 1].cost - low, low * MIN_COST_SPAN));

  nph_xy_add_series (xy, &(NphXySeries){ { landscape->n_genes > 0 ? N_ ("Random genomes")
                                                                  : N_ ("Random values of k") },
                                         NPH_XY_BARS,
                                         0,
                                         .bar_width = width });
  for (guint from = 0, to = 0; from < n; from = to)
    {
      double bin = bin_of (samples[from].cost, width);

      while (to < n && bin_of (samples[to].cost, width) == bin)
        to++;
      nph_xy_add_point (xy, &(NphXyPoint){ (bin + 0.5) * width, to - from });
      nph_xy_add_note (xy, N_ ("Costs from %s to under %s"), NPH_REAL_TEXT (bin * width, 4),
                       NPH_REAL_TEXT ((bin + 1) * width, 4));
    }
}

NphChart *
nph_landscape_chart_new (const NphLandscape *landscape)
{
  g_return_val_if_fail (landscape != NULL, NULL);

  const NphXyAxis x = { _ ("Cost (lower is better)"), "cost", 4,
                        .min_span = landscape->best.cost * MIN_COST_SPAN };
  gboolean genes = landscape->n_genes > 0;
  const NphXyAxis y = { genes ? _ ("Genomes") : _ ("Values of k"), "count", .from_zero = TRUE };
  NphXy *xy = nph_xy_new (genes ? _ ("Costs of Random Genomes") : _ ("Costs of Random k"), &x, &y);
  g_autofree char *best = g_strdup_printf (_ ("Best: %s"), NPH_REAL_TEXT (landscape->best.cost, 3));
  g_autofree char *mean = g_strdup_printf (_ ("Mean: %s"), NPH_REAL_TEXT (landscape->mean, 3));

  if (landscape->n_samples == 0)
    {
      nph_xy_add_summary (xy, "%s",
                          genes ? _ ("No random genome met the limit on probes.")
                                : _ ("No random k met the limit on probes."));
      return nph_xy_finish (xy);
    }
  nph_xy_add_series (xy, &(NphXySeries){ { genes ? N_ ("The genome that was found")
                                                 : N_ ("The k that the search found") },
                                         NPH_XY_RULE,
                                         1,
                                         NPH_SHAPE_STAR });
  nph_xy_add_point (xy, &(NphXyPoint){ landscape->best.cost, .label = best });
  if (!genes)
    nph_xy_add_note (xy, "k = 0x%08x", landscape->best.k);
  nph_xy_add_series (xy, &(NphXySeries){ { genes ? N_ ("Mean of the random genomes")
                                                 : N_ ("Mean of the random k") },
                                         NPH_XY_RULE,
                                         NPH_INK_GREY,
                                         NPH_SHAPE_DIAMOND,
                                         .unlisted = TRUE });
  nph_xy_add_point (xy, &(NphXyPoint){ landscape->mean, .label = mean });
  add_bars (xy, landscape);

  nph_xy_add_summary (xy,
                      genes ? _ ("Random genomes cost from %s to %s, and %s on average.")
                            : _ ("Random values of k cost from %s to %s, and %s on average."),
                      NPH_REAL_TEXT (landscape->samples[0].cost, 4),
                      NPH_REAL_TEXT (landscape->samples[landscape->n_samples - 1].cost, 4),
                      NPH_REAL_TEXT (landscape->mean, 4));
  nph_xy_add_summary (
      xy,
      genes ? _ ("The best has a cost of %s. Random genomes that are as good: %s of %s.")
            : _ ("The search found a cost of %s. Random values that are as good: %s of %s."),
      NPH_REAL_TEXT (landscape->best.cost, 4), NPH_COUNT_TEXT (landscape->n_as_good),
      NPH_COUNT_TEXT (landscape->n_samples));
  if (landscape->n_infeasible > 0)
    nph_xy_add_summary (xy, _ ("Not shown, since they missed the limit on probes: %s."),
                        NPH_COUNT_TEXT (landscape->n_infeasible));
  return nph_xy_finish (xy);
}

/* The least-squares line. Points pile up on each other, so the eye cannot find it alone. */
static void
add_trend (NphXy *xy, const NphLineage *lineage)
{
  double x = 0, y = 0, xx = 0, product = 0, low = INFINITY, high = 0;

  for (guint i = 0; i < lineage->n_pairs; i++)
    {
      x += lineage->pairs[i].parent.cost / lineage->n_pairs;
      y += lineage->pairs[i].child.cost / lineage->n_pairs;
    }
  for (guint i = 0; i < lineage->n_pairs; i++)
    {
      const NphDescent *pair = &lineage->pairs[i];

      xx += (pair->parent.cost - x) * (pair->parent.cost - x);
      product += (pair->parent.cost - x) * (pair->child.cost - y);
      low = fmin (low, pair->parent.cost);
      high = fmax (high, pair->parent.cost);
    }
  nph_xy_add_series (xy, &(NphXySeries){ { N_ ("Trend") }, NPH_XY_LINE, 1, .guide = TRUE });
  nph_xy_add_point (xy, &(NphXyPoint){ low, y + product / xx * (low - x) });
  nph_xy_add_point (xy, &(NphXyPoint){ high, y + product / xx * (high - x) });
}

NphChart *
nph_lineage_chart_new (const NphLineage *lineage)
{
  g_return_val_if_fail (lineage != NULL, NULL);

  const double span = lineage->n_pairs > 0 ? lineage->pairs->parent.cost * MIN_COST_SPAN : 0;
  const NphXyAxis x = { _ ("Parent’s cost"), "parent_cost", 4, .min_span = span };
  const NphXyAxis y = { _ ("Child’s cost"), "child_cost", 4, .min_span = span };
  NphXy *xy = nph_xy_new (lineage->n_genes > 0 ? _ ("Parent and Child, Many Genes")
                                               : _ ("Parent and Child, One k"),
                          &x, &y);
  NphXyText name = { N_ ("Parent and child") };
  double highest = 0;

  nph_xy_add_summary (xy, "%s", lineage->sentence);
  if (!isnan (lineage->correlation))
    {
      add_trend (xy, lineage);
      name = nph_xy_format (xy, N_ ("Parent and child (correlation %s)"),
                            NPH_REAL_TEXT (lineage->correlation, 2));
    }
  nph_xy_add_series (xy, &(NphXySeries){ name, NPH_XY_CLOUD, 0, NPH_SHAPE_CIRCLE });
  for (guint i = 0; i < lineage->n_pairs; i++)
    {
      const NphDescent *pair = &lineage->pairs[i];

      nph_xy_add_point (
          xy, &(NphXyPoint){ pair->parent.cost, pair->child.cost, { N_ ("Parent and child") } });
      if (lineage->n_genes > 0)
        nph_xy_add_note (xy, N_ ("A parent from generation %s"), NPH_COUNT_TEXT (pair->generation));
      else
        nph_xy_add_note (xy, N_ ("k = 0x%08x became 0x%08x"), pair->parent.k, pair->child.k);
      highest = fmax (highest, pair->parent.cost);
    }
  nph_xy_add_series (
      xy, &(NphXySeries){ { N_ ("Equal costs") }, NPH_XY_DASHED, NPH_INK_TEXT, .guide = TRUE });
  nph_xy_add_point (xy, &(NphXyPoint){ 0, 0 });
  nph_xy_add_point (xy, &(NphXyPoint){ 2 * highest, 2 * highest });
  return nph_xy_finish (xy);
}
