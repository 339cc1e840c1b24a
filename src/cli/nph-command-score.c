#include "cli/nph-commands.h"

#include "cli/nph-table-command.h"

#include <glib/gi18n.h>

gboolean
nph_command_score (char **arguments, GError **error)
{
  const NphUsage usage = {
    .operands = _ ("KEYS --k K"),
    .summary = _ (
        "Measure the table that one k or genome gives. It takes the options of “nph tune”, so that "
        "a command\nline can be reused; those of the search change nothing."),
    .examples = "  nph score words.txt --k 0xdeadbeef\n"
                "  nph score words.txt --genome genes.txt\n"
                "  nph score words.txt --k \"$(cat k.txt)\" --search queries.txt --json",
    .most_used = (const char *[]){ "k", "genome", "fill", "search", NULL },
    .groups = NPH_OPTIONS_INPUT | NPH_OPTIONS_TABLE | NPH_OPTIONS_COST | NPH_OPTIONS_SEARCH |
              NPH_OPTIONS_OUTPUT | NPH_OPTIONS_GENOME,
    .min_operands = 1,
    .max_operands = 1,
  };
  g_auto (NphTableCommand) command = { .options.settings = nph_settings_default () };
  g_autoptr (NphSnapshot) snapshot = NULL;

  if (!nph_options_parse (&command.options, &usage, arguments, error) ||
      !nph_table_command_read_given (&command, error) || !nph_table_command_load (&command, error))
    return FALSE;
  snapshot = nph_table_command_measure (&command, error);
  return snapshot != NULL && nph_table_command_finish (&command, snapshot, error);
}
