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

static void
type_list (NphStepper *stepper, const char *list)
{
  gtk_editable_set_text (find_widget (stepper, "entry"), list);
  gtk_widget_activate_action (GTK_WIDGET (stepper), "stepper.operate", "i", NPH_OPERATION_INSERT);
}

static void
type_formula (gpointer section, const char *field, const char *text)
{
  gpointer entry = find_widget (find_widget (section, field), "entry");

  gtk_editable_set_text (entry, text);
  g_signal_emit_by_name (entry, "activate");
}

/* @expected has the first key of each slot of the finished table, or a dash. */
static void
assert_table (NphStepper *stepper, const char *expected)
{
  const NphTrace *trace = nph_stepper_get_trace (stepper, 0);
  NphTraceState state = nph_trace_state_empty ();
  g_autoptr (GString) text = g_string_new (NULL);

  nph_trace_state_seek (&state, trace, G_MAXUINT);
  for (guint slot = 0; slot < state.n_slots; slot++)
    {
      guint32 key = nph_trace_state_key_at (&state, (NphPlace){ (int) slot, 0 });

      g_string_append (text, slot > 0 ? " " : "");
      if (key == NPH_NO_KEY)
        g_string_append_c (text, '-');
      else
        nph_key_append (text, nph_key_set_get_key_type (trace->keys),
                        nph_key_set_get (trace->keys, key));
    }
  g_assert_cmpstr (text->str, ==, expected);
}

/* Exercises 11.4-1 and 11.2-2 of Cormen, Leiserson, Rivest and Stein, with text keys open. */
static void
test_textbook (Fixture *f, gconstpointer data)
{
  NphStepper *stepper = open_stepper (f);
  GtkWidget *section = find_widget (f->window, "NphStepperSection");
  g_auto (GValue) copied = G_VALUE_INIT;

  gtk_drop_down_set_selected (find_widget (section, "scheme"), NPH_SCHEME_DOUBLE);
  type_list (stepper, "10, 22, 31, 4, 15,\n28, 17, 88, 59");
  assert_table (stepper, "22 - 59 17 4 15 28 88 - 31 10");

  gtk_drop_down_set_selected (find_widget (section, "scheme"), NPH_SCHEME_QUADRATIC);
  type_formula (section, "offset", "i + 3i^2");
  assert_table (stepper, "22 - 88 17 4 - 28 59 15 31 10");
  gtk_widget_activate_action (section, "steps.copy", NULL);
  g_value_init (&copied, G_TYPE_STRING);
  g_assert_true (gdk_content_provider_get_value (
      gdk_clipboard_get_content (gtk_widget_get_clipboard (section)), &copied, NULL));
  g_assert_cmpstr (g_value_get_string (&copied), ==,
                   "nph trace --method quadratic-probing --slots 11 --offset 'i + 3i^2' "
                   "10 22 31 4 15 28 17 88 59");

  act (stepper, "stepper.clear");
  gtk_drop_down_set_selected (find_widget (section, "scheme"), NPH_SCHEME_CHAINING);
  gtk_drop_down_set_selected (find_widget (section, "insert_at"), 1);
  gtk_spin_button_set_value (find_widget (section, "slots_field"), 9);
  type_list (stepper, "5 28 19 15 20 33 12 17 10");
  assert_table (stepper, "- 10 20 12 - 5 33 - 17");
}

static void
test_undo (Fixture *f, gconstpointer data)
{
  NphStepper *stepper = open_stepper (f);
  GtkWidget *section = find_widget (f->window, "NphStepperSection");

  gtk_drop_down_set_selected (find_widget (section, "scheme"), NPH_SCHEME_ROBIN_HOOD);
  type_list (stepper, "1 2");
  type_list (stepper, "3 remvoe 1");
  g_assert_true (shows_text (stepper, "“remvoe” is no whole number"));
  type_list (stepper, "3 remove 1");
  act (stepper, "stepper.clear");
  assert_table (stepper, "- - - - - - - - - - -");
  gtk_spin_button_set_value (find_widget (section, "slots_field"), 5);
  act (stepper, "stepper.undo");
  assert_table (stepper, "- - 2 3 -");
  act (stepper, "stepper.undo");
  assert_table (stepper, "- 1 2 - -");
  act (stepper, "stepper.undo");
  g_assert_cmpuint (nph_stepper_get_trace (stepper, 0)->n_operations, ==, 10);
  g_assert_cmpuint (gtk_drop_down_get_selected (find_widget (section, "hash")), ==, NPH_HASH_MIX);
}

static void
test_mistakes (Fixture *f, gconstpointer data)
{
  NphStepper *stepper = open_stepper (f);
  GtkWidget *section = find_widget (f->window, "NphStepperSection");
  GtkEntry *entry = find_widget (find_widget (section, "h1"), "entry");
  g_autofree char *marks = NULL;

  type_list (stepper, "6 3");
  type_formula (section, "h1", "3 × q + 1");
  marks = pango_attr_list_to_string (gtk_entry_get_attributes (entry));
  g_assert_nonnull (strstr (marks, "5 6 underline error"));
  type_formula (section, "h1", "6 / (k - 3)");
  g_assert_true (shows_text (section, "zero"));
  type_formula (section, "h1", "k + 1");
  g_assert_false (shows_text (section, "zero"));
  g_assert_false (gtk_widget_has_css_class (GTK_WIDGET (entry), "error"));
  assert_table (stepper, "- - - - 3 - - 6 - - -");
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/stepper/transport", test_transport);
  harness_add ("/stepper/typing", test_typing);
  harness_add ("/stepper/choices", test_choices);
  harness_add ("/stepper/textbook", test_textbook);
  harness_add ("/stepper/undo", test_undo);
  harness_add ("/stepper/mistakes", test_mistakes);
  return harness_run ();
}
