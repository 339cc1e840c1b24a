#include "app/window/nph-window-result.h"

#include "app/compat/nph-compat.h"
#include "app/compat/nph-file-dialog.h"
#include "app/model/nph-opening.h"
#include "app/model/nph-recent.h"
#include "app/model/nph-signal.h"
#include "app/widgets/nph-file-path.h"
#include "app/widgets/nph-message.h"
#include "app/window/nph-window-document.h"

#include <glib/gi18n-lib.h>

#define WAITING_OPENING "nph-waiting-opening"

/* The recorded search, run again. */
typedef struct
{
  NphOpening *opening;
  NphCancel *cancel;
  NphSnapshot *search;
} Repeat;

static NphInputs *
get_inputs (NphWindow *self)
{
  return nph_document_get_inputs (nph_window_get_document (self));
}

static void
repeat_free (gpointer data)
{
  Repeat *repeat = data;

  g_clear_pointer (&repeat->search, nph_snapshot_unref);
  nph_opening_unref (repeat->opening);
  g_free (repeat);
}

static char *
describe_progress (const Repeat *repeat, guint32 generation)
{
  return g_strdup_printf (_ ("Repeating the search: generation %1$s of %2$s"),
                          NPH_COUNT_TEXT (generation + 1),
                          NPH_COUNT_TEXT (repeat->opening->record->end.generations));
}

static void
post_progress (guint32 generation, gpointer data)
{
  Repeat *repeat = data;
  g_autofree char *text = describe_progress (repeat, generation);

  nph_task_report ((double) generation / repeat->opening->record->end.generations, text,
                   repeat->cancel);
}

static gboolean
repeat_search (gpointer data, NphCancel *cancel, GError **error)
{
  Repeat *repeat = data;

  repeat->cancel = cancel;
  repeat->search =
      nph_result_record_repeat (repeat->opening->record, repeat->opening->table->snapshot->problem,
                                cancel, post_progress, data, error);
  return repeat->search != NULL;
}

static void
on_repeated (GObject *source, GAsyncResult *result, gpointer owner)
{
  g_autoptr (GError) error = NULL;
  Repeat *repeat = nph_task_run_finish (result, &error);
  NphDocument *document;
  NphSettings settings;

  if (nph_task_was_cancelled (result))
    return;
  if (error != NULL)
    {
      g_autofree char *cause = nph_message_for_window (error->message);
      g_autofree char *body =
          g_strjoin ("\n\n", cause,
                     _ ("The table and its figures are right, and are shown without it."), NULL);

      nph_compat_show_error (owner, _ ("Could Not Repeat the Search"), body);
      return;
    }
  document = nph_window_get_document (owner);
  settings = *nph_document_get_settings (document);
  nph_document_show (document, repeat->opening->table->workload, repeat->search);
  /* They may have been edited meanwhile. */
  nph_document_set_settings (document, &settings);
}

static void
start_repeating (NphWindow *self, NphOpening *opening)
{
  Repeat repeat = { nph_opening_ref (opening) };
  NphTask *task = nph_inputs_claim_task (get_inputs (self), opening->record->name);
  g_autofree char *text = describe_progress (&repeat, 0);

  nph_task_run_async (task, repeat_search, g_memdup2 (&repeat, sizeof repeat), repeat_free,
                      on_repeated, self);
  nph_task_set_progress (task, 0, text);
}

/* A new search, or another run, takes the place of the one that is being repeated. */
static void
on_run_changed (NphWindow *self)
{
  NphDocument *document = nph_window_get_document (self);
  Repeat *repeat = nph_task_get_data (nph_inputs_get_task (get_inputs (self)), repeat_search);

  if (repeat != NULL && (nph_document_get_state (document) != NPH_RUN_IDLE ||
                         nph_document_get_snapshot (document) != repeat->opening->table->snapshot))
    nph_inputs_cancel (get_inputs (self));
}

