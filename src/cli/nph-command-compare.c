#include "cli/nph-commands.h"

#include "cli/nph-outputs.h"
#include "cli/nph-terminal.h"
#include "compare/nph-comparison.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define N_COLUMNS 10
#define GAP 2

typedef struct
{
  const NphComparison *comparison;
  const char *title;
} Result;

/* Two lines of headings, then the structures. A row that failed has only its first cells. */
#define N_HEADINGS 2
#define N_LINES (N_HEADINGS + NPH_N_STRUCTURES)
typedef char *Line[N_COLUMNS];

static char *
format_count (guint64 number)
{
  return g_strdup (NPH_COUNT_TEXT (number));
}

static char *
format_real (double number, int decimals)
{
  return number >= 1000 ? format_count ((guint64) (number + 0.5))
                        : g_strdup (NPH_REAL_TEXT (number, decimals));
}

static void
fill_line (Line cells, const NphMeasure *row)
{
  cells[0] = g_strconcat (row->label, row->sampled ? " ~" : "",
                          row->best[NPH_TRADE_COMPARISONS] ? " *" : "",
                          row->best[NPH_TRADE_TIME] ? " +" : "", NULL);
  if (row->failure != NULL)
    {
      cells[1] = g_strdup (_ ("failed"));
      return;
    }
  cells[1] = format_real (row->score.avg, 2);
  cells[2] = format_real (row->score.worst, 0);
  cells[3] = format_real (row->score.hit_avg, 2);
  cells[4] = format_real (row->score.miss_avg, 2);
  cells[5] = format_count (row->slots);
  cells[6] = format_count (row->bytes);
  cells[7] = format_count (row->index_bytes);
  cells[8] = format_real (row->build_seconds * 1000, 1);
  cells[9] = format_real (row->lookup_ns, 0);
}

static void
print_table (const NphComparison *comparison)
{
  /* Translators: the headings of a table's columns, each on two lines. */
  const char *headings[N_COLUMNS] = { _ ("\nStructure"),   _ ("\nAverage"),         _ ("\nWorst"),
                                      _ ("Average\nhit"),  _ ("Average\nmiss"),     _ ("\nSlots"),
                                      _ ("Bytes\nin all"), _ ("Without\nthe keys"), _ ("Build\nms"),
                                      _ ("Lookup\nns") };
  Line lines[N_LINES] = { 0 };
  int widths[N_COLUMNS] = { 0 };

  for (guint column = 0; column < N_COLUMNS; column++)
    {
      g_auto (GStrv) parts = g_strsplit (headings[column], "\n", N_HEADINGS);

      for (guint line = 0; parts[line] != NULL; line++)
        lines[line][column] = g_strdup (parts[line]);
    }
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    fill_line (lines[N_HEADINGS + i], &comparison->rows[i]);
  for (guint line = 0; line < N_LINES; line++)
    for (guint column = 0; column < N_COLUMNS; column++)
      if (lines[line][column] != NULL)
        widths[column] = MAX (widths[column], (int) g_utf8_strlen (lines[line][column], -1));

  for (guint line = 0; line < N_LINES; line++)
    {
      for (guint column = 0; column < N_COLUMNS; column++)
        {
          g_autofree char *cell = lines[line][column];

          nph_terminal_print_padded (cell != NULL ? cell : "",
                                     column == 0 ? -widths[0] : widths[column] + GAP);
        }
      putchar ('\n');
    }
}

static void
print (gconstpointer data)
{
  const Result *result = data;
  const NphComparison *comparison = result->comparison;
  const NphProblem *problem = comparison->problem;
  g_auto (GStrv) notes = nph_comparison_get_notes (comparison);
  gboolean sampled = FALSE;

  /* Translators: a file's name, and three counts. */
  printf (_ ("%s: comparisons per lookup. Keys: %s; hits searched: %s; misses: %s\n"),
          result->title, NPH_COUNT_TEXT (problem->hits.size),
          NPH_COUNT_TEXT (problem->hits.total_weight),
          NPH_COUNT_TEXT (problem->misses.total_weight));
  putchar ('\n');
  print_table (comparison);

  printf ("\n* %s\n+ %s\n",
          _ ("Nothing as small takes fewer comparisons, near-perfect at other fills included."),
          _ ("Nothing as small is faster, in this run on this machine."));
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    sampled |= comparison->rows[i].sampled;
  if (sampled)
    printf ("~ %s\n", _ ("Too slow for every search, so measured on a sample."));
  putchar ('\n');
  for (guint i = 0; i < NPH_N_STRUCTURES; i++)
    if (comparison->rows[i].failure != NULL)
      /* Translators: a structure's name, and a sentence on why. */
      printf (_ ("%s failed. %s.\n"), comparison->rows[i].label, comparison->rows[i].failure);
  for (char **note = notes; *note != NULL; note++)
    puts (*note);
}

static GBytes *
to_image (gconstpointer data, const NphReports *reports, NphImageFormat format, GError **error)
{
  const Result *result = data;

  return reports->comparison (result->comparison, result->title, format, error);
}

gboolean
nph_command_compare (char **arguments, GError **error)
{
  const NphUsage usage = {
    .operands = _ ("KEYS"),
    .summary = _ ("Build fourteen structures on the keys, from linear search to perfect hashing, "
                  "and measure them\non the same searches. KEYS is a file, or - for standard "
                  "input. -o takes .json, .csv, .png, .svg and .pdf."),
    .examples = "  nph compare words.txt\n"
                "  nph compare words.txt --fill 0.9 -o table.csv -o trade-off.png\n"
                "  nph compare ids.txt --key-type integer --search queries.txt --json",
    .most_used = (const char *[]){ "fill", "search", "output", NULL },
    .options = NPH_OPTIONS_REPORT,
  };
  g_auto (NphOptions) options = { .settings = nph_settings_default () };
  g_autoptr (NphWorkload) workload = NULL;
  g_autoptr (NphComparison) comparison = NULL;

  if (!nph_options_parse (&options, &usage, arguments, error) ||
      !nph_presenter_check (&options, error))
    return FALSE;
  workload = nph_options_read_workload (&options, error);
  if (workload == NULL)
    return FALSE;
  comparison = nph_comparison_run (workload->keys->keys, nph_workload_get_queries (workload),
                                   &options.settings, nph_terminal_catch_interrupt (),
                                   &(NphProgress){ nph_presenter_progress, &options }, error);
  return comparison != NULL &&
         nph_presenter_finish (&(NphPresenter){ &(Result){ comparison, workload->keys->name },
                                                nph_comparison_to_json (comparison),
                                                nph_comparison_to_csv (comparison), to_image,
                                                print },
                               &options, error);
}
