#include "core/search/nph-verdict.h"
#include "plot/heatmap/nph-heatmap-chart.h"
#include "plot/reports/nph-report-parts.h"
#include "plot/reports/nph-reports.h"
#include "plot/tune/nph-tune-charts.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define HEIGHT 1140
#define VERDICT_TOP 146
#define FIGURES_TOP 210
#define FIGURES_HEIGHT 164

typedef struct
{
  NphSnapshot *snapshot;
  const char *title;
  NphOutlook outlook;
} Report;

/* Returns (transfer full) the settings that shaped the result, as the command line takes them. */
static char *
describe_settings (const NphSnapshot *snapshot)
{
  const NphSettings *settings = &snapshot->problem->resolved;
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < nph_n_setting_specs; i++)
    {
      const NphSettingSpec *spec = &nph_setting_specs[i];
      /* Without repair the mutation may be 1/G, which has no short decimal. */
      g_autofree char *value =
          nph_settings_format (g_str_equal (spec->name, "mutation") && settings->genes > 0 &&
                                       settings->repair == NPH_SWITCH_OFF
                                   ? &snapshot->problem->settings
                                   : settings,
                               spec);

      if (g_str_equal (spec->name, "early-stop"))
        {
          if (nph_settings_stops_early (settings))
            g_string_append_printf (text, "  ·  %s", spec->name);
          continue;
        }
      if (spec->same_result || (g_str_equal (spec->name, "fill") && settings->max_slots > 0) ||
          (g_str_equal (spec->name, "hash") &&
           nph_key_set_get_key_type (snapshot->problem->keys) == NPH_KEY_PAIRS) ||
          !nph_settings_apply (settings, spec) ||
          (g_str_equal (spec->name, "perfect") && !nph_settings_build_directly (settings)) ||
          (spec->is_new && !nph_settings_are_new (settings)) ||
          (spec->group == NPH_GROUP_SEARCH && snapshot->n_generations == 0 &&
           !g_str_equal (spec->name, "seed")) ||
          (spec->zero_label != NULL && nph_settings_get (settings, spec) == 0))
        continue;
      g_string_append_printf (text, "%s%s %s", text->len > 0 ? "  ·  " : "", spec->name, value);
    }
  return g_string_free (text, FALSE);
}

static void
draw_header (NphCanvas *canvas, const Report *report)
{
  const NphProblem *problem = report->snapshot->problem;
  guint32 n_keys = nph_key_set_get_size (problem->keys);
  NphTextStyle style = { canvas->palette->text, 1.15, .max_width = NPH_REPORT_INNER_WIDTH };
  g_autofree char *settings = describe_settings (report->snapshot);
  g_autofree char *size =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s key in %s slots, %s%% full",
                                    "%s keys in %s slots, %s%% full", n_keys),
                       NPH_COUNT_TEXT (n_keys), NPH_COUNT_TEXT (problem->n_slots),
                       NPH_REAL_TEXT (100 * nph_problem_get_fill (problem), 1));

  nph_report_draw_title (canvas, report->title);
  nph_canvas_text (canvas, NPH_REPORT_MARGIN, NPH_REPORT_MARGIN + 36, &style, size);
  style.size = 0.9;
  style.colour = canvas->palette->dim_text;
  style.max_lines = 2;
  nph_canvas_text (canvas, NPH_REPORT_MARGIN, NPH_REPORT_MARGIN + 64, &style, settings);
}

static void
draw_verdict (NphCanvas *canvas, const Report *report)
{
  const NphOutlook *outlook = &report->outlook;
  NphTextStyle style = { canvas->palette->text, 1.4, TRUE, .max_width = NPH_REPORT_INNER_WIDTH,
                         .min_size = 0.9 };
  g_autofree char *verdict = nph_verdict_describe (report->snapshot, outlook);
  g_autofree char *worst = nph_verdict_explain_worst (outlook);
  g_autofree char *average = nph_verdict_explain_average (outlook);
  /* Translators: each figure is followed by what it is true of. */
  g_autofree char *figures =
      g_strdup_printf (_ ("Worst case: %1$s (%2$s)  ·  Average: %3$s (%4$s)"),
                       NPH_COUNT_TEXT (outlook->headline.worst), worst,
                       NPH_REAL_TEXT (outlook->headline.average, 2), average);

  nph_canvas_text (canvas, NPH_REPORT_MARGIN, VERDICT_TOP, &style, verdict);
  style.size = 1;
  style.bold = FALSE;
  nph_canvas_text (canvas, NPH_REPORT_MARGIN, VERDICT_TOP + 30, &style, figures);
}

