#include "app/tune/nph-sidebar-row.h"

struct _NphSidebarRow
{
  GtkListBoxRow parent_instance;
  GtkBox *header;
  GtkLabel *title;
  GtkLabel *symbol;
  GtkLabel *help;
};

G_DEFINE_FINAL_TYPE (NphSidebarRow, nph_sidebar_row, GTK_TYPE_LIST_BOX_ROW)

/* Names @control, and leaves the wheel to the sidebar: scrolling past a setting must not change it.
 */
static void
adopt (NphSidebarRow *self, GtkWidget *control)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (control);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller))
        gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_NONE);
    }
  gtk_accessible_update_property (
      GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_PROPERTY_LABEL, gtk_label_get_text (self->title),
      GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, gtk_label_get_text (self->help), -1);
}

NphSidebarRow *
nph_sidebar_row_new (const char *title, const char *symbol, const char *help, GtkWidget *control)
{
  NphSidebarRow *self = g_object_new (NPH_TYPE_SIDEBAR_ROW, NULL);

  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->symbol, symbol != NULL ? symbol : "");
  gtk_label_set_text (self->help, help);
  gtk_widget_set_valign (control, GTK_ALIGN_CENTER);
  gtk_box_append (self->header, control);
  adopt (self, control);
  return self;
}

void
nph_sidebar_row_set_help (NphSidebarRow *self, const char *help)
{
  gtk_label_set_text (self->help, help);
}

void
nph_sidebar_row_add_slider (NphSidebarRow *self, GtkWidget *slider, GtkWidget *beside)
{
  GtkWidget *line = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);

  gtk_widget_set_hexpand (slider, TRUE);
  gtk_box_append (GTK_BOX (line), slider);
  if (beside != NULL)
    gtk_box_append (GTK_BOX (line), beside);
  gtk_box_insert_child_after (GTK_BOX (gtk_list_box_row_get_child (GTK_LIST_BOX_ROW (self))), line,
                              GTK_WIDGET (self->header));
  adopt (self, slider);
}

static void
nph_sidebar_row_class_init (NphSidebarRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/tune/nph-sidebar-row.ui");
  gtk_widget_class_bind_template_child (widget_class, NphSidebarRow, header);
  gtk_widget_class_bind_template_child (widget_class, NphSidebarRow, title);
  gtk_widget_class_bind_template_child (widget_class, NphSidebarRow, symbol);
  gtk_widget_class_bind_template_child (widget_class, NphSidebarRow, help);
}

static void
nph_sidebar_row_init (NphSidebarRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
