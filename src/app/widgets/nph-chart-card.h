/* A chart under its title, with a menu that saves it.
 *
 * Properties (write-only but for the first):
 *   "complaint" (string): see nph_chart_card_set_complaint().
 *   "title", "topic" (string): the heading, and the word for the chart in file names.
 *   "chart" (NphChart), "tools" (a widget beside the title).
 *   "zoomable" (boolean): whether there are zoom buttons.
 * Signals: "picked" (const NphPick *), which is the view's.
 * Actions: card.save (an extension), card.zoom-in, card.zoom-out, card.zoom-reset. */
#pragma once

#include "app/widgets/nph-chart-view.h"
#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_CHART_CARD (nph_chart_card_get_type ())
G_DECLARE_DERIVABLE_TYPE (NphChartCard, nph_chart_card, NPH, CHART_CARD, NphDocumentBin)

struct _NphChartCardClass
{
  NphDocumentBinClass parent_class;
};

/* Returns (transfer none). */
NphChartView *nph_chart_card_get_view (NphChartCard *self);
/* Shows @chart (transfer full) (nullable). */
void nph_chart_card_take_chart (NphChartCard *self, NphChart *chart);
/* Shows @text (nullable) while there is no chart, in place of the usual words. */
void nph_chart_card_set_complaint (NphChartCard *self, const char *text);
/* Suggests file names after @keys (nullable), whatever the document's are by then. */
void nph_chart_card_name_files_after (NphChartCard *self, const NphKeyFile *keys);
/* Saves the chart as the image or the CSV that @path's extension names. */
void nph_chart_card_save (NphChartCard *self, const char *path);
