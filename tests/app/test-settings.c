/* The sidebar, what is kept between starts, and the window's layout. */
#include "test-harness.h"

static const NphSettings *
get_settings (Fixture *f)
{
  return nph_document_get_settings (f->document);
}

static void
test_groups (Fixture *f, gconstpointer data)
{
  GtkWidget *table = find_widget (f->window, "table-group");
  GtkWidget *reset = find_widget (table, "reset");

  tune_keys (f, 100);
  WAIT_UNTIL (gtk_widget_get_mapped (find_widget (f->window, "fill")));
  g_assert_false (gtk_widget_get_mapped (find_widget (f->window, "hash")));

  /* Neither the mode nor the fill is a change in a group. */
  nph_document_choose_mode (f->document, NPH_MODE_GENES);
  type_setting (f, "fill", "0.6");
  g_assert_false (shows_text (find_widget (f->window, "sidebar"), "Changed"));
  g_assert_false (gtk_widget_get_visible (reset));

  type_setting (f, "seed", "8");
  type_setting (f, "genes", "50");
  gtk_drop_down_set_selected (find_widget (f->window, "hash"), NPH_HASH_DJB2);
  g_assert_true (shows_text (table, "Changed: Genes, Hash"));
  g_assert_true (shows_text (find_widget (f->window, "search-group"), "Changed: Seed"));
  g_assert_true (gtk_widget_get_visible (reset));
  g_signal_emit_by_name (reset, "clicked");
  g_assert_false (shows_text (table, "Changed"));
  wait_for_result (f);
  g_assert_cmpint (get_snapshot (f)->problem->settings.hash, ==, NPH_HASH_MIX);
  g_assert_cmpuint (get_snapshot (f)->problem->settings.genes, ==, NPH_AUTO_WHOLE);
  g_assert_cmpfloat (get_snapshot (f)->problem->settings.fill, ==, 0.6);
  g_assert_cmpuint (get_snapshot (f)->problem->settings.seed, ==, 8);
}

static void
test_steps_are_exact (Fixture *f, gconstpointer data)
{
  GtkSpinButton *fill = find_widget (f->window, "fill");

  for (int i = 0; i < 20; i++)
    gtk_spin_button_spin (fill, GTK_SPIN_STEP_BACKWARD, 0.01);
  g_assert_cmpfloat (get_settings (f)->fill, ==, 0.3);
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (fill)), ==, "0.3");
}

static void
test_run_while_typing (Fixture *f, gconstpointer data)
{
  GtkWidget *generations = find_widget (f->window, "generations");

  tune_keys (f, 20);
  adw_expander_row_set_expanded (find_widget (f->window, "search-group"), TRUE);
  WAIT_UNTIL (gtk_widget_get_mapped (generations));
  g_assert_true (gtk_widget_grab_focus (generations));
  gtk_editable_set_text (GTK_EDITABLE (generations), "7");
  activate (f, "run");
  wait_for_result (f);
  g_assert_cmpuint (get_snapshot (f)->n_generations, ==, 7);
}

static void
test_refused (Fixture *f, gconstpointer data)
{
  tune_keys (f, 20);
  type_setting (f, "fill", "7");
  g_assert_cmpfloat (get_settings (f)->fill, ==, 0.5);
  g_assert_cmpstr (gtk_editable_get_text (find_widget (f->window, "fill")), ==, "0.5");
  g_assert_true (shows_text (f->window, "0.99"));

  type_setting (f, "elite", "100");
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (f->window), "run"));
  g_assert_true (shows_text (find_widget (f->window, "status_line"), "64"));
  type_setting (f, "population", "200");
  wait_for_result (f);
  g_assert_cmpuint (get_snapshot (f)->problem->settings.elite, ==, 100);
}

static void
test_unsuitable_hash (Fixture *f, gconstpointer data)
{
  gtk_drop_down_set_selected (find_widget (f->window, "hash"), NPH_HASH_IDENTITY);
  tune_keys (f, 20);
  g_assert_cmpuint (gtk_drop_down_get_selected (find_widget (f->window, "hash")), ==, NPH_HASH_MIX);
}

