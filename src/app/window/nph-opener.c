#include "app/window/nph-opener.h"

#include "app/compat/nph-compat.h"
#include "app/compat/nph-file-dialog.h"
#include "app/model/nph-load.h"
#include "app/model/nph-recent.h"
#include "app/widgets/nph-file-path.h"
#include "app/widgets/nph-message.h"
#include "app/window/nph-recent-views.h"

#include <glib/gi18n-lib.h>

/* A file dialog calls back with its window, which holds the opener under this key. */
#define OPENER_DATA "nph-opener"

struct _NphOpener
{
  GObject parent_instance;
  GtkWindow *window;
  NphDocumentFile *file;
  NphDocument *document;
  NphMakeWayFunc make_way;
  NphLoad *waiting_load; /* a result that waits for its keys or queries to be chosen */
  char *opened_path;     /* of keys that become a recent file once they are in use */
};

G_DEFINE_FINAL_TYPE (NphOpener, nph_opener, G_TYPE_OBJECT)

static void on_loaded (GObject *source, GAsyncResult *result, gpointer user_data);

/* Returns (transfer none) the new document. */
static NphDocument *
start_document (NphOpener *self, NphWorkload *workload)
{
  NphDocumentFile *file = self->make_way (self->window);

  nph_document_file_start (file, workload, nph_document_get_settings (self->document));
  return nph_document_file_get_document (file);
}

/* Keys become recent only once they are in use, which may be after a preview. */
static void
remember_keys (NphOpener *self, const NphWorkload *workload)
{
  g_autofree char *opened = g_steal_pointer (&self->opened_path);

  if (opened != NULL && workload != NULL && g_strcmp0 (workload->keys->path, opened) == 0)
    nph_recent_add (opened);
}

static void
on_inputs_changed (NphOpener *self)
{
  remember_keys (self, nph_document_get_workload (self->document));
}

static void
on_other_keys (NphOpener *self, NphWorkload *workload)
{
  remember_keys (self, workload);
  nph_document_begin (start_document (self, workload));
}

static void
on_mismatch_answer (NphOpener *self, const char *answer, GObject *dialog)
{
  if (g_str_equal (answer, "remove"))
    nph_inputs_use_alone (nph_document_get_inputs (self->document),
                          g_object_get_data (dialog, "keys"));
}

static void
on_mismatched (NphOpener *self, const NphKeySource *source, const char *message)
{
  static const NphAnswer answers[] = {
    { "cancel", N_ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "remove", N_ ("_Remove the Queries"), ADW_RESPONSE_SUGGESTED },
  };
  g_autofree char *cause = nph_message_for_window (message);
  g_autofree char *body = g_strjoin (
      "\n\n", cause,
      _ ("Nothing was changed. To read the keys this way, first remove the queries."), NULL);
  NphKeySource keys = nph_key_source_copy (source);
  gpointer dialog = nph_compat_ask (self->window, _ ("The Queries Do Not Fit"), body, answers,
                                    G_N_ELEMENTS (answers));

  g_object_set_data_full (dialog, "keys", g_memdup2 (&keys, sizeof keys), nph_key_source_free);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_mismatch_answer), self,
                           G_CONNECT_SWAPPED);
}

void
nph_opener_complete_result (gpointer window, GFile *file)
{
  NphOpener *self = g_object_get_data (window, OPENER_DATA);
  const char *path = nph_file_path_or_complain (GTK_WIDGET (self->window), file);

  if (path == NULL || self->waiting_load == NULL)
    return;
  self->waiting_load->chosen_path = g_strdup (path);
  nph_load_run_async (g_steal_pointer (&self->waiting_load), self->document, on_loaded, self);
}

static gboolean
lacks_keys (const NphLoad *load)
{
  return load->lacking == &load->record->keys;
}

static void
on_answered (NphOpener *self, const char *answer)
{
  if (g_str_equal (answer, "choose") && self->waiting_load != NULL)
    nph_compat_choose_open (GTK_WIDGET (self->window),
                            lacks_keys (self->waiting_load) ? _ ("Choose the Key File")
                                                            : _ ("Choose the Queries"),
                            nph_opener_complete_result);
  else
    g_clear_pointer (&self->waiting_load, nph_load_unref);
}

