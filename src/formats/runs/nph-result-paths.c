#include "formats/runs/nph-result-paths.h"

#include <stdlib.h>
#include <string.h>

/* A relative name starts where nph ran, which is often a few folders above its output. */
#define SEARCHED_FOLDERS 4

/* Returns (transfer full) the absolute path, ending in a slash, and with no link in it, since ".."
 * does not lead back through one. */
static char *
resolve_folder (const char *folder)
{
  g_autofree char *real = realpath (folder, NULL);
  g_autofree char *absolute = g_canonicalize_filename (real != NULL ? real : folder, NULL);

  return g_build_filename (absolute, "/", NULL);
}

static gboolean
leads_into (const char *shared, const char *target, const char *folder)
{
  g_autofree char *resolved = resolve_folder (folder);

  return g_str_has_prefix (target, resolved) && !g_str_has_prefix (shared, resolved);
}

char *
nph_result_path_from (const char *folder, const char *path)
{
  g_return_val_if_fail (folder != NULL && path != NULL, NULL);

  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *parent = g_path_get_dirname (path);
  g_autofree char *from = NULL, *to = NULL, *shared = NULL;
  gsize n_shared = 0;
  GString *way;

  if (*folder == '\0')
    return g_steal_pointer (&name);
  from = resolve_folder (folder);
  to = resolve_folder (parent);
  for (gsize i = 0; from[i] != '\0' && from[i] == to[i]; i++)
    if (from[i] == '/')
      n_shared = i + 1;
  shared = g_strndup (from, n_shared);
  /* A sandbox shows each file in a made-up folder of its own. */
  if (leads_into (shared, to, g_get_home_dir ()) ||
      g_regex_match_simple ("^/run/(user/\\d+|flatpak)/doc/", to, G_REGEX_RAW, 0))
    return g_steal_pointer (&name);
  if (n_shared == 1)
    return g_strdup (path);

  way = g_string_new (NULL);
  for (const char *at = from + n_shared; (at = strchr (at, '/')) != NULL; at++)
    g_string_append (way, "../");
  g_string_append (way, to + n_shared);
  g_string_append (way, name);
  return g_string_free (way, FALSE);
}

/* Devices and pipes are left out: a result from elsewhere may name anything. */
static void
add_if_file (GPtrArray *found, const char *folder, const char *name)
{
  g_autofree char *path = g_canonicalize_filename (name, folder);

  if (g_file_test (path, G_FILE_TEST_IS_REGULAR) &&
      !g_ptr_array_find_with_equal_func (found, path, g_str_equal, NULL))
    g_ptr_array_add (found, g_steal_pointer (&path));
}

GStrv
nph_result_path_find (const char *result_path, const char *recorded, const char *relative)
{
  g_return_val_if_fail (result_path != NULL && recorded != NULL, NULL);

  GPtrArray *found = g_ptr_array_new ();
  g_autofree char *parent = g_path_get_dirname (result_path);
  g_autofree char *folder = resolve_folder (parent);
  g_autofree char *name = g_path_get_basename (recorded);
  g_autoptr (GString) above = g_string_new (folder);

  if (relative != NULL)
    add_if_file (found, folder, relative);
  add_if_file (found, folder, recorded);
  add_if_file (found, folder, name);
  for (guint i = 1; i < SEARCHED_FOLDERS; i++)
    add_if_file (found, g_string_append (above, "../")->str, recorded);
  add_if_file (found, NULL, recorded);
  g_ptr_array_add (found, NULL);
  return (GStrv) g_ptr_array_free (found, FALSE);
}
