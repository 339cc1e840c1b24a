#include "plot/nph-generation-parts.h"
#include "plot/nph-xy-chart.h"

static NphChart *
build_diversity (GArray *trend, guint32 generation)
{
  NphXy *xy =
      nph_xy_new (_ ("Diversity"),
                  &(NphXyAxis){ .title = _ ("Generation"), .column = "generation", .min_span = 1 },
                  &(NphXyAxis){ .title = _ ("Bits that differ"),
                                .column = "mean_distance",
                                .decimals = 2,
                                .from_zero = TRUE,
                                .min_span = NPH_HALF_BITS });
  guint32 last = 1;

  nph_xy_add_series (xy, &(NphXySeries){ .name = _ ("Between two members, on average"),
                                         .kind = trend->len > 1 ? NPH_XY_LINE : NPH_XY_POINTS });
  for (guint i = 0; i < trend->len; i++)
    {
      const NphDiversity *at = &g_array_index (trend, NphDiversity, i);
      g_autofree char *note =
          g_strdup_printf (_ ("Different values of k: %s"), NPH_COUNT_TEXT (at->distinct));

      last = at->generation;
      nph_xy_add_point (xy, &(NphXyPoint){ .x = last,
                                           .y = at->distance,
                                           .note = note,
                                           .pick = NPH_PICK_GENERATION,
                                           .pick_index = last });
    }
  nph_xy_add_series (xy, &(NphXySeries){ .name = _ ("If drawn at random"),
                                         .kind = NPH_XY_DASHED,
                                         .ink = NPH_INK_GREY,
                                         .guide = TRUE });
  nph_xy_add_point (xy, &(NphXyPoint){ .x = 1, .y = NPH_K_BITS / 2.0 });
  nph_xy_add_point (xy, &(NphXyPoint){ .x = last, .y = NPH_K_BITS / 2.0 });
  if (generation > 0 && generation <= last)
    {
      nph_xy_add_series (xy, &(NphXySeries){ .name = _ ("Chosen generation"),
                                             .kind = NPH_XY_RULE,
                                             .ink = NPH_INK_TEXT,
                                             .guide = TRUE,
                                             .unlisted = TRUE });
      nph_xy_add_point (xy, &(NphXyPoint){ .x = generation });
    }
  return nph_xy_finish (xy);
}

NphChart *
nph_diversity_chart_new (GArray *trend, guint32 generation)
{
  return NPH_XY_WITH_ENGLISH_CSV (build_diversity (trend, generation));
}

/* An item is a sample's place times 32, plus its row from the top. */
typedef struct
{
  NphChart chart;
  GArray *trend;
  guint32 generation;
} BitChart;

static const NphDiversity *
get_sample (const NphChart *chart, NphItem item)
{
  return &g_array_index (((const BitChart *) chart)->trend, NphDiversity, item / NPH_K_BITS);
}

static guint
get_bit (NphItem item)
{
  return NPH_K_BITS - 1 - (guint) (item % NPH_K_BITS);
}

static NphRect
get_area (const NphCanvas *canvas)
{
  double em = canvas->em;

  return (NphRect){ round (em * 3), round (em * 1.7), fmax (canvas->width - em * 3.3, 1),
                    fmax (canvas->height - em * 3.2, 1) };
}

static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  NphRect area = get_area (canvas);
  NphItem column = item / NPH_K_BITS, row = item % NPH_K_BITS;
  double width = area.width / ((const BitChart *) chart)->trend->len,
         height = area.height / NPH_K_BITS;
  double x = round (area.x + (double) column * width), y = round (area.y + (double) row * height);

  return (NphRect){ x, y, fmax (round (area.x + (double) (column + 1) * width) - x, 1),
                    fmax (round (area.y + (double) (row + 1) * height) - y, 1) };
}

static void
fill_share (NphCanvas *canvas, NphRect rect, double share)
{
  cairo_rectangle (canvas->cr, rect.x, rect.y, rect.width, rect.height);
  nph_canvas_fill (
      canvas,
      nph_colour_mix (canvas->palette->background, canvas->palette->primary, 0.08 + 0.92 * share),
      1);
}

static void
draw_legend (NphCanvas *canvas, double x)
{
  const char *names[] = { _ ("Set in no member"), _ ("In half"), _ ("In all") };
  NphTextStyle style = { .colour = canvas->palette->text, .y_align = 0.5 };
  double em = canvas->em;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      NphRect swatch = { x, em * 0.3, em * 0.8, em * 0.8 };

      fill_share (canvas, swatch, i / 2.0);
      nph_canvas_box (canvas, swatch, 0);
      nph_canvas_stroke (canvas, canvas->palette->axis, 1, FALSE);
      x += nph_canvas_text (canvas, x + em * 1.1, em * 0.7, &style, names[i]).width + em * 2;
    }
}

