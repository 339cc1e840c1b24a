/* Goes through every page in German, whose words are the longest, and looks for text that is cut.
 * With NPH_TEST_SHOTS set to a folder, saves a picture of each page there for people to look at. */
#include "config.h"

#include "app/compare/nph-compare-page.h"
#include "app/compat/nph-compat.h"
#include "app/compat/nph-walk.h"
#include "app/help/nph-help-window.h"
#include "app/learn/nph-generation-section.h"
#include "app/learn/nph-learn-page.h"
#include "app/learn/nph-lesson-player.h"
#include "app/learn/nph-stepper.h"
#include "learn/exercises/nph-own-exercise.h"
#include "test-harness.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

#define USUAL_DPI (96 * 1024)

typedef struct
{
  const char *name;
  int width, height;
  double text_scale;
  GtkTextDirection direction;
  gboolean thorough; /* only with -m thorough */
  gboolean all_lessons;
} Look;

static const Look looks[] = {
  { "narrow", 360, 600, 1, GTK_TEXT_DIR_LTR, .all_lessons = TRUE },
  { "large-text", 1024, 700, 1.5, GTK_TEXT_DIR_RTL },
  { "usual", 1200, 800, 1, GTK_TEXT_DIR_LTR, TRUE },
  { "small", 1024, 768, 1, GTK_TEXT_DIR_LTR },
  { "mirrored", 1200, 800, 1, GTK_TEXT_DIR_RTL, TRUE },
  { "large-ltr", 1280, 800, 1.5, GTK_TEXT_DIR_LTR, TRUE },
  { "tall", 360, 1070, 1, GTK_TEXT_DIR_LTR, TRUE },
  { "double", 950, 530, 1, GTK_TEXT_DIR_LTR, TRUE },
  { "projector", 1900, 1060, 1, GTK_TEXT_DIR_LTR, TRUE },
};

static const Look *look;

static void
wait_for_frames (gpointer window, int count)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (window);

  for (int i = 0; i < count; i++)
    {
      gint64 frame = gdk_frame_clock_get_frame_counter (clock);

      gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_PAINT);
      WAIT_UNTIL (gdk_frame_clock_get_frame_counter (clock) > frame);
    }
}

static void
photograph (gpointer window, const char *place)
{
  gint64 end = g_get_monotonic_time () + 250 * G_TIME_SPAN_MILLISECOND;
  int scale = gtk_widget_get_scale_factor (window);
  g_autofree char *command = NULL;

  if (g_getenv ("NPH_TEST_SHOTS") == NULL)
    return;
  WAIT_UNTIL (g_get_monotonic_time () > end);
  wait_for_frames (window, 2);
  command = g_strdup_printf ("import -silent -window root -crop %dx%d+0+0 '%s/%s-%s.bmp'",
                             (gtk_widget_get_width (window) + 10) * scale,
                             (gtk_widget_get_height (window) + 10) * scale,
                             g_getenv ("NPH_TEST_SHOTS"), look->name, place);
  g_assert_true (g_spawn_command_line_sync (command, NULL, NULL, NULL, NULL));
}

/* Only the user's own names may be shortened, and those in the middle. */
static gboolean
is_cut (GtkLabel *label)
{
  return gtk_label_get_ellipsize (label) != PANGO_ELLIPSIZE_MIDDLE &&
         pango_layout_is_ellipsized (gtk_label_get_layout (label));
}

/* Tables, code and the preview of a file scroll sideways by themselves. Nothing else may. */
static gboolean
overflows (GtkScrolledWindow *scroller)
{
  GtkAdjustment *across = gtk_scrolled_window_get_hadjustment (scroller);
  GtkWidget *child = gtk_scrolled_window_get_child (scroller);

  return GTK_IS_VIEWPORT (child) && !GTK_IS_LABEL (gtk_viewport_get_child (GTK_VIEWPORT (child))) &&
         !GTK_IS_GRID (gtk_viewport_get_child (GTK_VIEWPORT (child))) &&
         gtk_adjustment_get_upper (across) > gtk_adjustment_get_page_size (across);
}

static int
get_least (GtkWidget *widget, GtkOrientation orientation, int for_size)
{
  int size;

  gtk_widget_measure (widget, orientation, for_size, &size, NULL, NULL, NULL);
  return size;
}

