#include "compare/nph-paper.h"

#include "compare/nph-comparison.h"
#include "core/nph-english.h"
#include "core/nph-random.h"
#include "core/table/nph-theory.h"
#include "formats/nph-csv-writer.h"
#include "formats/nph-json-writer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define JSON_VERSION 1

/* The paper names no size for figure 1; this is the largest of its other figures. */
#define FIGURE_1_KEYS 10000

static double
half_and_half (double fill)
{
  return (nph_theory_hit_average (fill) + nph_theory_miss_average (fill)) / 2;
}

static double
log2_less_one (double n_keys)
{
  return log2 (n_keys) - 1;
}

static double
once (double n_keys)
{
  return n_keys;
}

static double
twice (double n_keys)
{
  return 2 * n_keys;
}

/* The points are those of figures 1 to 4 of D. Domniţa and C. Oprişa, "A Genetic Algorithm for
 * Obtaining Memory Constrained Near-Perfect Hashing", IEEE, 2018. No measurement reads them. */
const NphPaperSpec nph_paper_specs[] = {
  { 1, NPH_SUBJECT_NEAR_PERFECT, "average", 0,
    .published = { 1.08, 1.19, 1.32, 1.5, 1.73, 2.07, 2.6, 3.6, 6.27 } },
  { 1, NPH_SUBJECT_THEORY_MISS, "theory", 0, nph_theory_miss_average },
  { 1, NPH_SUBJECT_THEORY_MIX, "theory-mix", 0, half_and_half },
  { 2, NPH_SUBJECT_FKS, "perfect", 0,
    .published = { 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00 } },
  { 2, NPH_SUBJECT_NEAR_PERFECT, "fill-0.3", 0.3,
    .published = { 1.32, 1.34, 1.33, 1.33, 1.31, 1.33, 1.33, 1.34, 1.34, 1.32 } },
  { 2, NPH_SUBJECT_NEAR_PERFECT, "fill-0.7", 0.7,
    .published = { 2.60, 2.59, 2.56, 2.59, 2.62, 2.59, 2.62, 2.62, 2.60, 2.56 } },
  { 2, NPH_SUBJECT_NEAR_PERFECT, "fill-0.8", 0.8,
    .published = { 3.53, 3.61, 3.54, 3.65, 3.56, 3.65, 3.54, 3.64, 3.66, 3.59 } },
  { 2, NPH_SUBJECT_NEAR_PERFECT, "fill-0.9", 0.9,
    .published = { 6.09, 6.06, 6.19, 6.30, 6.38, 6.34, 6.25, 6.31, 6.38, 6.44 } },
  { 2, NPH_SUBJECT_BINARY_SEARCH, "binary-search", 0, log2_less_one },
  { 3, NPH_SUBJECT_FKS, "perfect", 0,
    .published = { 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00, 2.00 } },
  { 3, NPH_SUBJECT_NEAR_PERFECT, "fill-0.1", 0.1,
    .published = { 3.00, 3.22, 3.56, 4.00, 4.00, 4.00, 4.00, 4.00, 4.00, 4.00 } },
  { 3, NPH_SUBJECT_NEAR_PERFECT, "fill-0.3", 0.3,
    .published = { 5.33, 6.00, 6.33, 6.89, 6.67, 6.89, 7.00, 7.00, 7.00, 7.22 } },
  { 3, NPH_SUBJECT_NEAR_PERFECT, "fill-0.5", 0.5,
    .published = { 8.44, 9.89, 10.33, 10.89, 11.56, 11.33, 11.78, 11.56, 12.00, 12.22 } },
  { 3, NPH_SUBJECT_NEAR_PERFECT, "fill-0.6", 0.6,
    .published = { 11.56, 12.67, 14.11, 14.33, 14.56, 15.22, 15.89, 16.33, 16.00, 16.22 } },
  { 3, NPH_SUBJECT_BINARY_SEARCH, "binary-search", 0, log2 },
  { 4, NPH_SUBJECT_FKS, "perfect", 0,
    .published = { 2974, 6036, 9036, 12060, 15114, 17872, 20956, 23694, 26956, 29968 } },
  { 4, NPH_SUBJECT_NEAR_PERFECT, "near-perfect", 0.5, twice },
  { 4, NPH_SUBJECT_BINARY_SEARCH, "binary-search", 0, once },
};

