/* What the heatmap's drawing shares with its words and figures. */
#pragma once

#include "plot/heatmap/nph-heatmap-paint.h"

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
} HeatmapChart;

static inline guint
pane_of_item (const HeatmapChart *self, NphItem item)
{
  return item >= self->n_slots ? UNTUNED : TUNED;
}

NphHeatmapGrid nph_heatmap_pane_grid (const HeatmapChart *self, NphCanvas *canvas, guint pane);

char *nph_heatmap_summarise (const NphChart *chart);
void nph_heatmap_write_csv (const NphChart *chart, GString *csv);
char *nph_heatmap_describe (const NphChart *chart, NphCanvas *canvas, NphItem item);
NphPick nph_heatmap_pick (const NphChart *chart, NphCanvas *canvas, NphItem item);
