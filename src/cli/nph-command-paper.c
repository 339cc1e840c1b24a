#include "cli/nph-commands.h"

#include "cli/nph-outputs.h"
#include "cli/nph-terminal.h"
#include "compare/nph-paper.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define POINT_WIDTH 7

static int
width_of (const char *text)
{
  return (int) g_utf8_strlen (text, -1);
}

/* Returns whether it is marked as differing from the paper's. */
static gboolean
print_measured (guint figure, const NphPaperPoint *point, int width)
{
  gboolean differs = nph_paper_point_differs (figure, point);
  g_autofree char *text =
      g_strconcat (differs ? "*" : "", NPH_REAL_TEXT (point->measured, figure == 4 ? 0 : 2), NULL);

  nph_terminal_print_padded (text, width);
  return differs;
}

static void
print_share (double share, int width)
{
  /* Translators: a percentage. */
  g_autofree char *text = g_strdup_printf (_ ("%s%%"), NPH_REAL_TEXT (100 * share, 1));

  nph_terminal_print_padded (text, width);
}

/* Figure 1 is drawn from Table I. Returns whether a point is marked. */
static gboolean
print_table (const NphPaper *paper)
{
  /* Translators: "Saved" is the share of 1/(1-α) that the column before it saves. */
  const char *headings[] = { _ ("Fill"),      "1/(1-α)",      _ ("Paper"),
                             _ ("Saved"),     _ ("Measured"), _ ("Saved"),
                             _ ("Half hits"), _ ("Untuned"),  _ ("Fresh") };
  int widths[G_N_ELEMENTS (headings)];
  gboolean marked = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (headings); i++)
    {
      widths[i] = MAX (width_of (headings[i]), 5) + 2;
      nph_terminal_print_padded (headings[i], widths[i]);
    }
  putchar ('\n');
  for (guint i = 0; i < paper->n_rows; i++)
    {
      const NphPaperRow *row = &paper->rows[i];

      nph_terminal_print_padded (NPH_REAL_TEXT (row->fill, 1), widths[0]);
      nph_terminal_print_padded (NPH_REAL_TEXT (row->theory, 2), widths[1]);
      nph_terminal_print_padded (NPH_REAL_TEXT (row->paper, 2), widths[2]);
      print_share (row->paper_speedup, widths[3]);
      marked |= print_measured (1, &paper->series[0].points[i], widths[4]);
      print_share (row->speedup, widths[5]);
      nph_terminal_print_padded (NPH_REAL_TEXT (row->theory_mix, 2), widths[6]);
      nph_terminal_print_padded (NPH_REAL_TEXT (row->untuned, 2), widths[7]);
      nph_terminal_print_padded (NPH_REAL_TEXT (row->fresh, 2), widths[8]);
      putchar ('\n');
    }
  printf ("\n%s\n",
          _ ("This is Table I. “Saved” is against 1/(1-α), the cost of a miss. “Half hits” is\n"
             "the theory for this mix, “Untuned” a random k, and “Fresh” the tuned k on misses\n"
             "that the search never saw."));
  return marked;
}

/* Returns whether a point is marked. */
static gboolean
print_series (const NphPaper *paper, guint figure)
{
  const char *keys = nph_paper_caption (figure).x_label;
  const char *measured = _ ("Measured"), *published = _ ("Paper"), *formula = _ ("Formula");
  int indent = MAX (MAX (width_of (keys), width_of (measured)),
                    MAX (width_of (published), width_of (formula)));
  gboolean marked = FALSE, has_heading = FALSE;

  for (const NphPaperSeries *series = paper->series; series < paper->series + paper->n_series;
       series++)
    {
      const NphPaperPoint *end = series->points + series->n_points;
      gboolean has_points = !isnan (series->points[0].paper);

      if (series->figure != figure)
        continue;
      if (!has_heading)
        {
          nph_terminal_print_padded (keys, -indent - 2);
          for (const NphPaperPoint *point = series->points; point < end; point++)
            nph_terminal_print_padded (NPH_REAL_TEXT (point->x, 0), POINT_WIDTH);
          putchar ('\n');
          has_heading = TRUE;
        }
      printf ("%s\n  ", series->label);
      nph_terminal_print_padded (measured, -indent);
      for (const NphPaperPoint *point = series->points; point < end; point++)
        marked |= print_measured (figure, point, POINT_WIDTH);
      fputs ("\n  ", stdout);
      nph_terminal_print_padded (has_points ? published : formula, -indent);
      for (const NphPaperPoint *point = series->points; point < end; point++)
        nph_terminal_print_padded (
            NPH_REAL_TEXT (has_points ? point->paper : point->formula, figure == 4 ? 0 : 2),
            POINT_WIDTH);
      putchar ('\n');
    }
  putchar ('\n');
  return marked;
}

