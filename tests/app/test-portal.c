/* Choosing files through a stand-in for the file chooser portal, which is on this test's bus. */
#include "test-harness.h"

#include "app/compare/nph-compare-page.h"
#include "app/model/nph-recent.h"
#include "app/widgets/nph-chart-card.h"

#include <glib/gstdio.h>
#include <sys/xattr.h>

#define PORTAL_PATH "/org/freedesktop/portal/desktop"
#define METHOD(name)                                                                               \
  "<method name='" name "'><arg type='s'/><arg type='s'/><arg type='a{sv}'/>"                      \
  "<arg type='o' direction='out'/></method>"

/* The request that has no answer yet. */
static GDBusMethodInvocation *request;

static void
on_call (GDBusConnection *bus,
         const char *sender,
         const char *path,
         const char *interface,
         const char *method,
         GVariant *parameters,
         GDBusMethodInvocation *invocation,
         gpointer data)
{
  g_assert_null (request);
  request = invocation;
}

/* The application keeps the connection. */
static void
start_portal (void)
{
  static const GDBusInterfaceVTable methods = { on_call };
  g_autoptr (GDBusNodeInfo) info = g_dbus_node_info_new_for_xml (
      "<node><interface name='org.freedesktop.portal.FileChooser'>" METHOD ("OpenFile")
          METHOD ("SaveFile") "</interface></node>",
      NULL);
  g_autoptr (GDBusConnection) bus = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, NULL);

  g_dbus_connection_register_object (bus, PORTAL_PATH, info->interfaces[0], &methods, NULL, NULL,
                                     NULL);
  g_variant_unref (g_dbus_connection_call_sync (
      bus, "org.freedesktop.DBus", "/org/freedesktop/DBus", "org.freedesktop.DBus", "RequestName",
      g_variant_new ("(su)", "org.freedesktop.portal.Desktop", 0), NULL, 0, -1, NULL, NULL));
}

/* Waits for a request, and checks that option of it. @expected is NULL if it must be absent. */
static void
expect_option (const char *name, const char *expected)
{
  g_autoptr (GVariant) options = NULL;
  const char *value = NULL;

  WAIT_UNTIL (request != NULL);
  options = g_variant_get_child_value (g_dbus_method_invocation_get_parameters (request), 2);
  if (!g_variant_lookup (options, name, "&s", &value))
    g_variant_lookup (options, name, "^&ay", &value);
  g_assert_cmpstr (value, ==, expected);
}

/* GTK fills a hidden dialog of its own beside the portal's. In 4.22 it crashes if that is freed
 * while it looks a folder up, as when the answer comes sooner than a person could give one. */
static void
keep_hidden_dialogs (void)
{
  static GList *kept;
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    if (GTK_IS_FILE_CHOOSER (link->data))
      kept = g_list_prepend (kept, g_object_ref (link->data));
}

/* Waits for a request, and answers it with @path, or if that is NULL with no file, as the
 * portal does when it cannot grant one. */
static void
choose (const char *path)
{
  g_autofree char *uri = path != NULL ? g_filename_to_uri (path, NULL, NULL) : NULL;
  g_autofree char *token = NULL, *sender = NULL, *handle = NULL;
  g_autoptr (GVariant) options = NULL;
  GDBusConnection *bus;

  WAIT_UNTIL (request != NULL);
  if (GTK_CHECK_VERSION (4, 10, 0))
    keep_hidden_dialogs ();
  bus = g_dbus_method_invocation_get_connection (request);
  options = g_variant_get_child_value (g_dbus_method_invocation_get_parameters (request), 2);
  g_assert_true (g_variant_lookup (options, "handle_token", "s", &token));
  sender = g_strdelimit (g_strdup (g_dbus_method_invocation_get_sender (request) + 1), ".", '_');
  handle = g_strdup_printf (PORTAL_PATH "/request/%s/%s", sender, token);
  g_dbus_method_invocation_return_value (g_steal_pointer (&request), g_variant_new ("(o)", handle));
  g_dbus_connection_emit_signal (bus, g_dbus_connection_get_unique_name (bus), handle,
                                 "org.freedesktop.portal.Request", "Response",
                                 uri != NULL
                                     ? g_variant_new_parsed ("(uint32 0, {'uris': <[%s]>})", uri)
                                     : g_variant_new_parsed ("(uint32 0, {'uris': <@as []>})"),
                                 NULL);
}

