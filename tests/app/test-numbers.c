/* The window shows and reads numbers as a German locale does, and its files do not. */
#include "app/learn/nph-learn-page.h"
#include "export/nph-export.h"
#include "test-harness.h"

#include <locale.h>

/* Few systems have such a locale ready, so this makes one with nothing else in it. */
static gboolean
use_decimal_commas (void)
{
  const char *folder = g_get_user_cache_dir ();
  g_autofree char *source = g_build_filename (folder, "commas.txt", NULL);
  g_autofree char *locale = g_build_filename (folder, "commas", NULL);
  const char *command[] = { "localedef", "--force", "--quiet", "-i", source, locale, NULL };

  g_file_set_contents (
      source, "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\nEND LC_NUMERIC\n",
      -1, NULL);
  g_spawn_sync (NULL, (char **) command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL,
                NULL);
  g_setenv ("LOCPATH", folder, TRUE);
  return setlocale (LC_NUMERIC, "commas") != NULL;
}

static const char *
get_field (Fixture *f, const char *name)
{
  return gtk_editable_get_text (find_widget (f->window, name));
}

static void
test_settings (Fixture *f, gconstpointer data)
{
  const NphSettings *settings = nph_document_get_settings (f->document);

  g_assert_cmpstr (get_field (f, "fill"), ==, "0,5");
  type_setting (f, "fill", "0,75");
  g_assert_cmpfloat (settings->fill, ==, 0.75);
  type_setting (f, "fill", "0.625");
  g_assert_cmpfloat (settings->fill, ==, 0.625);
  g_assert_cmpstr (get_field (f, "fill"), ==, "0,625");
  type_setting (f, "generations", "1.000");
  g_assert_cmpuint (settings->generations, ==, 1000);
  type_setting (f, "generations", "2,000");
  g_assert_cmpuint (settings->generations, ==, 1000);
}

static void
test_header (Fixture *f, gconstpointer data)
{
  g_autoptr (GBytes) header = NULL;
  g_autofree char *text = NULL;
  g_autoptr (NphRun) run = NULL;

  type_setting (f, "generations", "2");
  tune_keys (f, 1200);
  WAIT_UNTIL (shows_text (f->window, "1.200"));
  run = nph_document_dup_run (f->document);
  header = nph_export_find (".h", NULL)->render (run, &(NphExportOptions){ "keys" }, NULL);
  text = g_strndup (g_bytes_get_data (header, NULL), g_bytes_get_size (header));
  g_assert_true (g_regex_match_simple ("[0-9]\\.[0-9]% full", text, 0, 0));
}

static void
test_seed (Fixture *f, gconstpointer data)
{
  GtkSpinButton *seed = find_widget (
      nph_section_stack_show (find_widget (f->window, "learn-page"), "exercises"), "seed");

  gtk_editable_set_text (GTK_EDITABLE (seed), "1.000");
  gtk_spin_button_update (seed);
  g_assert_cmpint (gtk_spin_button_get_value_as_int (seed), ==, 1000);
  gtk_editable_set_text (GTK_EDITABLE (seed), "0.5");
  gtk_spin_button_update (seed);
  g_assert_cmpint (gtk_spin_button_get_value_as_int (seed), ==, 1000);
}

int
main (int argc, char **argv)
{
  gboolean has_locale = use_decimal_commas ();

  harness_init (&argc, &argv);
  if (has_locale)
    {
      harness_add_with_data ("/numbers/settings", test_settings, NULL);
      harness_add_with_data ("/numbers/header", test_header, NULL);
      harness_add_with_data ("/numbers/seed", test_seed, NULL);
    }
  return harness_run ();
}
