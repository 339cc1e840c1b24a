/* What a heatmap says: its summary, its data, and what is in a cell. */
#include "formats/nph-csv-writer.h"
#include "plot/heatmap/nph-heatmap-private.h"
#include "plot/nph-key-label.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
add_group (const Pane *pane, GString *lines)
{
  const guint n_spoken = 8;
  const NphTable *table = pane->stats->table;

  nph_lines_add (lines, _ ("Other keys in group %s: %s."), NPH_COUNT_TEXT (pane->chain->group),
                 NPH_COUNT_TEXT (pane->n_mates));
  for (guint i = 0; pane->mates != NULL && i < MIN (pane->mates->len, n_spoken); i++)
    {
      guint32 slot = g_array_index (pane->mates, guint32, i);
      g_autofree char *label = nph_stored_key_label (table, table->slots[slot]);

      nph_lines_add (lines, _ ("Slot %s holds “%s”"), NPH_COUNT_TEXT (slot), label);
    }
}

char *
nph_heatmap_summarise (const NphChart *chart)
{
  const HeatmapChart *self = (const HeatmapChart *) chart;
  const NphTableStats *tuned = self->panes[TUNED].stats;
  const NphTableStats *untuned = self->panes[UNTUNED].stats;
  guint32 n_keys = nph_key_set_get_size (tuned->table->problem->keys);
  GString *lines = g_string_new (NULL);

  nph_lines_add (lines,
                 g_dngettext (GETTEXT_PACKAGE, "%s of the %s slots holds a key.",
                              "%s of the %s slots hold a key.", n_keys),
                 NPH_COUNT_TEXT (n_keys), NPH_COUNT_TEXT (self->n_slots));
  nph_lines_add (lines, _ ("Most probes for a key: %s. Most searches through a slot: %s."),
                 NPH_COUNT_TEXT (tuned->table->deepest), NPH_COUNT_TEXT (tuned->max_traffic));
  if (untuned != NULL)
    nph_lines_add (lines, _ ("In the untuned table these are %s and %s."),
                   NPH_COUNT_TEXT (untuned->table->deepest), NPH_COUNT_TEXT (untuned->max_traffic));
  if (tuned->table->genome.genes != NULL && self->panes[TUNED].chain != NULL)
    add_group (&self->panes[TUNED], lines);
  return g_string_free (lines, FALSE);
}

void
nph_heatmap_write_csv (const NphChart *chart, GString *csv)
{
  static const char *const one_table[] = { "slot", "key", "probes", "searches", NULL };
  static const char *const two_tables[] = {
    "slot", "key", "probes", "searches", "untuned_key", "untuned_probes", "untuned_searches", NULL
  };
  const HeatmapChart *self = (const HeatmapChart *) chart;

  nph_chart_csv_header (csv, self->n_panes > 1 ? two_tables : one_table);
  for (guint32 slot = 0; slot < self->n_slots; slot++)
    {
      nph_csv_add_number (csv, slot);
      for (guint pane = 0; pane < self->n_panes; pane++)
        {
          const NphTableStats *stats = self->panes[pane].stats;
          guint32 key = stats->table->slots[slot];

          nph_stored_key_to_csv (stats->table, key, csv);
          nph_csv_add_number (csv, key != NPH_NO_KEY ? (double) stats->table->probes[key] : NAN);
          nph_csv_add_number (csv, stats->traffic[slot]);
        }
      nph_csv_end_row (csv);
    }
}

/* The bin that holds an item. */
typedef struct
{
  const NphTableStats *stats;
  guint32 first, size;
  NphSlotBin totals;
  guint32 notable; /* the slot that gives it its colour */
} Bin;

static Bin
read_bin (const HeatmapChart *self, NphCanvas *canvas, NphItem item)
{
  const Pane *pane = &self->panes[pane_of_item (self, item)];
  NphHeatmapGrid grid = nph_heatmap_pane_grid (self, canvas, pane_of_item (self, item));
  guint32 side = 1u << grid.level;
  Bin bin = { pane->stats, nph_heatmap_grid_bin_start (&grid, (guint32) (item % self->n_slots)) };

  bin.size = nph_heatmap_grid_bin_size (&grid, bin.first);
  bin.notable = bin.first;
  for (guint32 i = 0; i < side * side; i++)
    {
      guint64 slot = bin.first + (guint64) (i / side) * grid.columns + i % side;
      NphSlotBin before = bin.totals;

      nph_heatmap_data_add_runs (pane->data, 0, slot, 1, &bin.totals);
      if (self->scale.colouring == NPH_COLOURING_TRAFFIC ? bin.totals.traffic > before.traffic
                                                         : bin.totals.probes > before.probes)
        bin.notable = (guint32) slot;
    }
  return bin;
}

char *
nph_heatmap_describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const HeatmapChart *self = (const HeatmapChart *) chart;
  Bin bin = read_bin (self, canvas, item);
  const NphTable *table = bin.stats->table;
  guint32 key = table->slots[bin.notable];
  GString *lines = g_string_new (NULL);

  if (self->n_panes > 1)
    g_string_append (lines, pane_of_item (self, item) == TUNED ? _ ("Tuned") : _ ("Untuned"));
  if (bin.size > 1)
    {
      nph_lines_add (lines, _ ("A block of slots from %s: %s of %s occupied"),
                     NPH_COUNT_TEXT (bin.first), NPH_COUNT_TEXT (bin.totals.occupied),
                     NPH_COUNT_TEXT (bin.size));
      nph_lines_add (lines, "%s",
                     self->scale.colouring == NPH_COLOURING_TRAFFIC ? _ ("The busiest of them:")
                                                                    : _ ("The deepest of them:"));
    }
  if (key == NPH_NO_KEY)
    nph_lines_add (lines, _ ("Slot %s is empty"), NPH_COUNT_TEXT (bin.notable));
  else
    {
      g_autofree char *label = nph_stored_key_label (table, key);

      nph_lines_add (lines, _ ("Slot %s holds “%s”"), NPH_COUNT_TEXT (bin.notable), label);
      nph_lines_add (lines, _ ("Probes to find it: %s"), NPH_COUNT_TEXT (table->probes[key]));
    }
  if (table->genome.genes != NULL && key != NPH_NO_KEY)
    {
      guint32 group = nph_genes_group_of (table->genome.genes, table->problem->hits.h2[key]);

      nph_lines_add (lines, _ ("Group %s, whose gene is 0x%02x"), NPH_COUNT_TEXT (group),
                     table->genome.genes->values[group]);
    }
  if (table->early_stop && key != NPH_NO_KEY)
    nph_lines_add (lines, "%s",
                   nph_table_goes_on (table, bin.notable)
                       ? _ ("Pass bit set (▸): a stored key went past this slot")
                       : _ ("Pass bit clear: every search ends here"));
  nph_lines_add (lines, _ ("Searches through the slot: %s"),
                 NPH_COUNT_TEXT (bin.stats->traffic[bin.notable]));
  return g_string_free (lines, FALSE);
}

NphPick
nph_heatmap_pick (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const HeatmapChart *self = (const HeatmapChart *) chart;
  Bin bin = read_bin (self, canvas, item);

  return (NphPick){ NPH_PICK_SLOT, bin.notable, bin.stats->table->slots[bin.notable],
                    pane_of_item (self, item) == UNTUNED };
}
