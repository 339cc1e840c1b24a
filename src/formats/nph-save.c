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

/* g_file_set_contents() would reset the permissions, and name its temporary file in the error. */
static int
replace (const char *target, const struct stat *old, GBytes *content)
{
  g_autofree char *folder = g_path_get_dirname (target);
  g_autofree char *temporary = g_build_filename (folder, ".nph-XXXXXX", NULL);
  int fd = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, 0666);
  int cause;

  if (fd < 0)
    return errno;
  /* Some file systems have no permissions, which is no reason to fail. */
  if (old != NULL)
    fchmod (fd, old->st_mode & 0777);

  cause = write_and_close (fd, content);
  if (cause == 0 && rename (temporary, target) != 0)
    cause = errno;
  if (cause != 0)
    g_unlink (temporary);
  return cause;
}

gboolean
nph_save (const char *path, GBytes *content, GError **error)
{
  g_autofree char *target = NULL;
  struct stat old;
  gboolean exists;
  int cause;

  g_return_val_if_fail (path != NULL && content != NULL, FALSE);

  target = follow_links (path);
  exists = stat (path, &old) == 0;
  if (!nph_save_check (path, error))
    return FALSE;

  if (exists && !S_ISREG (old.st_mode))
    {
      int fd = open (path, O_WRONLY | O_CLOEXEC);

      cause = fd < 0 ? errno : write_and_close (fd, content);
    }
  else
    cause = replace (target, exists ? &old : NULL, content);
  return cause == 0 || fail (path, cause, error);
}
