/* Usage: window charts|resize|idle|stop|drag|speed|history|pace|whole|first|build KEYS
 * [SETTING=VALUE...]
 *
 * Drives the real window through one scene, and prints each figure as a name and a number. Times
 * are in milliseconds. It needs a display: see window.py. */
#include "../tests/app/test-harness.h"
#include "app/nph-application.h"
#include "app/widgets/nph-chart-card.h"
#include "app/widgets/nph-section-stack.h"
#include "plot/tune/nph-tune-charts.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

#define FRAME_REPEATS 5
#define N_STOPS 7
#define N_RESIZES 6
#define SHORT_RUN 100
#define HISTORY_ROUNDS 21
#define MAX_ZOOMS 20
/* In milliseconds. A scroll bar takes over two seconds to fade. */
#define QUIET_TIME 1500
#define SETTLING_TIME 6000

static double
read_clock (clockid_t clock)
{
  struct timespec time;

  clock_gettime (clock, &time);
  return (double) time.tv_sec * 1e3 + (double) time.tv_nsec / 1e6;
}

static double
now (void)
{
  return read_clock (CLOCK_MONOTONIC);
}

static void
print_figure (const char *name, double value)
{
  printf ("%s %f\n", name, value);
}

/* A stall is the time from one poll of the main loop to the next. Its CPU time leaves out waiting,
 * be it for a lock, the display or a free core. */
static double awake_since, longest_stall;
static double cpu_awake_since, longest_cpu_stall;
static guint n_polls;

static void
note_waking (void)
{
  awake_since = now ();
  cpu_awake_since = read_clock (CLOCK_THREAD_CPUTIME_ID);
}

static int
timed_poll (GPollFD *fds, guint n_fds, int timeout)
{
  int result;

  longest_stall = MAX (longest_stall, now () - awake_since);
  longest_cpu_stall =
      MAX (longest_cpu_stall, read_clock (CLOCK_THREAD_CPUTIME_ID) - cpu_awake_since);
  n_polls++;
  result = g_poll (fds, n_fds, timeout);
  note_waking ();
  return result;
}

static void
print_stall (const char *name)
{
  g_autofree char *cpu_name = g_strconcat (name, "-cpu", NULL);

  g_main_context_iteration (NULL, FALSE);
  print_figure (name, longest_stall);
  print_figure (cpu_name, longest_cpu_stall);
  longest_stall = longest_cpu_stall = 0;
}

static void
set_flag (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

static void
run_for (guint milliseconds)
{
  gboolean over = FALSE;

  g_timeout_add_once (milliseconds, set_flag, &over);
  WAIT_UNTIL (over);
}

static void
wait_for_frame (Fixture *f)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (f->window));
  gboolean painted = FALSE;
  gulong handler = g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (set_flag), &painted);

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  WAIT_UNTIL (painted);
  g_signal_handler_disconnect (clock, handler);
}