const guint nph_n_paper_specs = G_N_ELEMENTS (nph_paper_specs);

const char *
nph_paper_citation (void)
{
  return "D. Domniţa and C. Oprişa, “A Genetic Algorithm for Obtaining Memory Constrained "
         "Near-Perfect Hashing”, IEEE, 2018";
}

guint
nph_paper_count_points (guint figure)
{
  return figure == 1 ? 9 : NPH_PAPER_MAX_POINTS;
}

/* How many key sets a point is the mean of. A worst case is a whole number that chance moves by a
 * probe or two, so it needs more. */
static guint
count_runs (guint figure)
{
  return figure == 3 ? 5 : 3;
}

NphPaperPoint
nph_paper_spec_get_point (const NphPaperSpec *spec, guint index)
{
  double x = spec->figure == 1 ? (index + 1) / 10.0 : (index + 1) * 1000.0;

  if (spec->formula != NULL)
    return (NphPaperPoint){ x, NAN, NAN, spec->formula (x) };
  return (NphPaperPoint){ x, spec->published[index], NAN, NAN };
}

static gboolean
is_theory (const NphPaperSpec *spec)
{
  return spec->subject == NPH_SUBJECT_THEORY_MISS || spec->subject == NPH_SUBJECT_THEORY_MIX;
}

static gboolean
needs_search (const NphPaperSpec *spec)
{
  return spec->subject == NPH_SUBJECT_NEAR_PERFECT && spec->figure != 4;
}

static guint32
count_keys (const NphPaperSpec *spec, double x)
{
  return spec->figure == 1 ? FIGURE_1_KEYS : (guint32) x;
}

static double
get_fill (const NphPaperSpec *spec, double x)
{
  if (spec->subject != NPH_SUBJECT_NEAR_PERFECT)
    return nph_settings_default ().fill;
  return spec->figure == 1 ? x : spec->fill;
}

/* Random 64-bit keys, with every setting but the fill and the seed at its default. The keys depend
 * on the seed, their number and the run alone, so all series meet the same ones. */
static NphProblem *
make_problem (
    const NphPaperSpec *spec, double x, guint32 seed, guint run, NphCancel *cancel, GError **error)
{
  g_autoptr (NphKeySet) keys = nph_key_set_new (NPH_KEY_INTEGER, FALSE);
  NphSettings settings = nph_settings_default ();
  guint32 n_keys = count_keys (spec, x);
  NphRandom random = { (guint64) seed << 32 | n_keys << 8 | run };

  settings.fill = get_fill (spec, x);
  settings.seed = nph_random_32 (&random);
  while (nph_key_set_get_size (keys) < n_keys)
    {
      guint64 key = nph_random_64 (&random);

      key = GUINT64_TO_LE (key);
      nph_key_set_add (keys, (NphKey){ (const guint8 *) &key, sizeof key }, NULL);
    }
  return nph_problem_new (keys, NULL, &settings, cancel, error);
}

/* The figure's y: of the structure, and for a search also before tuning and with fresh misses. */
typedef struct
{
  double measured;
  double untuned;
  double fresh;
} Totals;

static double
pick (guint figure, const NphScore *score)
{
  return figure == 3 ? score->worst : score->avg;
}

static gboolean
add_search (guint figure,
            NphProblem *problem,
            const NphProgressTracker *tracker,
            Totals *totals,
            GError **error)
{
  g_autoptr (NphSnapshot) snapshot = nph_progress_tracker_search (tracker, problem, error);

  if (snapshot == NULL)
    return FALSE;
  totals->measured += pick (figure, &snapshot->best->score);
  totals->untuned += pick (figure, &snapshot->untuned);
  totals->fresh += pick (figure, &snapshot->best->fresh);
  return TRUE;
}

static gboolean
add_structure (const NphPaperSpec *spec,
               NphProblem *problem,
               NphCancel *cancel,
               Totals *totals,
               GError **error)
{
  g_auto (NphMeasure) measure = nph_structure_measure (
      spec->subject == NPH_SUBJECT_FKS ? "fks" : "binary-search", problem, cancel);

  if (nph_cancel_set_error (cancel, error))
    return FALSE;
  if (measure.failure != NULL)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE, measure.failure);
      return FALSE;
    }
  totals->measured +=
      spec->figure == 4 ? (double) measure.slots : pick (spec->figure, &measure.score);
  return TRUE;
}