static void
test_kept (Fixture *f, gconstpointer data)
{
  type_setting (f, "seed", "4294967295");
  type_setting (f, "mutation", "0.125");
  gtk_drop_down_set_selected (find_widget (f->window, "hash"), NPH_HASH_DJB2);
  gtk_drop_down_set_selected (find_widget (f->window, "pace"), 1);
  gtk_drop_down_set_selected (find_widget (f->window, "colouring"), 2);
  gtk_window_set_default_size (GTK_WINDOW (f->window), 1100, 720);
  WAIT_UNTIL (gtk_widget_get_width (GTK_WIDGET (f->window)) <= 1100);
  close_window (f);

  open_window (f);
  g_assert_cmpuint (get_settings (f)->seed, ==, G_MAXUINT32);
  g_assert_cmpfloat (get_settings (f)->mutation, ==, 0.125);
  g_assert_cmpint (get_settings (f)->hash, ==, NPH_HASH_DJB2);
  g_assert_true (nph_document_get_full_speed (f->document));
  g_assert_cmpuint (gtk_drop_down_get_selected (find_widget (f->window, "colouring")), ==, 2);
  g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (f->window)), <=, 1100);
}

static void
test_stored_format (Fixture *f, gconstpointer data)
{
  const char *version_1 =
      "{'fill': '0.8', 'hash': 'fnv1a', 'lambda': '9', 'seed': 'x', 'new': '1'}";

  close_window (f);
  g_settings_set_value (nph_preferences_get (), "settings", g_variant_new_parsed (version_1));
  open_window (f);
  g_assert_cmpfloat (get_settings (f)->fill, ==, 0.8);
  g_assert_cmpint (get_settings (f)->hash, ==, NPH_HASH_FNV1A);
  g_assert_cmpfloat (get_settings (f)->lambda, ==, 0.5);
  g_assert_cmpuint (get_settings (f)->seed, ==, 1);

  close_window (f);
  g_settings_set_uint (nph_preferences_get (), "format-version", 2);
  open_window (f);
  g_assert_cmpfloat (get_settings (f)->fill, ==, 0.5);
  type_setting (f, "fill", "0.6");
  g_assert_cmpuint (g_settings_get_uint (nph_preferences_get (), "format-version"), ==, 2);
}

static graphene_rect_t
get_bounds (Fixture *f, const char *name)
{
  graphene_rect_t bounds;

  g_assert_true (
      gtk_widget_compute_bounds (find_widget (f->window, name), GTK_WIDGET (f->window), &bounds));
  return bounds;
}

static void
test_layout (Fixture *f, gconstpointer data)
{
  graphene_rect_t last;

  tune_keys (f, 100);
  gtk_window_set_default_size (GTK_WINDOW (f->window), 1024, 700);
  WAIT_UNTIL (gtk_widget_get_width (GTK_WIDGET (f->window)) <= 1024);
  last = get_bounds (f, "histogram_card");
  g_assert_true (gtk_widget_get_mapped (find_widget (f->window, "sidebar")));
  g_assert_cmpfloat (last.origin.x + last.size.width, <=, 1024);
  g_assert_cmpfloat (last.origin.y + last.size.height, <=, 700);

  gtk_window_set_default_size (GTK_WINDOW (f->window), 600, 700);
  WAIT_UNTIL (gtk_widget_get_width (GTK_WIDGET (f->window)) <= 600);
  WAIT_UNTIL (!gtk_widget_get_mapped (find_widget (f->window, "sidebar")));
  g_assert_cmpfloat (get_bounds (f, "NphTableCard").origin.x, ==,
                     get_bounds (f, "cost_card").origin.x);
}

int
main (int argc, char **argv)
{
  harness_init (&argc, &argv);
  harness_add ("/settings/groups", test_groups);
  harness_add ("/settings/steps-are-exact", test_steps_are_exact);
  harness_add ("/settings/run-while-typing", test_run_while_typing);
  harness_add ("/settings/refused", test_refused);
  harness_add ("/settings/unsuitable-hash", test_unsuitable_hash);
  harness_add ("/settings/kept", test_kept);
  harness_add ("/settings/stored-format", test_stored_format);
  harness_add ("/settings/layout", test_layout);
  return harness_run ();
}
