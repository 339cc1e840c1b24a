/* A comparison as JSON, as CSV, and the notes that go with its figures. */
#include "compare/nph-comparison.h"

#include "formats/nph-csv-writer.h"
#include "formats/nph-json-writer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define FORMAT_VERSION 1
#define N_FIGURES 17

static const char *const trade_names[NPH_N_TRADES] = { "best_avg", "best_worst", "best_time" };

typedef struct
{
  struct
  {
    const char *name;
    double value;
  } at[N_FIGURES];
} Figures;

/* One list for both formats. What doesn't apply is NAN. */
static Figures
list_figures (const NphMeasure *measure)
{
  gboolean built = measure->failure == NULL;
  gboolean ours = measure->family == NPH_FAMILY_NEAR_PERFECT;

  return (Figures){ {
      { "avg", measure->score.avg },
      { "worst", measure->score.worst },
      { "slots", built ? (double) measure->slots : NAN },
      { "bytes", built ? (double) measure->bytes : NAN },
      { "build_seconds", measure->build_seconds },
      { "lookup_ns", measure->lookup_ns },
      { "bytes_without_keys", built ? (double) measure->index_bytes : NAN },
      { "hit_avg", measure->score.hit_avg },
      { "hit_worst", measure->score.hit_worst },
      { "miss_avg", measure->score.miss_avg },
      { "miss_worst", measure->score.miss_worst },
      { "fresh_avg", measure->fresh.avg },
      { "fresh_worst", measure->fresh.worst },
      { "fresh_miss_avg", measure->fresh.miss_avg },
      { "fill", ours && measure->settings.max_slots == 0 ? measure->settings.fill : NAN },
      { "k", ours && built ? (double) measure->k : NAN },
      { "evaluations", ours && built ? (double) measure->evaluations : NAN },
  } };
}

static double
count_genes (const NphMeasure *measure)
{
  return measure->n_genes > 0 ? (double) measure->n_genes : NAN;
}

static void
add_measures (NphJson *json, const char *name, const NphMeasure *measures, guint count)
{
  nph_json_begin_array (json, name);
  for (const NphMeasure *measure = measures; measure < measures + count; measure++)
    {
      Figures figures = list_figures (measure);

      nph_json_begin_object (json, NULL);
      nph_json_add_text (json, "name", measure->name);
      for (guint i = 0; i < N_FIGURES; i++)
        nph_json_add_number (json, figures.at[i].name, figures.at[i].value);
      nph_json_add_boolean (json, "sampled", measure->sampled);
      for (guint i = 0; i < NPH_N_TRADES; i++)
        nph_json_add_boolean (json, trade_names[i], measure->best[i]);
      nph_json_add_text (json, "failure", measure->english_failure);
      nph_json_add_number (json, "gene_count", count_genes (measure));
      if (measure->family == NPH_FAMILY_NEAR_PERFECT)
        nph_json_add_settings (json, &measure->settings);
      nph_json_end_object (json);
    }
  nph_json_end_array (json);
}

GBytes *
nph_comparison_to_json (const NphComparison *self)
{
  NphJson *json = nph_json_new ();
  g_autofree char *digest = nph_key_set_digest (self->problem->keys);

  nph_json_add_text (json, "format", "nph-comparison");
  nph_json_add_number (json, "version", FORMAT_VERSION);
  nph_json_add_number (json, "keys", self->problem->hits.size);
  nph_json_add_text (json, "digest", digest);
  nph_json_add_number (json, "hits", (double) self->problem->hits.total_weight);
  nph_json_add_number (json, "misses", (double) self->problem->misses.total_weight);
  nph_json_add_settings (json, &self->problem->settings);
  add_measures (json, "structures", self->rows, NPH_N_STRUCTURES);
  nph_json_begin_array (json, "curves");
  for (guint i = 0; i < NPH_N_CURVES; i++)
    {
      nph_json_begin_object (json, NULL);
      nph_json_add_text (json, "name", self->curves[i].name);
      add_measures (json, "points", self->curves[i].points, self->curves[i].n_points);
      nph_json_end_object (json);
    }
  nph_json_end_array (json);
  return nph_json_finish (json);
}

