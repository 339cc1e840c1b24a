#include "test-harness.h"
#include "app/compat/nph-dialog.h"
#include "app/compat/nph-walk.h"
#include "test-notifications.h"

#include "app/nph-application.h"

#include <glib/gstdio.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* GLib leaks its first table of quarks on purpose, once there are over 2,048. It makes that table
 * while it is being loaded, so LeakSanitizer is off until the libraries are in. */
__attribute__ ((section (".preinit_array"),
                used)) static void (*before_libraries) (void) = __lsan_disable;

__attribute__ ((constructor)) static void
after_libraries (void)
{
  __lsan_enable ();
}
#endif

static NphApplication *application;

static gboolean
keep_awake (gpointer data)
{
  return G_SOURCE_CONTINUE;
}

/* With Debian 13's libadwaita 1.7, GTK warns of a label's width as an error dialog opens. */
static GLogWriterOutput
write_log (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer data)
{
  for (gsize i = 0; i < n_fields; i++)
    if (g_str_equal (fields[i].key, "MESSAGE") &&
        g_str_has_prefix (fields[i].value, "Trying to measure GtkLabel"))
      return G_LOG_WRITER_HANDLED;
  return g_log_writer_default (level, fields, n_fields, data);
}

void
harness_init (int *argc, char ***argv)
{
  g_setenv ("GSETTINGS_BACKEND", "memory", TRUE);
  /* GTK 4.8 leaks an action muxer when a window closes with the pointer on a widget that has a
   * tooltip, and the pointer starts in the middle of the screen. */
  g_assert_true (g_spawn_command_line_sync ("xdotool mousemove 1919 1079", NULL, NULL, NULL, NULL));
  /* gtk_test_init() would ask for the locale en_US, which a system need not have. */
  g_test_init (argc, argv, NULL);
  if (adw_get_minor_version () == 7)
    g_log_set_writer_func (write_log, NULL, NULL);
  gtk_disable_setlocale ();
  notifications_listen ();
  application = nph_application_new ();
  g_application_set_flags (G_APPLICATION (application), G_APPLICATION_NON_UNIQUE);
  g_assert_true (g_application_register (G_APPLICATION (application), NULL, NULL));
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, NULL);
  g_timeout_add (20, keep_awake, NULL);
}

int
harness_run (void)
{
  int status = g_test_run ();

  g_clear_object (&application);
  return status;
}

static void
drive (Fixture *f, NphWindow *window)
{
  f->window = window;
  g_set_weak_pointer (&f->document, nph_window_get_document (window));
  f->inputs = nph_document_get_inputs (f->document);
  f->inspector = nph_document_get_inspector (f->document);
}

static NphWindow *
find_other_window (Fixture *f)
{
  for (GList *link = gtk_application_get_windows (GTK_APPLICATION (application)); link != NULL;
       link = link->next)
    if (NPH_IS_WINDOW (link->data) && link->data != f->window)
      return link->data;
  return NULL;
}

void
take_other_window (Fixture *f, Fixture *other)
{
  WAIT_UNTIL (find_other_window (f) != NULL);
  *other = (Fixture){ .folder = f->folder, .paths = f->paths };
  drive (other, find_other_window (f));
}

void
open_unseen_window (Fixture *f)
{
  drive (f, nph_window_new (GTK_APPLICATION (application)));
  gtk_widget_realize (GTK_WIDGET (f->window));
}

void
open_window (Fixture *f)
{
  open_unseen_window (f);
  gtk_window_present (GTK_WINDOW (f->window));
  WAIT_UNTIL (gtk_widget_get_width (GTK_WIDGET (f->window)) > 0);
}

void
close_window (Fixture *f)
{
  GtkWindow *window = GTK_WINDOW (g_steal_pointer (&f->window));

  /* Since libadwaita 1.5, the request would only close the dialog. */
  if (NPH_IS_DIALOG (find_dialog ()))
    close_dialog ();
  gtk_window_close (window);
  if (offers_answer ("save"))
    answer ("discard");
  WAIT_UNTIL (f->document == NULL);
}

