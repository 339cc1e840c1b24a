#include "app/nph-window-input.h"

#include "app/import/nph-import-dialog.h"
#include "app/model/nph-samples.h"
#include "app/model/nph-signal.h"
#include "app/nph-compat.h"
#include "app/nph-file-path.h"
#include "app/nph-message.h"
#include "app/nph-window-experiment.h"
#include "formats/nph-experiment-file.h"

#include <glib/gi18n-lib.h>

static NphInputs *
get_inputs (NphWindow *self)
{
  return nph_document_get_inputs (nph_window_get_document (self));
}

/* @advice is nullable. */
static void
complain (NphWindow *self, const char *heading, const char *message, const char *advice)
{
  g_autofree char *cause = nph_message_for_window (message);
  g_autofree char *body = g_strjoin ("\n\n", cause, advice, NULL);

  nph_compat_show_error (GTK_WINDOW (self), heading, body);
}

static void
on_read_failed (NphWindow *self, const char *message)
{
  complain (self, _ ("Could Not Read the Keys"), message, NULL);
}

static void
on_queries_failed (NphWindow *self, const char *message)
{
  complain (self, _ ("Could Not Read the Search Set"), message, NULL);
}

static void
on_mismatched (NphWindow *self, const char *message)
{
  complain (self, _ ("The Search Set Does Not Fit"), message,
            _ ("Nothing was changed. To read the keys this way, first remove the search set."));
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

void
nph_window_open_file (NphWindow *self, GFile *file)
{
  const char *path = nph_file_path_or_complain (GTK_WIDGET (self), file);

  if (path != NULL && nph_experiment_sniff (path))
    nph_window_open_experiment (self, path);
  else if (path != NULL)
    nph_inputs_open_file (get_inputs (self), path);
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
  nph_compat_choose_open (self, _ ("Open Keys"), on_keys_chosen);
}

static void
open_sample (GSimpleAction *action, GVariant *id, gpointer self)
{
  nph_sample_open (g_variant_get_string (id, NULL), get_inputs (self));
}

void
nph_window_add_input (NphWindow *self, GMenu *samples_menu)
{
  static const GActionEntry actions[] = {
    { "open", choose_keys },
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
  nph_listen (get_inputs (self), "changed", update_actions, self);
  update_actions (self);

  for (guint i = 0; i < nph_n_samples; i++)
    {
      g_autofree char *action = g_strconcat ("win.open-sample::", nph_samples[i].id, NULL);

      g_menu_append (samples_menu, _ (nph_samples[i].label), action);
    }
}
