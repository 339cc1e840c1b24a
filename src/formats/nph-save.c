#include "formats/nph-save.h"

#include "formats/nph-sandbox.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_LINKS 40

static gboolean
fail (const char *path, int cause, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  const char *remedy = _ ("Choose another name or folder");

  if (cause == ENOSPC || cause == EDQUOT || cause == EFBIG)
    remedy = _ ("Free some space, or choose another disk");
  else if (cause == ENOENT)
    remedy = _ ("Make the folder first, or choose another");
  /* Translators: a file, the system's reason, and a remedy. */
  g_set_error (error, NPH_ERROR, NPH_ERROR_OUTPUT, _ ("%s: cannot write it: %s. %s"), name,
               g_strerror (cause), remedy);
  return FALSE;
}

static gboolean
fail_in_sandbox (const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *folder = g_path_get_dirname (name);
  /* The sandbox's working folder is not the user's, unless it was granted. */
  g_autofree char *grant =
      g_path_is_absolute (path) ? g_shell_quote (folder) : g_strdup ("\"$PWD\"");

  /* Translators: a file, and a folder. */
  g_set_error (error, NPH_ERROR, NPH_ERROR_OUTPUT,
               _ ("%s: this would be written inside the Flatpak sandbox, where you would not find "
                  "it. Share the folder: flatpak run --filesystem=%s …"),
               name, grant);
  return FALSE;
}

/* Unlike realpath(), this also follows a link to a file that is not there yet. */
static char *
follow_links (const char *path)
{
  char *target = g_strdup (path);

  for (guint i = 0; i < MAX_LINKS; i++)
    {
      g_autofree char *link = g_file_read_link (target, NULL);
      g_autofree char *folder = g_path_get_dirname (target);

      if (link == NULL)
        break;
      g_free (target);
      target = g_path_is_absolute (link) ? g_strdup (link) : g_build_filename (folder, link, NULL);
    }
  return target;
}

gboolean
nph_save_check (const char *path, GError **error)
{
  g_autofree char *target = NULL;
  g_autofree char *folder = NULL;
  struct stat status;

  g_return_val_if_fail (path != NULL, FALSE);

  target = follow_links (path);
  folder = g_path_get_dirname (target);
  if (stat (path, &status) == 0)
    {
      if (S_ISDIR (status.st_mode))
        return fail (path, EISDIR, error);
      if (access (path, W_OK) != 0)
        return fail (path, errno, error);
      if (!S_ISREG (status.st_mode))
        return TRUE;
    }
  else if (errno != ENOENT)
    return fail (path, errno, error);

  if (nph_sandbox_hides (folder))
    return fail_in_sandbox (path, error);
  return access (folder, W_OK | X_OK) == 0 || fail (path, errno, error);
}

gboolean
nph_save_check_not_input (const char *path, const char *input, GError **error)
{
  g_return_val_if_fail (path != NULL, FALSE);

  struct stat written, read;
  g_autofree char *name = NULL;

  if (input == NULL || stat (path, &written) != 0 || stat (input, &read) != 0 ||
      written.st_dev != read.st_dev || written.st_ino != read.st_ino)
    return TRUE;

  name = g_filename_display_name (path);
  g_set_error (error, NPH_ERROR, NPH_ERROR_OUTPUT,
               _ ("%s: this would overwrite the input. Choose another name"), name);
  return FALSE;
}

/* Writes, syncs and closes @fd. Returns 0, or the cause of the failure. */
static int
write_and_close (int fd, GBytes *content)
{
  gsize left;
  const char *at = g_bytes_get_data (content, &left);
  int cause = 0;

  while (left > 0 && cause == 0)
    {
      gssize written = write (fd, at, left);

      if (written >= 0)
        {
          at += written;
          left -= (gsize) written;
        }
      else if (errno != EINTR)
        cause = errno;
    }
  /* Pipes and devices cannot be synced. */
  if (cause == 0 && fsync (fd) != 0 && errno != EINVAL)
    cause = errno;
  if (close (fd) != 0 && cause == 0)
    cause = errno;
  return cause;
}

/* A file on its way. */
typedef struct
{
  char *target;
  char *temporary; /* NULL for a pipe or a device */
} Staged;

/* Writes @content beside @path. Returns 0, or the cause of the failure. g_file_set_contents() would
 * reset the permissions, and name its temporary file in the error. */
static int
stage (Staged *self, const char *path, GBytes *content)
{
  g_autofree char *folder = NULL;
  g_autofree char *temporary = NULL;
  struct stat old;
  gboolean exists = stat (path, &old) == 0;
  int fd;

  if (exists && !S_ISREG (old.st_mode))
    {
      fd = open (path, O_WRONLY | O_CLOEXEC);
      return fd < 0 ? errno : write_and_close (fd, content);
    }
  self->target = follow_links (path);
  folder = g_path_get_dirname (self->target);
  temporary = g_build_filename (folder, ".nph-XXXXXX", NULL);
  fd = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, 0666);
  if (fd < 0)
    return errno;
  self->temporary = g_steal_pointer (&temporary);
  /* Some file systems have no permissions, which is no reason to fail. */
  if (exists)
    fchmod (fd, old.st_mode & 0777);
  return write_and_close (fd, content);
}

gboolean
nph_save_together (const char *const *paths, GBytes *const *contents, guint count, GError **error)
{
  g_autofree Staged *files = NULL;
  gboolean saved = TRUE;

  g_return_val_if_fail (paths != NULL && contents != NULL, FALSE);

  files = g_new0 (Staged, count);
  for (guint i = 0; saved && i < count; i++)
    saved = nph_save_check (paths[i], error);
  for (guint i = 0; saved && i < count; i++)
    {
      int cause = stage (&files[i], paths[i], contents[i]);

      saved = cause == 0 || fail (paths[i], cause, error);
    }
  for (guint i = 0; i < count; i++)
    {
      if (saved && files[i].temporary != NULL && rename (files[i].temporary, files[i].target) != 0)
        saved = fail (paths[i], errno, error);
      if (!saved && files[i].temporary != NULL)
        g_unlink (files[i].temporary);
      g_free (files[i].temporary);
      g_free (files[i].target);
    }
  return saved;
}

gboolean
nph_save (const char *path, GBytes *content, GError **error)
{
  g_return_val_if_fail (path != NULL && content != NULL, FALSE);

  return nph_save_together (&path, &content, 1, error);
}
