#include "plot/heatmap/nph-heatmap-chart.h"

#include "formats/nph-csv-writer.h"
#include "plot/heatmap/nph-heatmap-paint.h"
#include "plot/nph-key-label.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* More marks than this would hide the table, and slow its drawing. */
#define MAX_MATES 500

enum
{
  TUNED,
  UNTUNED,
  MAX_PANES
};

typedef struct
{
  NphHeatmapData *data;
  const NphTableStats *stats;
  NphChain *chain; /* nullable */
  guint32 n_mates; /* the other keys of the chain's group */
  GArray *mates;   /* their slots; NULL if there are none, or too many to mark */
} Pane;

/* An item is pane * n_slots + slot. */
typedef struct
{
  NphChart chart;
  NphHeatScale scale;
  guint32 n_slots;
  guint n_panes;
  Pane panes[MAX_PANES];
  NphKeyMoves moves;
} HeatmapChart;

static guint
pane_of_item (const HeatmapChart *self, NphItem item)
{
  return item >= self->n_slots ? UNTUNED : TUNED;
}

const char *
nph_colouring_label (NphColouring colouring)
{
  static const char *const labels[NPH_N_COLOURINGS] = { N_ ("Full and Empty Slots"),
                                                        N_ ("Probes to Find Each Key"),
                                                        N_ ("Lookups That Visit Each Slot") };

  g_return_val_if_fail (colouring < NPH_N_COLOURINGS, NULL);

  return _ (labels[colouring]);
}

/* The room for the number of each row's first slot, where that is wanted and can be spared. */
static double
gutter_width (const HeatmapChart *self, NphCanvas *canvas)
{
  if (self->n_slots <= 130 || canvas->width < 28 * canvas->em)
    return 0;
  return ceil (nph_canvas_label_width (canvas, NPH_COUNT_TEXT (self->n_slots)) * 1.1 +
               canvas->em * 0.5);
}

static gboolean
is_stacked (const NphCanvas *canvas)
{
  return canvas->height > canvas->width;
}

/* The untuned table comes first, as before and after. */
static NphHeatmapGrid
pane_grid (const HeatmapChart *self, NphCanvas *canvas, guint pane)
{
  double line = nph_canvas_label_height (canvas);
  double gap = round (canvas->em * 0.6);
  double gutter = gutter_width (self, canvas);
  NphRect area = { gutter, 0, floor (canvas->width - gutter),
                   floor (canvas->height - NPH_HEAT_LEGEND_LINES * line - canvas->em * 0.3) };

  if (self->n_panes > 1)
    {
      if (is_stacked (canvas))
        {
          area.height = floor ((area.height - gap) / 2);
          area.y += pane == TUNED ? area.height + gap : 0;
        }
      else
        {
          area.width = floor ((area.width - gap) / 2);
          area.x += pane == TUNED ? area.width + gap : 0;
        }
      area.y += line + 2;
      area.height -= line + 2;
    }
  area.width = fmax (area.width, 1);
  area.height = fmax (area.height, 1);
  return nph_heatmap_grid_new (self->n_slots, area, canvas->em, canvas->viewport);
}

static void
draw_row_labels (NphCanvas *canvas, const NphHeatmapGrid *grid)
{
  NphTextStyle style = { canvas->palette->dim_text, 0.75, .x_align = 1, .y_align = 0.5 };
  NphRect area = grid->space.area;
  double line = nph_canvas_label_height (canvas);
  guint32 stride = (guint32) ceil (fmax (2.2 * line, area.height / 12) / grid->cell_height);
  guint32 first = (guint32) ((area.y - grid->y) / grid->cell_height) / stride * stride;
  guint32 column = (guint32) ((area.x - grid->x) / grid->cell_width);

  for (guint32 row = first; row < grid->rows; row += stride)
    {
      double y = grid->y + (row + 0.5) * grid->cell_height;
      guint32 slot = row * grid->columns + column;

      if (y > area.y + area.height - line / 3 || slot >= grid->n_slots)
        break;
      if (y >= area.y)
        nph_canvas_text (canvas, area.x - canvas->em * 0.4, fmax (y, area.y + line / 3), &style,
                         NPH_COUNT_TEXT (slot));
    }
}

static void
draw_heading (const HeatmapChart *self, NphCanvas *canvas, guint pane, NphRect area)
{
  NphTextStyle style = { canvas->palette->text, .bold = TRUE, .y_align = 1,
                         .max_width = area.width };
  g_autofree char *k = g_strdup_printf ("k = 0x%08x", self->panes[pane].stats->table->genome.k);
  NphRect name = nph_canvas_text (canvas, area.x, area.y - 2, &style,
                                  pane == TUNED ? _ ("Best table") : _ ("Same hash, untuned"));
  double x = name.x + name.width + canvas->em * 0.6;

  /* With genes, both tables have the same k. */
  if (self->panes[pane].stats->table->genome.genes == NULL &&
      x + nph_canvas_label_width (canvas, k) <= area.x + area.width)
    nph_canvas_text (canvas, x, area.y - 2,
                     &(NphTextStyle){ canvas->palette->dim_text, .y_align = 1 }, k);
}

