/* The charts' colours. Series differ in lightness or shape too, so none depends on hue alone. */
#pragma once

#include <glib.h>

/* 0xRRGGBB. */
typedef guint32 NphColour;

#define NPH_RAMP_STOPS 5
#define NPH_SERIES_COLOURS 6

typedef struct
{
  NphColour background; /* of a saved image; on screen the widget's own shows through */
  NphColour surface;    /* boxes and empty slots */
  NphColour text;
  NphColour dim_text;
  NphColour grid;
  NphColour axis;
  NphColour primary;   /* the tuned table, the best cost, hits */
  NphColour secondary; /* the mean cost, misses */
  NphColour baseline;  /* whatever a result is compared with */
  NphColour success;
  NphColour alarm;                      /* worse than chance */
  NphColour highlight;                  /* the chosen chain */
  NphColour ramp[NPH_RAMP_STOPS];       /* from little to much */
  NphColour series[NPH_SERIES_COLOURS]; /* for things that have no order */
  double line_weight;
} NphPalette;

/* Returns (transfer none) one of four static palettes. */
const NphPalette *nph_palette_get (gboolean is_dark, gboolean high_contrast);
/* The sequential scale at @position, from 0 to 1. Runs for each cell. Unchecked. */
NphColour nph_palette_ramp (const NphPalette *self, double position);

/* @from, moved @share of the way to @to. */
NphColour nph_colour_mix (NphColour from, NphColour to, double share);
/* Black or white, whichever reads better on @fill. */
NphColour nph_colour_ink (NphColour fill);
