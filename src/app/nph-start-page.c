#include "app/nph-start-page.h"

#include "app/model/nph-samples.h"

#include <glib/gi18n-lib.h>

struct _NphStartPage
{
  AdwBin parent_instance;
  GtkListBox *samples;
};

G_DEFINE_FINAL_TYPE (NphStartPage, nph_start_page, ADW_TYPE_BIN)

static void
nph_start_page_class_init (NphStartPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/nph-start-page.ui");
  gtk_widget_class_bind_template_child (widget_class, NphStartPage, samples);
}

static void
nph_start_page_init (NphStartPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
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
