#include "app/window/nph-window-input.h"

#include "app/compat/nph-compat.h"
#include "app/compat/nph-file-dialog.h"
#include "app/import/nph-import-dialog.h"
#include "app/model/nph-recent.h"
#include "app/model/nph-samples.h"
#include "app/model/nph-signal.h"
#include "app/widgets/nph-file-path.h"
#include "app/widgets/nph-message.h"
#include "app/window/nph-recent-views.h"
#include "app/window/nph-window-experiment.h"
#include "app/window/nph-window-result.h"
#include "formats/runs/nph-experiment-file.h"
#include "formats/runs/nph-result-record.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define OPENED_PATH "nph-opened-path"

typedef enum
{
  CONTENT_KEYS,
  CONTENT_STREAM, /* keys that can be read only once, or something that cannot be read */
  CONTENT_EXPERIMENT,
  CONTENT_RESULT,
  CONTENT_GONE,
} Content;

typedef struct
{
  char *path;
  gboolean is_recent;
  Content content;
} Look;

static NphInputs *
get_inputs (NphWindow *self)
{
  return nph_document_get_inputs (nph_window_get_document (self));
}

static void
complain (NphWindow *self, const char *heading, const char *message)
{
  g_autofree char *body = nph_message_for_window (message);

  nph_compat_show_error (GTK_WINDOW (self), heading, body);
}

static void
on_read_failed (NphWindow *self, const char *message)
{
  complain (self, _ ("Could Not Read the Keys"), message);
}

static void
on_queries_failed (NphWindow *self, const char *message)
{
  complain (self, _ ("Could Not Read the Search Set"), message);
}

static void
keys_free (gpointer data)
{
  nph_key_source_clear (data);
  g_free (data);
}

static void
on_mismatch_answer (NphWindow *self, const char *answer, GObject *dialog)
{
  if (g_str_equal (answer, "remove"))
    nph_inputs_use_alone (get_inputs (self), g_object_get_data (dialog, "keys"));
}

static void
on_mismatched (NphWindow *self, const NphKeySource *source, const char *message)
{
  static const NphAnswer answers[] = {
    { "cancel", N_ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "remove", N_ ("_Remove the Search Set"), ADW_RESPONSE_SUGGESTED },
  };
  g_autofree char *cause = nph_message_for_window (message);
  g_autofree char *body = g_strjoin (
      "\n\n", cause,
      _ ("Nothing was changed. To read the keys this way, first remove the search set."), NULL);
  NphKeySource keys = nph_key_source_copy (source);
  gpointer dialog = nph_compat_ask (GTK_WINDOW (self), _ ("The Search Set Does Not Fit"), body,
                                    answers, G_N_ELEMENTS (answers));

  g_object_set_data_full (dialog, "keys", g_memdup2 (&keys, sizeof keys), keys_free);
  nph_listen (dialog, "response", on_mismatch_answer, self);
}

static void
show_preview (NphWindow *self, const NphKeySource *source)
{
  nph_inputs_cancel (get_inputs (self));
  nph_import_dialog_present (GTK_WINDOW (self), get_inputs (self), source);
}

static void
show_key_options (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  show_preview (self, nph_inputs_get_keys_source (get_inputs (self)));
}

static void
show_query_options (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  show_preview (self, nph_inputs_get_queries_source (get_inputs (self)));
}

static void
update_actions (NphWindow *self)
{
  nph_window_enable_action (self, "key-options", nph_inputs_get_keys (get_inputs (self)) != NULL);
  nph_window_enable_action (self, "query-options",
                            nph_inputs_get_queries (get_inputs (self)) != NULL);
}

/* Keys become recent only once they are in use, which may be after a preview. */
static void
remember_keys (NphWindow *self, const NphWorkload *workload)
{
  g_autofree char *opened = g_object_steal_data (G_OBJECT (self), OPENED_PATH);

  if (opened != NULL && workload != NULL && g_strcmp0 (workload->keys->path, opened) == 0)
    nph_recent_add (opened);
}

static void
on_inputs_changed (NphWindow *self)
{
  update_actions (self);
  remember_keys (self, nph_inputs_get_workload (get_inputs (self)));
}

static gboolean
look_at_file (gpointer data, NphCancel *cancel, GError **error)
{
  Look *look = data;
  GStatBuf status;

  if (g_stat (look->path, &status) != 0)
    look->content =
        look->is_recent && (errno == ENOENT || errno == ENOTDIR) ? CONTENT_GONE : CONTENT_STREAM;
  else if (!S_ISREG (status.st_mode))
    look->content = CONTENT_STREAM;
  else if (nph_experiment_sniff (look->path))
    look->content = CONTENT_EXPERIMENT;
  else if (nph_result_record_sniff (look->path))
    look->content = CONTENT_RESULT;
  return TRUE;
}

