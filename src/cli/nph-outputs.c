#include "cli/nph-outputs.h"

#include "cli/nph-terminal.h"
#include "formats/nph-save.h"

#include <stdio.h>

static const char *
as_file (const char *operand)
{
  return g_strcmp0 (operand, "-") == 0 ? "/dev/stdin" : operand;
}

gboolean
nph_outputs_check (const NphOptions *options, const char *path, GError **error)
{
  return nph_save_check_not_input (path, as_file (options->operands[0]), error) &&
         nph_save_check_not_input (path, as_file (options->search), error) &&
         nph_save_check (path, error);
}

gboolean
nph_outputs_write (const NphOptions *options,
                   NphOutputFunc write,
                   gconstpointer result,
                   GError **error)
{
  GError *failure = NULL;

  for (char **path = options->outputs; *path != NULL; path++)
    {
      GError *next = NULL;

      if (write (result, *path, &next))
        continue;
      if (failure != NULL)
        nph_terminal_message ("%s", failure->message);
      g_clear_error (&failure);
      failure = next;
    }
  if (failure == NULL)
    return TRUE;
  g_propagate_error (error, failure);
  return FALSE;
}

void
nph_outputs_print (GBytes *json)
{
  fwrite (g_bytes_get_data (json, NULL), 1, g_bytes_get_size (json), stdout);
  g_bytes_unref (json);
}
