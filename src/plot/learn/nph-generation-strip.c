#include "plot/learn/nph-generation-strip.h"

#include <math.h>

/* In pixels. */
#define MIN_CELL 1.5
#define MIN_CELL_WITH_GAP 6
#define MIN_LAYER 1.5 /* so that one gene among many still shows */

NphStrip
nph_strip_lay_out (NphRect rect, guint32 n_genes)
{
  guint32 max_cells = (guint32) fmax (rect.width / MIN_CELL, 1);

  return (NphStrip){ rect, n_genes, (n_genes + max_cells - 1) / max_cells };
}

guint32
nph_strip_get_first (const NphStrip *self, guint32 gene)
{
  return gene - gene % self->per_cell;
}

guint32
nph_strip_get_end (const NphStrip *self, guint32 gene)
{
  return MIN (nph_strip_get_first (self, gene) + self->per_cell, self->n_genes);
}

static double
get_cell_width (const NphStrip *self)
{
  return fmax (self->rect.width, 1) / ceil ((double) self->n_genes / self->per_cell);
}

NphRect
nph_strip_locate (const NphStrip *self, guint32 gene)
{
  guint32 cell = gene / self->per_cell;
  double width = get_cell_width (self);
  double left = round (self->rect.x + cell * width), top = round (self->rect.y);

  return (NphRect){ left, top,
                    round (self->rect.x + (cell + 1) * width) - left - (width >= MIN_CELL_WITH_GAP),
                    fmax (round (self->rect.y + self->rect.height) - top, 1) };
}

guint32
nph_strip_find (const NphStrip *self, double x)
{
  guint32 cell = (guint32) fmax ((floor (x) + 0.5 - self->rect.x) / get_cell_width (self), 0);

  return nph_strip_get_first (self, MIN (cell * self->per_cell, self->n_genes - 1));
}

void
nph_strip_draw_values (const NphStrip *self,
                       NphCanvas *canvas,
                       const NphGenes *genes,
                       NphColour colour)
{
  for (guint32 first = 0; first < self->n_genes; first += self->per_cell)
    {
      guint32 end = nph_strip_get_end (self, first);
      guint64 total = 0;

      for (guint32 gene = first; gene < end; gene++)
        total += genes->values[gene];
      nph_canvas_fill_box (
          canvas, nph_strip_locate (self, first), 0,
          nph_colour_mix (canvas->palette->background, colour,
                          0.06 + 0.4 * (double) total / (end - first) / NPH_GENE_VALUES),
          1);
    }
}

void
nph_strip_draw_marks (const NphStrip *self,
                      NphCanvas *canvas,
                      const NphHeredity *heredity,
                      guint32 rank,
                      const NphStripLayer *layers,
                      guint n_layers)
{
  for (guint32 first = 0; first < self->n_genes; first += self->per_cell)
    {
      guint32 end = nph_strip_get_end (self, first);
      NphRect cell = nph_strip_locate (self, first);
      double below = 0;

      for (guint i = 0; i < n_layers; i++)
        {
          guint32 count = nph_heredity_count_between (heredity, rank, layers[i].mark, first, end);
          double height = fmin (fmax (cell.height * count / (end - first), MIN_LAYER), cell.height);

          if (count == 0)
            continue;
          below = fmin (below + height, cell.height);
          nph_canvas_fill_box (
              canvas, (NphRect){ cell.x, cell.y + cell.height - below, cell.width, height }, 0,
              layers[i].colour, 1);
        }
    }
}
