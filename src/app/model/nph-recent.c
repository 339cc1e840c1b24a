/* The list has a file of its own. GtkRecentManager cannot clear one program's part of the
 * desktop's, and waits for the disk on the main thread. */
#include "config.h"

#include "app/model/nph-recent.h"

#include "formats/nph-sandbox.h"

#include <glib/gstdio.h>
#include <gtk/gtk.h>

static GBookmarkFile *bookmarks;
static GListStore *files;

static char *
get_path (void)
{
  return g_build_filename (g_get_user_data_dir (), GETTEXT_PACKAGE, "recent.xbel", NULL);
}

static GDateTime *
get_time (const char *uri)
{
  return g_bookmark_file_get_modified_date_time (bookmarks, uri, NULL);
}

static int
latest_first (const void *one, const void *other)
{
  return g_date_time_compare (get_time (*(char *const *) other), get_time (*(char *const *) one));
}

static gboolean
may_remember (const char *uri)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  gboolean enabled;
  int max_days;

  g_object_get (gtk_settings_get_default (), "gtk-recent-files-enabled", &enabled,
                "gtk-recent-files-max-age", &max_days, NULL);
  return enabled && (max_days < 0 ||
                     g_date_time_difference (now, get_time (uri)) / G_TIME_SPAN_DAY < max_days);
}

/* Neither syncs nor reports errors, because a failure loses only this list. */
static void
store (void)
{
  g_autofree char *path = get_path ();
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *text = g_bookmark_file_to_data (bookmarks, NULL, NULL);

  /* Without its rename, GLib 2.74 does not truncate a file. */
  g_unlink (path);
  if (g_mkdir_with_parents (folder, 0700) == 0)
    g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL);
}

/* Forgets what is too old or too many, and lists the rest. Returns whether it forgot any. */
static gboolean
prune (void)
{
  gsize count;
  g_auto (GStrv) uris = g_bookmark_file_get_uris (bookmarks, &count);
  g_autoptr (GPtrArray) kept = g_ptr_array_new_with_free_func (g_object_unref);

  qsort (uris, count, sizeof *uris, latest_first);
  for (gsize i = 0; i < count; i++)
    if (i < NPH_MAX_RECENT && may_remember (uris[i]))
      g_ptr_array_add (kept, g_file_new_for_uri (uris[i]));
    else
      g_bookmark_file_remove_item (bookmarks, uris[i], NULL);
  g_list_store_splice (files, 0, g_list_model_get_n_items (G_LIST_MODEL (files)), kept->pdata,
                       kept->len);
  return kept->len < count;
}

static void
follow_settings (void)
{
  if (prune ())
    store ();
}

static void
load (void)
{
  g_autofree char *path = get_path ();
  g_auto (GStrv) uris = NULL;

  if (bookmarks != NULL)
    return;
  files = g_list_store_new (G_TYPE_FILE);
  bookmarks = g_bookmark_file_new ();
  g_bookmark_file_load_from_file (bookmarks, path, NULL);
  /* A file that was cut off may end in half an entry. */
  uris = g_bookmark_file_get_uris (bookmarks, NULL);
  for (char **uri = uris; *uri != NULL; uri++)
    if (get_time (*uri) == NULL ||
        !g_bookmark_file_has_application (bookmarks, *uri, NPH_APP_ID, NULL))
      g_bookmark_file_remove_item (bookmarks, *uri, NULL);

  g_signal_connect (gtk_settings_get_default (), "notify::gtk-recent-files-enabled",
                    G_CALLBACK (follow_settings), NULL);
  g_signal_connect (gtk_settings_get_default (), "notify::gtk-recent-files-max-age",
                    G_CALLBACK (follow_settings), NULL);
  follow_settings ();
}

void
nph_recent_add (const char *path)
{
  g_return_if_fail (path != NULL);

  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *host_path =
      nph_sandbox_is_grant (path) ? nph_sandbox_get_host_path (path) : NULL;
  g_autofree char *host_uri = host_path != NULL ? g_filename_to_uri (host_path, NULL, NULL) : NULL;

  load ();
  g_bookmark_file_add_application (bookmarks, uri, NPH_APP_ID, "nearperfect %u");
  /* Stored, since the portal cannot be asked once the grant has gone. */
  if (host_uri != NULL)
    g_bookmark_file_set_description (bookmarks, uri, host_uri);
  prune ();
  store ();
}

void
nph_recent_remove (GFile *file)
{
  g_return_if_fail (G_IS_FILE (file));

  g_autofree char *uri = g_file_get_uri (file);

  load ();
  g_bookmark_file_remove_item (bookmarks, uri, NULL);
  prune ();
  store ();
}

void
nph_recent_clear (void)
{
  load ();
  g_bookmark_file_free (bookmarks);
  bookmarks = g_bookmark_file_new ();
  g_list_store_remove_all (files);
  store ();
}

GListModel *
nph_recent_get_files (void)
{
  load ();
  return G_LIST_MODEL (files);
}

GFile *
nph_recent_locate (GFile *file)
{
  g_return_val_if_fail (G_IS_FILE (file), NULL);

  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *host_uri = NULL;

  if (g_file_peek_path (file) == NULL || !nph_sandbox_is_grant (g_file_peek_path (file)))
    return g_object_ref (file);
  load ();
  host_uri = g_bookmark_file_get_description (bookmarks, uri, NULL);
  return host_uri != NULL ? g_file_new_for_uri (host_uri) : NULL;
}
