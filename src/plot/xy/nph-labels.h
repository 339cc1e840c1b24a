/* Finds each label the place, near its point, where it covers least. */
#pragma once

#include "plot/nph-canvas.h"

typedef struct
{
  NphPoint from, to;
} NphSegment;

/* Where labels may lie, and what they should keep clear of. */
typedef struct
{
  NphRect bounds;
  double em;
  GArray *markers; /* NphRect */
  GArray *lines;   /* NphSegment */
} NphLabelScene;

typedef struct
{
  NphPoint point;
  NphRect rect;     /* only its size counts until it is placed */
  double clearance; /* the least distance from its point */
  gboolean minor;   /* it gives way to others */
  gconstpointer user_data;
  gboolean far; /* set if it needs a line to its point */
} NphLabel;

/* Reorders @wanted, an array of NphLabel, and returns (transfer full) those that have room, in
 * their places. No two overlap. */
GArray *nph_labels_place (GArray *wanted, const NphLabelScene *scene);