static char *
make_label (const NphPaperSpec *spec)
{
  switch (spec->subject)
    {
    case NPH_SUBJECT_FKS:
      return g_strdup (_ ("Perfect (FKS)"));
    case NPH_SUBJECT_BINARY_SEARCH:
      return g_strdup (_ ("Binary search"));
    case NPH_SUBJECT_THEORY_MISS:
      return g_strdup (_ ("Theory: misses only"));
    case NPH_SUBJECT_THEORY_MIX:
      return g_strdup (_ ("Theory: half hits"));
    case NPH_SUBJECT_NEAR_PERFECT:
    default:
      return spec->figure == 1
                 ? g_strdup (_ ("Near-perfect"))
                 : g_strdup_printf (_ ("Near-perfect, fill %s"), NPH_REAL_TEXT (spec->fill, 1));
    }
}

static NphPaperRow
make_row (const NphPaperPoint *point, double untuned, double fresh)
{
  double theory = nph_theory_miss_average (point->x);

  return (NphPaperRow){
    .fill = point->x,
    .theory = theory,
    .paper = point->paper,
    .paper_speedup = nph_score_gain (theory, point->paper),
    .measured = point->measured,
    .speedup = nph_score_gain (theory, point->measured),
    .theory_mix = half_and_half (point->x),
    .untuned = untuned,
    .fresh = fresh,
  };
}

gboolean
nph_paper_measure (const NphPaperSpec *spec,
                   guint32 seed,
                   NphProgressTracker *tracker,
                   double to,
                   NphPaperPoint *point,
                   NphPaperRow *row,
                   GError **error)
{
  g_autofree char *label = make_label (spec);
  guint n_runs = count_runs (spec->figure);
  Totals totals = { 0 };
  double from = tracker->to;

  if (is_theory (spec))
    {
      point->measured = point->formula;
      return TRUE;
    }
  for (guint run = 0; run < n_runs; run++)
    {
      g_autoptr (NphProblem) problem = NULL;

      /* Translators: a figure's number, the name of a series, and the x of a point. */
      nph_progress_tracker_begin (tracker, from + (to - from) * (run + 1) / n_runs,
                                  _ ("Figure %u: %s, at %s"), spec->figure, label,
                                  spec->figure == 1 ? NPH_REAL_TEXT (point->x, 1)
                                                    : NPH_COUNT_TEXT ((guint64) point->x));
      problem = make_problem (spec, point->x, seed, run, tracker->cancel, error);
      if (problem == NULL)
        return FALSE;
      if (spec->subject == NPH_SUBJECT_NEAR_PERFECT && !needs_search (spec))
        totals.measured += problem->n_slots;
      else if (needs_search (spec)
                   ? !add_search (spec->figure, problem, tracker, &totals, error)
                   : !add_structure (spec, problem, tracker->cancel, &totals, error))
        return FALSE;
    }
  point->measured = totals.measured / n_runs;
  if (row != NULL)
    *row = make_row (point, totals.untuned / n_runs, totals.fresh / n_runs);
  return TRUE;
}

/* Roughly in proportion to the time that a point takes, so that progress is even. */
static double
weigh (const NphPaperSpec *spec, double x)
{
  double per_key = needs_search (spec) ? 1 + nph_theory_miss_average (get_fill (spec, x)) : 0.2;

  return is_theory (spec) ? 0 : per_key * count_keys (spec, x) * count_runs (spec->figure);
}

static double
weigh_all (const NphPaper *self)
{
  double total = 0;

  for (const NphPaperSpec *spec = nph_paper_specs; spec < nph_paper_specs + nph_n_paper_specs;
       spec++)
    if (nph_paper_has_figure (self, spec->figure))
      for (guint i = 0; i < nph_paper_count_points (spec->figure); i++)
        total += weigh (spec, nph_paper_spec_get_point (spec, i).x);
  return total;
}