/* Returns (transfer full) a path like the document portal's, in a new folder. */
static char *
grant (const char *name)
{
  g_autofree char *documents = g_build_filename (g_get_user_runtime_dir (), "doc", NULL);
  g_autofree char *folder = g_build_filename (documents, "XXXXXX", NULL);

  g_assert_no_errno (g_mkdir_with_parents (documents, 0700));
  return g_build_filename (g_mkdtemp (folder), name, NULL);
}

/* Answers the dialog with @path, and checks that this file, and none beside it, is written. */
static void
expect_saved (Fixture *f, const char *path, const char *start)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *content = NULL;
  g_autoptr (GDir) files = NULL;

  choose (path);
  WAIT_UNTIL (g_file_test (path, G_FILE_TEST_EXISTS));
  WAIT_UNTIL (nph_saver_get_saving (nph_document_get_saver (f->document)) == NULL);
  content = read_file (path);
  g_assert_true (g_str_has_prefix (content, start));
  files = g_dir_open (folder, 0, NULL);
  g_assert_cmpstr (g_dir_read_name (files), ==, name);
  g_assert_null (g_dir_read_name (files));
}

static void
expect_format (Fixture *f, const char *name, const char *start)
{
  g_autofree char *path = grant (name);

  expect_saved (f, path, start);
}

static void
test_chart (Fixture *f, gconstpointer data)
{
  gpointer card = find_widget (f->window, "cost_card");

  tune_keys (f, 30);
  WAIT_UNTIL (nph_chart_view_get_chart (nph_chart_card_get_view (card)) != NULL);
  gtk_widget_activate_action (card, "card.save", "s", ".pdf");
  expect_format (f, "chart", "%PDF");
  gtk_widget_activate_action (card, "card.save", "s", ".csv");
  expect_format (f, "chart", "generation,");
  gtk_widget_activate_action (card, "card.save", "s", ".csv");
  expect_format (f, "chart.svg", "<?xml");
}

static void
test_section (Fixture *f, gconstpointer data)
{
  NphSectionStack *page = find_widget (f->window, "compare-page");
  NphSection *section;

  type_setting (f, "generations", "4");
  tune_keys (f, 30);
  nph_section_stack_show (page, "structures");
  activate (f, "page::compare");
  section = nph_section_stack_get_visible (page);
  WAIT_UNTIL (!nph_section_is_busy (section));
  gtk_widget_activate_action (GTK_WIDGET (section), "section.save", "s", ".json");
  expect_format (f, "structures", "{");
}

static void
ask_to_export (Fixture *f, const char *action)
{
  gpointer button;

  activate (f, action);
  WAIT_UNTIL (find_dialog () != NULL);
  button = find_widget (find_dialog (), "save_button");
  WAIT_UNTIL (gtk_widget_get_sensitive (button));
  g_signal_emit_by_name (button, "clicked");
}

static void
test_export (Fixture *f, gconstpointer data)
{
  tune_keys (f, 30);
  ask_to_export (f, "export::.csv");
  expect_format (f, "result", "generation,");
  ask_to_export (f, "export::.csv");
  expect_format (f, "result.pdf", "%PDF");

  ask_to_export (f, "export::.csv");
  choose (path_for (f, "result.doc"));
  WAIT_UNTIL (shows_text (find_dialog (), "the extension names no format"));
  close_dialog ();
  WAIT_UNTIL (!shows_text (find_dialog (), "the extension names no format"));
  close_dialog ();
}