/* Names the innermost widgets that are nearly as wide as the window may be. */
static gboolean
blame (GtkWidget *widget, GString *faults) /* NOLINT(misc-no-recursion): a tree */
{
  int width = get_least (widget, GTK_ORIENTATION_HORIZONTAL, -1);
  gboolean blamed = FALSE;

  if (!gtk_widget_should_layout (widget) || width < look->width * 0.85)
    return FALSE;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    blamed |= gtk_widget_get_child_visible (child) && blame (child, faults);
  if (!blamed)
    g_string_append_printf (faults, " [%s in %s: %d]", gtk_widget_get_name (widget),
                            gtk_widget_get_name (gtk_widget_get_parent (widget)), width);
  return TRUE;
}

static void
inspect (gpointer window, const char *place)
{
  g_autoptr (GString) faults = g_string_new (NULL);
  GtkWidget *content = gtk_window_get_child (window);
  int width, height;

  wait_for_frames (window, 4);
  photograph (window, place);
  width = get_least (content, GTK_ORIENTATION_HORIZONTAL, -1);
  height = get_least (content, GTK_ORIENTATION_VERTICAL, MAX (width, look->width));
  if (width > look->width)
    {
      g_string_append_printf (faults, " needs a width of %d", width);
      blame (content, faults);
    }
  if (height > look->height)
    g_string_append_printf (faults, " needs a height of %d", height);
  for (GtkWidget *part = window; part != NULL; part = nph_walk (window, part, TRUE))
    if (GTK_IS_LABEL (part) && gtk_widget_get_mapped (part) && is_cut (GTK_LABEL (part)))
      g_string_append_printf (faults, " “%s”", gtk_label_get_text (GTK_LABEL (part)));
    else if (GTK_IS_SCROLLED_WINDOW (part) && gtk_widget_get_mapped (part) &&
             overflows (GTK_SCROLLED_WINDOW (part)))
      {
        g_string_append (faults, " scrolls sideways");
        blame (gtk_widget_get_first_child (gtk_widget_get_first_child (part)), faults);
      }
  if (faults->len > 0)
    {
      g_test_message ("Cut in %s:%s", place, faults->str);
      g_test_fail ();
    }
  gtk_window_set_default_size (window, look->width, look->height);
}

static void
inspect_open_dialog (const char *place)
{
  WAIT_UNTIL (find_dialog () != NULL && gtk_widget_get_width (find_dialog ()) > 0);
  /* Where it is no window, a dialog lies within its parent. */
  inspect (gtk_widget_get_root (find_dialog ()), place);
  close_dialog ();
  WAIT_UNTIL (find_dialog () == NULL);
}

static void
inspect_dialog (Fixture *f, const char *action, const char *format, const char *place)
{
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (f->window), action, format, ".h"));
  inspect_open_dialog (place);
}

static void
visit_tune (Fixture *f)
{
  static const NphAnswer answers[] = { { "cancel", "_Cancel" },
                                       { "discard", "_Discard" },
                                       { "save", "_Save Experiment" } };

  const char *groups[] = { "inputs_group", "table-group", "cost-group", "search-group" };

  inspect (f->window, "start");
  type_setting (f, "generations", "12");
  tune_keys (f, 60);
  inspect (f->window, "tune");
  type_setting (f, "population", "3");
  gtk_toggle_button_set_active (find_widget (f->window, "beside"), TRUE);
  nph_inspector_choose_generation (f->inspector, 1);
  activate (f, "sidebar");
  for (guint i = 0; i < G_N_ELEMENTS (groups); i++)
    adw_expander_row_set_expanded (find_widget (f->window, groups[i]), TRUE);
  inspect (f->window, "tune-conflict");
  type_setting (f, "population", "64");
  activate (f, "sidebar");
  activate (f, "restart");
  wait_for_result (f);
  inspect_dialog (f, "win.export", "s", "export");
  inspect_dialog (f, "win.build", NULL, "build");
  inspect_dialog (f, "win.key-options", NULL, "import");
  inspect_dialog (f, "app.shortcuts", NULL, "shortcuts");
  inspect_dialog (f, "app.about", NULL, "about");
  nph_compat_ask (GTK_WINDOW (f->window), _ ("Unsaved Work"), _ ("Unsaved Work"), answers,
                  G_N_ELEMENTS (answers));
  inspect_open_dialog ("question");
}

