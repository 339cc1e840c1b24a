/* Goes through every page in German, whose words are the longest, and looks for text that is cut.
 * With NPH_TEST_SHOTS set to a folder, saves a picture of each page there for people to look at. */
#include "config.h"

#include "app/compare/nph-compare-page.h"
#include "app/compat/nph-walk.h"
#include "app/learn/nph-generation-section.h"
#include "app/learn/nph-learn-page.h"
#include "app/learn/nph-lesson-player.h"
#include "app/learn/nph-stepper.h"
#include "learn/exercises/nph-exercise.h"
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
} Look;

static const Look looks[] = {
  { "narrow", 360, 600, 1, GTK_TEXT_DIR_LTR },
  { "large-text", 1024, 700, 1.5, GTK_TEXT_DIR_RTL },
  { "usual", 1200, 800, 1, GTK_TEXT_DIR_LTR, TRUE },
  { "small", 1024, 768, 1, GTK_TEXT_DIR_LTR, TRUE },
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

static int
get_least (GtkWidget *widget, GtkOrientation orientation, int for_size)
{
  int size;

  gtk_widget_measure (widget, orientation, for_size, &size, NULL, NULL, NULL);
  return size;
}

/* Names the innermost widgets that are nearly as wide as the window may be. */
static gboolean
blame (GtkWidget *widget, GString *faults)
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
  if (faults->len > 0)
    {
      g_test_message ("Cut in %s:%s", place, faults->str);
      g_test_fail ();
    }
  gtk_window_set_default_size (window, look->width, look->height);
}

static void
inspect_dialog (Fixture *f, const char *action, const char *place)
{
  activate (f, action);
  WAIT_UNTIL (find_dialog () != NULL && gtk_widget_get_width (find_dialog ()) > 0);
  inspect (find_dialog (), place);
  close_dialog ();
  WAIT_UNTIL (find_dialog () == NULL);
}

static void
visit_tune (Fixture *f)
{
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
  inspect_dialog (f, "export::.h", "export");
  inspect_dialog (f, "key-options", "import");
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
visit_lesson (Fixture *f, GtkWidget *lessons, int index, const char *place)
{
  NphLessonPlayer *player = find_widget (lessons, "player");
  GtkWidget *choice;

  g_signal_emit_by_name (find_widget (lessons, "list"), "row-activated",
                         gtk_list_box_get_row_at_index (find_widget (lessons, "list"), index));
  WAIT_UNTIL (nph_lesson_player_get_run (player) != NULL);
  wait_for_frames (f->window, 2);
  choice = gtk_widget_get_first_child (find_widget (player, "choices"));
  gtk_editable_set_text (find_widget (player, "number"), "1");
  g_signal_emit_by_name (choice != NULL ? choice : find_widget (player, "number"),
                         choice != NULL ? "clicked" : "activate");
  inspect (f->window, place);
}

static void
visit_learn (Fixture *f)
{
  NphSectionStack *page = find_widget (f->window, "learn-page");
  GtkWidget *section = nph_section_stack_show (page, "lessons");

  activate (f, "page::learn");
  inspect (f->window, "lessons");
  visit_lesson (f, section, 4, "lesson-stepper");
  visit_lesson (f, section, 3, "lesson-chart");

  section = nph_section_stack_show (page, "stepper");
  nph_stepper_set_position (find_widget (section, "stepper"), 14);
  inspect (f->window, "stepper");
  gtk_drop_down_set_selected (find_widget (section, "other"), 4);
  nph_stepper_set_position (find_widget (section, "stepper"), 24);
  inspect (f->window, "steppers");

  section = nph_section_stack_show (page, "generation");
  wait_for_frames (f->window, 1);
  WAIT_UNTIL (!nph_generation_section_is_busy (NPH_GENERATION_SECTION (section)));
  inspect (f->window, "generation");

  section = nph_section_stack_show (page, "exercises");
  inspect (f->window, "exercise");
  gtk_drop_down_set_selected (find_widget (section, "kind"), NPH_EXERCISE_BEAT);
  inspect (f->window, "exercise-bits");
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
