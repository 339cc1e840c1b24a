#include "app/compat/nph-dialog.h"

typedef struct
{
  GtkWindow *parent;
} NphDialogPrivate;

#if ADW_CHECK_VERSION(1, 5, 0)
G_DEFINE_TYPE_WITH_PRIVATE (NphDialog, nph_dialog, ADW_TYPE_DIALOG)
#define CONTENT "child"
#else
G_DEFINE_TYPE_WITH_PRIVATE (NphDialog, nph_dialog, ADW_TYPE_WINDOW)
#define CONTENT "content"
#endif

static void
leave_parent (NphDialog *self)
{
  NphDialogPrivate *priv = nph_dialog_get_instance_private (self);

  if (g_steal_pointer (&priv->parent) != NULL && NPH_DIALOG_GET_CLASS (self)->closed != NULL)
    NPH_DIALOG_GET_CLASS (self)->closed (self);
}

#if ADW_CHECK_VERSION(1, 5, 0)

static gboolean
swallow (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  return TRUE;
}

static void
add_swallower (GtkEventController *shortcuts, const char *accelerator)
{
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (shortcuts),
      gtk_shortcut_new (gtk_shortcut_trigger_parse_string (accelerator),
                        gtk_callback_action_new (swallow, NULL, NULL)));
}

static void
remove_controller (GtkEventController *controller)
{
  gtk_widget_remove_controller (gtk_event_controller_get_widget (controller), controller);
}

void
nph_dialog_hold_shortcuts (AdwDialog *dialog, GtkWindow *parent)
{
  GtkApplication *application = GTK_APPLICATION (g_application_get_default ());
  g_auto (GStrv) actions = gtk_application_list_action_descriptions (application);
  GtkEventController *before = gtk_shortcut_controller_new ();
  GtkEventController *after = gtk_shortcut_controller_new ();

  /* The application's accelerators act before a key reaches the dialog. */
  for (char **action = actions; *action != NULL; action++)
    {
      g_auto (GStrv) accelerators = gtk_application_get_accels_for_action (application, *action);

      if (!g_str_equal (*action, "window.close"))
        for (char **accelerator = accelerators; *accelerator != NULL; accelerator++)
          add_swallower (before, *accelerator);
    }
  gtk_event_controller_set_propagation_phase (before, GTK_PHASE_CAPTURE);
  gtk_event_controller_set_propagation_limit (before, GTK_LIMIT_NONE);
  gtk_widget_add_controller (GTK_WIDGET (parent), before);
  g_signal_connect_object (dialog, "closed", G_CALLBACK (remove_controller), before,
                           G_CONNECT_SWAPPED);

  /* The window's Paste and Undo act on what no entry has taken. */
  add_swallower (after, "<Control>v|<Control>z");
  gtk_widget_add_controller (GTK_WIDGET (dialog), after);
}

static void
show (NphDialog *self, GtkWindow *parent, int width, int height)
{
  g_object_set (self, "content-width", width, "content-height", height, NULL);
  g_signal_connect (self, "closed", G_CALLBACK (leave_parent), NULL);
  g_signal_connect_object (parent, "unrealize", G_CALLBACK (leave_parent), self, G_CONNECT_SWAPPED);
  nph_dialog_hold_shortcuts (ADW_DIALOG (self), parent);
  adw_dialog_present (ADW_DIALOG (self), GTK_WIDGET (parent));
}

static void
hide (NphDialog *self)
{
  adw_dialog_force_close (ADW_DIALOG (self));
}

#else

#define MARGIN 40

static void
show (NphDialog *self, GtkWindow *parent, int width, int height)
{
  int parent_width = gtk_widget_get_width (GTK_WIDGET (parent));
  int parent_height = gtk_widget_get_height (GTK_WIDGET (parent));

  /* A file on the command line may be read before the window has its size. */
  if (parent_width == 0)
    gtk_window_get_default_size (parent, &parent_width, &parent_height);
  g_object_set (self, "transient-for", parent, "modal", TRUE, "destroy-with-parent", TRUE,
                "default-width", CLAMP (parent_width - MARGIN, 360, width), "default-height",
                CLAMP (parent_height - MARGIN, 420, height), NULL);
  g_signal_connect (self, "unrealize", G_CALLBACK (leave_parent), NULL);
  gtk_window_present (GTK_WINDOW (self));
}

static void
hide (NphDialog *self)
{
  gtk_window_destroy (GTK_WINDOW (self));
}

#endif

NphDialog *
nph_dialog_new (const char *title, GtkWidget *content)
{
  return g_object_new (NPH_TYPE_DIALOG, "title", title, CONTENT, content, NULL);
}

void
nph_dialog_present (NphDialog *self, GtkWindow *parent, int width, int height)
{
  NphDialogPrivate *priv = nph_dialog_get_instance_private (self);

  g_return_if_fail (NPH_IS_DIALOG (self) && GTK_IS_WINDOW (parent));

  priv->parent = parent;
  show (self, parent, width, height);
}

void
nph_dialog_close (NphDialog *self)
{
  g_return_if_fail (NPH_IS_DIALOG (self));

  if (nph_dialog_get_parent (self) != NULL)
    hide (self);
}

GtkWindow *
nph_dialog_get_parent (NphDialog *self)
{
  NphDialogPrivate *priv = nph_dialog_get_instance_private (self);

  g_return_val_if_fail (NPH_IS_DIALOG (self), NULL);

  return priv->parent;
}

static void
nph_dialog_class_init (NphDialogClass *klass)
{
#if !ADW_CHECK_VERSION(1, 5, 0)
  gtk_widget_class_add_binding_action (GTK_WIDGET_CLASS (klass), GDK_KEY_Escape, 0, "window.close",
                                       NULL);
#endif
}

static void
nph_dialog_init (NphDialog *self)
{
}