static void
visit_help (Fixture *f)
{
  GtkWindow *help;

  gtk_widget_activate_action (GTK_WIDGET (f->window), "app.help", NULL);
  help = gtk_application_get_windows (gtk_window_get_application (GTK_WINDOW (f->window)))->data;
  g_assert_true (NPH_IS_HELP_WINDOW (help));
  WAIT_UNTIL (gtk_widget_get_width (GTK_WIDGET (help)) > 0);
  gtk_window_set_default_size (help, look->width, look->height);
  WAIT_UNTIL (gtk_widget_get_width (GTK_WIDGET (help)) <= look->width);
  inspect (help, "help");
  gtk_window_destroy (help);
}

static gboolean
offers (GMenuModel *menu, const char *action) /* NOLINT(misc-no-recursion): a tree */
{
  for (int i = 0; i < g_menu_model_get_n_items (menu); i++)
    {
      g_autoptr (GMenuModel) section = g_menu_model_get_item_link (menu, i, G_MENU_LINK_SECTION);
      g_autoptr (GMenuModel) submenu = g_menu_model_get_item_link (menu, i, G_MENU_LINK_SUBMENU);
      g_autofree char *name = NULL;

      g_menu_model_get_item_attribute (menu, i, G_MENU_ATTRIBUTE_ACTION, "s", &name);
      if (g_strcmp0 (name, action) == 0 || (section != NULL && offers (section, action)) ||
          (submenu != NULL && offers (submenu, action)))
        return TRUE;
    }
  return FALSE;
}

/* What leaves the header bar is in the main menu, and only then. */
static void
check_menu (Fixture *f)
{
  static const char *const actions[] = { "win.open", "win.paste", "win.export", "win.step",
                                         "win.stop" };
  GMenuModel *menu = gtk_menu_button_get_menu_model (find_widget (f->window, "menu_button"));

  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    g_assert_cmpint (offers (menu, actions[i]), !=,
                     gtk_widget_get_visible (find_widget (f->window, "export_button")));
}

static void
visit_modes (Fixture *f)
{
  activate (f, "page::tune");
  nph_document_choose_mode (f->document, NPH_MODE_GENES);
  wait_for_result (f);
  inspect (f->window, "tune-genes");
  nph_document_choose_mode (f->document, NPH_MODE_PERFECT);
  wait_for_result (f);
  inspect (f->window, "tune-perfect");
  activate (f, "build");
  WAIT_UNTIL (find_dialog () != NULL &&
              gtk_widget_get_mapped (find_widget (find_dialog (), "command_box")));
  inspect_open_dialog ("build");
}

static void
visit_compare (Fixture *f)
{
  static const char *const names[] = { "structures", "sweeps",    "runs",
                                       "trials",     "landscape", "paper" };
  NphSectionStack *page = find_widget (f->window, "compare-page");

  activate (f, "page::compare");
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      NphSection *section;

      nph_section_stack_show (page, names[i]);
      section = nph_section_stack_get_visible (page);
      if (g_str_equal (names[i], "paper") && g_test_thorough ())
        {
          gtk_drop_down_set_selected (find_widget (section, "variant"), 4);
          nph_section_start (section);
        }
      WAIT_UNTIL (!nph_section_is_busy (section));
      inspect (f->window, names[i]);
    }
}

static void
visit_lesson (Fixture *f, GtkWidget *lessons, int index)
{
  NphLessonPlayer *player = find_widget (lessons, "player");
  guint n_pages;

  g_signal_emit_by_name (find_widget (lessons, "list"), "row-activated",
                         gtk_list_box_get_row_at_index (find_widget (lessons, "list"), index));
  g_object_get (player, "n-pages", &n_pages, NULL);
  for (guint page = 0; page < n_pages;)
    {
      g_autofree char *place = NULL;
      GtkWidget *choices;

      WAIT_UNTIL (nph_lesson_player_get_run (player) != NULL);
      g_object_get (player, "page", &page, NULL);
      place = g_strdup_printf ("lesson-%02d-%u", index + 1, ++page);
      wait_for_frames (f->window, 2);
      choices = find_widget (player, "choices");
      if (gtk_widget_get_first_child (choices) != NULL)
        g_signal_emit_by_name (gtk_widget_get_first_child (choices), "clicked");
      else
        {
          gtk_editable_set_text (find_widget (player, "number"), "1");
          g_signal_emit_by_name (find_widget (player, "number"), "activate");
        }
      inspect (f->window, place);
      g_signal_emit_by_name (find_widget (player, "next_page"), "clicked");
    }
}