static int
compare_times (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static double
median (double *times, gsize count)
{
  qsort (times, count, sizeof *times, compare_times);
  return times[count / 2];
}

/* The main thread's CPU time to draw the chart anew and put it on the screen. */
static double
time_one_frame (Fixture *f, NphChartView *view)
{
  double started = read_clock (CLOCK_THREAD_CPUTIME_ID);

  /* As on a new screen, the view drops its cached picture and keeps its zoom. */
  g_object_notify (G_OBJECT (view), "scale-factor");
  wait_for_frame (f);
  return read_clock (CLOCK_THREAD_CPUTIME_ID) - started;
}

static double
time_frame (Fixture *f, NphChartView *view)
{
  double times[FRAME_REPEATS];

  for (guint i = 0; i < FRAME_REPEATS; i++)
    times[i] = time_one_frame (f, view);
  return median (times, FRAME_REPEATS);
}

static NphChartView *
find_view (Fixture *f, const char *card)
{
  return nph_chart_card_get_view (find_widget (f->window, card));
}

static double
time_slowest_zoom (Fixture *f, const char *card)
{
  NphChartView *view = find_view (f, card);
  gboolean can_zoom_in = TRUE;
  double slowest = 0;

  g_assert_nonnull (nph_chart_view_get_chart (view));
  while (can_zoom_in)
    {
      double time = time_frame (f, view);

      slowest = MAX (slowest, time);
      g_object_get (view, "can-zoom-in", &can_zoom_in, NULL);
      nph_chart_view_zoom (view, 1);
      wait_for_frame (f);
    }
  nph_chart_view_zoom (view, 0);
  wait_for_frame (f);
  return slowest;
}

static double
time_table (Fixture *f)
{
  GtkDropDown *colouring = find_widget (find_widget (f->window, "NphTableCard"), "colouring");
  double slowest = 0;

  for (guint i = 0; i < g_list_model_get_n_items (gtk_drop_down_get_model (colouring)); i++)
    {
      double time;

      gtk_drop_down_set_selected (colouring, i);
      run_for (500);
      time = time_slowest_zoom (f, "NphTableCard");
      slowest = MAX (slowest, time);
    }
  return slowest;
}

/* Of every thread. */
static glong
count_sleeps (void)
{
  struct rusage usage;

  getrusage (RUSAGE_SELF, &usage);
  return usage.ru_nvcsw;
}

/* Waits until the process has slept through a whole stretch. A window that never does so is
 * reported by its last stretch. */
static void
print_idle (const char *state, const char *place)
{
  double started = now (), cpu;
  glong wakings;

  do
    {
      glong sleeps = count_sleeps ();

      cpu = read_clock (CLOCK_PROCESS_CPUTIME_ID);
      n_polls = 0;
      run_for (QUIET_TIME);
      cpu = read_clock (CLOCK_PROCESS_CPUTIME_ID) - cpu;
      sleeps = count_sleeps () - sleeps;
      /* A busy loop polls and never sleeps. One waking is the end of the stretch. */
      wakings = MAX (sleeps, (glong) n_polls) - 1;
    }
  while (wakings > 0 && now () - started < SETTLING_TIME);
  printf ("cpu:%s/%s %f\n", state, place, cpu * 1000 / QUIET_TIME);
  printf ("wakings:%s/%s %ld\n", state, place, wakings);
}

/* Shows each page, and each section of it. */
static void
visit_pages (Fixture *f, const char *state, void (*visit) (const char *state, const char *place))
{
  AdwViewStack *stack = find_widget (f->window, "pages");
  g_autoptr (GtkSelectionModel) pages = adw_view_stack_get_pages (stack);

  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (pages)); i++)
    {
      g_autoptr (AdwViewStackPage) page = g_list_model_get_item (G_LIST_MODEL (pages), i);
      GtkWidget *child = adw_view_stack_page_get_child (page);
      g_autoptr (GtkSelectionModel) sections = NULL;

      adw_view_stack_set_visible_child (stack, child);
      if (!NPH_IS_SECTION_STACK (child))
        {
          visit (state, adw_view_stack_page_get_name (page));
          continue;
        }
      sections = gtk_stack_get_pages (
          gtk_stack_switcher_get_stack (find_widget (child, "GtkStackSwitcher")));
      for (guint j = 0; j < g_list_model_get_n_items (G_LIST_MODEL (sections)); j++)
        {
          g_autoptr (GObject) section = g_list_model_get_item (G_LIST_MODEL (sections), j);

          gtk_selection_model_select_item (sections, j, TRUE);
          visit (state, gtk_stack_page_get_name (GTK_STACK_PAGE (section)));
        }
    }
  adw_view_stack_set_visible_child_name (stack, "tune");
}

/* Each state has widgets that another hides, and an animation can run on a page out of sight. */
static void
measure_idle (Fixture *f, const char *keys)
{
  visit_pages (f, "empty", print_idle);
  open_path (f, keys);
  WAIT_UNTIL (is_preparing (f));
  nph_document_step (f->document);
  wait_for_generation (f, 1);
  print_idle ("paused", "tune");
  nph_document_toggle_run (f->document);
  wait_for_result (f);
  visit_pages (f, "tuned", print_idle);
}

