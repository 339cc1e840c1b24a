#include "config.h"

#include "formats/nph-sandbox.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/xattr.h>

static gboolean
is_within (const char *path, const char *folder)
{
  gsize length = strlen (folder);

  return g_str_has_prefix (path, folder) && (path[length] == '\0' || path[length] == '/');
}

/* The sandbox's /dev vanishes with it. Its /tmp and /var/tmp are folders that Flatpak keeps for the
 * app somewhere else. */
static gboolean
is_private_mount (const char *source, const char *mount_point)
{
  return g_str_equal (mount_point, "/dev") || strstr (source, "/.flatpak/") != NULL ||
         (strstr (source, "/.var/app/") != NULL && strstr (mount_point, "/.var/app/") == NULL);
}

gboolean
nph_sandbox_hides (const char *folder)
{
  g_autofree char *real = NULL;
  g_autofree char *text = NULL;
  g_auto (GStrv) mounts = NULL;
  gboolean hidden = TRUE;

  if (g_strcmp0 (g_getenv ("FLATPAK_ID"), NPH_APP_ID) != 0 ||
      !g_file_get_contents ("/proc/self/mountinfo", &text, NULL, NULL))
    return FALSE;
  real = realpath (folder, NULL);
  if (real == NULL)
    real = g_canonicalize_filename (folder, NULL);

  /* What no mount covers vanishes with the sandbox. A mount covers those before it. */
  mounts = g_strsplit (text, "\n", -1);
  for (char **mount = mounts; *mount != NULL; mount++)
    {
      g_auto (GStrv) fields = g_strsplit (*mount, " ", 6);
      g_autofree char *mount_point = g_strv_length (fields) == 6 ? g_strcompress (fields[4]) : NULL;

      if (mount_point != NULL && is_within (real, mount_point))
        hidden = is_private_mount (fields[3], mount_point);
    }
  return hidden;
}

gboolean
nph_sandbox_is_grant (const char *path)
{
  g_return_val_if_fail (path != NULL, FALSE);

  g_autofree char *documents = g_build_filename (g_get_user_runtime_dir (), "doc", NULL);

  return is_within (path, documents) || is_within (path, "/run/flatpak/doc");
}

char *
nph_sandbox_get_host_path (const char *path)
{
  g_return_val_if_fail (path != NULL, NULL);

  char host_path[PATH_MAX];
  gssize length = getxattr (path, "user.document-portal.host-path", host_path, sizeof host_path);

  return length > 0 ? g_strndup (host_path, (gsize) length) : NULL;
}
