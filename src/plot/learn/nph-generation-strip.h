/* A genome as a row of cells. Where there are more genes than fit, a cell holds several. */
#pragma once

#include "learn/nph-heredity.h"
#include "plot/nph-canvas.h"

typedef struct
{
  NphRect rect;
  guint32 n_genes;
  guint32 per_cell; /* the last cell may have fewer */
} NphStrip;

/* One colour of a strip: the genes that have @mark. */
typedef struct
{
  NphGeneMark mark;
  NphColour colour;
} NphStripLayer;

NphStrip nph_strip_lay_out (NphRect rect, guint32 n_genes);
/* The first gene of the cell that holds @gene, and one past its last. */
guint32 nph_strip_get_first (const NphStrip *self, guint32 gene);
guint32 nph_strip_get_end (const NphStrip *self, guint32 gene);
NphRect nph_strip_locate (const NphStrip *self, guint32 gene);
/* The first gene of the cell at @x, which is within the strip. */
guint32 nph_strip_find (const NphStrip *self, double x);

/* Shades each cell by the mean value of its genes, so that relatives look alike. */
void nph_strip_draw_values (const NphStrip *self,
                            NphCanvas *canvas,
                            const NphGenes *genes,
                            NphColour colour);
/* Stacks the @layers in each cell from the bottom, each as high as its share of the cell's genes.
 * No gene may be in two of them. */
void nph_strip_draw_marks (const NphStrip *self,
                           NphCanvas *canvas,
                           const NphHeredity *heredity,
                           guint32 rank,
                           const NphStripLayer *layers,
                           guint n_layers);

static inline NphColour
nph_strip_clash_colour (const NphPalette *palette)
{
  return palette->series[3];
}
