#include "app/tune/nph-table-card.h"

#include "app/model/nph-preferences.h"
#include "app/widgets/nph-text.h"
#include "plot/heatmap/nph-heatmap-chart.h"

#include <glib/gi18n-lib.h>

/* A heatmap's data, and the stats to make it from where there is none yet. */
typedef struct
{
  NphTableStats *stats;
  NphHeatmapData *data;
} Layer;

typedef struct
{
  Layer tuned;
  Layer untuned;
  NphTable *before;  /* nullable; the table that was shown, until the moves are found */
  NphKeyMoves moves; /* until they are shown */
} Layers;

struct _NphTableCard
{
  NphChartCard parent_instance;
  Layers *shown;
  NphTask *task;
  GtkDropDown *colouring;
  GtkToggleButton *beside;
};

G_DEFINE_FINAL_TYPE (NphTableCard, nph_table_card, NPH_TYPE_CHART_CARD)

static const char *const colouring_names[NPH_N_COLOURINGS] = {
  [NPH_COLOURING_OCCUPANCY] = "occupancy",
  [NPH_COLOURING_PROBES] = "probes",
  [NPH_COLOURING_TRAFFIC] = "traffic",
};

static Layer
layer_new (NphTableStats *stats, const Layer *old)
{
  if (stats == NULL)
    return (Layer){ 0 };
  return (Layer){ nph_table_stats_ref (stats),
                  old->stats == stats ? nph_heatmap_data_ref (old->data) : NULL };
}

static void
layer_fill (Layer *layer)
{
  if (layer->stats != NULL && layer->data == NULL)
    layer->data = nph_heatmap_data_new (layer->stats);
}

static void
layer_clear (Layer *layer)
{
  g_clear_pointer (&layer->stats, nph_table_stats_unref);
  g_clear_pointer (&layer->data, nph_heatmap_data_unref);
}

static void
layers_free (gpointer data)
{
  Layers *layers = data;

  layer_clear (&layers->tuned);
  layer_clear (&layers->untuned);
  g_clear_pointer (&layers->before, nph_table_unref);
  g_free (layers);
}

/* The keys' moves are shown once, and a binding would play them again. */
static void
update_chart (NphTableCard *self)
{
  NphChartCard *card = NPH_CHART_CARD (self);
  NphChart *chart = NULL;

  if (self->shown->tuned.data != NULL)
    chart = nph_heatmap_chart_new (self->shown->tuned.data, self->shown->untuned.data,
                                   gtk_drop_down_get_selected (self->colouring),
                                   nph_inspector_get_chain (nph_document_bin_get_inspector (card)));
  if (chart != NULL)
    nph_heatmap_chart_set_moves (chart, &self->shown->moves);
  self->shown->moves = (NphKeyMoves){ 0 };
  nph_chart_card_take_chart (card, chart);
}

static gboolean
fill_layers (gpointer data, NphCancel *cancel, GError **error)
{
  Layers *layers = data;

  layer_fill (&layers->tuned);
  if (nph_cancel_set_error (cancel, error))
    return FALSE;
  layer_fill (&layers->untuned);
  if (layers->before != NULL)
    layers->moves = nph_heatmap_data_find_moves (layers->tuned.data, layers->before);
  g_clear_pointer (&layers->before, nph_table_unref);
  return TRUE;
}

static void
on_filled (GObject *source, GAsyncResult *result, gpointer user_data)
{
  NphTableCard *self = user_data;
  Layers *filled = nph_task_run_finish (result, NULL);
  Layers old;

  if (nph_task_was_cancelled (result))
    return;
  /* The task frees the old layers. */
  old = *self->shown;
  *self->shown = *filled;
  *filled = old;
  update_chart (self);
}

static void
start_filling (NphTableCard *self)
{
  NphSnapshot *snapshot = nph_document_get_snapshot (nph_document_bin_get_document (self));
  NphTableStats *stats = nph_inspector_get_stats (nph_document_bin_get_inspector (self));
  Layers layers = { 0 };

  if (stats == NULL)
    {
      nph_task_cancel (self->task);
      layer_clear (&self->shown->tuned);
      layer_clear (&self->shown->untuned);
      update_chart (self);
      return;
    }
  if (self->shown->tuned.stats != NULL)
    layers.before = nph_table_ref (self->shown->tuned.stats->table);
  layers.tuned = layer_new (stats, &self->shown->tuned);
  layers.untuned = layer_new (gtk_toggle_button_get_active (self->beside) ? snapshot->median : NULL,
                              &self->shown->untuned);
  nph_task_run_async (self->task, fill_layers, g_memdup2 (&layers, sizeof layers), layers_free,
                      on_filled, self);
}

