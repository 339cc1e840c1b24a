#include "cli/nph-commands.h"

#include "cli/nph-heap.h"
#include "cli/nph-table-command.h"
#include "core/table/nph-build.h"

#include <glib/gi18n.h>

gboolean
nph_command_build (char **arguments, GError **error)
{
  G_GNUC_UNUSED g_autofree gpointer heap = nph_heap_prepare ();
  const NphUsage usage = {
    .operands = _ ("KEYS -o FILE"),
    .summary = _ ("Make a table to ship, as a C header (.h) or a table file (.nph), with the first "
                  "k that is\ngood enough. Of the search options only --seed changes the result."),
    .examples = "  nph build words.txt -o words.h\n"
                "  nph build words.txt --perfect -o words.nph\n"
                "  nph build ids.txt --key-type integer --max-probes 2 --fill 0.45 -o ids.nph",
    .most_used =
        (const char *[]){ "output", "perfect", "key-type", "column", "value-column", "name", NULL },
    .groups = NPH_OPTIONS_INPUT | NPH_OPTIONS_TABLE | NPH_OPTIONS_COST | NPH_OPTIONS_SEARCH |
              NPH_OPTIONS_OUTPUT | NPH_OPTIONS_GENOME,
    .min_operands = 1,
    .max_operands = 1,
  };
  g_auto (NphTableCommand) command = { .options.settings = nph_build_default_settings (),
                                       .no_summary = TRUE };
  NphOptions *options = &command.options;
  g_autoptr (NphSnapshot) snapshot = NULL;
  gboolean given;

  if (!nph_options_parse (options, &usage, arguments, error))
    return FALSE;
  given = options->k_text != NULL || options->genome_path != NULL;
  if (given && !nph_table_command_read_given (&command, error))
    return FALSE;
  if (options->outputs[0] == NULL && !options->json)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                           _ ("there is nothing to write. Add -o FILE.h, -o FILE.nph or --json"));
      return FALSE;
    }
  /* Generating absent keys takes longer than the table, and no placement looks at them. */
  if (!nph_table_command_exports (&command, NPH_EXPORT_SCORES))
    options->settings.misses = 0;
  if (!nph_table_command_load (&command, error))
    return FALSE;

  snapshot = given ? nph_table_command_measure (&command, error)
                   : nph_table_command_build (&command, error);
  return snapshot != NULL && nph_table_command_finish (&command, snapshot, error);
}
