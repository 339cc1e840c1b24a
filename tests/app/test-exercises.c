/* Plays every kind of exercise with real key events. */
#include "test-harness.h"

#include "app/learn/nph-exercise-view.h"
#include "app/learn/nph-learn-page.h"
#include "learn/exercises/nph-own-exercise.h"

#include <gdk/x11/gdkx.h>

#define SEED 42

/* One xdotool takes all the commands, since starting it costs more than a key press. */
static GSubprocess *keyboard;

static void
send_keys (const char *verb, const char *keys)
{
  g_assert_true (g_output_stream_printf (g_subprocess_get_stdin_pipe (keyboard), NULL, NULL, NULL,
                                         "%s %s\n", verb, keys));
}

static GtkWidget *
get_focus (gpointer view)
{
  return gtk_root_get_focus (gtk_widget_get_root (view));
}

static void
move_focus (gpointer view, const char *keys)
{
  GtkWidget *before = get_focus (view);

  send_keys ("key", keys);
  WAIT_UNTIL (get_focus (view) != before);
}

static void
on_painted (gboolean *painted)
{
  *painted = TRUE;
}

/* Tab goes by where widgets lie, so they must have been laid out. */
static void
wait_for_frame (gpointer view)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (view);
  gboolean painted = FALSE;
  gulong handler =
      g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (on_painted), &painted);

  gtk_widget_queue_draw (view);
  WAIT_UNTIL (painted);
  g_signal_handler_disconnect (clock, handler);
  gdk_display_sync (gtk_widget_get_display (view));
}

static void
tab_to (gpointer view, const char *name)
{
  GtkWidget *target = find_widget (view, name);

  wait_for_frame (view);
  for (guint presses = 0;; presses++)
    {
      GtkWidget *focus = get_focus (view);
      graphene_rect_t at = { 0 };

      if (focus == target || (focus != NULL && gtk_widget_is_ancestor (focus, target)))
        return;
      g_assert_cmpuint (presses, <, 80);
      if (focus != NULL && gtk_widget_is_ancestor (focus, view))
        g_assert_true (gtk_widget_compute_bounds (focus, target, &at));
      move_focus (view,
                  at.origin.y > 20 || (at.origin.y > -20 && at.origin.x > 0) ? "shift+Tab" : "Tab");
    }
}

static void
press (gpointer view, const char *kind, guint number)
{
  g_autofree char *name = g_strdup_printf ("%s-%u", kind, number);

  tab_to (view, name);
  send_keys ("key", "space");
}

static void
give (gpointer view, const NphExercise *exercise, guint part, guint32 value)
{
  g_autofree char *text =
      g_strdup_printf (exercise->kind == NPH_EXERCISE_CROSS ? "%08x" : "%u", value);
  g_autofree char *reason = NULL;
  gboolean right = nph_exercise_check (exercise, part, value, &reason);

  if (exercise->kind == NPH_EXERCISE_BEAT)
    {
      if (value != exercise->rival_k)
        {
          g_autofree char *k = g_strdup_printf ("k = 0x%08x", value);

          press (view, "bit", g_bit_nth_lsf (value ^ exercise->rival_k, -1));
          WAIT_UNTIL (shows_text (view, k));
        }
      send_keys ("key", "alt+c");
    }
  else if (exercise->kind == NPH_EXERCISE_MISS || exercise->kind == NPH_EXERCISE_CROSS)
    {
      tab_to (view, "typed");
      send_keys ("type", text);
      send_keys ("key", "Return");
    }
  else
    press (view, "slot", value);
  WAIT_UNTIL (shows_text (view, right && part + 1 == exercise->n_parts ? "✓ Solved" : reason));
}