static void
on_chain_changed (NphTableCard *self)
{
  /* A chain that came with a new table waits for that table's heatmap. */
  if (!nph_task_is_running (self->task))
    update_chart (self);
}

static void
on_colouring_changed (NphTableCard *self)
{
  GSettings *preferences = nph_preferences_get ();

  if (preferences != NULL)
    g_settings_set_string (preferences, "colouring",
                           colouring_names[gtk_drop_down_get_selected (self->colouring)]);
  update_chart (self);
}

static void
on_picked (NphTableCard *self, const NphPick *pick)
{
  NphKey key;

  if (pick->kind != NPH_PICK_SLOT || pick->key == NPH_NO_KEY)
    return;
  key = nph_key_set_get (self->shown->tuned.stats->table->problem->keys, pick->key);
  nph_inspector_follow (nph_document_bin_get_inspector (self), &key);
}

static gboolean
has_untuned_table (NphTableCard *self, NphSnapshot *snapshot)
{
  return snapshot == NULL || !nph_snapshot_was_built_directly (snapshot);
}

static void
on_document_set (NphTableCard *self)
{
  NphInspector *inspector = nph_document_bin_get_inspector (self);

  g_signal_connect_object (inspector, "notify::stats", G_CALLBACK (start_filling), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (inspector, "notify::chain", G_CALLBACK (on_chain_changed), self,
                           G_CONNECT_SWAPPED);
}

static void
nph_table_card_dispose (GObject *object)
{
  NphTableCard *self = NPH_TABLE_CARD (object);

  gtk_widget_dispose_template (GTK_WIDGET (self), NPH_TYPE_TABLE_CARD);
  g_clear_object (&self->task);
  g_clear_pointer (&self->shown, layers_free);
  G_OBJECT_CLASS (nph_table_card_parent_class)->dispose (object);
}

static void
nph_table_card_class_init (NphTableCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_table_card_dispose;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/tune/nph-table-card.ui");
  gtk_widget_class_bind_template_child (widget_class, NphTableCard, colouring);
  gtk_widget_class_bind_template_child (widget_class, NphTableCard, beside);
  gtk_widget_class_bind_template_callback (widget_class, on_document_set);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  gtk_widget_class_bind_template_callback (widget_class, has_untuned_table);
  gtk_widget_class_bind_template_callback (widget_class, start_filling);
}

static void
set_up_colouring_icon (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *icon = gtk_image_new_from_icon_name ("color-select-symbolic");

  /* The current GTK names a drop-down after what it shows. */
  nph_set_accessible_label (icon, _ ("Colour By"));
  gtk_list_item_set_child (item, icon);
}

static void
nph_table_card_init (NphTableCard *self)
{
  GSettings *preferences = nph_preferences_get ();
  g_autofree char *stored =
      preferences != NULL ? g_settings_get_string (preferences, "colouring") : NULL;
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);
  g_autoptr (GtkListItemFactory) icon = gtk_signal_list_item_factory_new ();
  guint selected = NPH_COLOURING_PROBES;

  gtk_widget_init_template (GTK_WIDGET (self));
  self->task = nph_task_new ();
  self->shown = g_new0 (Layers, 1);
  for (guint colouring = 0; colouring < NPH_N_COLOURINGS; colouring++)
    {
      gtk_string_list_append (labels, nph_colouring_label (colouring));
      if (g_strcmp0 (stored, colouring_names[colouring]) == 0)
        selected = colouring;
    }
  /* The names are too long for the header, and the legend says which is chosen. */
  g_signal_connect (icon, "setup", G_CALLBACK (set_up_colouring_icon), NULL);
  gtk_drop_down_set_list_factory (self->colouring, gtk_drop_down_get_factory (self->colouring));
  gtk_drop_down_set_factory (self->colouring, icon);
  gtk_drop_down_set_model (self->colouring, G_LIST_MODEL (labels));
  gtk_drop_down_set_selected (self->colouring, selected);
  g_signal_connect_object (self->colouring, "notify::selected", G_CALLBACK (on_colouring_changed),
                           self, G_CONNECT_SWAPPED);
}
