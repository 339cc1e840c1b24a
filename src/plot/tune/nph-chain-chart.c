#include "plot/tune/nph-tune-charts.h"

#include "formats/nph-csv-writer.h"
#include "plot/nph-chart-private.h"
#include "plot/nph-key-label.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct
{
  NphChart chart;
  NphTable *table;
  NphChain *chain;
  char *label;
  char *value; /* nullable */
} ChainChart;

/* Boxes in rows. Where the probes outnumber them, one box stands for those in the middle. */
typedef struct
{
  double scale; /* of the text, which grows where there is room */
  NphRect first;
  double gap_x, gap_y;
  guint32 columns, n_boxes;
  guint32 n_hidden, gap_box;
  gboolean compact; /* slot numbers alone */
  double heading_size, text_size;
  double text_y, text_line;
  guint n_lines; /* under the boxes: why the lookup ended, then the formula */
} Layout;

/* Returns (transfer full) whether the key was found, and in how many probes. */
static char *
tell_outcome (const ChainChart *self)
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

static const char *
tell_reason (const ChainChart *self)
{
  static const char *const reasons[] = {
    [NPH_CHAIN_FOUND] = N_ ("Ends because the slot holds the key"),
    [NPH_CHAIN_EMPTY] = N_ ("Ends because the slot is empty"),
    [NPH_CHAIN_NOT_PASSED] = N_ ("Ends early: no stored key went past this slot"),
    [NPH_CHAIN_DEEPEST] = N_ ("Ends early: no stored key needs more probes"),
  };

  return _ (reasons[self->chain->end]);
}

static guint
count_formula_lines (const ChainChart *self)
{
  return self->table->genome.genes != NULL ? 6 : 4;
}

static GStrv
format_formula (const ChainChart *self)
{
  const NphChain *chain = self->chain;
  const NphGenes *genes = self->table->genome.genes;
  const char *n_slots = NPH_COUNT_TEXT (self->table->problem->n_slots);
  GStrv lines = g_new0 (char *, count_formula_lines (self) + 1);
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

/* Adds what probe @index met, and what the lookup did next. */
static void
add_link (const ChainChart *self, guint32 index, GString *lines)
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
    nph_lines_add (lines, "%s", _ ("No stored key went past it, so the key is absent."));
  else if (index + 1 < self->chain->n_links)
    nph_lines_add (lines, "%s", _ ("A stored key went past it, so the lookup goes on."));
  else
    nph_lines_add (
        lines, "%s",
        _ ("A stored key went past it, but none needs more probes, so the key is absent."));
}

static char *
summarise (const NphChart *chart)
{
  const ChainChart *self = (const ChainChart *) chart;
  const guint32 n_spoken = 8;
  guint32 last = self->chain->n_links - 1;
  g_autofree char *outcome = tell_outcome (self);
  g_auto (GStrv) formula = format_formula (self);
  GString *lines = g_string_new (outcome);

  for (guint32 i = 0; i < MIN (last, n_spoken); i++)
    add_link (self, i, lines);
  add_link (self, last, lines);
  for (guint i = 0; formula[i] != NULL; i++)
    nph_lines_add (lines, "%s", formula[i]);
  return g_string_free (lines, FALSE);
}

