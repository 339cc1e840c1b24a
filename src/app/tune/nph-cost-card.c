#include "app/tune/nph-cost-card.h"

#include "app/model/nph-signal.h"
#include "plot/tune/nph-cost-chart.h"

struct _NphCostCard
{
  NphChartCard parent_instance;
};

G_DEFINE_FINAL_TYPE (NphCostCard, nph_cost_card, NPH_TYPE_CHART_CARD)

static void
update (NphChartCard *card)
{
  NphDocument *document = nph_document_bin_get_document (card);
  NphSnapshot *snapshot = nph_document_get_snapshot (document);
  guint32 chosen = nph_inspector_get_chosen_generation (nph_document_bin_get_inspector (card));

  /* A table that is built directly has no generations. */
  gtk_widget_set_visible (
      GTK_WIDGET (card), snapshot != NULL
                             ? !nph_snapshot_was_built_directly (snapshot)
                             : !nph_settings_build_directly (nph_document_get_settings (document)));
  nph_chart_card_take_chart (card, snapshot != NULL ? nph_cost_chart_new (snapshot, chosen) : NULL);
}

/* Picking the chosen generation again lets go of it. */
static void
on_picked (NphChartCard *card, const NphPick *pick)
{
  NphInspector *inspector = nph_document_bin_get_inspector (card);

  if (pick->kind == NPH_PICK_GENERATION)
    nph_inspector_choose_generation (
        inspector,
        pick->index == nph_inspector_get_chosen_generation (inspector) ? 0 : pick->index);
}

static void
on_document_set (NphChartCard *card)
{
  NphDocument *document = nph_document_bin_get_document (card);
  nph_listen (document, "run-changed", update, card);
  nph_listen (nph_document_get_inspector (document), "table-changed", update, card);
  nph_listen (nph_chart_card_get_view (card), "picked", on_picked, card);
}

static void
nph_cost_card_class_init (NphCostCardClass *klass)
{
}

static void
nph_cost_card_init (NphCostCard *self)
{

  g_signal_connect (self, "notify::document", G_CALLBACK (on_document_set), NULL);
}
