/* A trace's table after some steps. Its items are the slots, with those of a second table after
 * the first's, and picking gives NPH_PICK_SLOT. */
#pragma once

#include "learn/stepper/nph-trace.h"
#include "plot/nph-chart.h"

/* Zeroed, it is the empty table. */
typedef struct
{
  guint position; /* how many steps are done; more than there are means all */
  /* Keys in motion have @remaining of their way, 1 to 0, still to go from where they were after
   * @from_position steps of @from. That has the same keys; NULL is the chart's own trace. */
  double remaining;
  NphTrace *from;
  guint from_position;
  gboolean table_only; /* no key in hand, and no probes: nothing that gives an answer away */
  double zoom;         /* how many times larger than usual the text should be; 0 for 1 */
} NphStepperView;

/* Returns (transfer full) the chart. */
NphChart *nph_stepper_chart_new (NphTrace *trace, const NphStepperView *view);

/* The item that the chart's step looks at, or NPH_NO_ITEM. */
NphItem nph_stepper_chart_get_current (const NphChart *chart);

/* Returns (transfer full) a PDF of one step a page, with its pseudocode, formula and sentence. */
GBytes *nph_stepper_render_pdf (NphTrace *trace, GError **error);