static gboolean
run_series (NphPaper *self, const NphPaperSpec *spec, NphProgressTracker *tracker, GError **error)
{
  NphPaperSeries *series = &self->series[self->n_series++];
  guint n_points = nph_paper_count_points (spec->figure);
  gboolean makes_table = spec->figure == 1 && needs_search (spec);
  double total = weigh_all (self);

  *series = (NphPaperSeries){ spec->figure,     spec->name, make_label (spec),
                              is_theory (spec), n_points,   g_new0 (NphPaperPoint, n_points) };
  series->english_label = NPH_IN_ENGLISH (make_label (spec));
  if (makes_table)
    {
      self->n_rows = n_points;
      self->rows = g_new0 (NphPaperRow, n_points);
    }
  for (guint i = 0; i < n_points; i++)
    {
      NphPaperPoint *point = &series->points[i];

      *point = nph_paper_spec_get_point (spec, i);
      if (!nph_paper_measure (spec, self->seed, tracker,
                              tracker->to + weigh (spec, point->x) / total, point,
                              makes_table ? &self->rows[i] : NULL, error))
        return FALSE;
    }
  return TRUE;
}

NphPaper *
nph_paper_run (
    guint figure, guint32 seed, NphCancel *cancel, const NphProgress *progress, GError **error)
{
  g_auto (NphProgressTracker) tracker = { cancel, progress };
  g_autoptr (NphPaper) self = NULL;

  g_return_val_if_fail (figure <= NPH_PAPER_N_FIGURES, NULL);

  self = g_new0 (NphPaper, 1);
  self->figure = figure;
  self->seed = seed;
  self->series = g_new0 (NphPaperSeries, nph_n_paper_specs);
  for (guint i = 0; i < nph_n_paper_specs; i++)
    if (nph_paper_has_figure (self, nph_paper_specs[i].figure) &&
        !run_series (self, &nph_paper_specs[i], &tracker, error))
      return NULL;
  tracker.to = 1;
  nph_progress_tracker_report (&tracker, 1);
  return g_steal_pointer (&self);
}

void
nph_paper_free (NphPaper *self)
{
  for (guint i = 0; i < self->n_series; i++)
    {
      g_free (self->series[i].label);
      g_free (self->series[i].english_label);
      g_free (self->series[i].points);
    }
  g_free (self->series);
  g_free (self->rows);
  g_free (self);
}

/* In the unit of gap(). */
static const double tolerances[NPH_PAPER_N_FIGURES] = { 6, 10, 3, 5 };

NphPaperCaption
nph_paper_caption (guint figure)
{
  const NphPaperCaption captions[NPH_PAPER_N_FIGURES] = {
    { _ ("Figure 1: average probes by fill"), _ ("Fill"), _ ("Average probes"),
      _ ("The mean of three searches on 10,000 random keys, with half hits and half misses.") },
    { _ ("Figure 2: average probes by number of keys"), _ ("Keys"), _ ("Average probes"),
      _ ("The mean of three sets of random keys. The paper counts 2 for every FKS lookup; here a "
         "miss in an empty bucket ends after 1.") },
    { _ ("Figure 3: worst probes by number of keys"), _ ("Keys"), _ ("Worst probes"),
      _ ("The mean of five sets of random keys, each on the queries "
         "that its k was tuned for.") },
    { _ ("Figure 4: table size by number of keys"), _ ("Keys"), _ ("Slots"),
      _ ("The mean of three sets of random keys. FKS has a slot for each "
         "key, and the square of each bucket’s size.") },
  };

  g_return_val_if_fail (figure >= 1 && figure <= NPH_PAPER_N_FIGURES, captions[0]);

  return captions[figure - 1];
}

/* In probes for figure 3, else in percent of the published value; NAN where there is none. */
static double
gap (guint figure, const NphPaperPoint *point)
{
  return fabs (point->measured - point->paper) * (figure == 3 ? 1 : 100 / point->paper);
}

gboolean
nph_paper_point_differs (guint figure, const NphPaperPoint *point)
{
  g_return_val_if_fail (figure >= 1 && figure <= NPH_PAPER_N_FIGURES, FALSE);

  return gap (figure, point) > tolerances[figure - 1];
}