static void
visit_learn (Fixture *f)
{
  NphSectionStack *page = find_widget (f->window, "learn-page");
  GtkWidget *section = nph_section_stack_show (page, "lessons");

  activate (f, "page::learn");
  inspect (f->window, "lessons");
  for (int i = 0; gtk_list_box_get_row_at_index (find_widget (section, "list"), i) != NULL; i++)
    if (look->all_lessons || i == 4 || i == 7)
      visit_lesson (f, section, i);

  section = nph_section_stack_show (page, "stepper");
  nph_stepper_set_position (find_widget (section, "stepper"), 14);
  inspect (f->window, "stepper");
  gtk_drop_down_set_selected (find_widget (section, "other"), 4);
  nph_stepper_set_position (find_widget (section, "stepper"), 24);
  inspect (f->window, "steppers");
  gtk_drop_down_set_selected (find_widget (section, "other"), NPH_SCHEME_CHAINING + 1);
  gtk_toggle_button_set_active (find_widget (section, "formulas"), TRUE);
  gtk_drop_down_set_selected (find_widget (section, "zoom"), 2);
  inspect (f->window, "stepper-formulas");

  section = nph_section_stack_show (page, "generation");
  wait_for_frames (f->window, 1);
  WAIT_UNTIL (!nph_generation_section_is_busy (NPH_GENERATION_SECTION (section)));
  inspect (f->window, "generation");

  section = nph_section_stack_show (page, "exercises");
  inspect (f->window, "exercise");
  gtk_drop_down_set_selected (find_widget (section, "kind"), NPH_EXERCISE_BEAT);
  inspect (f->window, "exercise-bits");
  gtk_toggle_button_set_active (find_widget (section, "own"), TRUE);
  inspect (f->window, "exercise-refused");
  gtk_drop_down_set_selected (find_widget (section, "kind"), NPH_EXERCISE_PLACE);
  for (guint i = 0; i < NPH_OWN_EXERCISE_N_SCHEMES; i++)
    if (nph_own_exercise_schemes[i] == NPH_SCHEME_CHAINING ||
        nph_own_exercise_schemes[i] == NPH_SCHEME_CUCKOO)
      {
        gtk_drop_down_set_selected (find_widget (section, "method"), i);
        inspect (f->window, nph_schemes[nph_own_exercise_schemes[i]].name);
      }
}

static void
test_look (Fixture *f, gconstpointer data)
{
  if (g_str_equal (_ ("Tune"), "Tune") && !g_test_thorough ())
    {
      g_test_skip ("This C library ignores LANGUAGE in the C.UTF-8 locale");
      return;
    }
  look = data;
  close_window (f);
  g_object_set (gtk_settings_get_default (), "gtk-font-name", "Cantarell 11", "gtk-xft-dpi",
                (int) (USUAL_DPI * look->text_scale), NULL);
  gtk_widget_set_default_direction (look->direction);
  g_settings_set_int (nph_preferences_get (), "window-width", look->width);
  g_settings_set_int (nph_preferences_get (), "window-height", look->height);
  open_window (f);
  visit_tune (f);
  check_menu (f);
  visit_help (f);
  visit_compare (f);
  visit_learn (f);
  visit_modes (f);
}

int
main (int argc, char **argv)
{
  bindtextdomain (GETTEXT_PACKAGE, g_getenv ("NPH_TEST_LOCALEDIR"));
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
  harness_init (&argc, &argv);
  setlocale (LC_ALL, "");
  for (guint i = 0; i < G_N_ELEMENTS (looks); i++)
    if (!looks[i].thorough || g_test_thorough ())
      {
        g_autofree char *path = g_strconcat ("/layout/", looks[i].name, NULL);

        harness_add_with_data (path, test_look, &looks[i]);
      }
  return harness_run ();
}