static void
resize (Fixture *f, gboolean large)
{
  gtk_window_set_default_size (GTK_WINDOW (f->window), large ? 1920 : 1280, large ? 1080 : 800);
  WAIT_UNTIL ((gtk_widget_get_width (GTK_WIDGET (f->window)) > 1800) == large);
  run_for (400);
}

static void
dwell (const char *state, const char *place)
{
  run_for (300);
}

/* The first resize, and the first sight of a page, also load fonts and make widgets. */
static void
measure_resize (Fixture *f, const char *keys)
{
  open_path (f, keys);
  wait_for_result (f);
  run_for (500);
  print_stall ("stall-open");
  for (guint i = 0; i < N_RESIZES; i++)
    resize (f, i % 2 == 0);
  print_stall ("stall-resize");
  resize (f, TRUE);
  visit_pages (f, "tuned", dwell);
  run_for (300);
  print_stall ("stall-pages");
}

static void
print_frame (Fixture *f, const char *chart, double time)
{
  g_autofree char *name =
      g_strdup_printf ("frame-%s-%s", chart,
                       gtk_widget_get_width (GTK_WIDGET (f->window)) > 1800 ? "large" : "usual");

  print_figure (name, time);
}

static void
measure_frames (Fixture *f)
{
  GtkToggleButton *beside = find_widget (f->window, "beside");

  gtk_toggle_button_set_active (beside, FALSE);
  print_frame (f, "table", time_table (f));
  print_frame (f, "cost", time_slowest_zoom (f, "cost_card"));
  print_frame (f, "histogram", time_slowest_zoom (f, "histogram_card"));
  print_frame (f, "chain", time_slowest_zoom (f, "NphChainCard"));
  gtk_toggle_button_set_active (beside, TRUE);
  print_frame (f, "tables", time_table (f));
}

static void
measure_charts (Fixture *f, const char *keys)
{
  open_path (f, keys);
  wait_for_result (f);
  run_for (500);
  print_stall ("stall-run");
  measure_frames (f);
  resize (f, TRUE);
  measure_frames (f);
  print_stall ("stall-zoom");
}

/* Starts a search and lets it get @delay past its first table. */
static void
get_under_way (Fixture *f, guint delay)
{
  nph_document_restart (f->document);
  wait_for_generation (f, 1);
  run_for (delay);
  g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_RUNNING);
}

static void
measure_stop (Fixture *f, const char *keys)
{
  double said = 0, shown = 0;
  double started, first_report;

  open_path (f, keys);
  WAIT_UNTIL (is_preparing (f));
  started = now ();
  /* The first table is of one member alone. */
  WAIT_UNTIL (get_snapshot (f) != NULL && get_snapshot (f)->evaluations > 1);
  first_report = now () - started;
  /* From hashing to past the first generation, within which no table is built yet. */
  for (guint i = 1; i <= N_STOPS; i++)
    {
      nph_document_restart (f->document);
      run_for ((guint) (first_report * 1.4 * i / N_STOPS));
      started = now ();
      activate (f, "stop");
      WAIT_UNTIL (shows_text (find_widget (f->window, "NphStatusLine"), "Stopped"));
      /* The window may put off painting by two frames. */
      for (guint frame = 0; frame < 3; frame++)
        wait_for_frame (f);
      said = MAX (said, now () - started);
      wait_for_result (f);
      shown = MAX (shown, now () - started);
    }
  print_figure ("stop-said", said);
  print_figure ("stop-shown", shown);
  print_stall ("stall-stop");

  get_under_way (f, 100);
  open_path (f, keys);
  WAIT_UNTIL (is_preparing (f));
  run_for (300);
  get_under_way (f, 100);
  print_stall ("stall-replace");
  close_window (f);
  print_stall ("stall-close");
}

