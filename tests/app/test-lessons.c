/* Plays the lessons with real key events, which xdotool sends through the X server. */
#include "app/learn/nph-learn-page.h"
#include "app/learn/nph-lesson-player.h"
#include "app/learn/nph-lessons.h"
#include "test-harness.h"

#define N_LESSONS 14
#define MAX_TABS 100

static guint n_released;

static gboolean
count_release (GtkEventControllerLegacy *controller, GdkEvent *event, gpointer data)
{
  n_released +=
      gdk_event_get_event_type (event) == GDK_KEY_RELEASE && !gdk_key_event_is_modifier (event);
  return FALSE;
}

static void
run (const char *command)
{
  int status;

  g_assert_true (g_spawn_command_line_sync (command, NULL, NULL, &status, NULL));
  g_assert_true (g_spawn_check_wait_status (status, NULL));
}

/* Presses each of the space-separated @keys, and waits until the window has had them. */
static void
press (const char *keys)
{
  g_autofree char *command = g_strconcat ("xdotool key --delay 0 ", keys, NULL);
  g_auto (GStrv) each = nph_lesson_split (keys);
  guint expected = n_released + g_strv_length (each);

  run (command);
  WAIT_UNTIL (n_released >= expected);
}

static GtkWidget *
get_focus (Fixture *f)
{
  return gtk_root_get_focus (GTK_ROOT (f->window));
}

/* Keyboard focus moves by position, so a widget needs its size first. */
static void
tab_to (Fixture *f, GtkWidget *widget, const char *key)
{
  WAIT_UNTIL (gtk_widget_get_width (widget) > 0);
  for (guint i = 0; get_focus (f) != widget; i++)
    {
      g_assert_cmpuint (i, <, MAX_TABS);
      press (key);
    }
}

static GtkWidget *
show_lessons (Fixture *f)
{
  GtkEventController *counter = gtk_event_controller_legacy_new ();

  gtk_event_controller_set_propagation_phase (counter, GTK_PHASE_CAPTURE);
  g_signal_connect (counter, "event", G_CALLBACK (count_release), NULL);
  gtk_widget_add_controller (GTK_WIDGET (f->window), counter);
  run ("xdotool search --sync --onlyvisible --name Near-Perfect windowfocus --sync");
  WAIT_UNTIL (gtk_window_is_active (GTK_WINDOW (f->window)));
  press ("alt+3");
  WAIT_UNTIL (gtk_widget_get_mapped (find_widget (f->window, "learn-page")));
  return find_widget (f->window, "NphLessons");
}

/* With NPH_TEST_SHOTS set to a folder, saves a picture there for people to look at. */
static void
photograph (Fixture *f)
{
  static guint count;
  gint64 end = g_get_monotonic_time () + 300 * G_TIME_SPAN_MILLISECOND;
  g_autofree char *command = NULL;

  if (g_getenv ("NPH_TEST_SHOTS") == NULL)
    return;
  WAIT_UNTIL (g_get_monotonic_time () > end);
  command = g_strdup_printf ("import -window root -crop %dx%d+0+0 '%s/%02u.bmp'",
                             gtk_widget_get_width (GTK_WIDGET (f->window)) + 10,
                             gtk_widget_get_height (GTK_WIDGET (f->window)) + 10,
                             g_getenv ("NPH_TEST_SHOTS"), count++);
  run (command);
}

static void
type_number (double number)
{
  g_autoptr (GString) keys = g_string_new (NULL);

  for (const char *c = NPH_REAL_TEXT (number, 2); *c != '\0'; c++)
    g_string_append_printf (keys, "0x%x ", *c);
  g_string_append (keys, "Return");
  press (keys->str);
}

static void
answer_page (Fixture *f, NphLessonPlayer *player, gboolean rightly)
{
  const NphLessonRun *page_run = nph_lesson_player_get_run (player);
  const NphLessonPage *page = page_run->page;
  g_autofree char *reason = nph_lesson_run_expand (page_run, nph_lesson_page_find (page, "reason"));
  double answer = nph_lesson_run_get_answer (page_run);

  g_assert_false (shows_text (player, reason));
  g_assert_false (gtk_widget_get_mapped (find_widget (player, "chart_view")));
  photograph (f);
  if (page->n_choices > 0)
    {
      GtkWidget *choice = gtk_widget_get_first_child (find_widget (player, "choices"));

      for (guint i = ((guint) answer + !rightly) % page->n_choices; i > 0; i--)
        choice = gtk_widget_get_next_sibling (choice);
      tab_to (f, choice, "Tab");
      press ("Return");
    }
  else
    type_number (rightly ? answer : answer + page->tolerance + 1);

  WAIT_UNTIL (shows_text (player, reason));
  g_assert_cmpint (shows_text (player, "Not quite"), ==, !rightly);
  g_assert_cmpint (shows_text (player, "✓ Right"), ==, rightly);
  g_assert_true (gtk_widget_get_mapped (
      find_widget (player, page->view == NPH_LESSON_VIEW_STEPPER ? "stepper" : "chart_view")));
  photograph (f);
}

static const NphLessonRun *
wait_for_page (NphLessonPlayer *player, guint index)
{
  const NphLessonRun *page_run;

  WAIT_UNTIL ((page_run = nph_lesson_player_get_run (player)) != NULL &&
              page_run->page == &page_run->lesson->pages[index]);
  return page_run;
}

