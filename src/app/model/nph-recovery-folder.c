#include "app/model/nph-recovery-folder.h"

#include "formats/nph-save.h"
#include "formats/runs/nph-experiment-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define LOCK_FILE "lock"
#define WORK_FILE "work" NPH_EXPERIMENT_EXTENSION
#define ABOUT_FILE "about"
#define GROUP "Recovery"
/* A younger folder with no work in it may be one whose owner is about to lock it. */
#define STALE_SECONDS 3600

/* The layout of a folder has its version in this name. */
static char *
get_parent (void)
{
  return g_build_filename (g_get_user_state_dir (), "nearperfect", "recovery-1", NULL);
}

static gboolean
take_lock (NphRecoveryFolder *self)
{
  g_autofree char *path = g_build_filename (self->path, LOCK_FILE, NULL);

  self->lock = open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  return self->lock >= 0 && flock (self->lock, LOCK_EX | LOCK_NB) == 0;
}

NphRecoveryFolder *
nph_recovery_folder_new (void)
{
  NphRecoveryFolder *self = g_new0 (NphRecoveryFolder, 1);

  self->lock = -1;
  return self;
}

static gboolean
make_folder (NphRecoveryFolder *self, GError **error)
{
  g_autofree char *parent = get_parent ();
  g_autofree char *path = g_build_filename (parent, "XXXXXX", NULL);

  if (g_mkdir_with_parents (parent, 0700) != 0 || g_mkdtemp (path) == NULL)
    {
      int cause = errno;
      g_autofree char *shown = g_filename_display_name (parent);

      g_set_error (error, NPH_ERROR, NPH_ERROR_OUTPUT, "%s: %s", shown, g_strerror (cause));
      return FALSE;
    }
  self->path = g_steal_pointer (&path);
  /* Where the file system has no locks, a copy that must be opened by hand is better than none. */
  take_lock (self);
  return TRUE;
}

static gboolean
write_member (NphRecoveryFolder *self, const char *name, GBytes *content, GError **error)
{
  g_autofree char *path = g_build_filename (self->path, name, NULL);

  return nph_save (path, content, error);
}

gboolean
nph_recovery_folder_write (NphRecoveryFolder *self,
                           GBytes *experiment,
                           const char *name,
                           const char *origin,
                           GError **error)
{
  g_autoptr (GKeyFile) about = g_key_file_new ();
  g_autofree char *uri = origin != NULL ? g_filename_to_uri (origin, NULL, NULL) : NULL;
  g_autoptr (GBytes) about_bytes = NULL;
  char *text;

  g_key_file_set_string (about, GROUP, "Name", name);
  if (uri != NULL)
    g_key_file_set_string (about, GROUP, "Origin", uri);
  text = g_key_file_to_data (about, NULL, NULL);
  about_bytes = g_bytes_new_take (text, strlen (text));
  return (self->path != NULL || make_folder (self, error)) &&
         write_member (self, ABOUT_FILE, about_bytes, error) &&
         write_member (self, WORK_FILE, experiment, error);
}

static void
read_about (NphRecoveryFolder *self)
{
  g_autofree char *path = g_build_filename (self->path, ABOUT_FILE, NULL);
  g_autoptr (GKeyFile) about = g_key_file_new ();
  g_autofree char *uri = NULL;

  g_key_file_load_from_file (about, path, G_KEY_FILE_NONE, NULL);
  self->name = g_key_file_get_string (about, GROUP, "Name", NULL);
  if (self->name == NULL)
    self->name = g_strdup (WORK_FILE);
  uri = g_key_file_get_string (about, GROUP, "Origin", NULL);
  if (uri != NULL)
    self->origin = g_filename_from_uri (uri, NULL, NULL);
}

static NphRecoveryFolder *
open_orphan (const char *parent, const char *name)
{
  g_autoptr (NphRecoveryFolder) self = nph_recovery_folder_new ();
  GStatBuf status;

  self->path = g_build_filename (parent, name, NULL);
  self->experiment_path = g_build_filename (self->path, WORK_FILE, NULL);
  if (g_lstat (self->path, &status) != 0 || !S_ISDIR (status.st_mode))
    return NULL;
  if (!g_file_test (self->experiment_path, G_FILE_TEST_EXISTS))
    {
      self->discarded =
          g_get_real_time () / G_USEC_PER_SEC - status.st_mtime > STALE_SECONDS && take_lock (self);
      return NULL;
    }
  /* Its owner may have removed the work just before it let go. */
  if (!take_lock (self) || g_stat (self->experiment_path, &status) != 0)
    return NULL;
  self->time = status.st_mtime;
  read_about (self);
  return g_steal_pointer (&self);
}

static int
compare_ages (gconstpointer one, gconstpointer other)
{
  gint64 first = (*(NphRecoveryFolder *const *) one)->time;
  gint64 second = (*(NphRecoveryFolder *const *) other)->time;

  return (first < second) - (first > second);
}

GPtrArray *
nph_recovery_folder_find_orphans (void)
{
  GPtrArray *orphans = g_ptr_array_new_with_free_func ((GDestroyNotify) nph_recovery_folder_unref);
  g_autofree char *parent = get_parent ();
  g_autoptr (GDir) folders = g_dir_open (parent, 0, NULL);

  for (const char *name; folders != NULL && (name = g_dir_read_name (folders)) != NULL;)
    {
      NphRecoveryFolder *orphan = open_orphan (parent, name);

      if (orphan != NULL)
        g_ptr_array_add (orphans, orphan);
    }
  g_ptr_array_sort (orphans, compare_ages);
  return orphans;
}

static void
remove_member (NphRecoveryFolder *self, const char *name)
{
  g_autofree char *path = g_build_filename (self->path, name, NULL);

  g_unlink (path);
}

static void
remove_folder (NphRecoveryFolder *self)
{
  g_autoptr (GDir) members = g_dir_open (self->path, 0, NULL);

  /* Before the lock, so that nobody finds work in a folder that is being removed. */
  remove_member (self, WORK_FILE);
  for (const char *name; members != NULL && (name = g_dir_read_name (members)) != NULL;)
    remove_member (self, name);
  g_rmdir (self->path);
}

NphRecoveryFolder *
nph_recovery_folder_ref (NphRecoveryFolder *self)
{
  nph_refs_acquire (&self->refs);
  return self;
}

void
nph_recovery_folder_unref (NphRecoveryFolder *self)
{
  if (!nph_refs_release (&self->refs))
    return;
  if (self->discarded && self->path != NULL)
    remove_folder (self);
  if (self->lock >= 0)
    close (self->lock);
  g_free (self->path);
  g_free (self->experiment_path);
  g_free (self->name);
  g_free (self->origin);
  g_free (self);
}

void
nph_recovery_folder_discard (NphRecoveryFolder *self)
{
  g_return_if_fail (self != NULL);

  self->discarded = TRUE;
}
