#include "app/window/nph-start-page.h"

#include "app/model/nph-recent.h"
#include "app/model/nph-samples.h"
#include "app/window/nph-recent-views.h"

#include <glib/gi18n-lib.h>

#define LIST_WIDTH 440

struct _NphStartPage
{
  AdwBin parent_instance;
  GtkListBox *samples;
  GtkListBox *recent;
  GtkSliceListModel *recent_files;
};

G_DEFINE_FINAL_TYPE (NphStartPage, nph_start_page, ADW_TYPE_BIN)

static guint
count_columns (NphStartPage *self, guint n_recent)
{
  return n_recent > 0 ? 2 : 1;
}

static int
get_width (NphStartPage *self, guint n_columns)
{
  return (int) n_columns * LIST_WIDTH;
}

static void
nph_start_page_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), NPH_TYPE_START_PAGE);
  G_OBJECT_CLASS (nph_start_page_parent_class)->dispose (object);
}

static void
nph_start_page_class_init (NphStartPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_start_page_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/nph-start-page.ui");
  gtk_widget_class_bind_template_child (widget_class, NphStartPage, samples);
  gtk_widget_class_bind_template_child (widget_class, NphStartPage, recent);
  gtk_widget_class_bind_template_child (widget_class, NphStartPage, recent_files);
  gtk_widget_class_bind_template_callback (widget_class, count_columns);
  gtk_widget_class_bind_template_callback (widget_class, get_width);
}

static void
nph_start_page_init (NphStartPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_object_set (self->recent_files, "model", nph_recent_get_files (), "size", nph_n_samples, NULL);
  gtk_list_box_bind_model (self->recent, G_LIST_MODEL (self->recent_files), nph_recent_row_new,
                           NULL, NULL);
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