static void
on_input_chosen (gpointer self, GFile *file)
{
  nph_window_complete_result (self, file);
}

static gboolean
lacks_keys (const NphOpening *opening)
{
  return opening->lacking == &opening->record->keys;
}

static void
on_answered (gpointer self, const char *answer)
{
  const NphOpening *opening = g_object_get_data (self, WAITING_OPENING);

  if (g_str_equal (answer, "choose") && opening != NULL)
    nph_compat_choose_open (
        self, lacks_keys (opening) ? _ ("Choose the Key File") : _ ("Choose the Search Set"),
        on_input_chosen);
  else
    g_object_set_data (self, WAITING_OPENING, NULL);
}

static void
ask_for_input (NphWindow *self, NphOpening *opening, const char *cause)
{
  static const char *const headings[2][2] = {
    { N_ ("Search Set Not Found"), N_ ("The Search Set Does Not Match") },
    { N_ ("Key File Not Found"), N_ ("The Keys Do Not Match") },
  };
  static const NphAnswer answers[] = {
    { "cancel", N_ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "choose", N_ ("Choose _File…"), ADW_RESPONSE_SUGGESTED },
  };
  const char *heading = _ (headings[lacks_keys (opening)][opening->mismatched]);
  g_autofree char *body =
      g_strjoin ("\n\n", cause,
                 lacks_keys (opening)
                     ? _ ("A result does not hold its keys. Choose the file that has them.")
                     : _ ("A result does not hold its search set. Choose the file that has it."),
                 NULL);

  g_object_set_data_full (G_OBJECT (self), WAITING_OPENING, nph_opening_ref (opening),
                          nph_opening_unref);
  nph_listen (nph_compat_ask (GTK_WINDOW (self), heading, body, answers, G_N_ELEMENTS (answers)),
              "response", on_answered, self);
}

static void
on_tried (GObject *source, GAsyncResult *result, gpointer owner)
{
  g_autoptr (GError) error = NULL;
  NphOpening *opening = nph_task_run_finish (result, &error);
  g_autofree char *cause = error != NULL ? nph_message_for_window (error->message) : NULL;

  if (nph_task_was_cancelled (result))
    return;
  if (opening->lacking != NULL)
    ask_for_input (owner, opening, cause);
  else if (error != NULL)
    nph_compat_show_error (owner, _ ("Could Not Open the Result"), cause);
  else
    {
      NphWindow *window = nph_window_find_room (owner, opening->table->workload);

      nph_document_show (nph_window_get_document (window), opening->table->workload,
                         opening->table->snapshot);
      nph_recent_add (opening->path);
      if (opening->record->end.generations > 0)
        start_repeating (window, opening);
    }
}

/* Takes @opening. */
static void
start_trying (NphWindow *self, NphOpening *opening)
{
  g_autofree char *name = g_filename_display_basename (opening->path);

  nph_task_run_async (nph_inputs_claim_task (get_inputs (self), name), nph_opening_try, opening,
                      nph_opening_unref, on_tried, self);
}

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

void
nph_window_open_result (NphWindow *self, const char *path)
{
  guint32 threads = nph_document_get_settings (nph_window_get_document (self))->threads;

  g_object_set_data (G_OBJECT (self), WAITING_OPENING, NULL);
  start_trying (self, nph_opening_new (path, list_recent_paths (), threads));
}

void
nph_window_complete_result (NphWindow *self, GFile *file)
{
  const char *path = nph_file_path_or_complain (GTK_WIDGET (self), file);
  NphOpening *opening = g_object_get_data (G_OBJECT (self), WAITING_OPENING);

  if (path == NULL || opening == NULL)
    return;
  opening->chosen_path = g_strdup (path);
  start_trying (self, g_object_steal_data (G_OBJECT (self), WAITING_OPENING));
}

void
nph_window_watch_results (NphWindow *self)
{
  nph_listen (nph_window_get_document (self), "run-changed", on_run_changed, self);
}