static gpointer
open_exercises (Fixture *f)
{
  gpointer page = find_widget (f->window, "learn-page");
  g_autofree char *xid = g_strdup_printf (
      "%lu", gdk_x11_surface_get_xid (gtk_native_get_surface (GTK_NATIVE (f->window))));
  gpointer view;

  gtk_window_set_default_size (GTK_WINDOW (f->window), 700, 700);
  adw_view_stack_set_visible_child_name (
      ADW_VIEW_STACK (gtk_widget_get_ancestor (page, ADW_TYPE_VIEW_STACK)), "learn");
  view = nph_section_stack_show (page, "exercises");
  WAIT_UNTIL (gtk_widget_get_width (view) > 0);
  wait_for_frame (view);
  send_keys ("windowfocus", xid);
  WAIT_UNTIL (gtk_window_is_active (GTK_WINDOW (f->window)));
  tab_to (view, "seed");
  send_keys ("type", G_STRINGIFY (SEED));
  send_keys ("key", "Return");
  WAIT_UNTIL (gtk_spin_button_get_value_as_int (find_widget (view, "seed")) == SEED);
  return view;
}

static void
choose_next_kind (gpointer view, guint kind)
{
  tab_to (view, "kind");
  move_focus (view, "space");
  wait_for_frame (get_focus (view));
  /* GTK 4.22 opens the list with the focus on its first item, and not on the chosen one. */
  send_keys ("key", "Home");
  for (guint i = 0; i < kind; i++)
    send_keys ("key", "Down");
  send_keys ("key", "Return");
  WAIT_UNTIL (gtk_drop_down_get_selected (find_widget (view, "kind")) == kind);
  /* Keys are lost until the server has taken the keyboard back from the closed list. */
  wait_for_frame (view);
}

static void
test_every_kind (Fixture *f, gconstpointer data)
{
  gpointer view = open_exercises (f);

  for (guint kind = 0; kind < NPH_N_EXERCISE_KINDS; kind++)
    {
      g_autoptr (NphExercise) exercise = nph_exercise_new (kind, SEED);

      if (kind > 0)
        choose_next_kind (view, kind);
      give (view, exercise, 0,
            kind == NPH_EXERCISE_BEAT ? exercise->rival_k : exercise->answers[0] == 0);
      g_assert_true (shows_text (view, "✗ Wrong"));
      for (guint part = 0; part < exercise->n_parts; part++)
        give (view, exercise, part, exercise->answers[part]);
      g_assert_false (shows_text (view, "✗"));
    }
  g_assert_true (shows_text (view, "0 of 5"));
}

static void
test_score (Fixture *f, gconstpointer data)
{
  g_autoptr (NphExercise) exercise = nph_exercise_new (NPH_EXERCISE_PROBES, SEED + 1);
  gpointer view = open_exercises (f);

  send_keys ("key", "alt+a");
  WAIT_UNTIL (shows_text (view, "the last of them empty"));
  g_assert_true (shows_text (view, "0 of 1"));
  g_assert_true (get_focus (view) == find_widget (view, "next"));
  move_focus (view, "space");
  for (guint part = 0; part < exercise->n_parts; part++)
    give (view, exercise, part, exercise->answers[part]);
  g_assert_true (shows_text (view, "1 of 2"));
}

/* Returns the text of the worksheet that @view saves. */
static char *
read_worksheet (Fixture *f, gpointer view)
{
  const char *path = path_for (f, "class.pdf");
  g_autofree char *command = g_strdup_printf ("pdftotext '%s' -", path);
  char *text = NULL;

  nph_exercise_view_save_worksheet (view, path);
  WAIT_UNTIL (nph_saver_get_saving (nph_document_get_saver (f->document)) == NULL);
  g_assert_true (g_spawn_command_line_sync (command, &text, NULL, NULL, NULL));
  return text;
}

static gboolean
can_read_pdf (void)
{
  g_autofree char *reader = g_find_program_in_path ("pdftotext");

  if (reader == NULL)
    g_test_skip ("This system lacks pdftotext");
  return reader != NULL;
}

static void
test_worksheet (Fixture *f, gconstpointer data)
{
  g_autoptr (NphExercise) exercise = nph_exercise_new (NPH_EXERCISE_CROSS, SEED);
  g_autofree char *child = g_strdup_printf ("0x%08x", exercise->answers[0]);
  g_autofree char *text = NULL;
  const char *answers;

  if (!can_read_pdf ())
    return;
  text = read_worksheet (f, open_exercises (f));
  answers = strstr (text, "\fHashing Worksheet: Answers");
  g_assert_nonnull (answers);
  g_assert_nonnull (g_strstr_len (text, answers - text, "10. Beat the Algorithm (seed 43)"));
  g_assert_null (g_strstr_len (text, answers - text, child));
  g_assert_nonnull (strstr (answers, child));
}

