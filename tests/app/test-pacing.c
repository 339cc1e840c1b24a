#include "app/widgets/nph-paced-box.h"
#include "test-harness.h"

typedef struct
{
  NphPacedBox *box;
  guint n_frames, n_draws;
} Counts;

static void
count_draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer counts)
{
  ((Counts *) counts)->n_draws++;
}

static void
skip_frame (Counts *counts)
{
  counts->n_frames++;
  nph_paced_box_skip_frame (counts->box);
}

/* Even if every frame is skipped, the third is drawn, and with no further request. */
static void
test_skipping (Fixture *f, gconstpointer data)
{
  Counts counts = { .box = find_widget (f->window, "NphPacedBox") };
  GtkWidget *area = g_object_new (GTK_TYPE_DRAWING_AREA, "content-height", 10, NULL);
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (f->window));
  gulong handler;

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (area), count_draw, &counts, NULL);
  gtk_box_append (GTK_BOX (counts.box), area);
  WAIT_UNTIL (counts.n_draws > 0);

  counts.n_draws = 0;
  handler = g_signal_connect_swapped (clock, "before-paint", G_CALLBACK (skip_frame), &counts);
  gtk_widget_queue_draw (area);
  WAIT_UNTIL (counts.n_draws > 0);
  g_assert_cmpuint (counts.n_frames, ==, 3);
  g_signal_handler_disconnect (clock, handler);
  gtk_box_remove (GTK_BOX (counts.box), area);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/app/pacing/skipping", test_skipping);
  return harness_run ();
}