static void
print (gconstpointer result)
{
  const NphPaper *paper = result;

  /* Translators: the paper's authors, title and year. */
  printf (_ ("The experiments of %s, run again from seed %u.\n"), nph_paper_citation (),
          paper->seed);
  for (guint figure = 1; figure <= NPH_PAPER_N_FIGURES; figure++)
    if (nph_paper_has_figure (paper, figure))
      {
        NphPaperCaption caption = nph_paper_caption (figure);
        g_autofree char *agreement = nph_paper_describe_agreement (paper, figure);

        printf ("\n%s\n%s\n\n", caption.title, caption.description);
        if (figure == 1 ? print_table (paper) : print_series (paper, figure))
          puts (_ ("* Far from the paper’s point. Another --seed shows whether it is chance."));
        puts (agreement);
      }
}

static GBytes *
to_image (gconstpointer result, const NphReports *reports, NphImageFormat format, GError **error)
{
  return reports->paper (result, format, error);
}

static gboolean
parse_figure (const char *text, guint *figure, GError **error)
{
  guint64 number = NPH_PAPER_ALL;

  if (text != NULL && !g_ascii_string_to_unsigned (text, 10, 1, NPH_PAPER_N_FIGURES, &number, NULL))
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                           _ ("--figure must be 1, 2, 3 or 4. Leave it out to run them all"));
      return FALSE;
    }
  *figure = (guint) number;
  return TRUE;
}

gboolean
nph_command_paper (char **arguments, GError **error)
{
  g_auto (NphOptions) options = { .settings = nph_settings_default () };
  g_autofree char *figure_text = NULL;
  g_autofree char *seed = NULL;
  const GOptionEntry entries[] = {
    { "figure", 0, 0, G_OPTION_ARG_FILENAME, &figure_text,
      _ ("Run one figure, from 1 to 4; figure 1 comes with Table I"), "N" },
    { "seed", 0, 0, G_OPTION_ARG_FILENAME, &seed, _ ("Picks the keys and the searches (default 1)"),
      "N" },
    { "json", 0, 0, G_OPTION_ARG_NONE, &options.json, _ ("Print the result as JSON") },
    { "output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &options.outputs,
      _ ("Write a .json, .csv, .png, .svg or .pdf file; may be repeated"), _ ("FILE") },
    { "quiet", 'q', 0, G_OPTION_ARG_NONE, &options.quiet, _ ("Print no tables or progress") },
    { NULL },
  };
  const NphUsage usage = {
    .operands = "",
    .summary = _ ("Run the paper’s experiments again on random keys, and give its published points "
                  "beside ours.\nCtrl+C ends it, and writes nothing."),
    .examples = "  nph paper --figure 1\n"
                "  nph paper -o paper.pdf -o paper.csv\n"
                "  nph paper --figure 3 --seed 2 --json",
    .entries = entries,
  };
  g_autoptr (NphPaper) paper = NULL;
  guint figure;

  if (!nph_options_parse (&options, &usage, arguments, error) ||
      !parse_figure (figure_text, &figure, error))
    return FALSE;
  if (seed != NULL &&
      !nph_settings_parse (&options.settings, nph_setting_find ("seed"), seed, error))
    {
      g_prefix_error (error, "--");
      return FALSE;
    }
  if (!nph_presenter_check (&options, error))
    return FALSE;

  paper = nph_paper_run (figure, options.settings.seed, nph_terminal_catch_interrupt (),
                         &(NphProgress){ nph_presenter_progress, &options }, error);
  return paper != NULL &&
         nph_presenter_finish (&(NphPresenter){ paper, nph_paper_to_json (paper),
                                                nph_paper_to_csv (paper), to_image, print },
                               &options, error);
}
