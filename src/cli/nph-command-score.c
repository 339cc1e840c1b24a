#include "cli/nph-commands.h"

#include "cli/nph-job.h"

#include <glib/gi18n.h>

static gboolean
parse_k (const char *text, guint32 *k, GError **error)
{
  gboolean hex = text != NULL && g_ascii_strncasecmp (text, "0x", 2) == 0;
  guint64 number;

  if (text == NULL || !g_ascii_string_to_unsigned (hex ? text + 2 : text, hex ? 16 : 10, 0,
                                                   G_MAXUINT32, &number, NULL))
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                           _ ("--k must be given, as a whole number from 0 to 4294967295 or from "
                              "0x0 to 0xffffffff"));
      return FALSE;
    }
  *k = (guint32) number;
  return TRUE;
}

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

  if (!nph_options_parse (&options, &usage, arguments, error) || !parse_k (k_text, &k, error) ||
      !nph_job_load (&job, &options, error))
    return FALSE;
  profile = nph_profile_new (job.problem, k, NULL, error);
  if (profile == NULL)
    return FALSE;
  snapshot = nph_snapshot_new_for_profile (profile);
  return nph_job_finish (&job, &options, snapshot, error);
}