static void
set_up (Fixture *f, gconstpointer data)
{
  GSettings *preferences = nph_preferences_get ();
  g_autoptr (GSettingsSchema) schema = NULL;
  g_auto (GStrv) keys = NULL;

  g_assert_nonnull (preferences);
  g_object_get (preferences, "settings-schema", &schema, NULL);
  keys = g_settings_schema_list_keys (schema);
  for (char **key = keys; *key != NULL; key++)
    g_settings_reset (preferences, *key);
  f->folder = g_dir_make_tmp ("nph-app-XXXXXX", NULL);
  f->paths = g_ptr_array_new_with_free_func (g_free);
  open_window (f);
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  if (f->window != NULL)
    close_window (f);
  for (guint i = 0; i < f->paths->len; i++)
    g_remove (f->paths->pdata[i]);
  g_assert_no_errno (g_rmdir (f->folder));
  g_ptr_array_unref (f->paths);
  g_free (f->folder);
}

void
harness_add_with_data (const char *path, TestFunc func, gconstpointer data)
{
  g_test_add (path, Fixture, data, set_up, func, tear_down);
}

void
harness_add (const char *path, TestFunc func)
{
  harness_add_with_data (path, func, NULL);
}

void
wait_for_result (Fixture *f)
{
  WAIT_UNTIL (nph_inputs_get_reading (f->inputs) == NULL &&
              nph_document_get_state (f->document) == NPH_RUN_IDLE);
  g_assert_nonnull (get_snapshot (f));
}

void
wait_for_generation (Fixture *f, guint32 generation)
{
  WAIT_UNTIL (nph_inputs_get_reading (f->inputs) == NULL && !is_preparing (f) &&
              get_snapshot (f) != NULL && get_snapshot (f)->n_generations >= generation);
}

static gpointer
find_dialog_window (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    if (gtk_window_get_transient_for (link->data) != NULL && gtk_widget_get_visible (link->data))
      return link->data;
  return NULL;
}

#if ADW_CHECK_VERSION(1, 5, 0)

#define get_response_label adw_alert_dialog_get_response_label

static gpointer
find_dialog_in (gpointer window)
{
  AdwDialog *dialog = NULL;

  if (ADW_IS_APPLICATION_WINDOW (window))
    dialog = adw_application_window_get_visible_dialog (window);
  else if (ADW_IS_WINDOW (window))
    dialog = adw_window_get_visible_dialog (window);
  return dialog;
}

gpointer
find_dialog (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    if (find_dialog_in (link->data) != NULL)
      return find_dialog_in (link->data);
  return find_dialog_window ();
}

gpointer
find_open_dialog (void)
{
  gpointer dialog = find_dialog ();

  /* libadwaita 1.5.0 cannot close one in its first two frames. */
  if (ADW_IS_DIALOG (dialog) && adw_get_minor_version () == 5)
    WAIT_UNTIL (gtk_widget_get_mapped (adw_dialog_get_child (dialog)));
  return dialog;
}

void
close_dialog (void)
{
  gpointer dialog = find_open_dialog ();

  if (ADW_IS_DIALOG (dialog))
    adw_dialog_close (dialog);
  else
    gtk_window_close (dialog);
}

gboolean
offers_answer (const char *response)
{
  gpointer dialog = find_dialog ();

  return ADW_IS_ALERT_DIALOG (dialog) && adw_alert_dialog_has_response (dialog, response);
}

#else

#define get_response_label adw_message_dialog_get_response_label

gpointer
find_dialog (void)
{
  return find_dialog_window ();
}

gpointer
find_open_dialog (void)
{
  return find_dialog ();
}

void
close_dialog (void)
{
  gtk_window_close (find_dialog ());
}

