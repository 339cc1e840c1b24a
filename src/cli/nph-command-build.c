#include "cli/nph-commands.h"

#include "cli/nph-given.h"
#include "cli/nph-heap.h"
#include "cli/nph-job.h"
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
  g_auto (NphOptions) options = { .settings = nph_build_default_settings () };
  g_auto (NphJob) job = { .no_summary = TRUE };
  g_autoptr (NphSnapshot) snapshot = NULL;
  g_auto (NphGenome) genome = { 0 };

  if (!nph_options_parse (&options, &usage, arguments, error) ||
      (nph_given_is_present (&options) && !nph_given_read (&options, &genome, error)))
    return FALSE;
  if (options.outputs[0] == NULL && !options.json)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                           _ ("there is nothing to write. Add -o FILE.h, -o FILE.nph or --json"));
      return FALSE;
    }
  /* Generating absent keys takes longer than the table, and no placement looks at them. */
  if (!nph_job_shows_figures (&options))
    options.settings.misses = 0;
  if (!nph_job_load (&job, &options, error))
    return FALSE;

  snapshot = nph_given_is_present (&options) ? nph_given_measure (&job, &options, genome, error)
                                             : nph_job_build (&job, &options, error);
  return snapshot != NULL && nph_job_finish (&job, &options, snapshot, error);
}
