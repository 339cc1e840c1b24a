#include "plot/tune/nph-chain-text.h"

#include "formats/nph-csv-writer.h"
#include "plot/nph-key-label.h"

#include <glib/gi18n-lib.h>
#include <math.h>

char *
nph_chain_text_outcome (const ChainChart *self)
{
  guint32 n = self->chain->n_links;

  if (self->value != NULL)
    /* Translators: a number, a key and its value. */
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Found in %s probe: “%s” → “%s”",
                                         "Found in %s probes: “%s” → “%s”", n),
                            NPH_COUNT_TEXT (n), self->label, self->value);
  if (self->chain->end == NPH_CHAIN_FOUND)
    return g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE, "Found in %s probe: “%s”", "Found in %s probes: “%s”", n),
        NPH_COUNT_TEXT (n), self->label);
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Absent, after %s probe: “%s”",
                                       "Absent, after %s probes: “%s”", n),
                          NPH_COUNT_TEXT (n), self->label);
}

const char *
nph_chain_text_reason (const ChainChart *self)
{
  static const char *const reasons[] = {
    [NPH_CHAIN_FOUND] = N_ ("Ends because the slot holds the key"),
    [NPH_CHAIN_EMPTY] = N_ ("Ends because the slot is empty"),
    [NPH_CHAIN_NOT_PASSED] = N_ ("Ends early: no stored key went past this slot"),
    [NPH_CHAIN_DEEPEST] = N_ ("Ends early: no stored key needs more probes"),
  };

  return _ (reasons[self->chain->end]);
}

guint
nph_chain_text_count_formula (const ChainChart *self)
{
  return self->table->genome.genes != NULL ? 6 : 4;
}

GStrv
nph_chain_text_formula (const ChainChart *self)
{
  const NphChain *chain = self->chain;
  const NphGenes *genes = self->table->genome.genes;
  const char *n_slots = NPH_COUNT_TEXT (self->table->problem->n_slots);
  GStrv lines = g_new0 (char *, nph_chain_text_count_formula (self) + 1);
  char k = genes != NULL ? 'K' : 'k';
  guint n = 0;

  lines[n++] = g_strdup_printf ("h1 = 0x%08x   h2 = 0x%08x   k = 0x%08x", chain->hash.h1,
                                chain->hash.h2, self->table->genome.k);
  if (genes != NULL)
    {
      lines[n++] = g_strdup_printf (_ ("group = h2 mod %s = %s,  whose gene is 0x%02x"),
                                    NPH_COUNT_TEXT (genes->count), NPH_COUNT_TEXT (chain->group),
                                    chain->gene);
      lines[n++] = g_strdup_printf ("K = k ⊕ (0x%02x × 0x%08x mod 2³²) = 0x%08x", chain->gene,
                                    NPH_GENE_MULTIPLIER, chain->group_k);
    }
  /* Translators: %c is k or K, here and in the next two. */
  lines[n++] = g_strdup_printf (_ ("start = (h1 ⊕ %c) mod %s = %s"), k, n_slots,
                                NPH_COUNT_TEXT (chain->start));
  if (chain->step_was_zero)
    lines[n++] = g_strdup_printf (_ ("step = (h2 ⊕ %c) mod %s = 0, so 1 is used"), k, n_slots);
  else
    lines[n++] = g_strdup_printf (_ ("step = (h2 ⊕ %c) mod %s = %s"), k, n_slots,
                                  NPH_COUNT_TEXT (chain->step));
  lines[n] = g_strdup_printf (_ ("slot = (%s + a × %s) mod %s,  a = 0, 1, …"),
                              NPH_COUNT_TEXT (chain->start), NPH_COUNT_TEXT (chain->step), n_slots);
  return lines;
}

void
nph_chain_text_add_link (const ChainChart *self, guint32 index, GString *lines)
{
  const NphChainLink *link = &self->chain->links[index];
  const char *probe = NPH_COUNT_TEXT (index + 1);
  const char *slot = NPH_COUNT_TEXT (link->slot);
  g_autofree char *occupant = NULL;

  if (link->occupant == NPH_NO_KEY)
    {
      nph_lines_add (lines, _ ("Probe %s: slot %s is empty, so the key is absent."), probe, slot);
      return;
    }
  occupant = nph_stored_key_label (self->table, link->occupant);
  if (link->occupant == self->chain->index)
    {
      nph_lines_add (lines, _ ("Probe %s: slot %s holds “%s”, the key itself."), probe, slot,
                     occupant);
      return;
    }
  nph_lines_add (lines, _ ("Probe %s: slot %s holds “%s”, another key."), probe, slot, occupant);
  if (!self->table->early_stop)
    return;
  if (!link->pass_bit)
    nph_lines_add (lines, "%s",
                   _ ("Its pass bit is clear: no stored key went past it, so the key is absent."));
  else if (index + 1 < self->chain->n_links)
    nph_lines_add (lines, "%s", _ ("Its pass bit is set, so the search goes on."));
  else
    nph_lines_add (
        lines, "%s",
        _ ("Its pass bit is set, but no stored key needs more probes, so the key is absent."));
}

char *
nph_chain_text_summarise (const NphChart *chart)
{
  const ChainChart *self = (const ChainChart *) chart;
  const guint32 n_spoken = 8;
  guint32 last = self->chain->n_links - 1;
  g_autofree char *outcome = nph_chain_text_outcome (self);
  g_auto (GStrv) formula = nph_chain_text_formula (self);
  GString *lines = g_string_new (outcome);

  for (guint32 i = 0; i < MIN (last, n_spoken); i++)
    nph_chain_text_add_link (self, i, lines);
  nph_chain_text_add_link (self, last, lines);
  for (guint i = 0; formula[i] != NULL; i++)
    nph_lines_add (lines, "%s", formula[i]);
  return g_string_free (lines, FALSE);
}

void
nph_chain_text_write_csv (const NphChart *chart, GString *csv)
{
  static const char *const columns[] = {
    "probe", "slot", "key", "outcome", "pass_bit", "end", NULL
  };
  static const char *const ends[] = {
    [NPH_CHAIN_FOUND] = "found",
    [NPH_CHAIN_EMPTY] = "empty",
    [NPH_CHAIN_NOT_PASSED] = "pass-bit-clear",
    [NPH_CHAIN_DEEPEST] = "deepest",
  };
  const ChainChart *self = (const ChainChart *) chart;

  nph_chart_csv_header (csv, columns);
  for (guint32 i = 0; i < self->chain->n_links; i++)
    {
      const NphChainLink *link = &self->chain->links[i];
      const char *outcome = link->occupant == self->chain->index ? "found" : "other";

      nph_csv_add_number (csv, i + 1);
      nph_csv_add_number (csv, link->slot);
      nph_stored_key_to_csv (self->table, link->occupant, csv);
      nph_csv_add_text (csv, link->occupant == NPH_NO_KEY ? "empty" : outcome);
      nph_csv_add_number (csv, self->table->early_stop ? (double) link->pass_bit : NAN);
      nph_csv_add_text (csv, i + 1 == self->chain->n_links ? ends[self->chain->end] : "");
      nph_csv_end_row (csv);
    }
}