static const char *
name_genome (const NphSnapshot *snapshot)
{
  if (snapshot->best->table->genome.genes == NULL)
    return snapshot->n_generations > 0 ? _ ("Best k") : _ ("Given k");
  return snapshot->n_generations > 0 ? _ ("Best Genome") : _ ("Genome");
}

static void
draw_genome (NphCanvas *canvas, const NphSnapshot *snapshot, NphRect card)
{
  NphTextStyle style = { canvas->palette->text, 1.05, TRUE,
                         .max_width = card.width - 2 * NPH_REPORT_PADDING };
  guint32 n_genes = nph_genome_count_genes (snapshot->best->table->genome);
  g_autofree char *k = g_strdup_printf ("0x%08x", snapshot->best->table->genome.k);
  g_autofree char *genes = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s gene", "%s genes", n_genes), NPH_COUNT_TEXT (n_genes));
  g_autoptr (GString) story = g_string_new (NULL);
  double x = card.x + NPH_REPORT_PADDING;

  nph_canvas_fill_box (canvas, card, 12, canvas->palette->primary, 0.08);
  nph_canvas_text (canvas, x, card.y + NPH_REPORT_PADDING - 4, &style, name_genome (snapshot));
  style.colour = canvas->palette->primary;
  style.size = 2.7;
  style.min_size = 1.5;
  nph_canvas_text (canvas, x, card.y + NPH_REPORT_PADDING + 18, &style, n_genes > 0 ? genes : k);

  if (n_genes > 0)
    {
      g_string_printf (story, _ ("%s bits a key, and k = %s"),
                       NPH_REAL_TEXT (8.0 * n_genes / snapshot->problem->hits.size, 2), k);
      g_string_append_c (story, '\n');
    }
  if (snapshot->n_generations == 0)
    g_string_append (story, snapshot->stopped == NPH_STOP_PERFECT
                                ? _ ("Perfect, built with no search")
                                : _ ("Measured as given, with no search"));
  else
    g_string_append_printf (story, _ ("Found in generation %s of %s\nEvaluations: %s"),
                            NPH_COUNT_TEXT (snapshot->best_generation),
                            NPH_COUNT_TEXT (snapshot->n_generations),
                            NPH_COUNT_TEXT (snapshot->evaluations));
  if (snapshot->n_generations > 0 && snapshot->stopped != NPH_STOP_NONE)
    {
      g_string_append_c (story, '\n');
      /* Translators: %s says why the search ended. */
      g_string_append_printf (story, _ ("Ended: %s"), nph_stop_describe (snapshot->stopped));
    }
  style = (NphTextStyle){ canvas->palette->dim_text, 0.9, .max_width = style.max_width };
  nph_canvas_text (canvas, x, card.y + NPH_REPORT_PADDING + 76, &style, story->str);
}

static void
draw_figures (NphCanvas *canvas, const NphSnapshot *snapshot, const char *race, NphRect card)
{
  const char *headings[] = { _ ("In probes; lower is better"),
                             _ ("Cost"),
                             _ ("Average"),
                             _ ("Worst"),
                             _ ("Average hit"),
                             _ ("Worst hit"),
                             _ ("Average miss"),
                             _ ("Worst miss") };
  const gboolean searched = snapshot->n_generations > 0;
  const gboolean genes = snapshot->best->table->genome.genes != NULL;
  const struct
  {
    const char *label;
    const NphScore *score;
    gboolean applies;
    int worst_decimals;
  } rows[] = {
    { searched ? _ ("Tuned") : _ ("This table"), &snapshot->best->score, TRUE, 0 },
    { _ ("The same, on fresh misses"), &snapshot->best->fresh, TRUE, 0 },
    { genes ? _ ("Random genes, same placement") : _ ("Random k, same placement"),
      &snapshot->untuned, searched, 1 },
    { _ ("Random search, as many tries"), &snapshot->baseline, searched, 0 },
    { _ ("Hill climbing, as many tries"), &snapshot->climb.score, searched, 0 },
  };
  const double label_width = 250;
  NphRect area = nph_report_draw_card (canvas, card, NULL);
  NphTextStyle style = { canvas->palette->primary, 1, TRUE, .y_align = 0.5, .max_width = area.width,
                         .min_size = 0.7 };
  guint n_drawn = 0;

  area.y += 8 - NPH_REPORT_ROW / 2.0;
  nph_report_draw_row (canvas, area, n_drawn++, NPH_ROW_HEADINGS, label_width, headings,
                       G_N_ELEMENTS (headings));
  for (guint row = 0; row < G_N_ELEMENTS (rows); row++)
    {
      const NphScore *score = rows[row].score;
      int decimals = rows[row].worst_decimals;
      const char *cells[] = {
        rows[row].label,
        NPH_REAL_TEXT (score->cost, 3),
        NPH_REAL_TEXT (score->avg, 3),
        NPH_REAL_TEXT (score->worst, decimals),
        NPH_REAL_TEXT (score->hit_avg, 3),
        NPH_REAL_TEXT (score->hit_worst, decimals),
        NPH_REAL_TEXT (score->miss_avg, 3),
        NPH_REAL_TEXT (score->miss_worst, decimals),
      };

      if (rows[row].applies && !isnan (score->cost))
        nph_report_draw_row (canvas, area, n_drawn++, row == 0 ? NPH_ROW_STRESSED : NPH_ROW_PLAIN,
                             label_width, cells, G_N_ELEMENTS (cells));
    }
  if (race != NULL)
    nph_canvas_text (canvas, area.x, area.y + (n_drawn + 0.5) * NPH_REPORT_ROW, &style, race);
}