static void
ask_for_input (NphOpener *self, NphLoad *load, const char *message)
{
  static const char *const headings[2][2] = {
    { N_ ("Queries Not Found"), N_ ("The Queries Do Not Match") },
    { N_ ("Key File Not Found"), N_ ("The Keys Do Not Match") },
  };
  static const NphAnswer answers[] = {
    { "cancel", N_ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "choose", N_ ("Choose _File…"), ADW_RESPONSE_SUGGESTED },
  };
  const char *heading = _ (headings[lacks_keys (load)][load->mismatched]);
  g_autofree char *cause = nph_message_for_window (message);
  g_autofree char *body = g_strjoin (
      "\n\n", cause,
      lacks_keys (load) ? _ ("A result does not hold its keys. Choose the file that has them.")
                        : _ ("A result does not hold its queries. Choose the file that has them."),
      NULL);

  self->waiting_load = g_rc_box_acquire (load);
  g_signal_connect_object (
      nph_compat_ask (self->window, heading, body, answers, G_N_ELEMENTS (answers)), "response",
      G_CALLBACK (on_answered), self, G_CONNECT_SWAPPED);
}

static void
take_result (NphOpener *self, NphLoad *load, const GError *error)
{
  NphDocument *document = self->document;

  g_clear_pointer (&self->waiting_load, nph_load_unref);
  if (load->lacking != NULL)
    ask_for_input (self, load, error->message);
  else if (error != NULL)
    nph_message_show (self->window, _ ("Could Not Open the Result"), error->message);
  else
    {
      if (nph_inputs_are_other (nph_document_get_inputs (self->document), load->table->workload) ||
          !nph_document_has_room (document))
        document = start_document (self, load->table->workload);
      nph_document_show_result (document, load->table, g_steal_pointer (&load->record));
      nph_recent_add (load->path);
    }
}

static void
take_experiment (NphOpener *self, const NphLoad *load, const GError *error)
{
  if (error != NULL)
    nph_message_show (self->window, _ ("Could Not Open the Experiment"), error->message);
  else if (load->orphan != NULL)
    {
      nph_document_file_load (self->file, load->experiment, load->orphan->origin, load->time,
                              FALSE);
      nph_document_file_adopt (self->file, load->orphan);
    }
  else
    {
      nph_document_file_load (self->make_way (self->window), load->experiment, load->path,
                              load->time, TRUE);
      nph_recent_add (load->path);
    }
}

static void
on_loaded (GObject *source, GAsyncResult *result, gpointer user_data)
{
  NphOpener *self = user_data;
  g_autoptr (GError) error = NULL;
  NphLoad *load = nph_task_run_finish (result, &error);

  if (nph_task_was_cancelled (result))
    return;
  g_free (self->opened_path);
  self->opened_path = load->kind == NPH_LOAD_KEYS ? g_strdup (load->path) : NULL;
  if (load->kind == NPH_LOAD_MISSING)
    nph_recent_report_missing (self->window, load->path);
  else if (load->kind == NPH_LOAD_EXPERIMENT)
    take_experiment (self, load, error);
  else if (load->kind == NPH_LOAD_RESULT)
    take_result (self, load, error);
  else
    nph_inputs_open_file (nph_document_get_inputs (self->document), load->path);
}

void
nph_opener_open (NphOpener *self, GFile *file, gboolean is_recent)
{
  const char *path = nph_file_path_or_complain (GTK_WIDGET (self->window), file);
  NphLoad *load;

  if (path == NULL)
    return;
  load = nph_load_new (path);
  load->is_recent = is_recent;
  nph_load_run_async (load, self->document, on_loaded, self);
}

void
nph_opener_recover (NphOpener *self, NphRecoveryFolder *orphan)
{
  nph_load_run_async (nph_load_new_for_orphan (orphan), self->document, on_loaded, self);
}

static void
nph_opener_finalize (GObject *object)
{
  g_clear_pointer (&NPH_OPENER (object)->waiting_load, nph_load_unref);
  g_free (NPH_OPENER (object)->opened_path);
  G_OBJECT_CLASS (nph_opener_parent_class)->finalize (object);
}

static void
nph_opener_class_init (NphOpenerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_opener_finalize;
}

static void
nph_opener_init (NphOpener *self)
{
}

NphOpener *
nph_opener_new (GtkWindow *window, NphDocumentFile *file, NphMakeWayFunc make_way)
{
  NphOpener *self = g_object_new (NPH_TYPE_OPENER, NULL);

  self->window = window;
  self->file = file;
  self->document = nph_document_file_get_document (file);
  self->make_way = make_way;
  g_object_set_data (G_OBJECT (window), OPENER_DATA, self);
  g_object_connect (nph_document_get_inputs (self->document), "swapped-object-signal::changed",
                    on_inputs_changed, self, "swapped-object-signal::other-keys", on_other_keys,
                    self, "swapped-object-signal::mismatched", on_mismatched, self, NULL);
  return self;
}
