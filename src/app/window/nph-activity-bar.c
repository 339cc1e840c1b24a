#include "app/window/nph-activity-bar.h"

#include "app/model/nph-signal.h"

#include <glib/gi18n-lib.h>

#define DELAY_MS 200

struct _NphActivityBar
{
  AdwBin parent_instance;
  NphDocument *document;
  guint show_source;
  GtkLabel *label;
};

G_DEFINE_FINAL_TYPE (NphActivityBar, nph_activity_bar, ADW_TYPE_BIN)

static gboolean
show (gpointer data)
{
  NPH_ACTIVITY_BAR (data)->show_source = 0;
  gtk_widget_set_visible (data, TRUE);
  return G_SOURCE_REMOVE;
}

static void
update (NphActivityBar *self)
{
  const char *reading = nph_inputs_get_reading (nph_document_get_inputs (self->document));
  const char *saving = nph_saver_get_saving (nph_document_get_saver (self->document));
  const char *progress =
      reading != NULL
          ? nph_task_get_message (nph_inputs_get_task (nph_document_get_inputs (self->document)))
          : NULL;
  g_autofree char *text = NULL;

  if (reading == NULL && saving == NULL)
    {
      g_clear_handle_id (&self->show_source, g_source_remove);
      gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
      return;
    }
  text = reading != NULL ? g_strdup_printf (_ ("Reading “%s”…"), reading)
                         : g_strdup_printf (_ ("Saving “%s”…"), saving);
  gtk_label_set_text (self->label, progress != NULL ? progress : text);
  if (self->show_source == 0)
    self->show_source = g_timeout_add (DELAY_MS, show, self);
}

static void
on_cancel (NphActivityBar *self)
{
  NphInputs *inputs = nph_document_get_inputs (self->document);

  if (nph_inputs_get_reading (inputs) != NULL)
    nph_inputs_cancel (inputs);
  else
    nph_saver_cancel (nph_document_get_saver (self->document));
}

void
nph_activity_bar_attach (NphActivityBar *self, NphDocument *document)
{
  self->document = document;
  nph_listen (nph_document_get_inputs (document), "reading-changed", update, self);
  nph_listen (nph_inputs_get_task (nph_document_get_inputs (document)), "notify::message", update,
              self);
  nph_listen (nph_document_get_saver (document), "busy-changed", update, self);
}

static void
nph_activity_bar_dispose (GObject *object)
{
  g_clear_handle_id (&NPH_ACTIVITY_BAR (object)->show_source, g_source_remove);
  G_OBJECT_CLASS (nph_activity_bar_parent_class)->dispose (object);
}

static void
nph_activity_bar_class_init (NphActivityBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_activity_bar_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/nph-activity-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, NphActivityBar, label);
  gtk_widget_class_bind_template_callback (widget_class, on_cancel);
}

static void
nph_activity_bar_init (NphActivityBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
