#include "plot/learn/nph-generation-parts.h"
#include "plot/xy/nph-xy-chart.h"

NphChart *
nph_diversity_chart_new (GArray *trend, guint32 n_genes, guint32 generation)
{
  double at_random = n_genes > 0 ? n_genes * (1 - 1.0 / NPH_GENE_VALUES) : NPH_K_BITS / 2.0;
  NphXy *xy = nph_xy_new (
      _ ("Diversity"),
      &(NphXyAxis){ .title = _ ("Generation"), .column = "generation", .min_span = 1 },
      &(NphXyAxis){ .title = n_genes > 0 ? _ ("Genes that differ") : _ ("Bits that differ"),
                    .column = "mean_distance",
                    .decimals = 2,
                    .from_zero = TRUE,
                    .min_span = at_random });
  guint32 last = 1;

  g_return_val_if_fail (trend != NULL, NULL);

  nph_xy_add_series (xy, &(NphXySeries){ .name = { N_ ("Between two members, on average") },
                                         .kind = trend->len > 1 ? NPH_XY_LINE : NPH_XY_POINTS });
  for (guint i = 0; i < trend->len; i++)
    {
      const NphDiversity *at = &g_array_index (trend, NphDiversity, i);

      last = at->generation;
      nph_xy_add_point (xy, &(NphXyPoint){ .x = last,
                                           .y = at->distance,

                                           .pick = NPH_PICK_GENERATION,
                                           .pick_index = last });
      nph_xy_add_note (
          xy, n_genes > 0 ? N_ ("Different genomes: %s") : N_ ("Different values of k: %s"),
          NPH_COUNT_TEXT (at->distinct));
    }
  nph_xy_add_series (xy, &(NphXySeries){ .name = { N_ ("If drawn at random") },
                                         .kind = NPH_XY_DASHED,
                                         .ink = NPH_INK_GREY,
                                         .guide = TRUE });
  nph_xy_add_point (xy, &(NphXyPoint){ .x = 1, .y = at_random });
  nph_xy_add_point (xy, &(NphXyPoint){ .x = last, .y = at_random });
  if (generation > 0 && generation <= last)
    {
      nph_xy_add_series (xy, &(NphXySeries){ .name = { N_ ("Chosen generation") },
                                             .kind = NPH_XY_RULE,
                                             .ink = NPH_INK_TEXT,
                                             .guide = TRUE,
                                             .unlisted = TRUE });
      nph_xy_add_point (xy, &(NphXyPoint){ .x = generation });
    }
  return nph_xy_finish (xy);
}

/* An item is a sample's place times the rows, plus its row from the top. A row is a bit of a bare
 * k, or else a stretch of genes. */
typedef struct
{
  NphChart chart;
  GArray *trend;
  guint32 n_genes;
  guint32 generation;
  NphItem n_rows;
} FrequencyChart;

static const NphDiversity *
get_sample (const FrequencyChart *self, NphItem item)
{
  return &g_array_index (self->trend, NphDiversity, item / self->n_rows);
}

static guint
get_bit (NphItem item)
{
  return NPH_K_BITS - 1 - (guint) (item % NPH_K_BITS);
}

/* The first gene of the item's row, or with @rows_on 1 of the next. */
static guint32
get_gene (const FrequencyChart *self, NphItem item, int rows_on)
{
  return (guint32) (self->n_genes * (item % self->n_rows + rows_on) / self->n_rows);
}

static double
get_share (const FrequencyChart *self, NphItem item)
{
  /* With fewer rows than stretches, a row is the last stretch that shows its gene. */
  return get_sample (self, item)
      ->shares[self->n_genes > 0 ? ((item % self->n_rows + 1) * NPH_K_BITS - 1) / self->n_rows
                                 : get_bit (item)];
}

static char *
name_row (const FrequencyChart *self, NphItem row)
{
  if (self->n_genes > 0)
    return g_strdup_printf (_ ("gene %s"), NPH_COUNT_TEXT (get_gene (self, row, 0)));
  return g_strdup_printf (_ ("bit %u"), get_bit (row));
}