/* The longest stall while the fill is dragged, and while a search that is left alone reports. */
static void
measure_drag (Fixture *f, const char *keys)
{
  open_path (f, keys);
  wait_for_generation (f, 1);
  run_for (500);
  print_stall ("stall-open");
  get_under_way (f, 2000);
  print_stall ("stall-search");
  for (guint i = 0; i < 40; i++)
    {
      gtk_spin_button_spin (find_widget (f->window, "fill"), GTK_SPIN_STEP_FORWARD, 0.01);
      run_for (50);
    }
  wait_for_generation (f, 1);
  print_stall ("stall-drag");
}

/* From the first generation on, which leaves out reading and hashing. */
static void
measure_speed (Fixture *f, const char *keys)
{
  double started, cpu_started, evaluations;
  guint64 before;

  nph_inputs_open_file (f->inputs, keys);
  WAIT_UNTIL (is_preparing (f));
  nph_document_step (f->document);
  wait_for_generation (f, 1);
  run_for (1000);
  before = get_snapshot (f)->evaluations;
  started = now ();
  cpu_started = read_clock (CLOCK_PROCESS_CPUTIME_ID);
  nph_document_toggle_run (f->document);
  wait_for_result (f);
  /* Random search makes one evaluation for each of the search's. */
  evaluations = 2 * (double) (get_snapshot (f)->evaluations - before);
  print_figure ("evaluation", (now () - started) / evaluations);
  print_figure ("evaluation-cpu",
                (read_clock (CLOCK_PROCESS_CPUTIME_ID) - cpu_started) / evaluations);
  print_figure ("k", get_snapshot (f)->best->table->genome.k);
}

/* At the pace for watching, from the first generation to the last. */
static void
measure_pace (Fixture *f, const char *keys)
{
  guint32 before;
  double started;

  nph_document_set_full_speed (f->document, FALSE);
  open_path (f, keys);
  wait_for_generation (f, 1);
  before = get_snapshot (f)->n_generations;
  started = now ();
  wait_for_result (f);
  print_figure ("pace", (get_snapshot (f)->n_generations - before) * 1000 / (now () - started));
  print_stall ("stall-pace");
}

/* From opening the file until the result is on show. */
static void
measure_whole (Fixture *f, const char *keys)
{
  double started = now ();

  open_path (f, keys);
  wait_for_result (f);
  print_figure ("whole", now () - started);
  print_figure ("deepest", get_snapshot (f)->best->table->deepest);
}

/* From opening the file until a table has been drawn. */
static void
measure_first (Fixture *f, const char *keys)
{
  double started = now ();

  open_path (f, keys);
  WAIT_UNTIL (get_snapshot (f) != NULL);
  /* The window may put off painting by two frames. */
  for (guint frame = 0; frame < 3; frame++)
    wait_for_frame (f);
  print_figure ("first", now () - started);
}

/* From the start page until the header's preview, beside the search that opening starts. */
static void
measure_build (Fixture *f, const char *keys)
{
  g_autoptr (GFile) file = g_file_new_for_path (keys);
  double started = now ();
  GtkStack *preview;

  nph_window_build_from (f->window, file);
  WAIT_UNTIL (find_dialog () != NULL);
  preview = find_widget (find_dialog (), "preview");
  WAIT_UNTIL (g_str_equal (gtk_stack_get_visible_child_name (preview), "text"));
  print_figure ("build", now () - started);
  close_dialog ();
}

static NphChart *
chart_run (Fixture *f, const char *name)
{
  struct rusage usage;

  wait_for_result (f);
  run_for (500);
  getrusage (RUSAGE_SELF, &usage);
  printf ("generations-%s %u\n", name, get_snapshot (f)->n_generations);
  printf ("peak-bytes-%s %ld\n", name, usage.ru_maxrss * 1024);
  return nph_cost_chart_new (get_snapshot (f), 0, NULL);
}

/* The long run has more zooms, so chance alone would make its slowest the slower of the two unless
 * each is timed many times. */
