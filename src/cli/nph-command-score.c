#include "cli/nph-commands.h"

#include "cli/nph-given.h"
#include "cli/nph-job.h"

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
  g_auto (NphOptions) options = { .settings = nph_settings_default () };
  g_auto (NphJob) job = { 0 };
  g_autoptr (NphSnapshot) snapshot = NULL;
  g_auto (NphGenome) genome = { 0 };

  if (!nph_options_parse (&options, &usage, arguments, error) ||
      !nph_given_read (&options, &genome, error) || !nph_job_load (&job, &options, error))
    return FALSE;
  snapshot = nph_given_measure (&job, &options, genome, error);
  return snapshot != NULL && nph_job_finish (&job, &options, snapshot, error);
}