static NphRect
get_area (const FrequencyChart *self, const NphCanvas *canvas)
{
  double em = canvas->em;
  double left =
      self->n_genes > 0 ? 2.8 + 0.5 * (double) strlen (NPH_COUNT_TEXT (self->n_genes)) : 3;

  return (NphRect){ round (em * left), round (em * 1.7),
                    fmax (canvas->width - em * (left + 0.3), 1),
                    fmax (canvas->height - em * 3.2, 1) };
}

static NphRect
locate (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const FrequencyChart *self = (const FrequencyChart *) chart;
  NphRect area = get_area (self, canvas);
  NphItem column = item / self->n_rows, row = item % self->n_rows;
  double width = area.width / self->trend->len, height = area.height / (double) self->n_rows;
  double x = round (area.x + (double) column * width), y = round (area.y + (double) row * height);

  return (NphRect){ x, y, fmax (round (area.x + (double) (column + 1) * width) - x, 1),
                    fmax (round (area.y + (double) (row + 1) * height) - y, 1) };
}

static void
fill_share (NphCanvas *canvas, NphRect rect, double share)
{
  nph_canvas_fill_box (
      canvas, rect, 0,
      nph_colour_mix (canvas->palette->background, canvas->palette->primary, 0.08 + 0.92 * share),
      1);
}

static void
draw_legend (NphCanvas *canvas, double x, gboolean genes)
{
  const char *names[] = { genes ? _ ("All differ") : _ ("Set in no member"),
                          genes ? _ ("Half agree") : _ ("In half"),
                          genes ? _ ("All agree") : _ ("In all") };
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
  const FrequencyChart *self = (const FrequencyChart *) chart;
  static const guint labelled[] = { 0, 7, 15, 23, 31 }; /* of 32 rows */
  NphTextStyle style = { .colour = canvas->palette->dim_text, .x_align = 1, .y_align = 0.5 };
  NphRect area = get_area (self, canvas);
  double bottom = area.y + area.height;
  NphItem marked = 0;

  if (chart->n_items == 0)
    return;
  for (NphItem item = 0; item < chart->n_items; item++)
    {
      fill_share (canvas, locate (chart, canvas, item), get_share (self, item));
      if (get_sample (self, item)->generation <= self->generation)
        marked = item;
    }
  if (self->generation > 0 && self->generation <= get_sample (self, chart->n_items - 1)->generation)
    {
      NphRect cell = locate (chart, canvas, marked);

      nph_canvas_box (canvas, (NphRect){ cell.x, area.y - 2, cell.width, area.height + 4 }, 0);
      nph_canvas_stroke (canvas, canvas->palette->text, 1.2, FALSE);
    }
  for (guint i = 0; i < G_N_ELEMENTS (labelled); i++)
    {
      NphItem row = labelled[i] * self->n_rows / NPH_K_BITS;
      NphRect cell = locate (chart, canvas, row);
      g_autofree char *name = name_row (self, row);

      if (i > 0 && row == labelled[i - 1] * self->n_rows / NPH_K_BITS)
        continue;
      nph_canvas_text (canvas, area.x - 4, cell.y + cell.height / 2, &style, name);
    }
  style.y_align = -0.2;
  nph_canvas_text (canvas, area.x + area.width, bottom, &style,
                   NPH_COUNT_TEXT (get_sample (self, chart->n_items - 1)->generation));
  style.x_align = 0.5;
  nph_canvas_text (canvas, area.x + area.width / 2, bottom, &style, _ ("Generation"));
  style.x_align = 0;
  nph_canvas_text (canvas, area.x, bottom, &style, "1");
  draw_legend (canvas, area.x, self->n_genes > 0);
}

static char *
summarise (const NphChart *chart)
{
  const FrequencyChart *self = (const FrequencyChart *) chart;

  if (self->n_genes > 0)
    return g_strdup (_ ("For each stretch of genes and each generation, the share of members that "
                        "have a gene’s commonest value, on average."));
  return g_strdup (
      _ ("For each bit of k and each generation, the share of members in which the bit is 1."));
}