static void
draw_charts (NphCanvas *canvas, NphSnapshot *snapshot, double top)
{
  NphTableStats *best = snapshot->best;
  gboolean searched = snapshot->n_generations > 0;
  double width = floor ((NPH_REPORT_INNER_WIDTH - NPH_REPORT_GAP) / 2.0);
  double height = floor ((HEIGHT - NPH_REPORT_MARGIN - top - NPH_REPORT_GAP) / 2);
  double right = NPH_REPORT_MARGIN + width + NPH_REPORT_GAP;
  double lower = top + height + NPH_REPORT_GAP;
  NphRect table_card = { searched ? right : NPH_REPORT_MARGIN, top,
                         searched ? width : NPH_REPORT_INNER_WIDTH, height };
  NphKey key = best->n_longest > 0 ? nph_table_stats_get_longest_key (best, 0)
                                   : nph_key_set_get (snapshot->problem->keys, 0);
  g_autoptr (NphChain) chain = nph_chain_new (best->table, key);
  g_autoptr (NphHeatmapData) data = nph_heatmap_data_new (best);
  NphChart *heatmap = nph_heatmap_chart_new (data, NULL, NPH_COLOURING_PROBES, chain);

  if (searched)
    nph_report_draw_chart_card (canvas, nph_cost_chart_new (snapshot, 0, NULL), NULL,
                                (NphRect){ NPH_REPORT_MARGIN, top, width, height });
  nph_report_draw_chart_card (canvas, heatmap, NULL, table_card);
  nph_report_draw_chart_card (canvas, nph_chain_chart_new (best->table, key, NULL),
                              _ ("Steps of the Longest Lookup"),
                              (NphRect){ NPH_REPORT_MARGIN, lower, width, height });
  nph_report_draw_chart_card (canvas, nph_histogram_chart_new (best, snapshot->median), NULL,
                              (NphRect){ right, lower, width, height });
}

static void
draw_report (cairo_t *cr, gpointer user_data)
{
  const Report *report = user_data;
  const double k_width = 330;
  g_autofree char *race = nph_verdict_describe_race (report->snapshot);
  /* A race comes with a row for hill climbing. */
  double height = FIGURES_HEIGHT + (race != NULL ? 2 * NPH_REPORT_ROW : 0);
  g_auto (NphCanvas) canvas = nph_report_begin (cr, HEIGHT);

  draw_header (&canvas, report);
  draw_verdict (&canvas, report);
  draw_genome (&canvas, report->snapshot,
               (NphRect){ NPH_REPORT_MARGIN, FIGURES_TOP, k_width, height });
  draw_figures (&canvas, report->snapshot, race,
                (NphRect){ NPH_REPORT_MARGIN + k_width + NPH_REPORT_GAP, FIGURES_TOP,
                           NPH_REPORT_INNER_WIDTH - k_width - NPH_REPORT_GAP, height });
  draw_charts (&canvas, report->snapshot, FIGURES_TOP + height + NPH_REPORT_GAP);
}

GBytes *
nph_result_report_render (NphSnapshot *snapshot,
                          const char *title,
                          NphImageFormat format,
                          GError **error)
{
  Report report = { snapshot, title };

  g_return_val_if_fail (snapshot != NULL, NULL);

  if (!nph_outlook_measure (&report.outlook, snapshot->best, NULL, error))
    return NULL;
  return nph_image_render (format, NPH_REPORT_WIDTH, HEIGHT, draw_report, &report, error);
}
