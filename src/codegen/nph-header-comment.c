/* A header's first comment. It is never translated, and names nothing that the table does not
 * depend on, so that its command gives the same bytes everywhere. */
#include "codegen/nph-header-parts.h"
#include "codegen/nph-header-text.h"

static const char comment[] =
    "/* $: a hash table of fixed keys, made by Near-Perfect. Do not edit.\n"
    " *\n"
    " * Format:     nph-header @version@\n"
    " * Keys:       @keys@ (@type@@case@@values@)\n"
    " * Slots:      @slots@ (@fill@% full)\n"
    " * Settings:   hash @hash@, k @k@, placement @placement@, early stop @stop@\n";

static const char genes[] = " * Genes:      @genes@, which add @bits@ bits a key\n";

static const char average[] = " * Average:    @average@ probes for a key\n";

static const char worst_with_early_stop[] =
    " * Worst case: @deepest@ @probes@, for any query at all\n";

static const char worst_without_early_stop[] =
    " * Worst case: @deepest@ @probes@ for a key. Any other query goes on to an empty slot, so "
    "only\n"
    " *             a limit of @limit@ is guaranteed; --early-stop makes it @deepest@.\n";

/* Genes that were tuned or given are too many for a command line, and may be saved nowhere else. */
static const char save_genome[] =
    " * To make it again, from the genes in this file:\n"
    " *   (echo @k@; sed '1,/^static.*genes\\[/d; s/0x//g; /^}/q' $.h | tr -dc 0-9a-f; echo) "
    "> $.genome.txt\n";

static void
append_option (GString *command, const char *option, const char *value)
{
  g_string_append_printf (command, " %s ", option);
  nph_header_append_shell_word (command, value);
}

static void
append_setting (GString *command, const NphSettings *settings, const char *name)
{
  g_autofree char *value = nph_settings_format (settings, nph_setting_find (name));

  g_string_append_printf (command, " --%s %s", name, value);
}

static void
append_path (GString *command, const NphExportOptions *options, const NphKeyFile *file)
{
  g_autofree char *name = nph_result_name_input (options, file);
  g_autofree char *path =
      name == NULL ? g_strdup ("-") : g_strconcat (name[0] == '-' ? "./" : "", name, NULL);

  g_string_append_c (command, ' ');
  nph_header_append_shell_word (command, path);
}

static void
append_input_options (GString *command, const NphKeyFile *file)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) arguments = NULL;

  nph_read_options_to_arguments (&file->options, builder);
  arguments = g_strv_builder_end (builder);
  for (char **argument = arguments; *argument != NULL; argument++)
    nph_header_append_shell_word (g_string_append_c (command, ' '), *argument);
}

/* Whether the settings and the seed alone gave the genome. */
static gboolean
was_built_directly (const NphHeader *self)
{
  return nph_settings_build_directly (&self->table->problem->settings) &&
         self->run->snapshot->stopped == NPH_STOP_PERFECT;
}

static void
append_genome_options (NphHeader *self, const char *k)
{
  const NphSettings *settings = &self->table->problem->settings;

  if (self->table->genome.genes == NULL)
    append_option (self->source, "--k", k);
  else if (!was_built_directly (self))
    /* With the number, a file that lacks the genes is refused rather than taken as a bare k. */
    nph_header_append (self, " --genes @genes@ --genome $.genome.txt", "genes",
                       NPH_HEADER_NUMBER (self->table->genome.genes->count), NULL);
  else
    {
      g_string_append (self->source, " --perfect");
      if (settings->genes != 0 && settings->genes != NPH_AUTO_WHOLE)
        append_setting (self->source, settings, "genes");
      append_setting (self->source, settings, "seed");
    }
}

static void
append_command (NphHeader *self, const char *k)
{
  const NphSettings *settings = &self->table->problem->resolved;
  GString *command = self->source;

  if (self->table->genome.genes != NULL && !was_built_directly (self))
    nph_header_append (self, save_genome, "k", k, NULL);
  else
    g_string_append (command, " * To make it again:\n");
  g_string_append (command, " *   nph build");
  append_path (command, self->options, self->run->workload->keys);
  append_input_options (command, self->run->workload->keys);
  if (self->run->workload->queries != NULL)
    {
      g_string_append (command, " --search");
      append_path (command, self->options, self->run->workload->queries);
    }
  append_setting (command, settings, settings->max_slots > 0 ? "max-slots" : "fill");
  append_setting (command, settings, "hash");
  if (!was_built_directly (self))
    append_setting (command, settings, "placement");
  if (settings->max_probes > 0)
    append_setting (command, settings, "max-probes");
  g_string_append (command, self->table->early_stop ? " --early-stop" : " --no-early-stop");
  append_genome_options (self, k);
  nph_header_append (self, " -o $.h", NULL);
}

static double
average_hit (const NphTable *table)
{
  guint64 total = 0;

  for (guint32 i = 0; i < table->problem->hits.size; i++)
    total += table->probes[i];
  return (double) total / table->problem->hits.size;
}

void
nph_header_append_comment (NphHeader *self)
{
  const NphTable *table = self->table;
  const NphProblem *problem = table->problem;
  g_autofree char *k = g_strdup_printf ("0x%08x", table->genome.k);
  guint32 n_genes = nph_genome_count_genes (table->genome);

  /* clang-format off */
  nph_header_append (self, comment,
                     "version", n_genes > 0 ? "3" : "2",
                     "keys", NPH_HEADER_NUMBER (problem->hits.size),
                     "type", nph_key_type_name (nph_key_set_get_key_type (self->keys)),
                     "case", nph_key_set_get_ignore_case (self->keys) ? ", any ASCII case" : "",
                     "values", self->run->workload->keys->values != NULL ? ", with values" : "",
                     "slots", NPH_HEADER_NUMBER (problem->n_slots),
                     "fill", NPH_REAL_TEXT (100 * nph_problem_get_fill (problem), 1),
                     "hash", nph_setting_find ("hash")->choices[problem->settings.hash].name,
                     "k", k,
                     "placement",
                     nph_setting_find ("placement")->choices[problem->resolved.placement].name,
                     "stop", table->early_stop ? "on" : "off",
                     NULL);
  if (n_genes > 0)
    nph_header_append (self, genes,
                       "genes", NPH_HEADER_NUMBER (n_genes),
                       "bits", NPH_REAL_TEXT (8.0 * n_genes / problem->hits.size, 2),
                       NULL);
  nph_header_append (self, average, "average", NPH_REAL_TEXT (average_hit (table), 3), NULL);
  nph_header_append (self, table->early_stop ? worst_with_early_stop : worst_without_early_stop,
                     "deepest", NPH_HEADER_NUMBER (table->deepest),
                     "probes", table->deepest == 1 ? "probe" : "probes",
                     "limit", NPH_HEADER_NUMBER (table->probe_limit),
                     NULL);
  /* clang-format on */
  g_string_append (self->source, " *\n");
  append_command (self, k);
  g_string_append (self->source, "\n */\n");
}