static void
on_looked (GObject *source, GAsyncResult *result, gpointer self)
{
  const Look *look = nph_task_run_finish (result, NULL);

  if (nph_task_was_cancelled (result))
    return;
  g_object_set_data_full (self, OPENED_PATH,
                          look->content == CONTENT_KEYS ? g_strdup (look->path) : NULL, g_free);
  if (look->content == CONTENT_GONE)
    nph_recent_report_missing (self, look->path);
  else if (look->content == CONTENT_EXPERIMENT)
    nph_window_open_experiment (self, look->path);
  else if (look->content == CONTENT_RESULT)
    nph_window_open_result (self, look->path);
  else
    nph_inputs_open_file (get_inputs (self), look->path);
}

static void
look_free (gpointer data)
{
  g_free (((Look *) data)->path);
  g_free (data);
}

/* Even a look at a file may take long, on a network. */
static void
open_file (NphWindow *self, GFile *file, gboolean is_recent)
{
  Look look = { g_strdup (nph_file_path_or_complain (GTK_WIDGET (self), file)), is_recent };
  g_autofree char *name = look.path != NULL ? g_filename_display_basename (look.path) : NULL;

  if (look.path != NULL)
    nph_task_run_async (nph_inputs_claim_task (get_inputs (self), name), look_at_file,
                        g_memdup2 (&look, sizeof look), look_free, on_looked, self);
}

void
nph_window_open_file (NphWindow *self, GFile *file)
{
  open_file (self, file, FALSE);
}

static void
open_recent (GSimpleAction *action, GVariant *uri, gpointer self)
{
  g_autoptr (GFile) file = g_file_new_for_uri (g_variant_get_string (uri, NULL));

  open_file (self, file, TRUE);
}

static void
clear_recent (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  nph_recent_clear ();
}

static void
on_keys_chosen (gpointer self, GFile *file)
{
  nph_window_open_file (self, file);
}

/* @value holds files or text, and text goes by @name. */
static gboolean
open_value (NphWindow *self, const GValue *value, const char *name)
{
  if (G_VALUE_HOLDS (value, GDK_TYPE_FILE_LIST))
    {
      GSList *files = g_value_get_boxed (value);

      if (files == NULL)
        return FALSE;
      if (files->next != NULL)
        nph_window_toast (self, _ ("Opening only the first of the files"));
      nph_window_open_file (self, files->data);
    }
  else
    {
      const char *text = g_value_get_string (value);

      nph_inputs_open_text (get_inputs (self), name, text != NULL ? text : "");
    }
  return TRUE;
}

static gboolean
on_drop (NphWindow *self, const GValue *value)
{
  return open_value (self, value, _ ("Dropped text"));
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (NphWindow) self = user_data;
  const GValue *value = gdk_clipboard_read_value_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  if (!gtk_widget_get_realized (GTK_WIDGET (self)))
    return;
  if (value == NULL || !open_value (self, value, _ ("Pasted text")))
    nph_window_toast (self, _ ("Nothing to paste. Copy some keys, one a line, or a file."));
}

static void
paste (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (self);
  gboolean has_files =
      gdk_content_formats_contain_gtype (gdk_clipboard_get_formats (clipboard), GDK_TYPE_FILE_LIST);

  gdk_clipboard_read_value_async (clipboard, has_files ? GDK_TYPE_FILE_LIST : G_TYPE_STRING,
                                  G_PRIORITY_DEFAULT, NULL, on_pasted, g_object_ref (self));
}

static void
choose_keys (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  nph_compat_choose_open (self, _ ("Open Keys, a Result or an Experiment"), on_keys_chosen);
}

static void
open_sample (GSimpleAction *action, GVariant *id, gpointer self)
{
  nph_sample_open (g_variant_get_string (id, NULL), get_inputs (self));
}

void
nph_window_add_input (NphWindow *self, GMenu *recent_menu, GMenu *samples_menu)
{
  static const GActionEntry actions[] = {
    { "open", choose_keys },
    { "open-recent", open_recent, "s" },
    { "clear-recent", clear_recent },
    { "open-sample", open_sample, "s" },
    { "paste", paste },
    { "key-options", show_key_options },
    { "query-options", show_query_options },
  };
  GType types[] = { GDK_TYPE_FILE_LIST, G_TYPE_STRING };
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_INVALID, GDK_ACTION_COPY);

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  gtk_drop_target_set_gtypes (target, types, G_N_ELEMENTS (types));
  nph_listen (target, "drop", on_drop, self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));
  nph_listen (get_inputs (self), "failed", on_read_failed, self);
  nph_listen (get_inputs (self), "queries-failed", on_queries_failed, self);
  nph_listen (get_inputs (self), "mismatched", on_mismatched, self);
  nph_listen (get_inputs (self), "preview", show_preview, self);
  nph_listen (get_inputs (self), "changed", on_inputs_changed, self);
  nph_listen (get_inputs (self), "other-keys", remember_keys, self);
  nph_window_watch_results (self);
  update_actions (self);

  nph_recent_bind_menu (recent_menu);
  for (guint i = 0; i < nph_n_samples; i++)
    {
      g_autofree char *action = g_strconcat ("win.open-sample::", nph_samples[i].id, NULL);

      g_menu_append (samples_menu, _ (nph_samples[i].label), action);
    }
}
