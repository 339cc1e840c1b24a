/* Each frame takes longer than the time to the next, as with software GL, and animations are on. */
#include "app/compat/nph-spinner.h"
#include "test-harness.h"

/* Longer than the time between two reports of a search. */
#define FRAME_TIME (110 * G_TIME_SPAN_MILLISECOND)

static guint n_frames;

static void
dawdle (GdkFrameClock *clock, gpointer data)
{
  g_usleep (FRAME_TIME);
  n_frames++;
}

static void
slow_down (Fixture *f)
{
  g_signal_connect (gtk_widget_get_frame_clock (GTK_WIDGET (f->window)), "paint",
                    G_CALLBACK (dawdle), NULL);
}

static gboolean
redraw (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  gtk_widget_queue_draw (widget);
  return G_SOURCE_CONTINUE;
}

static void
animate_for_ever (Fixture *f)
{
  slow_down (f);
  gtk_widget_add_tick_callback (GTK_WIDGET (f->window), redraw, NULL, NULL);
}

static void
set_true (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

static void
wait_for_idle (void)
{
  gboolean idle = FALSE;

  g_idle_add_once (set_true, &idle);
  WAIT_UNTIL (idle);
}

static void
test_result (Fixture *f, gconstpointer data)
{
  animate_for_ever (f);
  tune_keys (f, 200);
  g_assert_true (shows_text (f->window, "Finished at generation"));
}

static void
test_progress_stop_and_save (Fixture *f, gconstpointer data)
{
  const char *path = path_for (f, "slow.nphx");

  animate_for_ever (f);
  start_endless_search (f, 200);
  wait_for_generation (f, get_snapshot (f)->n_generations + 1);
  activate (f, "stop");
  wait_for_result (f);
  g_assert_cmpint (get_snapshot (f)->stopped, ==, NPH_STOP_CANCELLED);

  nph_document_file_save (nph_window_get_file (f->window), path);
  WAIT_UNTIL (shows_text (f->window, "Saved"));
  g_assert_true (g_file_test (path, G_FILE_TEST_EXISTS));
}

static void
test_reports_leave_room (Fixture *f, gconstpointer data)
{
  slow_down (f);
  nph_document_set_full_speed (f->document, TRUE);
  start_endless_search (f, 200);
  for (int i = 0; i < 3; i++)
    {
      guint frames_before = n_frames;

      wait_for_generation (f, get_snapshot (f)->n_generations + 1);
      WAIT_UNTIL (n_frames > frames_before);
      wait_for_idle ();
    }
  g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_RUNNING);
}

static void
test_spinner_leaves_room (Fixture *f, gconstpointer data)
{
  GtkWidget *spinner = g_object_new (NPH_TYPE_SPINNER, NULL);
  guint frames_before = n_frames;

  slow_down (f);
  gtk_box_append (find_widget (f->window, "NphPacedBox"), spinner);
  WAIT_UNTIL (n_frames > frames_before + 2);
  wait_for_idle ();
  g_assert_true (gtk_widget_get_mapped (spinner));
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", TRUE, NULL);
  harness_add ("/slow-frames/result", test_result);
  harness_add ("/slow-frames/progress-stop-and-save", test_progress_stop_and_save);
  harness_add ("/slow-frames/reports-leave-room", test_reports_leave_room);
  harness_add ("/slow-frames/spinner-leaves-room", test_spinner_leaves_room);
  return harness_run ();
}
