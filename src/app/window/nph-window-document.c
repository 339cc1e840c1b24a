#include "app/window/nph-window-document.h"

#include "app/compat/nph-compat.h"
#include "app/model/nph-signal.h"
#include "app/window/nph-window-private.h"

#include <glib/gi18n-lib.h>

#define UNDO_SECONDS 10
#define UNDO_DATA "nph-undo"

/* What a toast can bring back: a whole document, or else runs. */
typedef struct
{
  NphExperimentFile *work;
  char *path;
  gboolean saved;
  guint64 file_time;
  GPtrArray *runs;
} Undo;

static void
undo_free (gpointer data)
{
  Undo *undo = data;

  g_clear_pointer (&undo->work, nph_experiment_file_free);
  g_clear_pointer (&undo->runs, g_ptr_array_unref);
  g_free (undo->path);
  g_free (undo);
}

static void
on_dismissed (NphWindow *self, AdwToast *toast)
{
  if (toast != self->undo_toast)
    return;
  g_clear_weak_pointer (&self->undo_toast);
  nph_window_enable_action (self, "undo", FALSE);
}

/* Returns (transfer full) (nullable) what was on offer. */
static Undo *
withdraw_undo (NphWindow *self)
{
  Undo *undo;

  if (self->undo_toast == NULL)
    return NULL;
  undo = g_object_steal_data (G_OBJECT (self->undo_toast), UNDO_DATA);
  adw_toast_dismiss (self->undo_toast);
  return undo;
}

/* Takes @undo. */
static void
offer_undo (NphWindow *self, const char *text, Undo *undo)
{
  Undo *earlier = withdraw_undo (self);
  AdwToast *toast = nph_window_new_toast (text);

  g_clear_pointer (&earlier, undo_free);
  g_object_set_data_full (G_OBJECT (toast), UNDO_DATA, undo, undo_free);
  g_object_set (toast, "button-label", _ ("_Undo"), "action-name", "win.undo", "timeout",
                UNDO_SECONDS, NULL);
  g_set_weak_pointer (&self->undo_toast, toast);
  nph_listen (toast, "dismissed", on_dismissed, self);
  nph_window_enable_action (self, "undo", TRUE);
  adw_toast_overlay_add_toast (self->toasts, toast);
}

/* Beyond the search that opening the keys began, any run is the user's own work. */
static gboolean
would_be_missed (NphWindow *self)
{
  guint n_runs =
      nph_runs_count_with (nph_document_get_runs (self->document),
                           nph_inputs_get_workload (nph_document_get_inputs (self->document)),
                           nph_document_get_snapshot (self->document));

  return nph_keeper_is_saving (self->keeper) || nph_keeper_is_worth_saving (self->keeper) ||
         (nph_keeper_is_modified (self->keeper) && n_runs > 1);
}

static NphWindow *
open_another (NphWindow *self)
{
  NphWindow *window = nph_window_new (gtk_window_get_application (GTK_WINDOW (self)));
  g_autofree char *name = nph_keeper_dup_name (self->keeper);
  g_autofree char *text = g_strdup_printf (_ ("“%s” is still open in its own window"), name);

  gtk_window_present (GTK_WINDOW (window));
  nph_window_toast (window, text);
  return window;
}

NphWindow *
nph_window_make_way (NphWindow *self)
{
  g_autofree char *name = nph_keeper_dup_name (self->keeper);
  g_autofree char *text = NULL;
  Undo undo;

  if (name == NULL)
    return self;
  if (would_be_missed (self))
    return open_another (self);
  undo = (Undo){ nph_keeper_capture (self->keeper), g_strdup (nph_keeper_get_path (self->keeper)),
                 !nph_keeper_is_modified (self->keeper), self->file_time };
  /* Translators: %s is the name of keys or of an experiment, which others have replaced. */
  text = g_strdup_printf (_ ("Closed “%s”"), name);
  offer_undo (self, text, g_memdup2 (&undo, sizeof undo));
  return self;
}

static NphWindow *
start_document (NphWindow *self, NphWorkload *inputs)
{
  NphWindow *window = nph_window_make_way (self);

  nph_keeper_start (window->keeper, inputs, nph_document_get_settings (self->document), NULL);
  return window;
}

NphWindow *
nph_window_find_room (NphWindow *self, NphWorkload *inputs)
{
  if (nph_inputs_are_other (nph_document_get_inputs (self->document), inputs) ||
      !nph_document_has_room (self->document))
    return start_document (self, inputs);
  return self;
}

static void
on_other_keys (NphWindow *self, NphWorkload *inputs)
{
  nph_document_begin (start_document (self, inputs)->document);
}

/* Runs that are removed one after another come back together. */
static void
on_run_removed (NphWindow *self, NphRun *run)
{
  Undo *undo = withdraw_undo (self);
  g_autofree char *text = NULL;

  if (undo == NULL || undo->runs == NULL)
    {
      g_clear_pointer (&undo, undo_free);
      undo = g_new0 (Undo, 1);
      undo->runs = g_ptr_array_new_with_free_func ((GDestroyNotify) nph_run_unref);
    }
  g_ptr_array_add (undo->runs, nph_run_ref (run));
  text = undo->runs->len == 1 ? g_strdup_printf (_ ("Removed run %u"), run->number)
                              : g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Removed %u run",
                                                              "Removed %u runs", undo->runs->len),
                                                 undo->runs->len);
  offer_undo (self, text, undo);
}

static void
put_runs_back (NphWindow *self, const GPtrArray *runs)
{
  guint n_back = 0;

  for (; n_back < runs->len && nph_document_has_room (self->document); n_back++)
    nph_runs_insert (nph_document_get_runs (self->document), runs->pdata[n_back]);
  if (n_back < runs->len)
    nph_window_toast (self, _ ("There is no room for more runs"));
}

static void
undo_last (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  Undo *undo = withdraw_undo (self);

  if (undo->work != NULL)
    {
      NphWindow *window = would_be_missed (self) ? open_another (self) : self;

      nph_keeper_load (window->keeper, undo->work, undo->path, undo->saved);
      window->file_time = undo->file_time;
    }
  else
    put_runs_back (self, undo->runs);
  undo_free (undo);
}

static void
on_room_answer (NphWindow *self, const char *answer)
{
  if (!g_str_equal (answer, "remove"))
    return;
  nph_runs_remove (nph_document_get_runs (self->document), 0);
  nph_document_restart (self->document);
}

static void
ask_for_room (NphWindow *self)
{
  static const NphAnswer answers[] = {
    { "cancel", N_ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "remove", N_ ("_Remove the Oldest"), ADW_RESPONSE_DESTRUCTIVE },
  };
  g_autofree char *body =
      g_strdup_printf (_ ("An experiment holds at most %u runs. Remove the oldest to search again, "
                          "or choose others to remove under Compare, in Runs."),
                       NPH_EXPERIMENT_MAX_RUNS);

  nph_listen (nph_compat_ask (GTK_WINDOW (self), _ ("No Room for Another Run"), body, answers,
                              G_N_ELEMENTS (answers)),
              "response", on_room_answer, self);
}

void
nph_window_add_document (NphWindow *self)
{
  static const GActionEntry actions[] = { { "undo", undo_last } };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  nph_window_enable_action (self, "undo", FALSE);
  nph_listen (nph_document_get_inputs (self->document), "other-keys", on_other_keys, self);
  nph_listen (self->document, "run-removed", on_run_removed, self);
  nph_listen (self->document, "full", ask_for_room, self);
}
