#include "config.h"

#include "core/nph-translations.h"

#include <glib/gi18n-lib.h>
#include <locale.h>

static gboolean
has_catalogue (const char *folder)
{
  for (const char *const *language = g_get_language_names (); *language != NULL; language++)
    {
      g_autofree char *path =
          g_build_filename (folder, *language, "LC_MESSAGES", GETTEXT_PACKAGE ".mo", NULL);

      if (g_file_test (path, G_FILE_TEST_EXISTS))
        return TRUE;
    }
  return FALSE;
}

static char *
find_folder (void)
{
  static const char *const folders[] = { "../../po", "../share/locale" };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *bindir = program != NULL ? g_path_get_dirname (program) : NULL;

  for (gsize i = 0; bindir != NULL && i < G_N_ELEMENTS (folders); i++)
    {
      g_autofree char *folder = g_build_filename (bindir, folders[i], NULL);

      if (has_catalogue (folder))
        return g_steal_pointer (&folder);
    }
  return g_strdup (NPH_LOCALEDIR);
}

void
nph_translations_init (void)
{
  g_autofree char *folder = find_folder ();

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, folder);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
}