static void
test_save_as (Fixture *f, gconstpointer data)
{
  g_autofree char *granted = grant ("class");
  const char *plain = path_for (f, "plain.nphx");

  tune_keys (f, 30);
  activate (f, "save");
  expect_option ("current_name", "keys.nphx");
  expect_saved (f, granted, "");

  activate (f, "save-as");
  expect_option ("current_name", "class");
  expect_option ("current_folder", NULL);
  choose (plain);
  WAIT_UNTIL (shows_text (f->window, "Saved “plain.nphx”"));

  activate (f, "save-as");
  expect_option ("current_name", "plain.nphx");
  expect_option ("current_folder", f->folder);
  g_assert_no_errno (g_remove (granted));
  choose (granted);
  WAIT_UNTIL (g_file_test (granted, G_FILE_TEST_EXISTS));
}

static void
test_not_granted (Fixture *f, gconstpointer data)
{
  tune_keys (f, 30);
  activate (f, "save");
  choose (NULL);
  expect_error ("did not give access");
}

static void
test_lost_grant (Fixture *f, gconstpointer data)
{
  g_autofree char *path = grant ("words.txt");
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);

  nph_recent_clear ();
  nph_recent_add (path);
  g_assert_true (shows_text (find_widget (f->window, "recent"), "words.txt"));
  g_assert_false (shows_text (find_widget (f->window, "recent"), "/doc/"));

  g_action_group_activate_action (G_ACTION_GROUP (f->window), "open-recent",
                                  g_variant_new_string (uri));
  WAIT_UNTIL (find_dialog () != NULL);
  g_assert_true (shows_text (find_dialog (), "permission to open “words.txt”"));
  g_assert_cmpuint (g_list_model_get_n_items (nph_recent_get_files ()), ==, 0);
  answer ("open");
  choose (write_keys (f, "words.txt", 5));
  WAIT_UNTIL (nph_inputs_get_keys (f->inputs) != NULL);
  wait_for_result (f);
}

static void
test_host_path (Fixture *f, gconstpointer data)
{
  static const char host_path[] = "/media/stick/class";
  g_autofree char *path = grant ("class");
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);

  tune_keys (f, 30);
  activate (f, "save");
  expect_saved (f, path, "");
  if (setxattr (path, "user.document-portal.host-path", host_path, strlen (host_path), 0) != 0)
    {
      g_test_skip ("This file system has no extended attributes");
      return;
    }
  activate (f, "save-as");
  expect_option ("current_folder", "/media/stick");
  expect_format (f, "copy", "");

  nph_recent_add (path);
  g_assert_no_errno (g_remove (path));
  close_window (f);
  open_window (f);
  g_assert_true (shows_text (find_widget (f->window, "recent"), "/media/stick"));
  g_action_group_activate_action (G_ACTION_GROUP (f->window), "open-recent",
                                  g_variant_new_string (uri));
  expect_error (host_path);
}

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* GTK 4.8 leaks each answer of the portal, and parts of its hidden file chooser, from functions
 * that have no symbol to suppress. */
int
__lsan_is_turned_off (void)
{
  return 1;
}
#endif

int
main (int argc, char **argv)
{
  g_autofree char *debug = g_strjoin (",", "portals", g_getenv ("GDK_DEBUG"), NULL);

  g_setenv ("GDK_DEBUG", debug, TRUE);
  harness_init (&argc, &argv);
  /* Only now, since GTK waits for other portals as it starts. */
  start_portal ();
  harness_add ("/portal/chart", test_chart);
  harness_add ("/portal/section", test_section);
  harness_add ("/portal/export", test_export);
  harness_add ("/portal/save-as", test_save_as);
  harness_add ("/portal/not-granted", test_not_granted);
  harness_add ("/portal/lost-grant", test_lost_grant);
  harness_add ("/portal/host-path", test_host_path);
  return harness_run ();
}
