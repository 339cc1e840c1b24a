#include "app/widgets/nph-chart-card.h"

#include "app/widgets/nph-file-path.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const char *topic; /* interned */
  char *file_stem;
  char *complaint;
  GtkLabel *title;
  AdwBin *tools;
  GtkWidget *zoom_buttons;
  NphChartView *view;
} NphChartCardPrivate;

G_DEFINE_TYPE_WITH_PRIVATE (NphChartCard, nph_chart_card, NPH_TYPE_DOCUMENT_BIN)

enum
{
  PROP_TITLE = 1,
  PROP_TOPIC,
  PROP_CHART,
  PROP_COMPLAINT,
  PROP_TOOLS,
  PROP_ZOOMABLE
};

static guint picked_signal;

static NphChartCardPrivate *
get_private (gpointer self)
{
  return nph_chart_card_get_instance_private (self);
}

NphChartView *
nph_chart_card_get_view (NphChartCard *self)
{
  g_return_val_if_fail (NPH_IS_CHART_CARD (self), NULL);

  return get_private (self)->view;
}

/* A widget's actions cannot be bound. */
static void
update_actions (GtkWidget *self)
{
  NphChartView *view = get_private (self)->view;
  gboolean zoomed = FALSE, can_zoom_in = FALSE;

  g_object_get (view, "zoomed", &zoomed, "can-zoom-in", &can_zoom_in, NULL);
  gtk_widget_action_set_enabled (self, "card.save", nph_chart_view_get_chart (view) != NULL);
  gtk_widget_action_set_enabled (self, "card.zoom-in", can_zoom_in);
  gtk_widget_action_set_enabled (self, "card.zoom-out", zoomed);
  gtk_widget_action_set_enabled (self, "card.zoom-reset", zoomed);
}

void
nph_chart_card_take_chart (NphChartCard *self, NphChart *chart)
{
  g_autoptr (NphChart) taken = chart;

  g_return_if_fail (NPH_IS_CHART_CARD (self));

  nph_chart_view_set_chart (get_private (self)->view, taken);
  update_actions (GTK_WIDGET (self));
}

static char *
get_placeholder (NphChartCard *self,
                 const char *complaint,
                 NphSnapshot *snapshot,
                 NphRunState state)
{
  if (complaint != NULL)
    return g_strdup (complaint);
  return g_strdup (snapshot != NULL || state != NPH_RUN_IDLE
                       ? _ ("Building the first tables…")
                       : _ ("Run a search to see this chart"));
}

void
nph_chart_card_set_complaint (NphChartCard *self, const char *text)
{
  g_return_if_fail (NPH_IS_CHART_CARD (self));

  if (g_strcmp0 (text, get_private (self)->complaint) == 0)
    return;
  g_free (get_private (self)->complaint);
  get_private (self)->complaint = g_strdup (text);
  g_object_notify (G_OBJECT (self), "complaint");
}

void
nph_chart_card_name_files_after (NphChartCard *self, const NphKeyFile *keys)
{
  NphChartCardPrivate *priv = get_private (self);

  g_return_if_fail (NPH_IS_CHART_CARD (self));

  g_free (priv->file_stem);
  priv->file_stem = nph_file_path_suggest (keys, priv->topic, "");
}

static GBytes *
render_chart (gpointer chart, const char *name, GError **error)
{
  static const char *const images[] = { NPH_IMAGE_EXTENSIONS };
  g_autofree char *lower = g_ascii_strdown (name, -1);

  if (g_str_has_suffix (lower, ".csv"))
    return nph_chart_to_csv (chart);
  for (guint format = 0; format < G_N_ELEMENTS (images); format++)
    if (g_str_has_suffix (lower, images[format]))
      return nph_chart_render (chart, NULL, format, error);
  g_set_error (error, NPH_ERROR, NPH_ERROR_OUTPUT,
               _ ("A chart cannot be saved as “%s”. End the name in .png, .svg, .pdf or .csv."),
               name);
  return NULL;
}

void
nph_chart_card_save (NphChartCard *self, const char *path)
{
  NphChart *chart = nph_chart_view_get_chart (nph_chart_card_get_view (self));

  if (chart != NULL)
    nph_document_bin_save (self, path, render_chart, nph_chart_ref (chart),
                           (GDestroyNotify) nph_chart_unref);
}

