#include "cli/nph-given.h"

#include "cli/nph-terminal.h"
#include "core/genes/nph-clashes.h"
#include "formats/runs/nph-genome-file.h"

#include <glib/gi18n.h>
#include <math.h>

/* With fewer clashes than this expected by luck, luck varies too much to tell from tuning. */
#define MIN_LUCKY_CLASHES 20

static gboolean
parse_k (const char *text, guint32 *k, GError **error)
{
  gboolean hex = text != NULL && g_ascii_strncasecmp (text, "0x", 2) == 0;
  guint64 number;

  if (text == NULL)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                           _ ("--k must be given, as a whole number from 0 to 4294967295 or from "
                              "0x0 to 0xffffffff; or else --genome"));
      return FALSE;
    }
  if (!g_ascii_string_to_unsigned (hex ? text + 2 : text, hex ? 16 : 10, 0, G_MAXUINT32, &number,
                                   NULL))
    {
      g_autofree char *shown = g_filename_display_name (text);

      g_set_error (
          error, NPH_ERROR, NPH_ERROR_SETTING,
          _ ("--k must be a whole number from 0 to 4294967295 or from 0x0 to 0xffffffff, not “%s”"),
          shown);
      return FALSE;
    }
  *k = (guint32) number;
  return TRUE;
}

gboolean
nph_given_is_present (const NphOptions *options)
{
  return options->k_text != NULL || options->genome_path != NULL;
}

static gboolean
read_file (NphOptions *options, NphGenome *genome, GError **error)
{
  g_autofree char *name = g_filename_display_name (options->genome_path);
  guint32 asked = options->settings.genes, count;
  gboolean unended;

  if (!nph_genome_file_read (options->genome_path, genome, &unended, error))
    return FALSE;
  count = nph_genome_count_genes (*genome);
  if (count == 0 && nph_settings_have_genes (&options->settings))
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("%s: line 2: the genes are missing. Give the whole file, or leave out --genes "
                    "and --perfect"),
                 name);
  else if (asked != 0 && asked != NPH_AUTO_WHOLE && asked != count &&
           !(count > asked && nph_settings_build_directly (&options->settings)))
    g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                 _ ("%1$s: line 2: there are %2$s genes, but --genes asks for %3$s. If the file is "
                    "not cut short, leave out --genes"),
                 name, NPH_COUNT_TEXT (count), NPH_COUNT_TEXT (asked));
  else
    {
      if (unended && !options->quiet)
        nph_terminal_message (_ ("%1$s: no line end follows the genes (%2$s), so check that none "
                                 "were cut off"),
                              name, NPH_COUNT_TEXT (count));
      options->settings.genes = count;
      return TRUE;
    }
  return FALSE;
}

gboolean
nph_given_read (NphOptions *options, NphGenome *genome, GError **error)
{
  if (options->genome_path != NULL && options->k_text != NULL)
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                         _ ("--genome has a k of its own. Leave out --k"));
  else if (options->genome_path != NULL)
    return read_file (options, genome, error);
  else if (nph_settings_have_genes (&options->settings))
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                         _ ("a table with genes needs more than k. Give --genome, with the .txt "
                            "file that has both"));
  else
    return parse_k (options->k_text, &genome->k, error);
  return FALSE;
}

/* Genes suit one set of keys, one hash and one size. With any other they are as good as random. */
static gboolean
looks_untuned (const NphProblem *problem, NphGenome genome)
{
  g_autoptr (NphClashes) clashes = nph_clashes_new (problem, genome);
  double by_luck = problem->hits.size + problem->n_slots * expm1 (-nph_problem_get_fill (problem));

  return by_luck >= MIN_LUCKY_CLASHES && nph_clashes_count (clashes) > by_luck - 2 * sqrt (by_luck);
}

NphSnapshot *
nph_given_measure (const NphJob *job, const NphOptions *options, NphGenome genome, GError **error)
{
  g_autoptr (NphTableStats) stats = nph_table_stats_new (job->problem, genome, NULL, error);
  const char *advice = _ ("Give the keys, --hash and --fill that they were made with, and check "
                          "that the file is not cut short");

  if (stats == NULL)
    return NULL;
  if (nph_settings_build_directly (&options->settings) && stats->table->deepest > 1)
    {
      /* Translators: advice follows. */
      g_set_error (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
                   _ ("these genes do not give a perfect table. %s"), advice);
      return NULL;
    }
  if (genome.genes != NULL && !options->quiet && looks_untuned (job->problem, genome))
    /* Translators: advice follows. */
    nph_terminal_message (_ ("these genes do no better here than random ones. %s"), advice);
  return nph_snapshot_new_for_stats (stats);
}
