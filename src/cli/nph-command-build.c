#include "cli/nph-commands.h"

#include "cli/nph-heap.h"
#include "cli/nph-job.h"
#include "core/nph-build.h"
#include "export/nph-export.h"

#include <glib/gi18n.h>

static gboolean
shows_figures (const NphOptions *options)
{
  for (char **path = options->outputs; *path != NULL; path++)
    {
      const NphExportFormat *format = nph_export_find (*path, NULL);

      if (format != NULL && nph_export_has_figures (format))
        return TRUE;
    }
  return options->json;
}

gboolean
nph_command_build (char **arguments, GError **error)
{
  G_GNUC_UNUSED g_autofree gpointer heap = nph_heap_prepare ();
  g_autofree char *k_text = NULL;
  const GOptionEntry entries[] = {
    { "k", 'k', 0, G_OPTION_ARG_FILENAME, &k_text, _ ("Use this k, in decimal or as 0x…"), "K" },
    { NULL },
  };
  const NphUsage usage = {
    .operands = _ ("KEYS -o FILE"),
    .summary = _ ("Make a table to ship, as a C header (.h) or a table file (.nph), with the first "
                  "k that is\ngood enough. Of the search options only --seed changes the result."),
    .examples = "  nph build words.txt -o words.h\n"
                "  nph build ids.txt --key-type integer --max-probes 2 --fill 0.45 -o ids.nph",
    .groups = NPH_OPTIONS_INPUT | NPH_OPTIONS_TABLE | NPH_OPTIONS_COST | NPH_OPTIONS_SEARCH |
              NPH_OPTIONS_OUTPUT,
    .entries = entries,
    .min_operands = 1,
    .max_operands = 1,
  };
  g_auto (NphOptions) options = { .settings = nph_build_default_settings () };
  g_auto (NphJob) job = { .no_summary = TRUE };
  g_autoptr (NphTable) table = NULL;
  g_autoptr (NphProfile) profile = NULL;
  g_autoptr (NphSnapshot) snapshot = NULL;
  guint32 k = 0;

  if (!nph_options_parse (&options, &usage, arguments, error) ||
      (k_text != NULL && !nph_options_parse_k (k_text, &k, error)))
    return FALSE;
  if (options.outputs[0] == NULL && !options.json)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                           _ ("there is nothing to write. Add -o FILE.h, -o FILE.nph or --json"));
      return FALSE;
    }
  /* Generating absent keys takes longer than the table, and no placement looks at them. */
  if (!shows_figures (&options))
    options.settings.misses = 0;
  if (!nph_job_load (&job, &options, error))
    return FALSE;

  table = k_text != NULL ? nph_table_new (job.problem, k, NULL, error)
                         : nph_build (job.problem, NULL, error);
  profile = table != NULL ? nph_profile_new_for_table (table, NULL, error) : NULL;
  if (profile == NULL)
    return FALSE;
  snapshot = nph_snapshot_new_for_profile (profile);
  return nph_job_finish (&job, &options, snapshot, error);
}
