/* tune, score and build, which share the steps from the parsed options to the written outputs. */
#include "cli/nph-commands.h"

#include "cli/nph-heap.h"
#include "cli/nph-outputs.h"
#include "cli/nph-summary.h"
#include "cli/nph-terminal.h"
#include "codegen/nph-header-values.h"
#include "codegen/nph-header.h"
#include "core/genes/nph-clashes.h"
#include "core/search/nph-search.h"
#include "core/table/nph-build.h"
#include "export/nph-export.h"
#include "formats/runs/nph-genome-file.h"

#include <glib/gi18n.h>
#include <math.h>

/* With fewer clashes than this expected by luck, luck varies too much to tell from tuning. */
#define MIN_LUCKY_CLASHES 20

typedef struct
{
  NphOptions options;
  NphGenome given; /* by --k or --genome */
  NphWorkload *workload;
  NphExportOptions export;
  NphProblem *problem; /* NULL if there are no keys */
  gboolean no_summary;
  gboolean any_scheme; /* as in NphRun */
} Command;

static void
command_clear (Command *self)
{
  nph_options_clear (&self->options);
  nph_genome_clear (&self->given);
  g_clear_pointer (&self->workload, nph_workload_unref);
  g_clear_pointer (&self->problem, nph_problem_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Command, command_clear)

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

static gboolean
read_genome_file (NphOptions *options, NphGenome *genome, GError **error)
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

/* Reads --k or --genome, and sets the number of genes to suit. Fails if neither is given. */
static gboolean
read_given (Command *self, GError **error)
{
  NphOptions *options = &self->options;

  if (options->genome_path != NULL && options->k_text != NULL)
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                         _ ("--genome has a k of its own. Leave out --k"));
  else if (options->genome_path != NULL)
    return read_genome_file (options, &self->given, error);
  else if (nph_settings_have_genes (&options->settings))
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                         _ ("a table with genes needs more than k. Give --genome, with the .txt "
                            "file that has both"));
  else
    return parse_k (options->k_text, &self->given.k, error);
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

/* Returns (transfer full) the table of the given genome. */
static NphSnapshot *
measure (const Command *self, GError **error)
{
  const NphOptions *options = &self->options;
  g_autoptr (NphTableStats) stats = nph_table_stats_new (self->problem, self->given, NULL, error);
  const char *advice = _ ("Give the keys, --hash and --fill that they were made with, and check "
                          "that the file is not cut short");
  NphSnapshot *snapshot;

  if (stats == NULL)
    return NULL;
  if (nph_settings_build_directly (&options->settings) && stats->table->deepest > 1)
    {
      /* Translators: advice follows. */
      g_set_error (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
                   _ ("these genes do not give a perfect table. %s"), advice);
      return NULL;
    }
  if (self->given.genes != NULL && !options->quiet && looks_untuned (self->problem, self->given))
    /* Translators: advice follows. */
    nph_terminal_message (_ ("these genes do no better here than random ones. %s"), advice);
  snapshot = nph_snapshot_new_for_stats (stats);
  /* The seed did not give this genome, so a header must not say that --perfect makes it again. */
  snapshot->stopped = NPH_STOP_NONE;
  return snapshot;
}

/* Whether any output, --json included, holds @content. */
static gboolean
exports (const Command *self, NphExportContent content)
{
  for (char **path = self->options.outputs; *path != NULL; path++)
    {
      const NphExportFormat *format = nph_export_find (*path, NULL);

      if (format != NULL && (format->holds & content))
        return TRUE;
    }
  return self->options.json && content == NPH_EXPORT_SCORES;
}

static gboolean
is_code (const char *path)
{
  return (nph_export_find (path, NULL)->holds & NPH_EXPORT_CODE) != 0;
}

static gboolean
writes_table_file (const Command *self)
{
  for (char **path = self->options.outputs; *path != NULL; path++)
    if ((nph_export_find (*path, NULL)->holds & NPH_EXPORT_TABLE) && !is_code (*path))
      return TRUE;
  return FALSE;
}