static void
test_every_lesson (Fixture *f, gconstpointer data)
{
  GtkWidget *lessons = show_lessons (f);
  GtkListBox *list = find_widget (lessons, "list");
  NphLessonPlayer *player = find_widget (lessons, "player");
  guint n_answers = 0;

  /* For the pictures: a command that sizes the window. */
  if (g_getenv ("NPH_TEST_SETUP") != NULL)
    run (g_getenv ("NPH_TEST_SETUP"));
  g_assert_null (gtk_list_box_get_row_at_index (list, N_LESSONS));
  tab_to (f, GTK_WIDGET (gtk_list_box_get_row_at_index (list, 0)), "Tab");
  for (int lesson = 0; lesson < N_LESSONS; lesson++)
    {
      GtkListBoxRow *row = gtk_list_box_get_row_at_index (list, lesson);
      guint n_pages;

      g_assert_true (get_focus (f) == GTK_WIDGET (row));
      g_assert_false (shows_text (row, "Done"));
      press ("Return");
      n_pages = wait_for_page (player, 0)->lesson->n_pages;
      for (guint page = 0; page < n_pages; page++)
        {
          wait_for_page (player, page);
          answer_page (f, player, n_answers++ % 2 == 0);
          press ("Return");
        }
      WAIT_UNTIL (gtk_widget_get_mapped (GTK_WIDGET (list)));
      g_assert_true (shows_text (row, "Done"));
    }
  photograph (f);
}

static void
test_progress (Fixture *f, gconstpointer data)
{
  GtkWidget *lessons = show_lessons (f);
  GtkWidget *row = GTK_WIDGET (gtk_list_box_get_row_at_index (find_widget (lessons, "list"), 0));
  NphLessonPlayer *player = find_widget (lessons, "player");

  gtk_widget_activate (row);
  wait_for_page (player, 0);
  press ("x Return");
  WAIT_UNTIL (shows_text (player, "Type a number"));
  press ("BackSpace 2 Return");
  WAIT_UNTIL (shows_text (player, "✓ Right"));

  close_window (f);
  open_window (f);
  lessons = show_lessons (f);
  row = GTK_WIDGET (gtk_list_box_get_row_at_index (find_widget (lessons, "list"), 0));
  g_assert_true (shows_text (row, "Page 2 of 3"));
  gtk_widget_activate (row);
  wait_for_page (find_widget (lessons, "player"), 1);
}

static void
test_from_file (Fixture *f, gconstpointer data)
{
  GtkWidget *lessons = show_lessons (f);
  NphLessonPlayer *player = find_widget (lessons, "player");
  g_autoptr (GFile) good =
      g_file_new_for_path (g_test_get_filename (G_TEST_DIST, "fixtures", "lesson-v1.lesson", NULL));
  g_autoptr (GFile) bad =
      g_file_new_for_path (write_file (f, "bad.lesson",
                                       "[Lesson]\nversion = 1\ntitle = T\n[Page]\ntitle = P\ntext "
                                       "= {nothing}\nview = stepper\nmethods = fks\ninsert = a\n"));
  GtkWidget *knob;

  nph_lessons_open (NPH_LESSONS (lessons), good);
  wait_for_page (player, 0);
  g_assert_true (shows_text (player, "Remainders <b>& more</b>"));
  answer_page (f, player, TRUE);
  g_assert_true (shows_text (player, "Probes: 2."));
  knob = gtk_widget_get_last_child (gtk_widget_get_first_child (find_widget (player, "knobs")));
  gtk_widget_grab_focus (gtk_widget_get_last_child (knob));
  press ("space");
  WAIT_UNTIL (shows_text (player, "Probes: 1."));
  g_assert_true (shows_text (player, "There are 7 slots"));
  press ("alt+n");
  wait_for_page (player, 1);
  g_assert_true (shows_text (player, "<i>Yes</i>"));
  answer_page (f, player, FALSE);

  /* The same file keeps its row. */
  nph_lessons_open (NPH_LESSONS (lessons), good);
  wait_for_page (player, 0);
  g_assert_null (gtk_list_box_get_row_at_index (find_widget (lessons, "list"), N_LESSONS + 1));

  nph_lessons_open (NPH_LESSONS (lessons), bad);
  expect_error ("bad.lesson: line 6: ");
}

/* As from a double click, a drop or an argument: the window is on another page. */
static void
test_opened_by_window (Fixture *f, gconstpointer data)
{
  g_autoptr (GFile) file =
      g_file_new_for_path (g_test_get_filename (G_TEST_DIST, "fixtures", "lesson-v1.lesson", NULL));
  g_autoptr (GFile) bad = g_file_new_for_path (write_file (f, "BAD.LESSON", "apple\npear\n"));
  NphLessonPlayer *player;

  nph_section_stack_show (find_widget (f->window, "learn-page"), "exercises");
  nph_window_open_file (f->window, file);
  player = find_widget (f->window, "NphLessonPlayer");
  wait_for_page (player, 0);
  WAIT_UNTIL (gtk_widget_get_mapped (GTK_WIDGET (player)));
  g_assert_true (shows_text (player, "In which slot is 10?"));
  g_assert_true (gtk_widget_is_ancestor (get_focus (f), find_widget (player, "NphLessonQuiz")));

  nph_window_open_file (f->window, bad);
  expect_error ("BAD.LESSON: line 1: ");
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/lessons/every-lesson", test_every_lesson);
  harness_add ("/lessons/progress", test_progress);
  harness_add ("/lessons/from-file", test_from_file);
  harness_add ("/lessons/opened-by-window", test_opened_by_window);
  return harness_run ();
}