static gboolean
is_beyond_chance (const HeatmapChart *self, guint pane)
{
  return pane < self->n_panes && self->panes[pane].stats->table->deepest > self->scale.limit;
}

static void
draw_motion (const NphChart *chart, NphCanvas *canvas, double progress)
{
  const HeatmapChart *self = (const HeatmapChart *) chart;
  NphHeatmapGrid grid = pane_grid (self, canvas, TUNED);

  nph_heatmap_paint_moves (canvas, &grid, self->panes[TUNED].stats->table, &self->moves, progress);
}

static void
draw (const NphChart *chart, NphCanvas *canvas)
{
  const HeatmapChart *self = (const HeatmapChart *) chart;
  NphHeatMarks marks = { self->panes[TUNED].stats->table->early_stop,
                         self->panes[TUNED].mates != NULL,
                         is_beyond_chance (self, TUNED) || is_beyond_chance (self, UNTUNED) };

  for (guint pane = 0; pane < self->n_panes; pane++)
    {
      NphHeatmapGrid grid = pane_grid (self, canvas, pane);

      nph_heatmap_paint_cells (canvas, &grid, self->panes[pane].data, self->scale);
      if (gutter_width (self, canvas) > 0 && (pane + 1 == self->n_panes || is_stacked (canvas)))
        draw_row_labels (canvas, &grid);
      if (self->n_panes > 1)
        draw_heading (self, canvas, pane, grid.space.area);
      if (self->panes[pane].mates != NULL)
        nph_heatmap_paint_group (canvas, &grid, self->panes[pane].mates);
      if (self->panes[pane].chain != NULL)
        nph_heatmap_paint_chain (canvas, &grid, self->panes[pane].chain);
      if (pane == TUNED)
        nph_heatmap_paint_legend (canvas, marks, &grid, self->scale);
    }
}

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

static char *
summarise (const NphChart *chart)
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
  nph_lines_add (lines, _ ("Most probes for a key: %s. Most lookups through a slot: %s."),
                 NPH_COUNT_TEXT (tuned->table->deepest), NPH_COUNT_TEXT (tuned->max_traffic));
  if (untuned != NULL)
    nph_lines_add (lines, _ ("In a typical untuned table these are %s and %s."),
                   NPH_COUNT_TEXT (untuned->table->deepest), NPH_COUNT_TEXT (untuned->max_traffic));
  if (is_beyond_chance (self, TUNED))
    nph_lines_add (lines,
                   _ ("Over %s probes is worse than chance: the hash suits these keys badly."),
                   NPH_COUNT_TEXT (self->scale.limit));
  if (tuned->table->genome.genes != NULL && self->panes[TUNED].chain != NULL)
    add_group (&self->panes[TUNED], lines);
  return g_string_free (lines, FALSE);
}

static void
write_csv (const NphChart *chart, GString *csv)
{
  const HeatmapChart *self = (const HeatmapChart *) chart;

  g_string_append (csv, "slot,key,probes,searches");
  g_string_append (csv,
                   self->n_panes > 1 ? ",untuned_key,untuned_probes,untuned_searches\n" : "\n");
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
  NphHeatmapGrid grid = pane_grid (self, canvas, pane_of_item (self, item));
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

static char *
describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const HeatmapChart *self = (const HeatmapChart *) chart;
  Bin bin = read_bin (self, canvas, item);
  const NphTable *table = bin.stats->table;
  guint32 key = table->slots[bin.notable];
  GString *lines = g_string_new (NULL);

  if (self->n_panes > 1)
    g_string_append (lines, pane_of_item (self, item) == TUNED ? _ ("Best table")
                                                               : _ ("Same hash, untuned"));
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
                       ? _ ("A stored key went past this slot (▸)")
                       : _ ("No stored key went past, so every lookup ends here"));
  nph_lines_add (lines, _ ("Lookups through the slot: %s"),
                 NPH_COUNT_TEXT (bin.stats->traffic[bin.notable]));
  return g_string_free (lines, FALSE);
}

static NphPick
pick (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const HeatmapChart *self = (const HeatmapChart *) chart;
  Bin bin = read_bin (self, canvas, item);

  return (NphPick){ NPH_PICK_SLOT, bin.notable, bin.stats->table->slots[bin.notable],
                    pane_of_item (self, item) == UNTUNED };
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  const HeatmapChart *self = (const HeatmapChart *) chart;

  for (guint pane = 0; pane < self->n_panes; pane++)
    {
      NphHeatmapGrid grid = pane_grid (self, canvas, pane);
      NphItem slot = nph_heatmap_grid_slot_at (&grid, x, y);

      if (slot != NPH_NO_ITEM)
        return (NphItem) pane * self->n_slots + slot;
    }
  return NPH_NO_ITEM;
}

static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const HeatmapChart *self = (const HeatmapChart *) chart;
  NphHeatmapGrid grid = pane_grid (self, canvas, pane_of_item (self, item));

  return nph_heatmap_grid_bin (&grid, (guint32) (item % self->n_slots));
}

