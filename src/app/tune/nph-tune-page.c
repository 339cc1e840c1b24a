#include "app/tune/nph-tune-page.h"

#include "app/compat/nph-compat.h"
#include "app/model/nph-preferences.h"
#include "app/tune/nph-chain-card.h"
#include "app/tune/nph-sidebar.h"
#include "app/tune/nph-status-line.h"
#include "app/tune/nph-summary.h"
#include "app/tune/nph-table-card.h"
#include "plot/tune/nph-tune-charts.h"

#include <glib/gi18n-lib.h>

struct _NphTunePage
{
  NphDocumentBin parent_instance;
  NphSidebar *sidebar;
  GtkWidget *results;
  GtkWidget *charts;
  NphChainCard *chain_card;
};

G_DEFINE_FINAL_TYPE (NphTunePage, nph_tune_page, NPH_TYPE_DOCUMENT_BIN)

/* A table that is built directly has no generations. */
static gboolean
has_generations (NphTunePage *self, NphSnapshot *snapshot, const NphSettings *settings)
{
  return snapshot != NULL ? !nph_snapshot_was_built_directly (snapshot)
                          : !nph_settings_build_directly (settings);
}

static NphChart *
make_cost_chart (NphTunePage *self, NphSnapshot *snapshot, guint chosen, NphSnapshot *previous)
{
  return snapshot != NULL ? nph_cost_chart_new (snapshot, chosen, previous) : NULL;
}

static NphChart *
make_chain_chart (NphTunePage *self,
                  const NphChain *chain,
                  NphInspector *inspector,
                  const NphKeyFile *file,
                  const char *complaint)
{
  if (chain == NULL || complaint != NULL)
    return NULL;
  return nph_chain_chart_new (
      nph_inspector_get_stats (inspector)->table,
      (NphKey){ g_bytes_get_data (chain->key, NULL), g_bytes_get_size (chain->key) },
      file != NULL ? file->values : NULL);
}

#define TABLE_CHART(name, topic, title) { #name "_card", topic, title, nph_##name##_chart_new },
static const struct TableChart
{
  const char *name, *topic, *title;
  NphTableChartFunc *make;
} table_charts[] = { NPH_TABLE_CHARTS (TABLE_CHART) };

/* The untuned table is the same throughout a search, so a new snapshot alone needs no new chart. */
static gboolean
make_table_chart (GBinding *binding, const GValue *stats, GValue *chart, gpointer row)
{
  g_autoptr (GObject) inspector = g_binding_dup_source (binding);
  const NphShown *shown = nph_inspector_get_shown (NPH_INSPECTOR (inspector));

  if (shown != NULL)
    g_value_take_boxed (
        chart, ((const struct TableChart *) row)->make (shown->stats, shown->search->median));
  return TRUE;
}

static void
add_table_charts (NphTunePage *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (table_charts); i++)
    {
      const struct TableChart *row = &table_charts[i];
      GtkWidget *card =
          g_object_new (NPH_TYPE_CHART_CARD, "name", row->name, "topic", row->topic, "title",
                        _ (row->title), "document", nph_document_bin_get_document (self), NULL);

      g_object_bind_property_full (nph_document_bin_get_inspector (self), "stats", card, "chart",
                                   G_BINDING_SYNC_CREATE, make_table_chart, NULL, (gpointer) row,
                                   NULL);
      gtk_widget_set_parent (card, self->charts);
    }
}

/* Picking the chosen generation again goes back to the best table. */
static void
on_generation_picked (NphTunePage *self, const NphPick *pick)
{
  NphInspector *inspector = nph_document_bin_get_inspector (self);

  if (pick->kind == NPH_PICK_GENERATION)
    nph_inspector_choose_generation (
        inspector,
        pick->index == nph_inspector_get_chosen_generation (inspector) ? 0 : pick->index);
}

void
nph_tune_page_find_key (NphTunePage *self)
{
  g_return_if_fail (NPH_IS_TUNE_PAGE (self));

  nph_chain_card_focus_entry (self->chain_card);
}

GAction *
nph_tune_page_new_sidebar_action (NphTunePage *self, const char *name)
{
  g_return_val_if_fail (NPH_IS_TUNE_PAGE (self), NULL);

  return nph_compat_split_new_action (adw_bin_get_child (ADW_BIN (self)), name);
}

static void
nph_tune_page_class_init (NphTunePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (NPH_TYPE_CHAIN_CARD);
  g_type_ensure (NPH_TYPE_SUMMARY);
  g_type_ensure (NPH_TYPE_SIDEBAR);
  g_type_ensure (NPH_TYPE_STATUS_LINE);
  g_type_ensure (NPH_TYPE_TABLE_CARD);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/tune/nph-tune-page.ui");
  gtk_widget_class_bind_template_child (widget_class, NphTunePage, sidebar);
  gtk_widget_class_bind_template_child (widget_class, NphTunePage, results);
  gtk_widget_class_bind_template_child (widget_class, NphTunePage, charts);
  gtk_widget_class_bind_template_child (widget_class, NphTunePage, chain_card);
  gtk_widget_class_bind_template_callback (widget_class, has_generations);
  gtk_widget_class_bind_template_callback (widget_class, make_cost_chart);
  gtk_widget_class_bind_template_callback (widget_class, on_generation_picked);
  gtk_widget_class_bind_template_callback (widget_class, make_chain_chart);
  gtk_widget_class_bind_template_callback (widget_class, add_table_charts);
}

static void
nph_tune_page_init (NphTunePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  adw_bin_set_child (ADW_BIN (self),
                     nph_compat_split_new (GTK_WIDGET (self->sidebar), self->results));
  nph_compat_split_remember (adw_bin_get_child (ADW_BIN (self)), nph_preferences_get (),
                             "show-sidebar");
}