gboolean
offers_answer (const char *response)
{
  gpointer dialog = find_dialog ();

  return ADW_IS_MESSAGE_DIALOG (dialog) && adw_message_dialog_has_response (dialog, response);
}

#endif

void
expect_error (const char *text)
{
  WAIT_UNTIL (find_dialog () != NULL);
  g_assert_true (shows_text (find_dialog (), text));
  close_dialog ();
  WAIT_UNTIL (find_dialog () == NULL);
}

void
answer (const char *response)
{
  gpointer dialog;
  const char *label;

  WAIT_UNTIL (offers_answer (response));
  dialog = find_open_dialog ();
  label = get_response_label (dialog, response);
  for (GtkWidget *part = dialog; part != NULL; part = nph_walk (dialog, part, TRUE))
    if (GTK_IS_BUTTON (part) && g_strcmp0 (gtk_button_get_label (GTK_BUTTON (part)), label) == 0)
      {
        g_signal_emit_by_name (part, "clicked");
        return;
      }
  g_error ("There is no button %s", label);
}

const char *
path_for (Fixture *f, const char *name)
{
  char *path = g_build_filename (f->folder, name, NULL);

  g_ptr_array_add (f->paths, path);
  return path;
}

const char *
write_file (Fixture *f, const char *name, const char *content)
{
  const char *path = path_for (f, name);

  g_assert_true (g_file_set_contents (path, content, -1, NULL));
  return path;
}

const char *
write_keys (Fixture *f, const char *name, guint n_keys)
{
  g_autoptr (GString) content = g_string_new (NULL);

  for (guint i = 0; i < n_keys; i++)
    g_string_append_printf (content, "key-%u\n", i);
  return write_file (f, name, content->str);
}

char *
read_file (const char *path)
{
  char *content = NULL;

  g_assert_true (g_file_get_contents (path, &content, NULL, NULL));
  return content;
}

void
open_path (Fixture *f, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  nph_window_open_file (f->window, file);
}

const char *
tune_keys (Fixture *f, guint n_keys)
{
  const char *path = write_keys (f, "keys.txt", n_keys);

  nph_document_set_full_speed (f->document, TRUE);
  open_path (f, path);
  wait_for_result (f);
  return path;
}

void
start_endless_search (Fixture *f, guint n_keys)
{
  type_setting (f, "generations", "1000000");
  type_setting (f, "patience", "1000000");
  open_path (f, write_keys (f, "endless.txt", n_keys));
  wait_for_generation (f, 2);
  g_assert_cmpint (nph_document_get_state (f->document), ==, NPH_RUN_RUNNING);
}

void
activate (Fixture *f, const char *action)
{
  g_autofree char *name = NULL;
  g_autoptr (GVariant) target = NULL;

  g_assert_true (g_action_parse_detailed_name (action, &name, &target, NULL));
  g_assert_true (g_action_group_get_action_enabled (G_ACTION_GROUP (f->window), name));
  g_action_group_activate_action (G_ACTION_GROUP (f->window), name, target);
}

void
type_setting (Fixture *f, const char *name, const char *text)
{
  GtkSpinButton *field = find_widget (f->window, name);

  gtk_editable_set_text (GTK_EDITABLE (field), text);
  gtk_spin_button_update (field);
}

gpointer
find_widget (gpointer root, const char *name)
{
  for (GtkWidget *widget = root; widget != NULL; widget = nph_walk (root, widget, TRUE))
    if (g_str_equal (gtk_widget_get_name (widget), name) ||
        g_strcmp0 (gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget)), name) == 0)
      return widget;
  g_error ("There is no widget %s", name);
}

gboolean
shows_text (gpointer root, const char *text)
{
  for (GtkWidget *widget = root; widget != NULL; widget = nph_walk (root, widget, TRUE))
    if (GTK_IS_LABEL (widget) && gtk_widget_is_visible (widget) &&
        strstr (gtk_label_get_text (GTK_LABEL (widget)), text) != NULL)
      return TRUE;
  return FALSE;
}
