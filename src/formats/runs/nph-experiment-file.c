#include "formats/runs/nph-experiment-file.h"

#include "formats/runs/nph-experiment-format.h"

#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <unistd.h>

NphExperimentFile *
nph_experiment_file_new (NphWorkload *workload, const NphSettings *settings)
{
  NphExperimentFile *self;

  g_return_val_if_fail (workload != NULL && workload->keys_content != NULL, NULL);

  self = g_new (NphExperimentFile, 1);
  *self =
      (NphExperimentFile){ nph_workload_ref (workload), *settings,
                           g_ptr_array_new_with_free_func ((GDestroyNotify) nph_run_unref), -1 };
  return self;
}

void
nph_experiment_file_free (NphExperimentFile *self)
{
  nph_workload_unref (self->workload);
  g_ptr_array_unref (self->runs);
  g_free (self);
}

NphExperimentFile *
nph_experiment_file_read (const char *path, NphCancel *cancel, GError **error)
{
  g_autofree char *name = NULL;
  g_autoptr (GError) failure = NULL;
  g_autoptr (GBytes) content = NULL;
  char *bytes;
  gsize size;

  g_return_val_if_fail (path != NULL, NULL);

  name = g_filename_display_basename (path);
  if (!g_file_get_contents (path, &bytes, &size, &failure))
    {
      g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                   /* Translators: %s is the system's message, which names the file. */
                   _ ("%s. Check that the file is there, and that you may read it"),
                   failure->message);
      return NULL;
    }
  content = g_bytes_new_take (bytes, size);
  return nph_experiment_file_parse (name, content, cancel, error);
}

gboolean
nph_experiment_sniff (const char *path)
{
  g_autofree char *lower = NULL;
  char head[sizeof NPH_EXPERIMENT_MAGIC - 1];
  gboolean found;
  int fd;

  g_return_val_if_fail (path != NULL, FALSE);

  lower = g_ascii_strdown (path, -1);
  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR) && g_file_test (path, G_FILE_TEST_EXISTS))
    return FALSE;
  if (g_str_has_suffix (lower, NPH_EXPERIMENT_EXTENSION))
    return TRUE;
  fd = open (path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (fd < 0)
    return FALSE;
  found = read (fd, head, sizeof head) == sizeof head &&
          memcmp (head, NPH_EXPERIMENT_MAGIC, sizeof head) == 0;
  close (fd);
  return found;
}
