#include "core/nph-base.h"

#include <glib/gi18n-lib.h>

typedef NphErrorDetails NphErrorPrivate;

static void
nph_error_private_init (NphErrorPrivate *details)
{
  *details = (NphErrorPrivate){ 0 };
}

static void
nph_error_private_copy (const NphErrorPrivate *from, NphErrorPrivate *to)
{
  *to = (NphErrorPrivate){ g_strdup (from->english), from->option, g_strdup (from->remedy) };
}

static void
nph_error_private_clear (NphErrorPrivate *details)
{
  g_free (details->english);
  g_free (details->remedy);
}

G_DEFINE_EXTENDED_ERROR (NphError, nph_error)

const NphErrorDetails *
nph_error_get_details (const GError *error)
{
  static const NphErrorDetails none;

  g_return_val_if_fail (error != NULL, &none);

  return error->domain == NPH_ERROR ? nph_error_get_private (error) : &none;
}

void
nph_error_set_english (GError **error, const char *english)
{
  if (error == NULL)
    return;
  g_return_if_fail ((*error)->domain == NPH_ERROR);

  g_free (nph_error_get_private (*error)->english);
  nph_error_get_private (*error)->english = g_strdup (english);
}

void
nph_error_set_option (GError **error, const char *option)
{
  g_return_if_fail (error == NULL || (*error)->domain == NPH_ERROR);

  if (error != NULL)
    nph_error_get_private (*error)->option = option;
}

void
nph_error_set_remedy (GError **error, const char *option, const char *format, ...)
{
  NphErrorDetails *details;
  va_list arguments;

  if (error == NULL)
    return;
  g_return_if_fail ((*error)->domain == NPH_ERROR);

  details = nph_error_get_private (*error);
  details->option = option;
  g_free (details->remedy);
  va_start (arguments, format);
  details->remedy = g_strdup_vprintf (format, arguments);
  va_end (arguments);
}

gboolean
nph_cancel_set_error (NphCancel *cancel, GError **error)
{
  if (!nph_cancel_is_requested (cancel))
    return FALSE;
  g_set_error_literal (error, NPH_ERROR, NPH_ERROR_CANCELLED,
                       _ ("Stopped before there was a result"));
  return TRUE;
}
