#include "app/widgets/nph-paced-box.h"

#define SLOW_LAYOUT (16 * G_TIME_SPAN_MILLISECOND)
/* One frame that was skipped and the slow layout after it. The next is drawn whatever it takes. */
#define MAX_HELD_FRAMES 2

struct _NphPacedBox
{
  GtkBox parent_instance;
  GskRenderNode *picture;
  int shown_width, shown_height;
  gint64 frame_started; /* 0 outside a frame */
  gboolean skipping;
  guint n_held;
};

G_DEFINE_FINAL_TYPE (NphPacedBox, nph_paced_box, GTK_TYPE_BOX)

void
nph_paced_box_skip_frame (NphPacedBox *self)
{
  g_return_if_fail (NPH_IS_PACED_BOX (self));

  self->skipping = TRUE;
}

static void
begin_frame (NphPacedBox *self)
{
  self->frame_started = g_get_monotonic_time ();
}

static void
end_frame (NphPacedBox *self)
{
  self->frame_started = 0;
  self->skipping = FALSE;
  if (self->n_held > 0)
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

static gboolean
should_hold (NphPacedBox *self, gboolean resized)
{
  if (self->picture == NULL || self->frame_started == 0 || self->n_held >= MAX_HELD_FRAMES)
    return FALSE;
  /* A window of a new size is painted whole anyway, so little would be saved. */
  return self->skipping ||
         (!resized && g_get_monotonic_time () - self->frame_started > SLOW_LAYOUT);
}

static void
nph_paced_box_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  NphPacedBox *self = NPH_PACED_BOX (widget);
  int width = gtk_widget_get_width (widget);
  int height = gtk_widget_get_height (widget);

  if (should_hold (self, width != self->shown_width || height != self->shown_height))
    self->n_held++;
  else
    {
      GtkSnapshot *children = gtk_snapshot_new ();

      GTK_WIDGET_CLASS (nph_paced_box_parent_class)->snapshot (widget, children);
      g_clear_pointer (&self->picture, gsk_render_node_unref);
      self->picture = gtk_snapshot_free_to_node (children);
      self->n_held = 0;
    }
  self->shown_width = width;
  self->shown_height = height;
  if (self->picture != NULL)
    gtk_snapshot_append_node (snapshot, self->picture);
}

static void
nph_paced_box_map (GtkWidget *widget)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (widget);

  GTK_WIDGET_CLASS (nph_paced_box_parent_class)->map (widget);
  g_signal_connect_swapped (clock, "before-paint", G_CALLBACK (begin_frame), widget);
  g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (end_frame), widget);
}

static void
nph_paced_box_unmap (GtkWidget *widget)
{
  NphPacedBox *self = NPH_PACED_BOX (widget);

  g_signal_handlers_disconnect_by_data (gtk_widget_get_frame_clock (widget), self);
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  self->frame_started = 0;
  self->n_held = 0;
  GTK_WIDGET_CLASS (nph_paced_box_parent_class)->unmap (widget);
}

static void
nph_paced_box_class_init (NphPacedBoxClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->snapshot = nph_paced_box_snapshot;
  widget_class->map = nph_paced_box_map;
  widget_class->unmap = nph_paced_box_unmap;
}

static void
nph_paced_box_init (NphPacedBox *self)
{
  /* A held picture may be of a larger window. */
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}