/* Takes the options for C, and refuses those that the outputs cannot follow. */
static gboolean
take_export_options (Command *self, GError **error)
{
  const NphOptions *options = &self->options;
  g_autofree char *includes =
      options->includes != NULL ? g_strjoinv ("\n", options->includes) : NULL;
  gboolean only_code = !options->json;

  for (char **path = options->outputs; *path != NULL; path++)
    only_code &= is_code (*path);
  self->export = (NphExportOptions){ .name = options->name,
                                     .value_type = options->value_type,
                                     .includes = g_intern_string (includes),
                                     .with_enum = options->with_enum,
                                     .allow_empty = options->read.allow_empty };
  if (options->read.allow_empty && !only_code)
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                         _ ("only a .h or .c file can hold a table of no keys. Leave out "
                            "--allow-empty, or --json and the other outputs"));
  else if ((options->with_enum || options->value_type != NULL || includes != NULL) &&
           !exports (self, NPH_EXPORT_CODE))
    g_set_error_literal (
        error, NPH_ERROR, NPH_ERROR_SETTING,
        _ ("--enum, --value-type and --include are for C. Add -o FILE.h or -o FILE.c"));
  else
    return TRUE;
  return FALSE;
}

static gboolean
check_outputs (const Command *self, GError **error)
{
  for (char **path = self->options.outputs; *path != NULL; path++)
    {
      const NphExportFormat *format = nph_export_find (*path, error);

      if (format == NULL ||
          !nph_export_check_key_type (format, self->options.read.key_type, error) ||
          !nph_outputs_check (&self->options, *path, error))
        return FALSE;
    }
  return !exports (self, NPH_EXPORT_CHARTS) || nph_reports_get (error) != NULL;
}

static gboolean
check_sizes (const Command *self, GError **error)
{
  for (char **path = self->options.outputs; *path != NULL; path++)
    {
      const NphExportFormat *format = nph_export_find (*path, NULL);

      if (format->check_size != NULL &&
          !format->check_size (self->workload->keys, self->problem->n_slots,
                               self->problem->resolved.genes, error))
        return FALSE;
    }
  return TRUE;
}

/* Checks the outputs, so that no work is lost to a mistyped name; then reads and hashes keys. */
static gboolean
load (Command *self, GError **error)
{
  if (!check_outputs (self, error) || !take_export_options (self, error))
    return FALSE;
  self->workload = nph_options_read_workload (&self->options, error);
  if (self->workload == NULL || !nph_header_check_code (self->workload->keys, &self->export, error))
    return FALSE;
  if (nph_key_set_get_size (self->workload->keys->keys) == 0)
    return TRUE;
  self->problem =
      nph_problem_new (self->workload->keys->keys, nph_workload_get_queries (self->workload),
                       &self->options.settings, NULL, error);
  return self->problem != NULL && check_sizes (self, error);
}

static void
show_fraction (double fraction, const char *message, gpointer unused)
{
  nph_terminal_progress (_ ("Choosing the genes: %s%%; Ctrl+C cancels"),
                         NPH_REAL_TEXT (100 * fraction, 0));
}

/* Returns (transfer full) the table that nph_build() makes. With genes, Ctrl+C cancels it. */
static NphSnapshot *
build (const Command *self, GError **error)
{
  const NphOptions *options = &self->options;
  const NphProgress progress = { show_fraction };
  NphSnapshot *snapshot = nph_build_snapshot (
      self->problem, options->quiet ? NULL : &progress,
      nph_settings_have_genes (&options->settings) ? nph_terminal_catch_interrupt () : NULL, error);

  nph_terminal_end_progress ();
  return snapshot;
}

typedef struct
{
  const Command *command;
  const NphRun *run;
  NphExportOptions options;
} Output;

/* A .c file and its headers are written together, when the first of them is due. */
static gboolean
write_output (gconstpointer data, const char *path, GError **error)
{
  const Output *output = data;
  const Command *command = output->command;
  g_autoptr (GPtrArray) code = g_ptr_array_new ();

  if (!is_code (path) || !exports (command, NPH_EXPORT_DEFINITIONS))
    return nph_export_together (output->run, &output->options, (const char *[]){ path, NULL },
                                error);
  for (char **other = command->options.outputs; *other != NULL; other++)
    if (is_code (*other))
      g_ptr_array_add (code, *other);
  g_ptr_array_add (code, NULL);
  return path != code->pdata[0] ||
         nph_export_together (output->run, &output->options, (const char **) code->pdata, error);
}