static NphItem
move (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  const HeatmapChart *self = (const HeatmapChart *) chart;
  guint pane = pane_of_item (self, item);
  NphHeatmapGrid grid = pane_grid (self, canvas, pane);
  NphItem side = 1u << grid.level;
  NphItem slot, row, column;

  if (item == NPH_NO_ITEM)
    return nph_heatmap_grid_slot_at (&grid, grid.space.area.x, grid.space.area.y);

  slot = nph_heatmap_grid_bin_start (&grid, (guint32) (item % self->n_slots));
  row = slot / grid.columns + dy * side;
  column = slot % grid.columns + dx * side;
  if (row * grid.columns + column >= self->n_slots && column < grid.columns && dx > 0)
    column = grid.columns;
  if (column < 0 || column >= grid.columns)
    {
      /* Over the edge lies the other table, or else the next row. */
      if (self->n_panes > 1 && (column < 0) == (pane == TUNED))
        {
          pane = pane == TUNED ? UNTUNED : TUNED;
          column = column < 0 ? MIN (grid.columns - side,
                                     (self->n_slots - 1 - row * grid.columns) / side * side)
                              : 0;
        }
      else
        {
          row += column < 0 ? -side : side;
          column = column < 0 ? grid.columns - side : 0;
        }
    }
  slot = row * grid.columns + column;
  return row >= 0 && slot < self->n_slots ? (NphItem) pane * self->n_slots + slot : item;
}

static NphZoomSpace
zoom_space (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const HeatmapChart *self = (const HeatmapChart *) chart;

  return pane_grid (self, canvas, pane_of_item (self, item)).space;
}

static void
clear (NphChart *chart)
{
  HeatmapChart *self = (HeatmapChart *) chart;

  for (guint pane = 0; pane < self->n_panes; pane++)
    {
      nph_heatmap_data_unref (self->panes[pane].data);
      g_clear_pointer (&self->panes[pane].chain, nph_chain_free);
      g_clear_pointer (&self->panes[pane].mates, g_array_unref);
    }
}

static const NphChartClass heatmap_class = {
  .title = N_ ("Where Keys Landed"),
  .clear = clear,
  .draw = draw,
  .draw_motion = draw_motion,
  .summarise = summarise,
  .write_csv = write_csv,
  .item_at = item_at,
  .locate = locate,
  .describe = describe,
  .pick = pick,
  .move = move,
  .zoom_space = zoom_space,
};

static void
find_mates (Pane *pane)
{
  const NphTable *table = pane->stats->table;
  const NphHashedKeys *hashed = &table->problem->hits;
  guint32 keys[MAX_MATES], count = 0;

  for (guint32 key = 0; key < hashed->size; key++)
    if (nph_genes_group_of (table->genome.genes, hashed->h2[key]) == pane->chain->group &&
        key != pane->chain->index)
      keys[count++ % MAX_MATES] = key;
  pane->n_mates = count;
  if (count == 0 || count > MAX_MATES)
    return;
  pane->mates = g_array_new (FALSE, FALSE, sizeof (guint32));
  for (guint32 i = 0; i < count; i++)
    {
      g_autoptr (NphChain) chain =
          nph_chain_new (table, nph_key_set_get (table->problem->keys, keys[i]));

      g_array_append_val (pane->mates, chain->links[chain->n_links - 1].slot);
    }
}

static void
add_pane (HeatmapChart *self, NphHeatmapData *data, const NphChain *chain)
{
  const NphTableStats *stats = nph_heatmap_data_get_stats (data);
  Pane *pane = &self->panes[self->n_panes++];

  pane->data = nph_heatmap_data_ref (data);
  pane->stats = stats;
  if (chain != NULL)
    {
      NphKey key;

      key.data = g_bytes_get_data (chain->key, &key.length);
      pane->chain = nph_chain_new (stats->table, key);
      if (stats->table->genome.genes != NULL)
        find_mates (pane);
    }
  self->chart.n_items += self->n_slots;
}

NphChart *
nph_heatmap_chart_new (NphHeatmapData *tuned,
                       NphHeatmapData *untuned,
                       NphColouring colouring,
                       const NphChain *chain)
{
  guint32 n_slots = nph_heatmap_data_get_stats (tuned)->table->problem->n_slots;
  HeatmapChart *self;

  g_return_val_if_fail (colouring < NPH_N_COLOURINGS, NULL);
  g_return_val_if_fail (
      untuned == NULL || nph_heatmap_data_get_stats (untuned)->table->problem->n_slots == n_slots,
      NULL);

  self = nph_chart_alloc (&heatmap_class, sizeof *self, 0);
  self->scale = nph_heatmap_data_get_scale (tuned, colouring);
  self->n_slots = n_slots;
  add_pane (self, tuned, chain);
  if (untuned != NULL)
    add_pane (self, untuned, chain);
  return &self->chart;
}

void
nph_heatmap_chart_set_moves (NphChart *chart, const NphKeyMoves *moves)
{
  g_return_if_fail (chart->klass == &heatmap_class);

  ((HeatmapChart *) chart)->moves = *moves;
  chart->has_motion = moves->n_moved > 0;
}
