#include "app/window/nph-recent-views.h"

#include "app/compat/nph-compat.h"
#include "app/model/nph-recent.h"
#include "formats/nph-sandbox.h"

#include <glib/gi18n-lib.h>

#define MAX_CHARS 36

static char *
get_name (GFile *file)
{
  g_autofree char *name = g_file_get_basename (file);

  return g_filename_display_name (name);
}

/* The whole path, if it is known. */
static char *
get_full_name (GFile *file)
{
  g_autoptr (GFile) known = nph_recent_locate (file);

  return known != NULL ? g_file_get_parse_name (known) : get_name (file);
}

/* Empty if it is not known. */
static char *
get_folder (GFile *file)
{
  g_autoptr (GFile) home = g_file_new_for_path (g_get_home_dir ());
  g_autoptr (GFile) known = nph_recent_locate (file);
  g_autoptr (GFile) parent = known != NULL ? g_file_get_parent (known) : NULL;
  g_autofree char *below_home = parent != NULL ? g_file_get_relative_path (home, parent) : NULL;
  g_autofree char *short_path = g_build_filename ("~", below_home, NULL);

  if (parent == NULL)
    return g_strdup ("");
  return below_home != NULL || g_file_equal (home, parent) ? g_filename_display_name (short_path)
                                                           : g_file_get_parse_name (parent);
}

/* Takes @text. The end of a name says most, and a long one would widen its menu or its column. */
static char *
shorten (char *text)
{
  g_autofree char *line = g_strdelimit (text, "\r\n\t", ' ');
  glong length = g_utf8_strlen (line, -1);
  g_autofree char *start = g_utf8_substring (line, 0, MIN (length, MAX_CHARS / 2));

  if (length <= MAX_CHARS)
    return g_steal_pointer (&line);
  return g_strconcat (start, "…", g_utf8_offset_to_pointer (line, length - MAX_CHARS / 2), NULL);
}

static gboolean
has_namesake (GListModel *files, GFile *file)
{
  g_autofree char *name = get_name (file);
  guint count = 0;

  for (guint i = 0; i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (GFile) other = g_list_model_get_item (files, i);
      g_autofree char *other_name = get_name (other);

      count += g_str_equal (name, other_name);
    }
  return count > 1;
}

static void
fill_menu (GMenu *menu)
{
  GListModel *files = nph_recent_get_files ();

  g_menu_remove_all (menu);
  for (guint i = 0; i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);
      g_autofree char *uri = g_file_get_uri (file);
      g_autofree char *name = shorten (get_name (file));
      g_autofree char *folder = shorten (get_folder (file));
      /* Translators: a file's name, and its folder. */
      g_autofree char *in_full = g_strdup_printf (C_ ("recent file", "%1$s (%2$s)"), name, folder);
      g_autoptr (GString) label =
          g_string_new (*folder != '\0' && has_namesake (files, file) ? in_full : name);
      g_autoptr (GMenuItem) item = g_menu_item_new (NULL, NULL);

      /* One underscore would be a mnemonic. */
      g_string_replace (label, "_", "__", 0);
      g_menu_item_set_label (item, label->str);
      g_menu_item_set_action_and_target (item, "win.open-recent", "s", uri);
      g_menu_append_item (menu, item);
    }
  if (g_list_model_get_n_items (files) > 0)
    g_menu_append (menu, _ ("C_lear Recent Files"), "win.clear-recent");
}

void
nph_recent_bind_menu (GMenu *menu)
{
  g_signal_connect_object (nph_recent_get_files (), "items-changed", G_CALLBACK (fill_menu), menu,
                           G_CONNECT_SWAPPED);
  fill_menu (menu);
}

GtkWidget *
nph_recent_row_new (gpointer file, gpointer unused)
{
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *name = shorten (get_name (file));
  g_autofree char *folder = shorten (get_folder (file));
  g_autofree char *path = get_full_name (file);
  GtkWidget *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE, NULL);

  /* Only now are the labels sure to take no markup. */
  g_object_set (row, "title", name, "subtitle", folder, "tooltip-text", path, NULL);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (row), "s", uri);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), "win.open-recent");
  return row;
}

static void
on_answer (GtkWidget *window, const char *answer)
{
  if (g_str_equal (answer, "open"))
    gtk_widget_activate_action (window, "win.open", NULL);
}

void
nph_recent_report_missing (GtkWindow *window, const char *path)
{
  static const NphAnswer answers[] = {
    { "close", N_ ("_Close"), ADW_RESPONSE_DEFAULT },
    { "open", N_ ("Choose It _Again…"), ADW_RESPONSE_SUGGESTED },
  };
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *name = get_full_name (file);
  g_autofree char *body = g_strdup_printf (
      nph_sandbox_is_grant (path)
          ? _ ("The permission to open “%s” has ended, or the file has been moved or deleted. It "
               "is no longer among the recent files.")
          : _ ("“%s” has been moved or deleted, or its drive is not connected. It is no longer "
               "among the recent files."),
      name);

  nph_recent_remove (file);
  g_signal_connect_object (
      nph_compat_ask (window, _ ("File Not Found"), body, answers, G_N_ELEMENTS (answers)),
      "response", G_CALLBACK (on_answer), window, G_CONNECT_SWAPPED);
}
