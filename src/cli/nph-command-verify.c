#include "cli/nph-commands.h"

#include "cli/nph-options.h"
#include "formats/table-file/nph-table-file.h"

#include <glib/gi18n.h>
#include <stdio.h>

static void
describe (const NphTableFile *table)
{
  const NphTableHeader *header = &table->header;

  printf (g_dngettext (GETTEXT_PACKAGE, "%s: OK. %s key in %s slots, k 0x%08x, longest hit %u\n",
                       "%s: OK. %s keys in %s slots, k 0x%08x, longest hit %u\n", header->n_keys),
          table->name, NPH_COUNT_TEXT (header->n_keys), NPH_COUNT_TEXT (header->n_slots), header->k,
          header->deepest);
  if (header->n_genes > 0)
    printf (_ ("Genes: %1$s, which add %2$s bits a key\n"), NPH_COUNT_TEXT (header->n_genes),
            NPH_REAL_TEXT (8.0 * header->n_genes / header->n_keys, 2));
}

gboolean
nph_command_verify (char **arguments, GError **error)
{
  g_auto (NphOptions) options = { .settings = nph_settings_default () };
  const GOptionEntry entries[] = {
    { "quiet", 'q', 0, G_OPTION_ARG_NONE, &options.quiet,
      _ ("Print nothing if the table is sound") },
    { NULL },
  };
  const NphUsage usage = {
    .operands = _ ("TABLE.nph"),
    .summary = _ ("Check every byte of a table file, and that every key is found at its index."),
    .examples = "  nph verify words.nph",
    .entries = entries,
  };
  g_autoptr (NphTableFile) table = NULL;

  if (!nph_options_parse (&options, &usage, arguments, error))
    return FALSE;
  table = nph_table_file_open (options.operands[0], error);
  if (table == NULL || !nph_table_file_verify (table, error))
    return FALSE;

  if (!options.quiet)
    describe (table);
  return TRUE;
}
