#include "app/model/nph-load.h"

#include "app/model/nph-recent.h"
#include "app/model/nph-samples.h"
#include "formats/runs/nph-result-paths.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

/* In a sandbox, these are the only files that the program can reach. */
static GStrv
list_recent_paths (void)
{
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();
  GListModel *files = nph_recent_get_files ();

  for (guint i = 0; i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);

      if (g_file_peek_path (file) != NULL)
        g_strv_builder_add (paths, g_file_peek_path (file));
    }
  return g_strv_builder_end (paths);
}

NphLoad *
nph_load_new (const char *path)
{
  g_return_val_if_fail (path != NULL, NULL);

  NphLoad *self = g_rc_box_new0 (NphLoad);

  self->path = g_strdup (path);
  self->known_paths = list_recent_paths ();
  return self;
}

NphLoad *
nph_load_new_for_orphan (NphRecoveryFolder *orphan)
{
  g_return_val_if_fail (orphan != NULL, NULL);

  NphLoad *self = nph_load_new (orphan->experiment_path);

  self->orphan = nph_recovery_folder_ref (orphan);
  self->kind = NPH_LOAD_EXPERIMENT;
  return self;
}

static void
clear (gpointer data)
{
  NphLoad *self = data;

  g_free (self->path);
  g_clear_pointer (&self->orphan, nph_recovery_folder_unref);
  g_clear_pointer (&self->experiment, nph_experiment_file_free);
  g_strfreev (self->known_paths);
  g_free (self->chosen_path);
  g_clear_pointer (&self->record, nph_result_record_free);
  nph_key_source_clear (&self->keys);
  nph_key_source_clear (&self->queries);
  g_clear_pointer (&self->table, nph_run_unref);
}

void
nph_load_unref (gpointer self)
{
  g_rc_box_release_full (self, clear);
}

/* Takes @source, and keeps it if it has the digest of @input. */
static gboolean
try_source (NphLoad *self,
            const NphRecordedInput *input,
            NphKeySource source,
            NphCancel *cancel,
            GError **error)
{
  source.options = input->options;
  if (source.content == NULL)
    source.content = nph_key_file_load (source.path, &source.options, cancel, error);
  if (source.content != NULL)
    source.file = nph_key_file_parse_saved (source.name, source.path, source.content,
                                            &source.options, input->digest, cancel, error);
  if (source.file == NULL || !nph_result_record_check (self->record, input, source.file, error))
    {
      nph_key_source_clear (&source);
      return FALSE;
    }
  *(input == &self->record->keys ? &self->keys : &self->queries) = source;
  return TRUE;
}

static gboolean
try_known_paths (NphLoad *self, const NphRecordedInput *input, NphCancel *cancel)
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
find_file (NphLoad *self, const NphRecordedInput *input, NphCancel *cancel, GError **error)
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
find_sample (NphLoad *self, const NphRecordedInput *input, NphCancel *cancel, GError **error)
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
find_input (NphLoad *self, const NphRecordedInput *input, NphCancel *cancel, GError **error)
{
  g_autofree char *chosen = g_steal_pointer (&self->chosen_path);

  self->lacking = input;
  self->mismatched = chosen != NULL;
  if (chosen != NULL)
    return try_source (self, input, nph_key_source_for_path (chosen), cancel, error);
  return (input->file != NULL ? find_file : find_sample) (self, input, cancel, error);
}

static gboolean
load_result (NphLoad *self, NphCancel *cancel, GError **error)
{
  NphKeySource *keys = &self->keys, *queries = &self->queries;
  g_autoptr (NphWorkload) workload = NULL;
  g_autoptr (NphSnapshot) snapshot = NULL;

  if (self->record == NULL)
    self->record = nph_result_record_read (self->path, cancel, error);
  if (self->record == NULL)
    return FALSE;
  self->record->table.settings.threads = self->threads;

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

/* The time of the file that the work came from, or 0 if that was written after the copy. */
static guint64
get_origin_time (NphRecoveryFolder *orphan)
{
  guint64 time = nph_file_get_time (orphan->origin);

  return (gint64) (time / G_USEC_PER_SEC) <= orphan->time ? time : 0;
}

static NphLoadKind
find_kind (const NphLoad *self)
{
  GStatBuf status;

  if (g_stat (self->path, &status) != 0)
    return self->is_recent && (errno == ENOENT || errno == ENOTDIR) ? NPH_LOAD_MISSING
                                                                    : NPH_LOAD_STREAM;
  if (!S_ISREG (status.st_mode))
    return NPH_LOAD_STREAM;
  if (nph_experiment_sniff (self->path))
    return NPH_LOAD_EXPERIMENT;
  return nph_result_record_sniff (self->path) ? NPH_LOAD_RESULT : NPH_LOAD_KEYS;
}

static gboolean
load (gpointer data, NphCancel *cancel, GError **error)
{
  NphLoad *self = data;

  if (self->orphan == NULL && self->record == NULL)
    self->kind = find_kind (self);
  if (self->kind == NPH_LOAD_RESULT)
    return load_result (self, cancel, error);
  if (self->kind != NPH_LOAD_EXPERIMENT)
    return TRUE;
  self->time =
      self->orphan != NULL ? get_origin_time (self->orphan) : nph_file_get_time (self->path);
  self->experiment = nph_experiment_file_read (self->path, cancel, error);
  return self->experiment != NULL;
}

void
nph_load_run_async (NphLoad *self,
                    NphDocument *document,
                    GAsyncReadyCallback callback,
                    gpointer user_data)
{
  g_autofree char *name = NULL;

  g_return_if_fail (self != NULL && NPH_IS_DOCUMENT (document));

  name = self->orphan != NULL ? g_strdup (self->orphan->name)
                              : g_filename_display_basename (self->path);
  self->threads = nph_document_get_settings (document)->threads;
  nph_task_run_async (nph_inputs_claim_task (nph_document_get_inputs (document), name), load, self,
                      nph_load_unref, callback, user_data);
}
