#include "app/model/nph-opening.h"

#include "app/model/nph-samples.h"
#include "formats/runs/nph-result-paths.h"

#include <glib/gi18n-lib.h>

NphOpening *
nph_opening_new (const char *path, GStrv known_paths, guint32 threads)
{
  NphOpening *self = g_rc_box_new0 (NphOpening);

  self->path = g_strdup (path);
  self->known_paths = known_paths;
  self->threads = threads;
  return self;
}

NphOpening *
nph_opening_ref (NphOpening *self)
{
  return g_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  NphOpening *self = data;

  g_free (self->path);
  g_strfreev (self->known_paths);
  g_free (self->chosen_path);
  g_clear_pointer (&self->record, nph_result_record_free);
  nph_key_source_clear (&self->keys);
  nph_key_source_clear (&self->queries);
  g_clear_pointer (&self->table, nph_run_unref);
}

void
nph_opening_unref (gpointer self)
{
  g_rc_box_release_full (self, clear);
}

/* Takes @source, and keeps it if it has the digest of @input. */
static gboolean
try_source (NphOpening *self,
            const NphRecordedInput *input,
            NphKeySource source,
            NphCancel *cancel,
            GError **error)
{
  source.options = input->options;
  if (!nph_key_source_read (&source, cancel, error) ||
      !nph_result_record_check (self->record, input, source.file, error))
    {
      nph_key_source_clear (&source);
      return FALSE;
    }
  *(input == &self->record->keys ? &self->keys : &self->queries) = source;
  return TRUE;
}

static gboolean
try_known_paths (NphOpening *self, const NphRecordedInput *input, NphCancel *cancel)
{
  g_autofree char *wanted = g_path_get_basename (input->file);

  for (char **path = self->known_paths; *path != NULL; path++)
    {
      g_autofree char *name = g_path_get_basename (*path);

      if (g_str_equal (name, wanted) && g_file_test (*path, G_FILE_TEST_IS_REGULAR) &&
          try_source (self, input, nph_key_source_for_path (*path), cancel, NULL))
        return TRUE;
    }
  return FALSE;
}

static gboolean
find_file (NphOpening *self, const NphRecordedInput *input, NphCancel *cancel, GError **error)
{
  g_auto (GStrv) paths = nph_result_path_find (self->path, input->file, input->relative_file);
  g_autofree char *shown = g_filename_display_name (input->file);
  g_autoptr (GError) first = NULL;

  for (char **path = paths; *path != NULL; path++)
    if (try_source (self, input, nph_key_source_for_path (*path), cancel,
                    path == paths ? &first : NULL))
      return TRUE;
  if (try_known_paths (self, input, cancel))
    return TRUE;

  self->mismatched = first != NULL;
  if (first != NULL)
    g_propagate_error (error, g_steal_pointer (&first));
  else
    g_set_error (
        error, NPH_ERROR, NPH_ERROR_INPUT,
        _ ("“%1$s” was made with “%2$s”, which is not there now, nor in the result’s folder"),
        self->record->name, shown);
  return FALSE;
}

static gboolean
find_sample (NphOpening *self, const NphRecordedInput *input, NphCancel *cancel, GError **error)
{
  for (guint i = 0; i < nph_n_samples; i++)
    if (try_source (self, input, nph_sample_to_source (nph_samples[i].id), cancel, NULL))
      return TRUE;
  g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
               _ ("“%s” was made with text that was pasted or piped in, so it names no file"),
               self->record->name);
  return FALSE;
}

static gboolean
find_input (NphOpening *self, const NphRecordedInput *input, NphCancel *cancel, GError **error)
{
  g_autofree char *chosen = g_steal_pointer (&self->chosen_path);

  self->lacking = input;
  self->mismatched = chosen != NULL;
  if (chosen != NULL)
    return try_source (self, input, nph_key_source_for_path (chosen), cancel, error);
  return (input->file != NULL ? find_file : find_sample) (self, input, cancel, error);
}

gboolean
nph_opening_try (gpointer opening, NphCancel *cancel, GError **error)
{
  NphOpening *self = opening;
  NphKeySource *keys = &self->keys, *queries = &self->queries;
  g_autoptr (NphWorkload) workload = NULL;
  g_autoptr (NphSnapshot) snapshot = NULL;

  if (self->record == NULL)
    self->record = nph_result_record_read (self->path, cancel, error);
  if (self->record == NULL)
    return FALSE;
  self->record->settings.threads = self->threads;

  if (keys->file == NULL && !find_input (self, &self->record->keys, cancel, error))
    return FALSE;
  if (self->record->queries.digest != NULL &&
      !find_input (self, &self->record->queries, cancel, error))
    return FALSE;
  self->lacking = NULL;
  workload = nph_workload_new (keys->file, keys->content, queries->file, queries->content);
  snapshot = nph_result_record_build (self->record, keys->file->keys,
                                      nph_workload_get_queries (workload), cancel, error);
  if (snapshot != NULL)
    self->table = nph_run_new (0, workload, snapshot);
  return self->table != NULL;
}