static void
write_csv (const NphChart *chart, GString *csv)
{
  static const char *const ends[] = {
    [NPH_CHAIN_FOUND] = "found",
    [NPH_CHAIN_EMPTY] = "empty",
    [NPH_CHAIN_NOT_PASSED] = "pass-bit-clear",
    [NPH_CHAIN_DEEPEST] = "deepest",
  };
  const ChainChart *self = (const ChainChart *) chart;

  g_string_append (csv, "probe,slot,key,outcome,pass_bit,end\n");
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

/* Arranges boxes of that size in em, and returns whether every probe has one. */
static gboolean
try_boxes (Layout *layout, NphRect room, double em, guint32 n_links, double width, double height)
{
  guint32 rows;

  layout->gap_x = round (em * (layout->compact ? 0.8 : 1.15));
  layout->gap_y = round (em * (layout->compact ? 0.3 : 0.5));
  layout->first = (NphRect){ 0, room.y, 0, round (em * height) };
  /* Each box has an arrow after it, which at the end of a row says that the chain goes on. */
  layout->columns = (guint32) fmax (floor (room.width / (em * width + layout->gap_x)), 1);
  layout->first.width =
      floor (fmin ((room.width + (n_links <= layout->columns ? layout->gap_x : 0)) /
                           MIN (layout->columns, n_links) -
                       layout->gap_x,
                   em * width * 2));
  rows = (guint32) fmax (
      floor ((room.height + layout->gap_y) / (layout->first.height + layout->gap_y)), 1);
  layout->n_boxes = MIN (n_links, MAX (layout->columns * rows, 3));
  layout->n_hidden = n_links > layout->n_boxes ? n_links - layout->n_boxes + 1 : 0;
  layout->gap_box =
      layout->n_hidden > 0 ? layout->n_boxes - 1 - MAX (layout->n_boxes / 4, 1) : G_MAXUINT32;
  return n_links <= layout->columns * rows && layout->first.height <= room.height;
}

/* Shares out the height that the boxes left: to them, to the lines of text, and around both. */
static void
use_spare_height (Layout *layout, const NphCanvas *canvas)
{
  guint32 rows = (layout->n_boxes + layout->columns - 1) / layout->columns;
  double bottom = layout->first.y + rows * (layout->first.height + layout->gap_y) - layout->gap_y;
  double spare =
      fmax (canvas->height - bottom - layout->n_lines * layout->text_line - canvas->em * 0.3, 0);
  double taller = floor (fmin (spare * 0.3 / rows, layout->first.height * 0.3));
  double looser = floor (fmin (spare * 0.5 / layout->n_lines, canvas->em * 0.9));
  double margin = floor ((spare - rows * taller - layout->n_lines * looser) / 3);

  layout->first.y += margin;
  layout->first.height += taller;
  layout->text_line += looser;
  layout->text_y = bottom + rows * taller + 2 * margin + canvas->em * 0.3;
  layout->text_size = CLAMP (fmin (layout->text_line / 1.55, canvas->width / 27) / canvas->em,
                             NPH_SMALL_TEXT, layout->heading_size);
}

static Layout
lay_out (const ChainChart *self, NphCanvas *canvas)
{
  static const double box_scales[] = { 2.2, 1.9, 1.6, 1.35, 1.15, 1, 0.88 };
  guint32 n_links = self->chain->n_links;
  double em = canvas->em;
  double number =
      nph_canvas_label_width (canvas, NPH_COUNT_TEXT (self->table->problem->n_slots)) / em;
  guint n_lines = count_formula_lines (self) + 1;
  gboolean roomy = canvas->width >= 30 * em && canvas->height >= (10.5 + 1.5 * n_lines) * em;
  Layout layout = { .heading_size = roomy ? 1.1 : 0.92,
                    .text_line = round (em * (roomy ? 1.45 : 1.07)),
                    .n_lines = n_lines };
  NphRect room = { 0, round (em * (roomy ? 2.2 : 1.6)), canvas->width, 0 };
  gboolean fits = FALSE;

  room.height = canvas->height - room.y - layout.n_lines * layout.text_line - em * 0.3;
  for (guint i = roomy ? 0 : 3; i < G_N_ELEMENTS (box_scales) && !fits; i++)
    {
      layout.scale = box_scales[i];
      fits = try_boxes (&layout, room, em * layout.scale, n_links,
                        fmax (4.6, number + (n_links < 10 ? 2.6 : 3)),
                        self->table->early_stop ? 3.6 : 2.65);
      /* The largest boxes are only for a chain of one row. */
      fits =
          fits && (layout.scale < (roomy && n_links > 4 ? 1.5 : 1.1) || n_links <= layout.columns);
    }
  if (!fits)
    {
      layout.compact = TRUE;
      layout.scale = 1;
      try_boxes (&layout, room, em, n_links, fmax (2.2, number + 0.6), 1.4);
    }
  use_spare_height (&layout, canvas);
  return layout;
}

static NphRect
box_rect (const Layout *layout, guint32 box)
{
  NphRect rect = layout->first;
  guint32 row = box / layout->columns;

  rect.x += (box % layout->columns) * (rect.width + layout->gap_x);
  rect.y += row * (rect.height + layout->gap_y);
  return rect;
}

static guint32
link_of_box (const Layout *layout, guint32 box)
{
  return box <= layout->gap_box ? box : box + layout->n_hidden - 1;
}

static guint32
box_of_link (const Layout *layout, guint32 link)
{
  if (link <= layout->gap_box)
    return link;
  return link < layout->gap_box + layout->n_hidden ? layout->gap_box : link + 1 - layout->n_hidden;
}

static void
draw_pass_bit (NphCanvas *canvas, NphRect rect, double scale, gboolean set)
{
  NphTextStyle style = { set ? canvas->palette->text : canvas->palette->dim_text,
                         0.72 * scale,
                         .x_align = 0.5,
                         .y_align = 0.5,
                         .max_width = rect.width - 4,
                         .min_size = 0.55 };

  nph_canvas_rule (canvas, canvas->palette->axis, rect.x + canvas->em * 0.4, rect.y,
                   rect.x + rect.width - canvas->em * 0.4, rect.y);
  nph_canvas_text (canvas, rect.x + rect.width / 2, rect.y + rect.height * 0.45, &style,
                   set ? _ ("keys went past") : _ ("none went past"));
}

static void
draw_link (
    const ChainChart *self, NphCanvas *canvas, const Layout *layout, NphRect rect, guint32 index)
{
  const NphPalette *palette = canvas->palette;
  const NphChainLink *link = &self->chain->links[index];
  gboolean last = index + 1 == self->chain->n_links;
  gboolean found = last && self->chain->end == NPH_CHAIN_FOUND;
  NphColour accent = found ? palette->success : palette->highlight;
  double em = canvas->em * layout->scale;
  double pad = em * 0.35;
  NphTextStyle style = {
    last ? accent : palette->text, .bold = last,    .x_align = 0.5, .y_align = 0.5,
    .max_width = rect.width - pad, .min_size = 0.68
  };
  g_autofree char *occupant = NULL;
  g_autofree char *slot = NULL;

  nph_canvas_fill_box (canvas, rect, em * 0.4, last ? accent : palette->surface, last ? 0.1 : 1);
  if (last || palette->line_weight > 1)
    {
      nph_canvas_box (canvas, nph_rect_inset (rect, 1), em * 0.35);
      nph_canvas_stroke (canvas, last ? accent : palette->axis, last ? 1.6 : 0.7, last && !found);
    }
  if (layout->compact)
    {
      nph_canvas_text (canvas, rect.x + rect.width / 2, rect.y + rect.height / 2, &style,
                       NPH_COUNT_TEXT (link->slot));
      return;
    }

  if (self->table->early_stop)
    {
      NphRect foot = rect;

      rect.height = round (rect.height * 0.68);
      foot.y += rect.height;
      foot.height -= rect.height;
      draw_pass_bit (canvas, foot, layout->scale, link->pass_bit);
    }

  /* Translators: a slot that holds no key. */
  occupant = link->occupant != NPH_NO_KEY ? nph_stored_key_label (self->table, link->occupant)
                                          : g_strdup (_ ("empty"));
  style.size = 0.95 * layout->scale;
  nph_canvas_text (canvas, rect.x + rect.width / 2, rect.y + rect.height * 0.69, &style, occupant);

  /* The probe's number, as on the heatmap, and its slot. */
  style = (NphTextStyle){ palette->highlight, 0.75 * layout->scale, TRUE, .y_align = 0.5 };
  nph_canvas_text (canvas, rect.x + pad * 1.2, rect.y + rect.height * 0.28, &style,
                   NPH_COUNT_TEXT (index + 1));
  style = (NphTextStyle){ palette->dim_text, style.size, .x_align = 1, .y_align = 0.5 };
  style.max_width = rect.width - em * (self->chain->n_links < 10 ? 1.4 : 1.8);
  style.min_size = 0.55;
  slot = g_strdup_printf (_ ("slot %s"), NPH_COUNT_TEXT (link->slot));
  nph_canvas_text (canvas, rect.x + rect.width - pad * 1.2, rect.y + rect.height * 0.28, &style,
                   slot);
}

static void
draw_gap (NphCanvas *canvas, NphRect rect, guint32 n_hidden)
{
  NphTextStyle style = { canvas->palette->highlight,
                         .bold = TRUE,
                         .x_align = 0.5,
                         .y_align = 0.5,
                         .max_width = rect.width + canvas->em * 0.3,
                         .min_size = 0.6 };
  g_autofree char *text = g_strdup_printf ("+%s", NPH_COUNT_TEXT (n_hidden));

  nph_canvas_text (canvas, rect.x + rect.width / 2, rect.y + rect.height / 2, &style, text);
}

static void
draw_arrow (NphCanvas *canvas, NphRect after, double gap)
{
  double x = after.x + after.width;
  double y = after.y + after.height / 2;

  cairo_move_to (canvas->cr, x + gap * 0.15, y);
  cairo_line_to (canvas->cr, x + gap * 0.6, y);
  nph_canvas_stroke (canvas, canvas->palette->baseline, 1.3, FALSE);
  nph_canvas_arrow_head (canvas, x + gap * 0.88, y, 0, gap * 0.42, canvas->palette->baseline);
}

static void
draw (const NphChart *chart, NphCanvas *canvas)
{
  const ChainChart *self = (const ChainChart *) chart;
  Layout layout = lay_out (self, canvas);

  NphTextStyle style = { canvas->palette->text, layout.heading_size, TRUE,
                         .max_width = canvas->width };
  g_autofree char *outcome = tell_outcome (self);
  g_auto (GStrv) formula = format_formula (self);

  nph_canvas_text (canvas, 0, 0, &style, outcome);
  for (guint32 box = 0; box < layout.n_boxes; box++)
    {
      NphRect rect = box_rect (&layout, box);

      if (box == layout.gap_box)
        draw_gap (canvas, rect, layout.n_hidden);
      else
        draw_link (self, canvas, &layout, rect, link_of_box (&layout, box));
      if (box + 1 < layout.n_boxes)
        draw_arrow (canvas, rect, layout.gap_x);
    }

  style =
      (NphTextStyle){ .colour = self->chain->end == NPH_CHAIN_FOUND ? canvas->palette->success
                                                                    : canvas->palette->highlight,
                      .size = layout.text_size,
                      .y_align = 0.5,
                      .max_width = canvas->width,
                      .min_size = 0.65 };
  nph_canvas_text (canvas, 0, layout.text_y + 0.5 * layout.text_line, &style, tell_reason (self));
  for (guint i = 0; formula[i] != NULL; i++)
    {
      style.colour = i == 0 ? canvas->palette->dim_text : canvas->palette->text;
      nph_canvas_text (canvas, 0, layout.text_y + (i + 1.5) * layout.text_line, &style, formula[i]);
    }
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  Layout layout = lay_out ((const ChainChart *) chart, canvas);

  for (guint32 box = 0; box < layout.n_boxes; box++)
    if (nph_rect_contains (box_rect (&layout, box), x, y))
      return link_of_box (&layout, box);
  return NPH_NO_ITEM;
}

static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  Layout layout = lay_out ((const ChainChart *) chart, canvas);

  return box_rect (&layout, box_of_link (&layout, (guint32) item));
}