char *
nph_paper_describe_agreement (const NphPaper *self, guint figure)
{
  guint n_published = 0, n_near = 0;
  double largest = 0;

  g_return_val_if_fail (figure >= 1 && figure <= NPH_PAPER_N_FIGURES, NULL);

  for (const NphPaperSeries *series = self->series; series < self->series + self->n_series;
       series++)
    for (guint i = 0; i < series->n_points && series->figure == figure; i++)
      if (!isnan (series->points[i].paper))
        {
          n_published++;
          n_near += !nph_paper_point_differs (figure, &series->points[i]);
          largest = fmax (largest, gap (figure, &series->points[i]));
        }
  return g_strdup_printf (
      figure == 3
          ? _ ("Points within %s probes of the paper’s: %u of %u. The largest gap is %s probes.")
          : _ ("Points within %s%% of the paper’s: %u of %u. The largest gap is %s%%."),
      NPH_REAL_TEXT (tolerances[figure - 1], 0), n_near, n_published, NPH_REAL_TEXT (largest, 1));
}

GBytes *
nph_paper_to_csv (const NphPaper *self)
{
  GString *csv = g_string_new ("figure,series,x,paper,measured,formula\n");

  g_return_val_if_fail (self != NULL, NULL);

  for (const NphPaperSeries *series = self->series; series < self->series + self->n_series;
       series++)
    for (guint i = 0; i < series->n_points; i++)
      {
        nph_csv_add_number (csv, series->figure);
        nph_csv_add_text (csv, series->name);
        nph_csv_add_number (csv, series->points[i].x);
        nph_csv_add_number (csv, series->points[i].paper);
        nph_csv_add_number (csv, series->points[i].measured);
        nph_csv_add_number (csv, series->points[i].formula);
        nph_csv_end_row (csv);
      }
  return g_string_free_to_bytes (csv);
}

/* Table I: a name for each field of NphPaperRow, in order. */
static const char *const columns[] = { "fill",          "theory",   "paper",
                                       "paper_speedup", "measured", "speedup",
                                       "theory_mix",    "untuned",  "fresh" };
G_STATIC_ASSERT (G_N_ELEMENTS (columns) * sizeof (double) == sizeof (NphPaperRow));

GBytes *
nph_paper_table_to_csv (const NphPaper *self)
{
  GString *csv = g_string_new (NULL);

  g_return_val_if_fail (self != NULL, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
    nph_csv_add_text (csv, columns[i]);
  nph_csv_end_row (csv);
  for (guint row = 0; row < self->n_rows; row++)
    {
      for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
        nph_csv_add_number (csv, G_STRUCT_MEMBER (double, &self->rows[row], i * sizeof (double)));
      nph_csv_end_row (csv);
    }
  return g_string_free_to_bytes (csv);
}

GBytes *
nph_paper_to_json (const NphPaper *self)
{
  NphJson *json = nph_json_new ();

  g_return_val_if_fail (self != NULL, NULL);

  nph_json_add_text (json, "format", "nph-paper");
  nph_json_add_number (json, "version", JSON_VERSION);
  nph_json_add_text (json, "source", nph_paper_citation ());
  nph_json_add_number (json, "seed", self->seed);

  nph_json_begin_array (json, "points");
  for (const NphPaperSeries *series = self->series; series < self->series + self->n_series;
       series++)
    for (guint i = 0; i < series->n_points; i++)
      {
        nph_json_begin_object (json, NULL);
        nph_json_add_number (json, "figure", series->figure);
        nph_json_add_text (json, "series", series->name);
        nph_json_add_number (json, "x", series->points[i].x);
        nph_json_add_number (json, "paper", series->points[i].paper);
        nph_json_add_number (json, "measured", series->points[i].measured);
        nph_json_add_number (json, "formula", series->points[i].formula);
        nph_json_end_object (json);
      }
  nph_json_end_array (json);

  nph_json_begin_array (json, "table");
  for (guint row = 0; row < self->n_rows; row++)
    {
      nph_json_begin_object (json, NULL);
      for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
        nph_json_add_number (json, columns[i],
                             G_STRUCT_MEMBER (double, &self->rows[row], i * sizeof (double)));
      nph_json_end_object (json);
    }
  nph_json_end_array (json);
  return nph_json_finish (json);
}