/* Writes every output that it can, and prints the summary or the JSON. */
static gboolean
finish (const Command *self, NphSnapshot *snapshot, GError **error)
{
  const NphOptions *options = &self->options;
  g_autoptr (NphRun) run = nph_run_new (0, self->workload, snapshot);
  Output output = { self, run, self->export };
  gboolean written;

  run->any_scheme = self->any_scheme;
  if (exports (self, NPH_EXPORT_SCORES) && exports (self, NPH_EXPORT_CODE))
    {
      output.options.header = nph_header_measure (run);
      output.options.header.alone = !writes_table_file (self);
    }
  written = nph_outputs_write (options, write_output, &output, error);
  if (options->json)
    nph_outputs_print (nph_result_to_json (run, &output.options, NULL));
  else if (!options->quiet && !self->no_summary)
    nph_summary_print (run);
  return written;
}

/* A run with genes is never reported without its rivals, which may well have beaten it. */
static gboolean
needs_rivals (const Command *command)
{
  return exports (command, NPH_EXPORT_CHARTS) ||
         (nph_settings_have_genes (&command->options.settings) &&
          (!command->options.quiet || exports (command, NPH_EXPORT_SCORES)));
}

static NphSnapshot *
search (const Command *command, GError **error)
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
    .options = NPH_OPTIONS_RUN,
  };
  g_auto (Command) command = { .options.settings = nph_settings_default () };
  g_autoptr (NphSnapshot) snapshot = NULL;

  if (!nph_options_parse (&command.options, &usage, arguments, error) || !load (&command, error))
    return FALSE;
  snapshot = nph_settings_build_directly (&command.options.settings) ? build (&command, error)
                                                                     : search (&command, error);
  return snapshot != NULL && finish (&command, snapshot, error);
}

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
    .options = NPH_OPTIONS_GENOME,
  };
  g_auto (Command) command = { .options.settings = nph_settings_default () };
  g_autoptr (NphSnapshot) snapshot = NULL;

  if (!nph_options_parse (&command.options, &usage, arguments, error) ||
      !read_given (&command, error) || !load (&command, error))
    return FALSE;
  snapshot = measure (&command, error);
  return snapshot != NULL && finish (&command, snapshot, error);
}

gboolean
nph_command_build (char **arguments, GError **error)
{
  G_GNUC_UNUSED g_autofree gpointer heap = nph_heap_prepare ();
  g_auto (Command) command = { .options.settings = nph_build_default_settings (),
                               .no_summary = TRUE };
  NphOptions *options = &command.options;
  const GOptionEntry entries[] = {
    { "allow-empty", 0, 0, G_OPTION_ARG_NONE, &options->read.allow_empty,
      _ ("Given no keys, write a .h or .c file in which every lookup fails") },
    { NULL },
  };
  const NphUsage usage = {
    .operands = _ ("KEYS -o FILE"),
    .summary = _ ("Make a table to ship, as a C header (.h) or a table file (.nph), with the first "
                  "k that is\ngood enough. Of the search options only --seed changes the result."),
    .examples = "  nph build words.txt -o words.h\n"
                "  nph build words.txt --perfect --enum -o words.c -o words.h\n"
                "  nph build words.txt --perfect -o words.nph\n"
                "  nph build ids.txt --key-type integer --max-probes 2 --fill 0.45 -o ids.nph",
    .most_used =
        (const char *[]){ "output", "perfect", "key-type", "column", "value-column", "name", NULL },
    .options = NPH_OPTIONS_GENOME,
    .entries = entries,
  };
  g_autoptr (NphSnapshot) snapshot = NULL;
  gboolean given;

  if (!nph_options_parse (options, &usage, arguments, error))
    return FALSE;
  given = options->k_text != NULL || options->genome_path != NULL;
  if (given && !read_given (&command, error))
    return FALSE;
  if (options->outputs[0] == NULL && !options->json)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                           _ ("there is nothing to write. Add -o FILE.h, -o FILE.nph or --json"));
      return FALSE;
    }
  /* Generating absent keys takes longer than the table, and no placement looks at them. */
  if (!exports (&command, NPH_EXPORT_SCORES))
    options->settings.misses = 0;
  if (!load (&command, error))
    return FALSE;
  if (command.problem == NULL)
    return nph_outputs_write (
        options, write_output,
        &(Output){ &command, &(NphRun){ .workload = command.workload }, command.export }, error);

  command.any_scheme =
      nph_settings_build_directly (&options->settings) && !given && !options->shape_given;
  snapshot = given ? measure (&command, error) : build (&command, error);
  return snapshot != NULL && finish (&command, snapshot, error);
}