static void
print_slowest_zooms (Fixture *f, NphChartView *view, NphChart *charts[2])
{
  static double times[2][MAX_ZOOMS][HISTORY_ROUNDS];

  for (guint round = 0; round < HISTORY_ROUNDS; round++)
    for (guint run = 0; run < 2; run++)
      {
        gboolean can_zoom_in = TRUE;

        nph_chart_view_set_chart (view, charts[run]);
        nph_chart_view_zoom (view, 0);
        for (guint zoom = 0; can_zoom_in; zoom++)
          {
            g_assert_cmpuint (zoom, <, MAX_ZOOMS);
            wait_for_frame (f);
            times[run][zoom][round] = time_one_frame (f, view);
            g_object_get (view, "can-zoom-in", &can_zoom_in, NULL);
            nph_chart_view_zoom (view, 1);
          }
      }
  for (guint run = 0; run < 2; run++)
    {
      double slowest = 0;

      for (guint zoom = 0; zoom < MAX_ZOOMS; zoom++)
        {
          double time = median (times[run][zoom], HISTORY_ROUNDS);

          slowest = MAX (slowest, time);
        }
      print_figure (run == 0 ? "whole-short" : "whole-long",
                    median (times[run][0], HISTORY_ROUNDS));
      print_figure (run == 0 ? "slowest-short" : "slowest-long", slowest);
    }
}

/* A short run, then the one of the settings; their charts take turns in the same view. */
static void
measure_history (Fixture *f, const char *keys)
{
  NphChartView *view = find_view (f, "cost_card");
  NphSettings settings = *nph_document_get_settings (f->document);
  NphSettings shortened = settings;
  g_autoptr (NphChart) short_chart = NULL;
  g_autoptr (NphChart) long_chart = NULL;

  shortened.generations = SHORT_RUN;
  nph_document_set_settings (f->document, &shortened);
  open_path (f, keys);
  short_chart = chart_run (f, "short");
  nph_document_set_settings (f->document, &settings);
  nph_document_restart (f->document);
  long_chart = chart_run (f, "long");

  print_slowest_zooms (f, view, (NphChart *[]){ short_chart, long_chart });
}

static void
apply_settings (NphDocument *document, char **assignments)
{
  NphSettings settings = nph_settings_default ();

  for (; *assignments != NULL; assignments++)
    {
      g_auto (GStrv) parts = g_strsplit (*assignments, "=", 2);

      g_assert_true (nph_settings_parse (&settings, nph_setting_find (parts[0]), parts[1], NULL));
    }
  nph_document_set_settings (document, &settings);
  nph_document_set_full_speed (document, TRUE);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    void (*measure) (Fixture *f, const char *keys);
  } scenes[] = { { "charts", measure_charts }, { "resize", measure_resize },
                 { "idle", measure_idle },     { "stop", measure_stop },
                 { "speed", measure_speed },   { "history", measure_history },
                 { "pace", measure_pace },     { "whole", measure_whole },
                 { "drag", measure_drag },     { "first", measure_first },
                 { "build", measure_build } };
  g_autoptr (NphApplication) application = nph_application_new ();
  Fixture f = { 0 };

  g_assert_cmpint (argc, >=, 3);
  /* GTK 4.8 never frees a widget whose window closes under the pointer, if it has a tooltip. */
  g_assert_true (g_spawn_command_line_sync ("xdotool mousemove 1919 1079", NULL, NULL, NULL, NULL));
  /* Unlike the tests' window, this one has its animations, and no timer that keeps it awake. */
  g_application_set_flags (G_APPLICATION (application), G_APPLICATION_NON_UNIQUE);
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  f.window = nph_window_new (GTK_APPLICATION (application));
  g_set_weak_pointer (&f.document, nph_window_get_document (f.window));
  f.inputs = nph_document_get_inputs (f.document);
  apply_settings (f.document, argv + 3);
  gtk_window_present (GTK_WINDOW (f.window));
  run_for (500);

  note_waking ();
  g_main_context_set_poll_func (NULL, timed_poll);
  for (guint i = 0; i < G_N_ELEMENTS (scenes); i++)
    if (g_str_equal (argv[1], scenes[i].name))
      scenes[i].measure (&f, argv[2]);
  if (f.window != NULL)
    close_window (&f);
  return 0;
}
