#include "app/tune/nph-histogram-card.h"

#include "app/model/nph-signal.h"
#include "plot/tune/nph-histogram-chart.h"

struct _NphHistogramCard
{
  NphChartCard parent_instance;
};

G_DEFINE_FINAL_TYPE (NphHistogramCard, nph_histogram_card, NPH_TYPE_CHART_CARD)

static void
update (NphChartCard *card)
{
  NphSnapshot *snapshot = nph_document_get_snapshot (nph_document_bin_get_document (card));
  NphTableStats *stats = nph_inspector_get_stats (nph_document_bin_get_inspector (card));

  nph_chart_card_take_chart (card, stats != NULL ? nph_histogram_chart_new (stats, snapshot->median)
                                                 : NULL);
}

static void
on_document_set (NphChartCard *card)
{
  NphDocument *document = nph_document_bin_get_document (card);
  nph_listen (nph_document_get_inspector (document), "table-changed", update, card);
}

static void
nph_histogram_card_class_init (NphHistogramCardClass *klass)
{
}

static void
nph_histogram_card_init (NphHistogramCard *self)
{
  g_signal_connect (self, "notify::document", G_CALLBACK (on_document_set), NULL);
}
