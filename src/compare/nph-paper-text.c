/* The paper's results in words, as CSV and as JSON. */
#include "compare/nph-paper.h"

#include "formats/nph-csv-writer.h"
#include "formats/nph-json-writer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define JSON_VERSION 1

/* In the unit of gap(). */
static const double tolerances[NPH_PAPER_N_FIGURES] = { 6, 10, 3, 5 };

NphPaperCaption
nph_paper_caption (guint figure)
{
  switch (figure)
    {
    case 1:
      return (NphPaperCaption){
        _ ("Figure 1: average probes by fill"), _ ("Fill"), _ ("Average probes"),
        _ ("The mean of three searches on 10,000 random keys, with half hits and half misses.")
      };
    case 2:
      return (NphPaperCaption){
        _ ("Figure 2: average probes by number of keys"), _ ("Keys"), _ ("Average probes"),
        _ ("The mean of three sets of random keys. The paper counts 2 for every FKS lookup; here a "
           "miss in an empty bucket ends after 1.")
      };
    case 3:
      return (NphPaperCaption){ _ ("Figure 3: worst probes by number of keys"), _ ("Keys"),
                                _ ("Worst probes"),
                                _ ("The mean of five sets of random keys, each on the queries "
                                   "that its k was tuned for.") };
    default:
      return (NphPaperCaption){ _ ("Figure 4: table size by number of keys"), _ ("Keys"),
                                _ ("Slots"),
                                _ ("The mean of three sets of random keys. FKS has a slot for each "
                                   "key, and the square of each bucket’s size.") };
    }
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

char *
nph_paper_to_csv (const NphPaper *self)
{
  GString *csv = g_string_new ("figure,series,x,paper,measured,formula\n");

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
  return g_string_free (csv, FALSE);
}

#define COLUMN(field)                                                                              \
  {                                                                                                \
#field, G_STRUCT_OFFSET(NphPaperRow, field)                                                    \
  }

static const struct
{
  const char *name;
  glong offset;
} columns[] = { COLUMN (fill),          COLUMN (theory),   COLUMN (paper),
                COLUMN (paper_speedup), COLUMN (measured), COLUMN (speedup),
                COLUMN (theory_mix),    COLUMN (untuned),  COLUMN (fresh) };

char *
nph_paper_table_to_csv (const NphPaper *self)
{
  GString *csv = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
    nph_csv_add_text (csv, columns[i].name);
  nph_csv_end_row (csv);
  for (guint row = 0; row < self->n_rows; row++)
    {
      for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
        nph_csv_add_number (csv, G_STRUCT_MEMBER (double, &self->rows[row], columns[i].offset));
      nph_csv_end_row (csv);
    }
  return g_string_free (csv, FALSE);
}

GBytes *
nph_paper_to_json (const NphPaper *self)
{
  NphJson *json = nph_json_new ();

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
        nph_json_add_number (json, columns[i].name,
                             G_STRUCT_MEMBER (double, &self->rows[row], columns[i].offset));
      nph_json_end_object (json);
    }
  nph_json_end_array (json);
  return nph_json_finish (json);
}
