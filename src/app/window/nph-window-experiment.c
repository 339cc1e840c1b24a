#include "app/window/nph-window-experiment.h"

#include "app/compat/nph-compat.h"
#include "app/compat/nph-file-dialog.h"
#include "app/model/nph-recent.h"
#include "app/model/nph-signal.h"
#include "app/widgets/nph-file-path.h"
#include "app/widgets/nph-message.h"
#include "app/window/nph-window-document.h"
#include "app/window/nph-window-private.h"
#include "formats/nph-save.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

typedef struct
{
  char *path;
  NphRecoveryFolder *orphan; /* nullable */
  NphExperimentFile *experiment;
  guint64 file_time;
} Opening;

static void on_answer (NphWindow *self, const char *answer);

/* When it was last written, in microseconds; or 0 if there is no such file. */
static guint64
get_file_time (const char *path)
{
  GStatBuf status;

  if (path == NULL || g_stat (path, &status) != 0)
    return 0;
  return (guint64) status.st_mtim.tv_sec * G_USEC_PER_SEC + (guint64) status.st_mtim.tv_nsec / 1000;
}

static void
go_on (NphWindow *self)
{
  g_autoptr (GApplication) application =
      G_APPLICATION (g_object_ref (gtk_window_get_application (GTK_WINDOW (self))));
  NphSequel sequel = self->sequel;

  self->sequel = NPH_SEQUEL_NONE;
  if (sequel != NPH_SEQUEL_NONE)
    gtk_window_destroy (GTK_WINDOW (self));
  if (sequel == NPH_SEQUEL_QUIT)
    g_action_group_activate_action (G_ACTION_GROUP (application), "quit", NULL);
}

static void
on_path_chosen (gpointer data, GFile *file)
{
  NphWindow *self = data;
  const char *path = nph_file_path_or_complain (data, file);

  if (path != NULL)
    nph_keeper_save (self->keeper, path);
}

static void
choose_path (NphWindow *self)
{
  const char *path = nph_keeper_get_path (self->keeper);
  g_autofree char *name = nph_file_path_suggest (nph_document_get_keys (self->document), NULL,
                                                 NPH_EXPERIMENT_EXTENSION);

  nph_compat_choose_save (GTK_WIDGET (self), _ ("Save the Experiment"), path != NULL ? path : name,
                          on_path_chosen);
}

static void
pose (NphWindow *self, const char *heading, const char *body, const NphAnswer *answers, guint count)
{
  GtkWidget *question = nph_compat_ask (GTK_WINDOW (self), heading, body, answers, count);

  g_set_weak_pointer (&self->question, question);
  nph_listen (question, "response", on_answer, self);
}

static void
offer_other_name (NphWindow *self, const char *message)
{
  static const NphAnswer answers[] = {
    { "cancel", N_ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "save-as", N_ ("Save _As…"), ADW_RESPONSE_SUGGESTED },
  };
  g_autofree char *body = nph_message_for_window (message);

  pose (self, _ ("Could Not Save the File"), body, answers, G_N_ELEMENTS (answers));
}

static void
ask_to_replace (NphWindow *self)
{
  static const NphAnswer answers[] = {
    { "cancel", N_ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "replace", N_ ("_Replace"), ADW_RESPONSE_DESTRUCTIVE },
    { "save-as", N_ ("Save _As…"), ADW_RESPONSE_SUGGESTED },
  };
  g_autofree char *name = nph_keeper_dup_name (self->keeper);
  g_autofree char *body = g_strdup_printf (
      _ ("Another window or program has changed “%s”. Replacing it loses those changes."), name);

  pose (self, _ ("Replace the File?"), body, answers, G_N_ELEMENTS (answers));
}

static gboolean
was_changed_elsewhere (NphWindow *self)
{
  guint64 time = get_file_time (nph_keeper_get_path (self->keeper));

  return time != 0 && time != self->file_time && !nph_keeper_is_saving (self->keeper);
}

static void
save_or_choose (NphWindow *self)
{
  const char *path = nph_keeper_get_path (self->keeper);
  g_autoptr (GError) error = NULL;

  if (path == NULL)
    choose_path (self);
  else if (!nph_save_check (path, &error))
    offer_other_name (self, error->message);
  else if (was_changed_elsewhere (self))
    ask_to_replace (self);
  else
    nph_keeper_save (self->keeper, path);
}

static void
save (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  NphWindow *self = data;

  nph_window_commit_typing (self);
  /* What is left from a file dialog that was dismissed. */
  self->sequel = NPH_SEQUEL_NONE;
  if (g_str_equal (g_action_get_name (G_ACTION (action)), "save-as"))
    choose_path (self);
  else
    save_or_choose (self);
}

static void
on_answer (NphWindow *self, const char *answer)
{
  g_clear_weak_pointer (&self->question);
  if (g_str_equal (answer, "save"))
    save_or_choose (self);
  else if (g_str_equal (answer, "save-as"))
    choose_path (self);
  else if (g_str_equal (answer, "replace"))
    nph_keeper_save (self->keeper, nph_keeper_get_path (self->keeper));
  else if (g_str_equal (answer, "discard"))
    go_on (self);
  else
    self->sequel = NPH_SEQUEL_NONE;
}

