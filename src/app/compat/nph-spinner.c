#include "app/compat/nph-spinner.h"

/* Frames that follow each other without a gap take a core from the work that is awaited, and keep
 * every idle source waiting, GTK's own too. This many in a row end the turning. */
#define MAX_BUSY_FRAMES 5

struct _NphSpinner
{
  AdwBin parent_instance;
  GtkWidget *wheel;
  GtkWidget *icon;
  guint idle_source;
  guint n_busy_frames;
};

G_DEFINE_FINAL_TYPE (NphSpinner, nph_spinner, ADW_TYPE_BIN)

static void
set_turning (NphSpinner *self, gboolean turning)
{
  gtk_widget_set_child_visible (self->wheel, turning);
  gtk_widget_set_child_visible (self->icon, !turning);
#if !ADW_CHECK_VERSION(1, 6, 0)
  /* A hidden GtkSpinner would keep the frame clock running. */
  gtk_spinner_set_spinning (GTK_SPINNER (self->wheel), turning);
#endif
}

static void
on_idle (gpointer data)
{
  NphSpinner *self = data;

  self->idle_source = 0;
  self->n_busy_frames = 0;
}

static void
on_frame (NphSpinner *self)
{
  if (self->idle_source == 0)
    self->idle_source = g_idle_add_once (on_idle, self);
  else if (++self->n_busy_frames == MAX_BUSY_FRAMES)
    set_turning (self, FALSE);
}

static void
nph_spinner_map (GtkWidget *widget)
{
  set_turning (NPH_SPINNER (widget), TRUE);
  GTK_WIDGET_CLASS (nph_spinner_parent_class)->map (widget);
  g_signal_connect_swapped (gtk_widget_get_frame_clock (widget), "before-paint",
                            G_CALLBACK (on_frame), widget);
}

static void
nph_spinner_unmap (GtkWidget *widget)
{
  NphSpinner *self = NPH_SPINNER (widget);

  g_signal_handlers_disconnect_by_data (gtk_widget_get_frame_clock (widget), self);
  g_clear_handle_id (&self->idle_source, g_source_remove);
  self->n_busy_frames = 0;
  GTK_WIDGET_CLASS (nph_spinner_parent_class)->unmap (widget);
  set_turning (self, FALSE);
}

static void
nph_spinner_class_init (NphSpinnerClass *klass)
{
  GTK_WIDGET_CLASS (klass)->map = nph_spinner_map;
  GTK_WIDGET_CLASS (klass)->unmap = nph_spinner_unmap;
}

static void
nph_spinner_init (NphSpinner *self)
{
  GtkOverlay *overlay = GTK_OVERLAY (gtk_overlay_new ());

#if ADW_CHECK_VERSION(1, 6, 0)
  self->wheel = adw_spinner_new ();
#else
  self->wheel = gtk_spinner_new ();
#endif
  self->icon = g_object_new (GTK_TYPE_IMAGE, "icon-name", "content-loading-symbolic",
                             "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  gtk_overlay_set_child (overlay, self->wheel);
  gtk_overlay_add_overlay (overlay, self->icon);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (overlay));
}
