#include "cli/nph-commands.h"

#include "cli/nph-job.h"

#include <glib/gi18n.h>

gboolean
nph_command_score (char **arguments, GError **error)
{
  g_autofree char *k_text = NULL;
  const GOptionEntry entries[] = {
    { "k", 'k', 0, G_OPTION_ARG_FILENAME, &k_text, _ ("The k to measure, in decimal or as 0x…"),
      "K" },
    { NULL },
  };
  const NphUsage usage = {
    .operands = _ ("KEYS --k K"),
    .summary = _ ("Measure the table that one k gives. It takes the options of “nph tune”, so that "
                  "a command\nline can be reused; those of the search change nothing."),
    .examples = "  nph score words.txt --k 0xdeadbeef\n"
                "  nph score words.txt --k \"$(cat k.txt)\" --search queries.txt --json",
    .groups = NPH_OPTIONS_INPUT | NPH_OPTIONS_TABLE | NPH_OPTIONS_COST | NPH_OPTIONS_SEARCH |
              NPH_OPTIONS_OUTPUT,
    .entries = entries,
    .min_operands = 1,
    .max_operands = 1,
  };
  g_auto (NphOptions) options = { .settings = nph_settings_default () };
  g_auto (NphJob) job = { 0 };
  g_autoptr (NphProfile) profile = NULL;
  g_autoptr (NphSnapshot) snapshot = NULL;
  guint32 k;

  if (!nph_options_parse (&options, &usage, arguments, error) ||
      !nph_options_parse_k (k_text, &k, error) || !nph_job_load (&job, &options, error))
    return FALSE;
  profile = nph_profile_new (job.problem, k, NULL, error);
  if (profile == NULL)
    return FALSE;
  snapshot = nph_snapshot_new_for_profile (profile);
  return nph_job_finish (&job, &options, snapshot, error);
}