static void
ask (NphWindow *self)
{
  static const NphAnswer answers[] = {
    { "cancel", N_ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "discard", N_ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE },
    { "save", N_ ("_Save"), ADW_RESPONSE_SUGGESTED },
  };
  g_autofree char *name = nph_keeper_dup_name (self->keeper);
  g_autofree char *body =
      nph_keeper_get_path (self->keeper) != NULL
          ? g_strdup_printf (_ ("“%s” has changes that will be lost unless you save them."), name)
          : g_strdup_printf (_ ("The runs on “%s” will be lost unless you save them."), name);

  pose (self, _ ("Save the Experiment?"), body, answers, G_N_ELEMENTS (answers));
}

/* Whether the work cannot go yet. If so, @sequel follows once it is saved or given up. */
static gboolean
hold_back (NphWindow *self, NphSequel sequel)
{
  gboolean saving = nph_keeper_is_saving (self->keeper);

  if (!saving && !nph_keeper_is_worth_saving (self->keeper))
    return FALSE;
  self->sequel = sequel;
  if (!saving && self->question == NULL)
    ask (self);
  return TRUE;
}

static void
on_save_ended (NphWindow *self)
{
  if (nph_keeper_has_written (self->keeper))
    self->file_time = get_file_time (nph_keeper_get_path (self->keeper));
  if (nph_keeper_is_saving (self->keeper) || self->sequel == NPH_SEQUEL_NONE ||
      !gtk_widget_get_realized (GTK_WIDGET (self)))
    return;
  if (nph_keeper_has_written (self->keeper))
    go_on (self);
  else
    self->sequel = NPH_SEQUEL_NONE;
}

static gboolean
on_close_request (NphWindow *self)
{
  return hold_back (self, NPH_SEQUEL_CLOSE);
}

gboolean
nph_window_delay_quit (NphWindow *self)
{
  if (!gtk_window_is_active (GTK_WINDOW (self)) && nph_keeper_is_worth_saving (self->keeper))
    gtk_window_present (GTK_WINDOW (self));
  return hold_back (self, NPH_SEQUEL_QUIT);
}

/* The time of the file that the work came from, or 0 if that was written after the copy. */
static guint64
get_origin_time (NphRecoveryFolder *orphan)
{
  guint64 time = get_file_time (nph_recovery_folder_get_origin (orphan));

  return (gint64) (time / G_USEC_PER_SEC) <= nph_recovery_folder_get_time (orphan) ? time : 0;
}

static gboolean
read_experiment (gpointer data, NphCancel *cancel, GError **error)
{
  Opening *opening = data;

  opening->file_time =
      opening->orphan != NULL ? get_origin_time (opening->orphan) : get_file_time (opening->path);
  opening->experiment = nph_experiment_file_read (opening->path, cancel, error);
  return opening->experiment != NULL;
}

static void
on_read (GObject *source, GAsyncResult *result, gpointer owner)
{
  g_autoptr (GError) error = NULL;
  NphWindow *self = owner;
  Opening *opening = nph_task_run_finish (result, &error);

  if (nph_task_was_cancelled (result))
    return;
  if (error != NULL)
    {
      g_autofree char *body = nph_message_for_window (error->message);

      nph_compat_show_error (owner, _ ("Could Not Open the Experiment"), body);
    }
  else if (opening->orphan != NULL)
    {
      nph_keeper_load (self->keeper, opening->experiment,
                       nph_recovery_folder_get_origin (opening->orphan), FALSE);
      self->file_time = opening->file_time;
      nph_recovery_adopt (self->recovery, opening->orphan);
    }
  else
    {
      NphWindow *window = nph_window_make_way (self);

      nph_keeper_load (window->keeper, opening->experiment, opening->path, TRUE);
      window->file_time = opening->file_time;
      nph_recent_add (opening->path);
    }
}

static void
opening_free (gpointer data)
{
  Opening *opening = data;

  g_free (opening->path);
  g_clear_pointer (&opening->orphan, nph_recovery_folder_unref);
  g_clear_pointer (&opening->experiment, nph_experiment_file_free);
  g_free (opening);
}

static void
start_opening (NphWindow *self, Opening opening)
{
  g_autofree char *name = opening.orphan != NULL
                              ? g_strdup (nph_recovery_folder_get_name (opening.orphan))
                              : g_filename_display_basename (opening.path);

  nph_task_run_async (nph_inputs_claim_task (nph_document_get_inputs (self->document), name),
                      read_experiment, g_memdup2 (&opening, sizeof opening), opening_free, on_read,
                      self);
}

void
nph_window_open_experiment (NphWindow *self, const char *path)
{
  start_opening (self, (Opening){ g_canonicalize_filename (path, NULL) });
}

void
nph_window_recover (NphWindow *self, NphRecoveryFolder *orphan)
{
  start_opening (self, (Opening){ g_strdup (nph_recovery_folder_get_experiment_path (orphan)),
                                  nph_recovery_folder_ref (orphan) });
}

static void
update_actions (NphWindow *self)
{
  gboolean has_keys = nph_document_get_keys (self->document) != NULL;

  nph_window_enable_action (self, "save", has_keys);
  nph_window_enable_action (self, "save-as", has_keys);
}

void
nph_window_add_experiment (NphWindow *self)
{
  static const GActionEntry actions[] = { { "save", save }, { "save-as", save } };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  nph_listen (nph_document_get_inputs (self->document), "changed", update_actions, self);
  nph_listen (self->keeper, "save-ended", on_save_ended, self);
  g_signal_connect (self, "close-request", G_CALLBACK (on_close_request), NULL);
  update_actions (self);
}