/* The number that first follows @before on the pages with that @label. */
static guint32
read_hex (const char *text, const char *label, const char *before)
{
  const char *page = strstr (text, label);

  g_assert_nonnull (page);
  g_assert_nonnull (strstr (page, before));
  return (guint32) g_ascii_strtoull (strstr (page, before) + strlen (before), NULL, 16);
}

static void
test_versions (Fixture *f, gconstpointer data)
{
  static const char *const labels[] = { "Version 42-1", "Version 42-2", "Version 42-3" };
  g_autofree char *questions = NULL, *answers = NULL;
  guint32 previous = 0;
  gpointer view;

  if (!can_read_pdf ())
    return;
  view = open_exercises (f);
  gtk_spin_button_set_value (find_widget (view, "versions"), G_N_ELEMENTS (labels));
  gtk_check_button_set_active (find_widget (view, "only_questions"), TRUE);
  questions = read_worksheet (f, view);
  gtk_check_button_set_active (find_widget (view, "only_answers"), TRUE);
  answers = read_worksheet (f, view);
  g_assert_null (strstr (questions, "Child 1 is"));
  g_assert_null (strstr (questions, "Version 42-4"));
  g_assert_null (strstr (answers, "Name:"));
  for (guint i = 0; i < G_N_ELEMENTS (labels); i++)
    {
      guint32 a = read_hex (questions, labels[i], "Parent 1: 0x");
      guint32 b = read_hex (questions, labels[i], "Parent 2: 0x");

      g_assert_cmphex (read_hex (answers, labels[i], "Child 1 is 0x"), ==,
                       (a & 0xffff0000) | (b & 0xffff));
      g_assert_cmphex (a, !=, previous);
      previous = a;
    }
}

static void
type_start (gpointer view, const char *formula, const char *awaited)
{
  gtk_widget_grab_focus (find_widget (find_widget (view, "h1"), "entry"));
  send_keys ("key", "ctrl+a");
  send_keys ("type", formula);
  send_keys ("key", "Return");
  WAIT_UNTIL (shows_text (view, awaited));
}

static void
test_own (Fixture *f, gconstpointer data)
{
  NphTraceSetup setup = { NPH_SCHEME_LINEAR, 10, .formulas = { "3k+5" } };
  g_autoptr (NphExercise) exercise = nph_own_exercise_new (NPH_EXERCISE_PROBES, SEED, &setup, NULL);
  gpointer view = open_exercises (f);
  g_autofree char *text = NULL;

  send_keys ("key", "alt+u");
  WAIT_UNTIL (shows_text (view, "h1 = k mod N"));
  gtk_spin_button_set_value (find_widget (view, "size"), 10);
  wait_for_frame (view);
  type_start (view, "3k+", "Correct the formula");
  g_assert_false (gtk_widget_get_sensitive (find_widget (view, "worksheet")));
  type_start (view, "0", "No sensible problem");
  type_start (view, "3k+5", "h1 = 3k+5");
  for (guint part = 0; part < exercise->n_parts; part++)
    give (view, exercise, part, exercise->answers[part]);
  if (!can_read_pdf ())
    return;
  text = read_worksheet (f, view);
  g_assert_nonnull (strstr (text, "h1 = 3k+5"));
  g_assert_null (strstr (text, "Beat the Algorithm"));
}

int
main (int argc, char **argv)
{
  int status;

  harness_init (&argc, &argv);
  keyboard = g_subprocess_new (G_SUBPROCESS_FLAGS_STDIN_PIPE, NULL, "xdotool", "-", NULL);
  g_assert_nonnull (keyboard);
  harness_add ("/exercises/every-kind", test_every_kind);
  harness_add ("/exercises/score", test_score);
  harness_add ("/exercises/worksheet", test_worksheet);
  harness_add ("/exercises/versions", test_versions);
  harness_add ("/exercises/own", test_own);
  status = harness_run ();
  g_output_stream_close (g_subprocess_get_stdin_pipe (keyboard), NULL, NULL);
  g_subprocess_wait (keyboard, NULL, NULL);
  g_object_unref (keyboard);
  return status;
}
