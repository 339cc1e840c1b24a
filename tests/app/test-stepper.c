#include "app/learn/nph-learn-page.h"
#include "app/learn/nph-stepper-section.h"
#include "app/learn/nph-stepper.h"
#include "learn/stepper/nph-pitfall.h"
#include "test-harness.h"

static GtkAdjustment *
get_scrub (gpointer stepper)
{
  return gtk_range_get_adjustment (find_widget (stepper, "GtkScale"));
}

static gboolean
is_playing (gpointer stepper)
{
  gboolean playing = FALSE;

  g_object_get (stepper, "playing", &playing, NULL);
  return playing;
}

static NphStepper *
open_stepper (Fixture *f)
{
  NphStepper *stepper;

  tune_keys (f, 20);
  adw_view_stack_set_visible_child_name (find_widget (f->window, "AdwViewStack"), "learn");
  stepper = find_widget (nph_section_stack_show (find_widget (f->window, "learn-page"), "stepper"),
                         "NphStepper");
  WAIT_UNTIL (gtk_widget_get_mapped (GTK_WIDGET (stepper)));
  return stepper;
}

static void
act (NphStepper *stepper, const char *action)
{
  g_assert_true (gtk_widget_activate_action (GTK_WIDGET (stepper), action, NULL));
}

static const NphStep *
last_step (NphStepper *stepper)
{
  const NphTrace *trace = nph_stepper_get_trace (stepper, 0);

  return &trace->steps[trace->n_steps - 1];
}

static void
test_transport (Fixture *f, gconstpointer data)
{
  NphStepper *stepper = open_stepper (f);

  act (stepper, "stepper.first");
  act (stepper, "stepper.back");
  g_assert_true (shows_text (stepper, "The table is empty"));
  act (stepper, "stepper.forward");
  g_assert_true (shows_text (stepper, "“key-0” starts at slot"));
  act (stepper, "stepper.forward");
  g_assert_true (shows_text (stepper, "Probes: 1 now, 1 in all"));
  act (stepper, "stepper.back");
  g_assert_true (shows_text (stepper, "Probes: 0 now, 0 in all"));

  gtk_range_set_value (find_widget (stepper, "GtkScale"),
                       gtk_adjustment_get_upper (get_scrub (stepper)) - 3);
  gtk_drop_down_set_selected (find_widget (stepper, "speed"), 4);
  act (stepper, "stepper.play");
  g_assert_true (is_playing (stepper));
  WAIT_UNTIL (!is_playing (stepper));
  g_assert_cmpfloat (gtk_adjustment_get_value (get_scrub (stepper)), ==,
                     gtk_adjustment_get_upper (get_scrub (stepper)));
  g_assert_true (shows_text (stepper, last_step (stepper)->sentence));
}

static void
operate (NphStepper *stepper, NphOperationKind kind, const char *key, NphOutcome outcome)
{
  gtk_editable_set_text (find_widget (stepper, "entry"), key);
  gtk_widget_activate_action (GTK_WIDGET (stepper), "stepper.operate", "i", kind);
  g_assert_cmpint (last_step (stepper)->outcome, ==, outcome);
}

static void
test_typing (Fixture *f, gconstpointer data)
{
  NphStepper *stepper = open_stepper (f);

  operate (stepper, NPH_OPERATION_LOOKUP, "<b>&", NPH_OUTCOME_ABSENT);
  g_assert_true (shows_text (stepper, "“<b>&”"));
  operate (stepper, NPH_OPERATION_INSERT, "<b>&", NPH_OUTCOME_PLACED);
  operate (stepper, NPH_OPERATION_LOOKUP, "<b>&", NPH_OUTCOME_FOUND);
  operate (stepper, NPH_OPERATION_REMOVE, "key-3", NPH_OUTCOME_REMOVED);
  operate (stepper, NPH_OPERATION_INSERT, "", NPH_OUTCOME_REMOVED);
  g_assert_true (shows_text (stepper, "Type a key first"));

  /* Another scheme keeps what was typed. */
  gtk_drop_down_set_selected (find_widget (find_widget (f->window, "NphStepperSection"), "other"),
                              NPH_SCHEME_LINEAR + 1);
  gtk_widget_activate_action (GTK_WIDGET (stepper), "stepper.flip", "i", 31);
  g_assert_cmphex (nph_stepper_get_trace (stepper, 0)->setup.k, ==, 0x80000000);
  g_assert_true (shows_text (stepper, "k = 0x80000000"));
  g_assert_cmpint (last_step (stepper)->outcome, ==, NPH_OUTCOME_REMOVED);
}

static void
test_choices (Fixture *f, gconstpointer data)
{
  NphStepper *stepper = open_stepper (f);
  NphStepperSection *section = find_widget (f->window, "NphStepperSection");
  const char *path = path_for (f, "steps.pdf");
  g_autofree char *pdf = NULL;

  for (guint scheme = 0; scheme < NPH_N_SCHEMES; scheme++)
    {
      gtk_drop_down_set_selected (find_widget (section, "other"), scheme + 1);
      g_assert_cmpint (nph_stepper_get_trace (stepper, 1)->setup.scheme, ==, scheme);
      g_assert_true (shows_text (stepper, nph_schemes[scheme].label));
    }
  gtk_widget_activate_action (GTK_WIDGET (section), "steps.pitfall", "i", NPH_PITFALL_NO_TOMBSTONE);
  act (stepper, "stepper.last");
  g_assert_true (shows_text (stepper, "cut its chain"));
  g_assert_true (shows_text (stepper, "is found at"));

  nph_stepper_section_save (section, path);
  WAIT_UNTIL (g_file_test (path, G_FILE_TEST_EXISTS));
  pdf = read_file (path);
  g_assert_true (g_str_has_prefix (pdf, "%PDF"));
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/stepper/transport", test_transport);
  harness_add ("/stepper/typing", test_typing);
  harness_add ("/stepper/choices", test_choices);
  return harness_run ();
}
