#include "config.h"

#include "lib/nph-lib.h"

#include <glib/gi18n-lib.h>

struct NphFailure
{
  NphFailureCode code;
  char *message;
};

const char *
nph_version (void)
{
  return NPH_VERSION;
}

static NphFailureCode
code_of (const GError *error)
{
  switch (error->code)
    {
    case NPH_ERROR_SETTING:
      return NPH_FAILURE_USAGE;
    case NPH_ERROR_INPUT:
      return NPH_FAILURE_INPUT;
    case NPH_ERROR_OUTPUT:
      return NPH_FAILURE_OUTPUT;
    default:
      return NPH_FAILURE_IMPOSSIBLE;
    }
}

int
nph_lib_fail (NphFailure **failure, GError *error)
{
  if (failure != NULL && *failure == NULL)
    {
      *failure = g_new (NphFailure, 1);
      **failure = (NphFailure){ code_of (error), g_utf8_make_valid (error->message, -1) };
    }
  g_error_free (error);
  return -1;
}

int
nph_lib_fail_usage (NphFailure **failure, const char *format, ...)
{
  va_list arguments;
  GError *error;

  va_start (arguments, format);
  error = g_error_new_valist (NPH_ERROR, NPH_ERROR_SETTING, format, arguments);
  va_end (arguments);
  return nph_lib_fail (failure, error);
}

void
nph_lib_fail_null (const char *function, const char *argument, NphFailure **failure)
{
  /* Translators: the names of a function and of its argument. */
  nph_lib_fail_usage (failure, _ ("%s: %s must not be NULL"), function, argument);
}

NphFailureCode
nph_failure_get_code (const NphFailure *failure)
{
  return failure != NULL ? failure->code : NPH_FAILURE_NONE;
}

const char *
nph_failure_get_message (const NphFailure *failure)
{
  return failure != NULL ? failure->message : "";
}

void
nph_failure_free (NphFailure *failure)
{
  if (failure != NULL)
    g_free (failure->message);
  g_free (failure);
}
