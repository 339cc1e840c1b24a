#include "app/window/nph-activity-bar.h"

#include <glib/gi18n-lib.h>

#define DELAY_MS 200

struct _NphActivityBar
{
  NphDocumentBin parent_instance;
  guint show_source;
};

G_DEFINE_FINAL_TYPE (NphActivityBar, nph_activity_bar, NPH_TYPE_DOCUMENT_BIN)

static gboolean
show (gpointer data)
{
  NPH_ACTIVITY_BAR (data)->show_source = 0;
  gtk_widget_set_visible (data, TRUE);
  return G_SOURCE_REMOVE;
}

static char *
describe (NphActivityBar *self, const char *reading, const char *progress, const char *saving)
{
  if (reading != NULL)
    return progress != NULL ? g_strdup (progress) : g_strdup_printf (_ ("Reading “%s”…"), reading);
  return saving != NULL ? g_strdup_printf (_ ("Saving “%s”…"), saving) : g_strdup ("");
}

static void
on_text_changed (NphActivityBar *self, GParamSpec *pspec, GtkLabel *label)
{
  if (*gtk_label_get_text (label) == '\0')
    {
      g_clear_handle_id (&self->show_source, g_source_remove);
      gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
    }
  else if (self->show_source == 0)
    self->show_source = g_timeout_add (DELAY_MS, show, self);
}

static void
on_cancel (NphActivityBar *self)
{
  NphDocument *document = nph_document_bin_get_document (self);
  NphInputs *inputs = nph_document_get_inputs (document);

  if (nph_inputs_get_reading (inputs) != NULL)
    nph_inputs_cancel (inputs);
  else
    nph_saver_cancel (nph_document_get_saver (document));
}

static void
nph_activity_bar_dispose (GObject *object)
{
  g_clear_handle_id (&NPH_ACTIVITY_BAR (object)->show_source, g_source_remove);
  gtk_widget_dispose_template (GTK_WIDGET (object), NPH_TYPE_ACTIVITY_BAR);
  G_OBJECT_CLASS (nph_activity_bar_parent_class)->dispose (object);
}

static void
nph_activity_bar_class_init (NphActivityBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_activity_bar_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/nph-activity-bar.ui");
  gtk_widget_class_bind_template_callback (widget_class, describe);
  gtk_widget_class_bind_template_callback (widget_class, on_text_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_cancel);
}

static void
nph_activity_bar_init (NphActivityBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