static void
write_csv (const NphChart *chart, GString *csv)
{
  const FrequencyChart *self = (const FrequencyChart *) chart;

  g_string_append (csv, self->n_genes > 0
                            ? "generation,first_gene,last_gene,share_with_commonest_value\n"
                            : "generation,bit,share_of_ones\n");
  for (NphItem item = 0; item < chart->n_items; item++)
    {
      nph_csv_add_number (csv, get_sample (self, item)->generation);
      if (self->n_genes > 0)
        {
          nph_csv_add_number (csv, get_gene (self, item, 0));
          nph_csv_add_number (csv, get_gene (self, item, 1) - 1);
        }
      else
        nph_csv_add_number (csv, get_bit (item));
      /* A float holds no more digits than these. */
      nph_csv_add_number (csv, round (get_share (self, item) * 1e6) / 1e6);
      nph_csv_end_row (csv);
    }
}

static NphItem
item_at (const NphChart *chart, NphCanvas *canvas, double x, double y)
{
  const FrequencyChart *self = (const FrequencyChart *) chart;
  NphRect area = get_area (self, canvas);

  if (!nph_rect_contains (area, x, y))
    return NPH_NO_ITEM;
  return (NphItem) ((x - area.x) / area.width * self->trend->len) * self->n_rows +
         (NphItem) ((y - area.y) / area.height * (double) self->n_rows);
}

static char *
describe (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const FrequencyChart *self = (const FrequencyChart *) chart;
  const char *generation = NPH_COUNT_TEXT (get_sample (self, item)->generation);
  const char *percent = NPH_REAL_TEXT (100.0 * get_share (self, item), 1);
  guint32 first = get_gene (self, item, 0), end = get_gene (self, item, 1);

  if (self->n_genes == 0)
    return g_strdup_printf (_ ("Generation %s: bit %u is 1 in %s%% of members"), generation,
                            get_bit (item), percent);
  if (end - first == 1)
    return g_strdup_printf (_ ("Generation %s: gene %s has its commonest value in %s%% of members"),
                            generation, NPH_COUNT_TEXT (first), percent);
  return g_strdup_printf (_ ("Generation %s: genes %s to %s have their commonest values in %s%% of "
                             "members, on average"),
                          generation, NPH_COUNT_TEXT (first), NPH_COUNT_TEXT (end - 1), percent);
}

static NphPick
pick (const NphChart *chart, NphCanvas *canvas, NphItem item)
{
  const FrequencyChart *self = (const FrequencyChart *) chart;

  return (NphPick){ .kind = NPH_PICK_GENERATION,
                    .index = get_sample (self, item)->generation,
                    .key = NPH_NO_KEY };
}

static NphItem
move (const NphChart *chart, NphCanvas *canvas, NphItem item, int dx, int dy)
{
  const FrequencyChart *self = (const FrequencyChart *) chart;
  NphItem last = (NphItem) self->trend->len - 1;
  NphItem n_rows = self->n_rows;

  if (item == NPH_NO_ITEM)
    return 0;
  return CLAMP (item / n_rows + dx, 0, last) * n_rows + CLAMP (item % n_rows + dy, 0, n_rows - 1);
}

static void
clear (NphChart *chart)
{
  g_array_unref (((FrequencyChart *) chart)->trend);
}

NphChart *
nph_frequency_chart_new (GArray *trend, guint32 n_genes, guint32 generation)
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
  FrequencyChart *self;

  g_return_val_if_fail (trend != NULL, NULL);

  self = nph_chart_alloc (&klass, sizeof *self, 0);
  self->trend = g_array_ref (trend);
  self->n_genes = n_genes;
  self->generation = generation;
  self->n_rows = n_genes > 0 ? MIN (n_genes, NPH_K_BITS) : NPH_K_BITS;
  self->chart.n_items = trend->len * self->n_rows;
  if (n_genes > 0)
    self->chart.title = _ ("Agreement on Each Gene");
  return &self->chart;
}
