/* Memory against comparisons or time, for every structure. */
#include "plot/compare/nph-compare-charts.h"
#include "plot/xy/nph-xy-chart.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define OUTLIER 3
#define USUAL_FILL 0.95

typedef struct
{
  NphXy *xy;
  const NphComparison *comparison;
  NphTrade trade;
  NphXyAxis y;
} Builder;

/* The rows, and then the points of each curve; NULL beyond them. */
static const NphMeasure *
measure_at (const NphComparison *comparison, guint32 index)
{
  if (index < NPH_N_STRUCTURES)
    return &comparison->rows[index];
  index -= NPH_N_STRUCTURES;
  for (guint i = 0; i < NPH_N_CURVES; i++)
    {
      if (index < comparison->curves[i].n_points)
        return &comparison->curves[i].points[index];
      index -= comparison->curves[i].n_points;
    }
  return NULL;
}

const NphMeasure *
nph_tradeoff_chart_get_picked (const NphComparison *comparison, const NphPick *pick)
{
  g_return_val_if_fail (comparison != NULL && pick != NULL, NULL);

  return pick->kind == NPH_PICK_CURVE_POINT ? measure_at (comparison, pick->index) : NULL;
}

/* The highest figure that stays on the scale, or 0 if all do. Linear search, and file order in a
 * table that is all but full, would flatten everything else. */
static double
find_limit (const NphComparison *comparison, NphTrade trade)
{
  const NphMeasure *linear = nph_comparison_find (comparison, "linear-search");
  const NphMeasure *measure;
  double highest = 0, usual = 0;

  for (guint32 i = 0; (measure = measure_at (comparison, i)) != NULL; i++)
    {
      highest = fmax (highest, nph_measure_get (measure, trade));
      if (measure != linear && (i < NPH_N_STRUCTURES || measure->settings.fill <= USUAL_FILL))
        usual = fmax (usual, nph_measure_get (measure, trade));
    }
  return highest > OUTLIER * usual ? usual : 0;
}

static double
bytes_per_key (const Builder *self, const NphMeasure *measure)
{
  return measure->failure != NULL
             ? NAN
             : (double) measure->bytes / nph_key_set_get_size (self->comparison->problem->keys);
}

/* The name, with the fill where that varies. */
static NphXyText
full_name (NphXy *xy, const NphMeasure *measure)
{
  const char *fill = NPH_REAL_TEXT (measure->settings.fill, 2);

  if (measure->family != NPH_FAMILY_NEAR_PERFECT || measure->settings.max_slots > 0)
    return (NphXyText){ measure->english_label, measure->label };
  return (NphXyText){
    nph_xy_format (xy, "%s at fill %s", measure->english_label, fill).english,
    /* Translators: a structure, and the share of its slots that hold keys. */
    nph_xy_format (xy, N_ ("%s at fill %s"), measure->label, fill).translated,
  };
}

static void
add_notes (NphXy *xy, const NphMeasure *measure, NphTrade trade)
{
  if (measure->family == NPH_FAMILY_NEAR_PERFECT && !isnan (measure->fresh.avg))
    nph_xy_add_note (xy, N_ ("On fresh misses: average %s, worst %s"),
                     NPH_REAL_TEXT (measure->fresh.avg, 3),
                     NPH_REAL_TEXT (measure->fresh.worst, 0));
  nph_xy_add_note (xy, N_ ("Bytes: %s, or %s without the keys"), NPH_COUNT_TEXT (measure->bytes),
                   NPH_COUNT_TEXT (measure->index_bytes));
  if (measure->n_genes > 0)
    nph_xy_add_note (xy, N_ ("Genes: %s"), NPH_COUNT_TEXT (measure->n_genes));
  if (measure->sampled)
    nph_xy_add_note (xy, N_ ("Measured on a sample of the searches"));
  if (measure->best[trade])
    nph_xy_add_note (xy, N_ ("A best trade-off: nothing else beats it on both axes"));
}

static void
add_measure (const Builder *self, guint32 index)
{
  const NphMeasure *measure = measure_at (self->comparison, index);
  gboolean ours = measure->family == NPH_FAMILY_NEAR_PERFECT;
  double value = nph_measure_get (measure, self->trade);
  gboolean off_scale = self->y.limit > 0 && value > self->y.limit;
  const char *fill = NPH_REAL_TEXT (measure->settings.fill,
                                    lround (measure->settings.fill * 100) % 10 == 0 ? 1 : 2);
  const char *subject = index >= NPH_N_STRUCTURES ? fill : measure->label;
  g_autofree char *label = NULL;

  if (off_scale)
    /* Translators: a structure or a fill, and its figure, which is above the top of the chart. */
    label = g_strdup_printf (_ ("%s\n↑ %s"), subject, NPH_COUNT_TEXT (llround (value)));
  nph_xy_add_point (self->xy,
                    &(NphXyPoint){ bytes_per_key (self, measure), value,
                                   full_name (self->xy, measure), off_scale ? label : subject,
                                   .minor = ours && measure->n_genes == 0 && !off_scale,
                                   .note = { measure->english_failure, measure->failure },
                                   .hollow = measure->sampled, .marked = measure->best[self->trade],
                                   .pick = ours ? NPH_PICK_CURVE_POINT : NPH_PICK_NONE,
                                   .pick_index = index });
  if (measure->failure == NULL)
    add_notes (self->xy, measure, self->trade);
}