static char *
describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const ChainChart *self = (const ChainChart *) chart;
  const NphChain *chain = self->chain;
  Layout layout = lay_out (self, canvas);
  GString *lines = g_string_new (NULL);

  if (box_of_link (&layout, (guint32) item) == layout.gap_box)
    nph_lines_add (lines, _ ("Probes %s to %s are folded here; the arrow keys go through them."),
                   NPH_COUNT_TEXT (layout.gap_box + 1),
                   NPH_COUNT_TEXT (layout.gap_box + layout.n_hidden));
  add_link (self, (guint32) item, lines);
  nph_lines_add (lines, "(%s + %s × %s) mod %s = %s", NPH_COUNT_TEXT (chain->start),
                 NPH_COUNT_TEXT (item), NPH_COUNT_TEXT (chain->step),
                 NPH_COUNT_TEXT (self->table->problem->n_slots),
                 NPH_COUNT_TEXT (chain->links[item].slot));
  return g_string_free (lines, FALSE);
}

static NphPick
pick (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphChainLink *link = &((const ChainChart *) chart)->chain->links[item];

  return (NphPick){ NPH_PICK_SLOT, link->slot, link->occupant };
}

static NphItem
move (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  Layout layout = lay_out ((const ChainChart *) chart, canvas);

  return item == NPH_NO_ITEM ? 0 : item + dx + (NphItem) dy * layout.columns;
}

static void
clear (NphChart *chart)
{
  ChainChart *self = (ChainChart *) chart;

  nph_table_unref (self->table);
  nph_chain_free (self->chain);
  g_free (self->label);
  g_free (self->value);
}

static const NphChartClass chain_class = {
  .title = N_ ("Steps of a Lookup"),
  .clear = clear,
  .draw = draw,
  .summarise = summarise,
  .write_csv = write_csv,
  .item_at = item_at,
  .locate = locate,
  .describe = describe,
  .pick = pick,
  .move = move,
};

NphChart *
nph_chain_chart_new (NphTable *table, NphKey key, const GPtrArray *values)
{
  NphChain *chain;
  ChainChart *self;

  g_return_val_if_fail (table != NULL, NULL);

  chain = nph_chain_new (table, key);
  self = nph_chart_alloc (&chain_class, sizeof *self, chain->n_links);
  self->table = nph_table_ref (table);
  self->chain = chain;
  self->label = nph_key_label (table, key);
  if (values != NULL && chain->index < values->len)
    self->value = nph_key_display (
        NPH_KEY_TEXT, (NphKey){ values->pdata[chain->index], strlen (values->pdata[chain->index]) },
        40);
  return &self->chart;
}
