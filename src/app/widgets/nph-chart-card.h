/* A chart under its title, with a menu that saves it. A subclass follows the document; a plain
 * card shows what it is given.
 *
 * Properties (write-only): "title", "topic" (for file names), "tools" (a widget beside the title).
 * Actions: card.save (an extension), card.zoom-in, card.zoom-out, card.zoom-reset. */
#pragma once

#include "app/model/nph-document.h"
#include "app/widgets/nph-chart-view.h"

#include <adwaita.h>

#define NPH_TYPE_CHART_CARD (nph_chart_card_get_type ())
G_DECLARE_DERIVABLE_TYPE (NphChartCard, nph_chart_card, NPH, CHART_CARD, AdwBin)

struct _NphChartCardClass
{
  AdwBinClass parent_class;
  /* Starts to listen to the document. */
  void (*attach) (NphChartCard *self, NphDocument *document);
};

void nph_chart_card_attach (NphChartCard *self, NphDocument *document);
/* Each returns (transfer none). */
NphDocument *nph_chart_card_get_document (NphChartCard *self);
NphInspector *nph_chart_card_get_focus (NphChartCard *self);
NphChartView *nph_chart_card_get_view (NphChartCard *self);

/* Shows @chart (transfer full) (nullable). */
void nph_chart_card_take_chart (NphChartCard *self, NphChart *chart);
/* Shows @text (nullable) while there is no chart, in place of the usual words. */
void nph_chart_card_set_complaint (NphChartCard *self, const char *text);
/* Suggests file names after @keys (nullable), whatever the document's are by then. */
void nph_chart_card_name_files_after (NphChartCard *self, const NphKeyFile *keys);
/* Saves the chart as the image or the CSV that @path's extension names. */
void nph_chart_card_save (NphChartCard *self, const char *path);