static void
choose_file (GtkWidget *self, const char *action, GVariant *extension)
{
  NphChartCardPrivate *priv = get_private (self);
  const char *ending = g_variant_get_string (extension, NULL);
  g_autofree char *name =
      priv->file_stem != NULL
          ? g_strconcat (priv->file_stem, ending, NULL)
          : nph_file_path_suggest (nph_document_get_keys (nph_document_bin_get_document (self)),
                                   priv->topic, ending);

  nph_document_bin_choose_file (self, _ ("Save Chart"), name, (NphSaveFunc) nph_chart_card_save);
}

static void
zoom (GtkWidget *self, const char *action, GVariant *parameter)
{
  int steps = g_str_equal (action, "card.zoom-in") ? 1 : -1;

  nph_chart_view_zoom (get_private (self)->view,
                       g_str_equal (action, "card.zoom-reset") ? 0 : steps);
}

static void
on_picked (NphChartCard *self, const NphPick *pick)
{
  g_signal_emit (self, picked_signal, 0, pick);
}

static void
nph_chart_card_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_string (value, get_private (object)->complaint);
}

static void
nph_chart_card_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  NphChartCardPrivate *priv = get_private (object);

  switch (id)
    {
    case PROP_TITLE:
      gtk_label_set_text (priv->title, g_value_get_string (value));
      break;
    case PROP_TOPIC:
      priv->topic = g_intern_string (g_value_get_string (value));
      break;
    case PROP_CHART:
      nph_chart_card_take_chart (NPH_CHART_CARD (object), g_value_dup_boxed (value));
      break;
    case PROP_COMPLAINT:
      nph_chart_card_set_complaint (NPH_CHART_CARD (object), g_value_get_string (value));
      break;
    case PROP_ZOOMABLE:
      gtk_widget_set_visible (priv->zoom_buttons, g_value_get_boolean (value));
      break;
    case PROP_TOOLS:
      adw_bin_set_child (priv->tools, g_value_get_object (value));
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

/* There is no dispose(): in GTK 4.8, gtk_widget_dispose_template() aborts in the base class of a
 * widget that has a template of its own. */
static void
nph_chart_card_finalize (GObject *object)
{
  g_free (get_private (object)->file_stem);
  g_free (get_private (object)->complaint);
  G_OBJECT_CLASS (nph_chart_card_parent_class)->finalize (object);
}

static void
nph_chart_card_class_init (NphChartCardClass *klass)
{
  const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = nph_chart_card_set_property;
  object_class->get_property = nph_chart_card_get_property;
  object_class->finalize = nph_chart_card_finalize;
  g_object_class_install_property (object_class, PROP_TITLE,
                                   g_param_spec_string ("title", NULL, NULL, NULL, flags));
  g_object_class_install_property (object_class, PROP_TOPIC,
                                   g_param_spec_string ("topic", NULL, NULL, NULL, flags));
  g_object_class_install_property (
      object_class, PROP_TOOLS, g_param_spec_object ("tools", NULL, NULL, GTK_TYPE_WIDGET, flags));
  g_object_class_install_property (object_class, PROP_CHART,
                                   g_param_spec_boxed ("chart", NULL, NULL, NPH_TYPE_CHART, flags));
  g_object_class_install_property (object_class, PROP_ZOOMABLE,
                                   g_param_spec_boolean ("zoomable", NULL, NULL, FALSE, flags));
  g_object_class_install_property (
      object_class, PROP_COMPLAINT,
      g_param_spec_string ("complaint", NULL, NULL, NULL, NPH_PARAM_WRITE));
  picked_signal = g_signal_new ("picked", NPH_TYPE_CHART_CARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  gtk_widget_class_install_action (widget_class, "card.save", "s", choose_file);
  gtk_widget_class_install_action (widget_class, "card.zoom-in", NULL, zoom);
  gtk_widget_class_install_action (widget_class, "card.zoom-out", NULL, zoom);
  gtk_widget_class_install_action (widget_class, "card.zoom-reset", NULL, zoom);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/widgets/nph-chart-card.ui");
  gtk_widget_class_bind_template_child_private (widget_class, NphChartCard, title);
  gtk_widget_class_bind_template_child_private (widget_class, NphChartCard, tools);
  gtk_widget_class_bind_template_child_private (widget_class, NphChartCard, view);
  gtk_widget_class_bind_template_child_private (widget_class, NphChartCard, zoom_buttons);
  gtk_widget_class_bind_template_callback (widget_class, get_placeholder);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  gtk_widget_class_bind_template_callback (widget_class, update_actions);
}

static void
nph_chart_card_init (NphChartCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  update_actions (GTK_WIDGET (self));
}
