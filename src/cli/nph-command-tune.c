#include "cli/nph-commands.h"

#include "cli/nph-table-command.h"
#include "cli/nph-terminal.h"
#include "core/search/nph-search.h"

#include <glib/gi18n.h>

/* A run with genes is never reported without its rivals, which may well have beaten it. */
static gboolean
needs_rivals (const NphTableCommand *command)
{
  return nph_table_command_exports (command, NPH_EXPORT_CHARTS) ||
         (nph_settings_have_genes (&command->options.settings) &&
          (!command->options.quiet || nph_table_command_exports (command, NPH_EXPORT_SCORES)));
}

static NphSnapshot *
search (const NphTableCommand *command, GError **error)
{
  gboolean quiet = command->options.quiet;
  NphCancel *cancel = nph_terminal_catch_interrupt ();
  g_autoptr (NphSearch) search = nph_search_new (
      command->problem, needs_rivals (command) ? NPH_SEARCH_BASELINES : NPH_SEARCH_PLAIN, cancel);
  const NphSearchProgress *progress = nph_search_get_progress (search);

  if (!quiet)
    nph_terminal_progress ("%s", _ ("Scoring the first generation; Ctrl+C keeps the best so far"));
  while (nph_search_step (search))
    if (!quiet)
      nph_terminal_progress (_ ("Generation %u of at most %u: k 0x%08x, cost %s, worst %s"),
                             progress->generations, command->problem->settings.generations,
                             progress->genome.k, NPH_REAL_TEXT (progress->score.cost, 3),
                             NPH_REAL_TEXT (progress->score.worst, 0));
  nph_terminal_end_progress ();
  return nph_search_snapshot (search, NULL, error);
}

gboolean
nph_command_tune (char **arguments, GError **error)
{
  const NphUsage usage = {
    .operands = _ ("KEYS"),
    .summary =
        _ ("Search for the k, or the genes, with the fewest probes. KEYS is a file, or - for "
           "standard input.\nCtrl+C ends the search and reports the best so far."),
    .examples = "  nph tune words.txt\n"
                "  nph tune words.txt --genes auto -o genes.txt\n"
                "  nph tune words.txt --fill 0.8 --lambda 0 -o k.txt -o charts.png\n"
                "  nph tune ids.txt --key-type integer --search queries.txt --json",
    .most_used = (const char *[]){ "genes", "fill", "search", "output", NULL },
    .groups = NPH_OPTIONS_INPUT | NPH_OPTIONS_TABLE | NPH_OPTIONS_COST | NPH_OPTIONS_SEARCH |
              NPH_OPTIONS_OUTPUT,
    .min_operands = 1,
    .max_operands = 1,
  };
  g_auto (NphTableCommand) command = { .options.settings = nph_settings_default () };
  g_autoptr (NphSnapshot) snapshot = NULL;

  if (!nph_options_parse (&command.options, &usage, arguments, error) ||
      !nph_table_command_load (&command, error))
    return FALSE;
  snapshot = nph_settings_build_directly (&command.options.settings)
                 ? nph_table_command_build (&command, error)
                 : search (&command, error);
  return snapshot != NULL && nph_table_command_finish (&command, snapshot, error);
}
