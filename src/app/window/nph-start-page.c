#include "app/window/nph-start-page.h"

#include "app/model/nph-recent.h"
#include "app/model/nph-samples.h"
#include "app/model/nph-signal.h"
#include "app/window/nph-recent-views.h"

#include <glib/gi18n-lib.h>

#define LIST_WIDTH 440

struct _NphStartPage
{
  AdwBin parent_instance;
  AdwClamp *clamp;
  GtkFlowBox *lists;
  GtkWidget *samples_heading;
  GtkListBox *samples;
  GtkWidget *recent_column;
  GtkListBox *recent;
};

G_DEFINE_FINAL_TYPE (NphStartPage, nph_start_page, ADW_TYPE_BIN)

/* With no recent files, the samples stand alone and need no heading. */
static void
update_columns (NphStartPage *self)
{
  gboolean has_recent = g_list_model_get_n_items (nph_recent_get_files ()) > 0;
  int n_columns = has_recent ? 2 : 1;

  gtk_widget_set_visible (self->samples_heading, has_recent);
  gtk_widget_set_visible (self->recent_column, has_recent);
  gtk_flow_box_set_max_children_per_line (self->lists, (guint) n_columns);
  adw_clamp_set_maximum_size (self->clamp, n_columns * LIST_WIDTH);
  adw_clamp_set_tightening_threshold (self->clamp, n_columns * LIST_WIDTH);
}

static void
nph_start_page_class_init (NphStartPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/nph-start-page.ui");
  gtk_widget_class_bind_template_child (widget_class, NphStartPage, clamp);
  gtk_widget_class_bind_template_child (widget_class, NphStartPage, lists);
  gtk_widget_class_bind_template_child (widget_class, NphStartPage, samples_heading);
  gtk_widget_class_bind_template_child (widget_class, NphStartPage, samples);
  gtk_widget_class_bind_template_child (widget_class, NphStartPage, recent_column);
  gtk_widget_class_bind_template_child (widget_class, NphStartPage, recent);
}

static void
nph_start_page_init (NphStartPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  nph_recent_bind_rows (self->recent, nph_n_samples);
  nph_listen (nph_recent_get_files (), "items-changed", update_columns, self);
  update_columns (self);
  for (guint i = 0; i < nph_n_samples; i++)
    {
      GtkWidget *row =
          g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", _ (nph_samples[i].label),
                        "subtitle", _ (nph_samples[i].help), "activatable", TRUE, NULL);

      gtk_actionable_set_action_target (GTK_ACTIONABLE (row), "s", nph_samples[i].id);
      gtk_actionable_set_action_name (GTK_ACTIONABLE (row), "win.open-sample");
      adw_action_row_add_suffix (ADW_ACTION_ROW (row),
                                 gtk_image_new_from_icon_name ("media-playback-start-symbolic"));
      gtk_list_box_append (self->samples, row);
    }
}