static void
draw (const NphChart *chart, NphCanvas *canvas)
{
  static const guint labelled[] = { 31, 24, 16, 8, 0 };
  guint32 generation = ((const BitChart *) chart)->generation;
  NphTextStyle style = { .colour = canvas->palette->dim_text, .x_align = 1, .y_align = 0.5 };
  NphRect area = get_area (canvas);
  double bottom = area.y + area.height;
  NphItem marked = 0;

  if (chart->n_items == 0)
    return;
  for (NphItem item = 0; item < chart->n_items; item++)
    {
      fill_share (canvas, locate (chart, canvas, item),
                  get_sample (chart, item)->shares[get_bit (item)]);
      if (get_sample (chart, item)->generation <= generation)
        marked = item;
    }
  if (generation > 0 && generation <= get_sample (chart, chart->n_items - 1)->generation)
    {
      NphRect cell = locate (chart, canvas, marked);

      nph_canvas_box (canvas, (NphRect){ cell.x, area.y - 2, cell.width, area.height + 4 }, 0);
      nph_canvas_stroke (canvas, canvas->palette->text, 1.2, FALSE);
    }
  for (guint i = 0; i < G_N_ELEMENTS (labelled); i++)
    {
      NphRect cell = locate (chart, canvas, NPH_K_BITS - 1 - labelled[i]);
      g_autofree char *name = g_strdup_printf (_ ("bit %u"), labelled[i]);

      nph_canvas_text (canvas, area.x - 4, cell.y + cell.height / 2, &style, name);
    }
  style.y_align = -0.2;
  nph_canvas_text (canvas, area.x + area.width, bottom, &style,
                   NPH_COUNT_TEXT (get_sample (chart, chart->n_items - 1)->generation));
  style.x_align = 0.5;
  nph_canvas_text (canvas, area.x + area.width / 2, bottom, &style, _ ("Generation"));
  style.x_align = 0;
  nph_canvas_text (canvas, area.x, bottom, &style, "1");
  draw_legend (canvas, area.x);
}

static char *
summarise (const NphChart *chart)
{
  return g_strdup (
      _ ("For each bit of k and each generation, the share of members in which the bit is 1."));
}

static void
write_csv (const NphChart *chart, GString *csv)
{
  nph_chart_csv_header (csv, (const char *[]){ "generation", "bit", "share_of_ones", NULL });
  for (NphItem item = 0; item < chart->n_items; item++)
    {
      nph_csv_add_number (csv, get_sample (chart, item)->generation);
      nph_csv_add_number (csv, get_bit (item));
      /* A float holds no more digits than these. */
      nph_csv_add_number (csv,
                          round (get_sample (chart, item)->shares[get_bit (item)] * 1e6) / 1e6);
      nph_csv_end_row (csv);
    }
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  NphRect area = get_area (canvas);

  if (!nph_rect_contains (area, x, y))
    return NPH_NO_ITEM;
  return (NphItem) ((x - area.x) / area.width * ((const BitChart *) chart)->trend->len) *
             NPH_K_BITS +
         (NphItem) ((y - area.y) / area.height * NPH_K_BITS);
}

static char *
describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const NphDiversity *sample = get_sample (chart, item);

  return g_strdup_printf (_ ("Generation %s: bit %u is 1 in %s%% of members"),
                          NPH_COUNT_TEXT (sample->generation), get_bit (item),
                          NPH_REAL_TEXT (100.0 * sample->shares[get_bit (item)], 1));
}

static NphPick
pick (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  return (NphPick){ .kind = NPH_PICK_GENERATION,
                    .index = get_sample (chart, item)->generation,
                    .key = NPH_NO_KEY };
}

static NphItem
move (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  NphItem last = (NphItem) ((const BitChart *) chart)->trend->len - 1;

  if (item == NPH_NO_ITEM)
    return 0;
  return CLAMP (item / NPH_K_BITS + dx, 0, last) * NPH_K_BITS +
         CLAMP (item % NPH_K_BITS + dy, 0, NPH_K_BITS - 1);
}

static void
clear (NphChart *chart)
{
  g_array_unref (((BitChart *) chart)->trend);
}

NphChart *
nph_bit_frequency_chart_new (GArray *trend, guint32 generation)
{
  static const NphChartClass klass = {
    .title = N_ ("Frequency of Each Bit"),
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
  BitChart *self = nph_chart_alloc (&klass, sizeof *self, (NphItem) trend->len * NPH_K_BITS);

  self->trend = g_array_ref (trend);
  self->generation = generation;
  return &self->chart;
}
