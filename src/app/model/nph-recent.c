#include "config.h"

#include "app/model/nph-recent.h"

#include <gtk/gtk.h>

static GtkRecentManager *manager;
static GListStore *files;

static int
latest_first (gconstpointer one, gconstpointer other)
{
  return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *) other),
                              gtk_recent_info_get_modified ((GtkRecentInfo *) one));
}

static gboolean
is_remembered (GtkRecentInfo *info)
{
  gboolean enabled;
  int max_days;

  g_object_get (gtk_settings_get_default (), "gtk-recent-files-enabled", &enabled,
                "gtk-recent-files-max-age", &max_days, NULL);
  return enabled && (max_days < 0 || gtk_recent_info_get_age (info) < max_days);
}

static gboolean
is_listed (GPtrArray *latest)
{
  gboolean same = latest->len == g_list_model_get_n_items (G_LIST_MODEL (files));

  for (guint i = 0; same && i < latest->len; i++)
    {
      g_autoptr (GFile) listed = g_list_model_get_item (G_LIST_MODEL (files), i);

      same = g_file_equal (listed, latest->pdata[i]);
    }
  return same;
}

static void
update_files (void)
{
  GList *infos = g_list_sort (gtk_recent_manager_get_items (manager), latest_first);
  g_autoptr (GPtrArray) latest = g_ptr_array_new_with_free_func (g_object_unref);

  for (GList *link = infos; link != NULL && latest->len < NPH_MAX_RECENT; link = link->next)
    if (is_remembered (link->data))
      g_ptr_array_add (latest, g_file_new_for_uri (gtk_recent_info_get_uri (link->data)));
  g_list_free_full (infos, (GDestroyNotify) gtk_recent_info_unref);
  /* Rows that are made again lose the focus. */
  if (!is_listed (latest))
    g_list_store_splice (files, 0, g_list_model_get_n_items (G_LIST_MODEL (files)), latest->pdata,
                         latest->len);
}

/* The list has a file of its own, since GTK cannot clear one program's part of the desktop's. */
static GtkRecentManager *
get_manager (void)
{
  if (manager == NULL)
    {
      g_autofree char *folder = g_build_filename (g_get_user_data_dir (), GETTEXT_PACKAGE, NULL);
      g_autofree char *path = g_build_filename (folder, "recent.xbel", NULL);

      g_mkdir_with_parents (folder, 0700);
      files = g_list_store_new (G_TYPE_FILE);
      manager = g_object_new (GTK_TYPE_RECENT_MANAGER, "filename", path, NULL);
      g_signal_connect_after (manager, "changed", G_CALLBACK (update_files), NULL);
      update_files ();
    }
  return manager;
}

/* GTK would wait a moment, and the program may be about to end. */
static void
write_now (void)
{
  g_signal_emit_by_name (manager, "changed");
}

void
nph_recent_add (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *type = g_content_type_guess (path, NULL, 0, NULL);
  GtkRecentData data = { .mime_type = type,
                         .app_name = (char *) NPH_APP_ID,
                         .app_exec = (char *) "nearperfect %u" };

  gtk_recent_manager_add_full (get_manager (), uri, &data);
  write_now ();
}

void
nph_recent_remove (GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);

  gtk_recent_manager_remove_item (get_manager (), uri, NULL);
  write_now ();
}

void
nph_recent_clear (void)
{
  gtk_recent_manager_purge_items (get_manager (), NULL);
  write_now ();
}

GListModel *
nph_recent_get_files (void)
{
  get_manager ();
  return G_LIST_MODEL (files);
}
