#include "app/tune/nph-tune-page.h"

#include "app/compat/nph-compat.h"
#include "app/model/nph-preferences.h"
#include "app/tune/nph-chain-card.h"
#include "app/tune/nph-cost-card.h"
#include "app/tune/nph-figures.h"
#include "app/tune/nph-histogram-card.h"
#include "app/tune/nph-sidebar.h"
#include "app/tune/nph-status-line.h"
#include "app/tune/nph-table-card.h"
#include "app/widgets/nph-card-grid.h"

struct _NphTunePage
{
  AdwBin parent_instance;
  NphSidebar *sidebar;
  GtkWidget *results;
  NphStatusLine *status_line;
  NphFigures *figures;
  GtkWidget *charts;
  NphChainCard *chain_card;
};

G_DEFINE_FINAL_TYPE (NphTunePage, nph_tune_page, ADW_TYPE_BIN)

void
nph_tune_page_attach (NphTunePage *self, NphDocument *document)
{
  nph_sidebar_attach (self->sidebar, document);
  nph_status_line_attach (self->status_line, document);
  nph_figures_attach (self->figures, document);
  for (GtkWidget *card = gtk_widget_get_first_child (self->charts); card != NULL;
       card = gtk_widget_get_next_sibling (card))
    g_object_set (card, "document", document, NULL);
}

void
nph_tune_page_find_key (NphTunePage *self)
{
  nph_chain_card_focus_entry (self->chain_card);
}

GAction *
nph_tune_page_new_sidebar_action (NphTunePage *self, const char *name)
{
  return nph_compat_split_new_action (adw_bin_get_child (ADW_BIN (self)), name);
}

static void
nph_tune_page_class_init (NphTunePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (NPH_TYPE_CARD_GRID);
  g_type_ensure (NPH_TYPE_CHAIN_CARD);
  g_type_ensure (NPH_TYPE_COST_CARD);
  g_type_ensure (NPH_TYPE_FIGURES);
  g_type_ensure (NPH_TYPE_HISTOGRAM_CARD);
  g_type_ensure (NPH_TYPE_SIDEBAR);
  g_type_ensure (NPH_TYPE_STATUS_LINE);
  g_type_ensure (NPH_TYPE_TABLE_CARD);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/tune/nph-tune-page.ui");
  gtk_widget_class_bind_template_child (widget_class, NphTunePage, sidebar);
  gtk_widget_class_bind_template_child (widget_class, NphTunePage, results);
  gtk_widget_class_bind_template_child (widget_class, NphTunePage, status_line);
  gtk_widget_class_bind_template_child (widget_class, NphTunePage, figures);
  gtk_widget_class_bind_template_child (widget_class, NphTunePage, charts);
  gtk_widget_class_bind_template_child (widget_class, NphTunePage, chain_card);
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