static void
add_lines (GString *csv, const char *kind, const NphMeasure *measures, guint count)
{
  for (const NphMeasure *measure = measures; measure < measures + count; measure++)
    {
      Figures figures = list_figures (measure);

      nph_csv_add_text (csv, measure->name);
      nph_csv_add_text (csv, kind);
      for (guint i = 0; i < N_FIGURES; i++)
        nph_csv_add_number (csv, figures.at[i].value);
      nph_csv_add_number (csv, measure->sampled);
      for (guint i = 0; i < NPH_N_TRADES; i++)
        nph_csv_add_number (csv, measure->best[i]);
      nph_csv_add_text (csv, measure->english_failure != NULL ? measure->english_failure : "");
      nph_csv_add_number (csv, count_genes (measure));
      nph_csv_end_row (csv);
    }
}

GBytes *
nph_comparison_to_csv (const NphComparison *self)
{
  GString *csv = g_string_new (NULL);
  Figures figures = list_figures (&self->rows[0]);

  nph_csv_add_text (csv, "name");
  nph_csv_add_text (csv, "kind");
  for (guint i = 0; i < N_FIGURES; i++)
    nph_csv_add_text (csv, figures.at[i].name);
  nph_csv_add_text (csv, "sampled");
  for (guint i = 0; i < NPH_N_TRADES; i++)
    nph_csv_add_text (csv, trade_names[i]);
  nph_csv_add_text (csv, "failure");
  nph_csv_add_text (csv, "gene_count");
  nph_csv_end_row (csv);

  add_lines (csv, "structure", self->rows, NPH_N_STRUCTURES);
  for (guint i = 0; i < NPH_N_CURVES; i++)
    add_lines (csv, "curve", self->curves[i].points, self->curves[i].n_points);
  return g_string_free_to_bytes (csv);
}

static void
note_tuning (GPtrArray *notes, const NphMeasure *row, guint32 n_keys)
{
  if (row->family != NPH_FAMILY_NEAR_PERFECT || row->failure != NULL)
    return;
  if (row->n_genes > 0)
    /* Translators: a structure's name, a count, and the share of slots that hold a key. */
    g_ptr_array_add (notes,
                     g_strdup_printf (_ ("%s is a perfect table, built directly (genes: %s, fill: "
                                         "%s). Its bytes count the genes and the slots."),
                                      row->label, NPH_COUNT_TEXT (row->n_genes),
                                      NPH_REAL_TEXT ((double) n_keys / row->slots, 2)));
  else if (isnan (row->fresh.avg))
    /* Translators: a structure's name, and a count. */
    g_ptr_array_add (
        notes, g_strdup_printf (_ ("%s was tuned on these very queries (values of k tried: %s)."),
                                row->label, NPH_COUNT_TEXT (row->evaluations)));
  else
    /* Translators: a structure's name, a count, and two numbers of comparisons. */
    g_ptr_array_add (
        notes,
        g_strdup_printf (_ ("%s was tuned on these very queries (values of k tried: %s). With "
                            "fresh misses its average is %s and its worst %s."),
                         row->label, NPH_COUNT_TEXT (row->evaluations),
                         NPH_REAL_TEXT (row->fresh.avg, 2), NPH_REAL_TEXT (row->fresh.worst, 0)));
}

GStrv
nph_comparison_get_notes (const NphComparison *self)
{
  GPtrArray *notes = g_ptr_array_new ();
  NphPlacement placement = self->problem->settings.placement;

  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    note_tuning (notes, &self->rows[i], self->problem->hits.size);
  if (self->left_out_new)
    /* Translators: the share of slots that hold a key. */
    g_ptr_array_add (
        notes,
        g_strdup_printf (_ ("The other near-perfect tables are the paper’s, at a fill of %s: one "
                            "k, with no hill climbing and no crossover but of halves."),
                         NPH_REAL_TEXT (nph_problem_get_fill (self->problem), 2)));
  g_ptr_array_add (notes, g_strdup (_ ("To save time, optimal placement and the curves over the "
                                       "fill try fewer values of k as the keys grow in number.")));
  if (placement != NPH_PLACEMENT_ORDER && placement != NPH_PLACEMENT_OPTIMAL)
    g_ptr_array_add (notes, g_strdup (_ ("The placement that you chose is not compared: only file "
                                         "order and optimal placement are.")));
  g_ptr_array_add (notes, g_strdup (_ ("A minimal perfect hash counts as one comparison; the work "
                                       "of its function shows only in its time.")));
  g_ptr_array_add (notes, NULL);
  return (GStrv) g_ptr_array_free (notes, FALSE);
}
