#include "formats/runs/nph-experiment-file.h"

#include "formats/runs/nph-experiment-format.h"

#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <unistd.h>

static NphSavedInput
input_ref (NphSavedInput input)
{
  if (input.file == NULL)
    return (NphSavedInput){ 0 };
  return (NphSavedInput){ nph_key_file_ref (input.file), g_bytes_ref (input.content) };
}

void
nph_saved_input_clear (gpointer input)
{
  g_clear_pointer (&((NphSavedInput *) input)->file, nph_key_file_unref);
  g_clear_pointer (&((NphSavedInput *) input)->content, g_bytes_unref);
}

static void
run_clear (gpointer data)
{
  NphSavedRun *run = data;

  nph_saved_input_clear (&run->keys);
  nph_saved_input_clear (&run->queries);
  nph_snapshot_unref (run->snapshot);
}

NphExperimentFile *
nph_experiment_file_new (NphSavedInput keys, NphSavedInput queries, const NphSettings *settings)
{
  NphExperimentFile *self = g_new (NphExperimentFile, 1);

  *self = (NphExperimentFile){ input_ref (keys), input_ref (queries), *settings,
                               g_array_new (FALSE, FALSE, sizeof (NphSavedRun)), -1 };
  g_array_set_clear_func (self->runs, run_clear);
  return self;
}

void
nph_experiment_file_add_run (NphExperimentFile *self, NphSavedRun run)
{
  NphSavedRun own = { run.number, input_ref (run.keys), input_ref (run.queries),
                      nph_snapshot_ref (run.snapshot) };

  g_array_append_val (self->runs, own);
}

void
nph_experiment_file_free (NphExperimentFile *self)
{
  nph_saved_input_clear (&self->keys);
  nph_saved_input_clear (&self->queries);
  g_array_unref (self->runs);
  g_free (self);
}

NphExperimentFile *
nph_experiment_file_read (const char *path, NphCancel *cancel, GError **error)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GError) failure = NULL;
  g_autoptr (GBytes) content = NULL;
  char *bytes;
  gsize size;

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
  g_autofree char *lower = g_ascii_strdown (path, -1);
  char head[sizeof NPH_EXPERIMENT_MAGIC - 1];
  gboolean found;
  int fd;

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
