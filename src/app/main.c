#include "app/nph-application.h"
#include "core/nph-translations.h"

#include <glib/gi18n-lib.h>

int
main (int argc, char **argv)
{
  g_autoptr (NphApplication) application = NULL;

  nph_translations_init ();
  g_set_application_name (_ ("Near-Perfect"));

  application = nph_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
