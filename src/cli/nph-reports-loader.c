/* Loading Cairo and Pango takes longer than building most tables, so the charts are a module. */
#include "config.h"

#include "nph-module-config.h"
#include "plot/reports/nph-reports.h"

#include <dlfcn.h>
#include <glib/gi18n.h>

typedef const NphReports *(*GetReports) (GError **error);

/* Returns (transfer full) the module's path: beside nph, as in the build tree; where it is
 * installed as seen from nph, so that the prefix may move; or else where it was configured to be.
 * An rpath would not do, since sanitizers call dlopen() from a library of their own. */
static char *
find_module (void)
{
  static const char *const folders[] = { ".", NPH_MODULEDIR_FROM_BINDIR };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *bindir = program != NULL ? g_path_get_dirname (program) : NULL;

  for (gsize i = 0; bindir != NULL && i < G_N_ELEMENTS (folders); i++)
    {
      g_autofree char *path = g_build_filename (bindir, folders[i], NPH_CHARTS_MODULE, NULL);

      if (g_file_test (path, G_FILE_TEST_EXISTS))
        return g_steal_pointer (&path);
    }
  return g_build_filename (NPH_MODULEDIR, NPH_CHARTS_MODULE, NULL);
}

const NphReports *
nph_reports_get (GError **error)
{
  g_autofree char *path = find_module ();
  /* Never closed: Pango's types cannot be unregistered, and opening it again only counts. */
  void *module = dlopen (path, RTLD_NOW | RTLD_LOCAL);
  GetReports get = module != NULL ? (GetReports) dlsym (module, "nph_reports_get") : NULL;
  const NphReports *reports;

  if (get == NULL)
    {
      g_autofree char *cause = g_filename_display_name (dlerror ());

      /* Translators: %s is a file and the system's reason. */
      g_set_error (error, NPH_ERROR, NPH_ERROR_OUTPUT,
                   _ ("the module that draws charts cannot be loaded: %s. Install Near-Perfect "
                      "again, or leave out the .png, .svg and .pdf files"),
                   cause);
      return NULL;
    }
  reports = get (error);
  if (reports != NULL && !g_str_equal (reports->version, NPH_VERSION))
    {
      g_autofree char *name = g_filename_display_name (path);

      /* Translators: a file, and two version numbers. */
      g_set_error (error, NPH_ERROR, NPH_ERROR_OUTPUT,
                   _ ("%s: the module that draws charts is of version %s, and nph of %s. Install "
                      "Near-Perfect again"),
                   name, reports->version, NPH_VERSION);
      return NULL;
    }
  return reports;
}
