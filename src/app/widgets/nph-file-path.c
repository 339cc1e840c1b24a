#include "app/widgets/nph-file-path.h"

#include "app/compat/nph-compat.h"
#include "formats/nph-sandbox.h"

#include <glib/gi18n-lib.h>

const char *
nph_file_path_or_complain (GtkWidget *widget, GFile *file)
{
  const char *path = g_file_peek_path (file);

  g_return_val_if_fail (GTK_IS_WIDGET (widget), NULL);

  if (path == NULL)
    {
      g_autofree char *name = g_file_get_parse_name (file);
      g_autofree char *body = g_strdup_printf (
          _ ("“%s” is not on this computer. Use a local or mounted folder."), name);

      nph_compat_show_error (GTK_WINDOW (gtk_widget_get_root (widget)), _ ("Not a Local File"),
                             body);
    }
  return path;
}

char *
nph_file_path_describe (const char *path)
{
  g_return_val_if_fail (path != NULL, NULL);

  g_autofree char *known =
      nph_sandbox_is_grant (path) ? nph_sandbox_get_host_path (path) : g_strdup (path);

  return known != NULL ? g_filename_display_name (known) : g_filename_display_basename (path);
}

char *
nph_file_path_get_format_name (const char *path, const char *chosen)
{
  g_return_val_if_fail (path != NULL, NULL);

  g_autofree char *name = g_filename_display_basename (path);

  return g_strconcat (name, strchr (name, '.') == NULL ? chosen : NULL, NULL);
}

char *
nph_file_path_suggest (const NphKeyFile *keys, const char *topic, const char *extension)
{
  g_return_val_if_fail (extension != NULL, NULL);

  g_autofree char *stem = g_path_get_basename (keys != NULL ? keys->name : "near-perfect");
  char *dot = strrchr (stem, '.');

  if (dot != NULL && dot != stem)
    *dot = '\0';
  if (topic == NULL)
    return g_strconcat (stem, extension, NULL);
  return g_strconcat (stem, "-", topic, extension, NULL);
}