static void
add_near_perfect (const Builder *self)
{
  const NphMeasure *genes = nph_comparison_find (self->comparison, "near-perfect-genes");
  guint32 index = NPH_N_STRUCTURES;

  for (guint i = 0; i < NPH_N_CURVES; i++)
    {
      const NphCurve *curve = &self->comparison->curves[i];
      const NphMeasure *row = nph_comparison_find (self->comparison, curve->name);
      /* Translators: a structure; its points are labelled with their fills. */
      g_autofree char *name = g_strdup_printf (_ ("%s, by fill"), curve->label);
      NphXySeries series = { { .translated = name },
                             NPH_XY_LINE,
                             (NphXyInk) i,
                             nph_shape_nth (i),
                             .unlisted = curve->n_points == 0 };

      nph_xy_add_series (self->xy, &series);
      for (guint j = 0; j < curve->n_points; j++)
        add_measure (self, index++);
      series.kind = NPH_XY_POINTS;
      series.unlisted = TRUE;
      nph_xy_add_series (self->xy, &series);
      add_measure (self, (guint32) (row - self->comparison->rows));
    }
  nph_xy_add_series (
      self->xy, &(NphXySeries){ { .translated = genes->label }, NPH_XY_POINTS, 4, NPH_SHAPE_STAR });
  add_measure (self, (guint32) (genes - self->comparison->rows));
}

static void
add_family (const Builder *self, NphFamily family, const char *name, NphXyInk ink, NphShape shape)
{
  nph_xy_add_series (self->xy, &(NphXySeries){ { name }, NPH_XY_POINTS, ink, shape });
  for (guint32 i = 0; i < NPH_N_STRUCTURES; i++)
    if (self->comparison->rows[i].family == family)
      add_measure (self, i);
}

static void
add_keys_and_summary (const Builder *self)
{
  const NphMeasure *measure;
  gboolean sampled = FALSE;

  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    if (self->comparison->rows[i].failure != NULL)
      /* Translators: a structure, and a sentence on why it failed. */
      nph_xy_add_summary (self->xy, _ ("%s is not shown. %s"), self->comparison->rows[i].label,
                          self->comparison->rows[i].failure);
  nph_xy_add_summary (self->xy, "%s",
                      _ ("The best trade-offs, which nothing else beats on both axes:"));
  for (guint32 i = 0; (measure = measure_at (self->comparison, i)) != NULL; i++)
    {
      sampled |= measure->sampled;
      if (measure->best[self->trade])
        /* Translators: a structure, its size, the title of an axis, and the value on it. */
        nph_xy_add_summary (
            self->xy, _ ("%s. Bytes per key: %s. %s: %s."),
            full_name (self->xy, measure).translated,
            NPH_REAL_TEXT (bytes_per_key (self, measure), 1), self->y.title,
            NPH_REAL_TEXT (nph_measure_get (measure, self->trade), self->y.decimals));
    }

  nph_xy_add_series (
      self->xy,
      &(NphXySeries){ { N_ ("Best trade-off") }, .ink = NPH_INK_GREY, .shape = NPH_SHAPE_HALO });
  if (sampled)
    nph_xy_add_series (self->xy, &(NphXySeries){ { N_ ("Hollow: sampled") },
                                                 .ink = NPH_INK_GREY,
                                                 .shape = NPH_SHAPE_TRIANGLE_DOWN,
                                                 .hollow = TRUE });
}

NphChart *
nph_tradeoff_chart_new (const NphComparison *comparison, NphTrade trade)
{
  const struct
  {
    const char *title;
    NphXyAxis y;
  } views[NPH_N_TRADES] = {
    [NPH_TRADE_COMPARISONS] = { _ ("Memory Against Comparisons"),
                                { _ ("Average comparisons"), "avg", 3 } },
    [NPH_TRADE_WORST] = { _ ("Memory Against the Worst Case"),
                          { _ ("Worst comparisons"), "worst", 0 } },
    [NPH_TRADE_TIME] = { _ ("Memory Against Lookup Time"),
                         { _ ("Nanoseconds a lookup"), "lookup_ns", 1 } },
  };
  const NphXyAxis x = { _ ("Bytes per key, with the keys"), "bytes_per_key", 2,
                        .logarithmic = TRUE };
  Builder self = { NULL, comparison, trade };

  g_return_val_if_fail (comparison != NULL && trade < NPH_N_TRADES, NULL);

  self.y = views[trade].y;
  self.y.logarithmic = TRUE;
  self.y.limit = find_limit (comparison, trade);
  self.xy = nph_xy_new (views[trade].title, &x, &self.y);
  add_near_perfect (&self);
  add_family (&self, NPH_FAMILY_HASHING, N_ ("Plain hashing"), 2, NPH_SHAPE_TRIANGLE);
  add_family (&self, NPH_FAMILY_PERFECT, N_ ("Perfect hashing"), 3, NPH_SHAPE_DIAMOND);
  add_family (&self, NPH_FAMILY_SEARCH, N_ ("No hashing"), NPH_INK_TEXT, NPH_SHAPE_TRIANGLE_DOWN);
  add_keys_and_summary (&self);
  nph_xy_allow_zoom (self.xy);
  return nph_xy_finish (self.xy);
}
