#include "app/window/nph-undo.h"

#include <glib/gi18n-lib.h>

#define UNDO_SECONDS 10

struct _NphUndo
{
  GObject parent_instance;
  AdwToastOverlay *toasts;
  NphDocumentFile *file;
  GSimpleAction *action;
  AdwToast *toast; /* nullable */

  /* Either runs, or a document with the state of its file. */
  GPtrArray *runs;
  NphExperimentFile *work;
  char *path;
  guint64 time;
  gboolean saved;
};

G_DEFINE_FINAL_TYPE (NphUndo, nph_undo, G_TYPE_OBJECT)

static void
forget (NphUndo *self)
{
  if (self->toast != NULL)
    g_signal_handlers_disconnect_by_data (self->toast, self);
  g_clear_object (&self->toast);
  g_clear_pointer (&self->runs, g_ptr_array_unref);
  g_clear_pointer (&self->work, nph_experiment_file_free);
  g_clear_pointer (&self->path, g_free);
}

static void
on_dismissed (NphUndo *self)
{
  forget (self);
  g_simple_action_set_enabled (self->action, FALSE);
}

static void
withdraw (NphUndo *self)
{
  g_autoptr (AdwToast) toast = self->toast != NULL ? g_object_ref (self->toast) : NULL;

  if (toast != NULL)
    adw_toast_dismiss (toast);
}

static void
offer (NphUndo *self, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  self->toast = g_object_new (ADW_TYPE_TOAST, "title", markup, "priority", ADW_TOAST_PRIORITY_HIGH,
                              "button-label", _ ("_Undo"), "action-name", "win.undo", "timeout",
                              UNDO_SECONDS, NULL);
  g_signal_connect_swapped (self->toast, "dismissed", G_CALLBACK (on_dismissed), self);
  g_simple_action_set_enabled (self->action, TRUE);
  adw_toast_overlay_add_toast (self->toasts, g_object_ref (self->toast));
}

void
nph_undo_keep_document (NphUndo *self)
{
  g_autofree char *name = nph_document_file_dup_name (self->file);
  /* Translators: %s is the name of keys or of an experiment, which others have replaced. */
  g_autofree char *text = g_strdup_printf (_ ("Closed “%s”"), name);

  withdraw (self);
  self->work = nph_document_file_capture (self->file);
  self->path = g_strdup (nph_document_file_get_path (self->file));
  self->time = nph_document_file_get_time (self->file);
  self->saved = !nph_document_file_is_modified (self->file);
  offer (self, text);
}

/* Runs that are removed one after another come back together. */
static void
on_run_removed (NphUndo *self, NphRun *run)
{
  GPtrArray *runs = self->runs != NULL
                        ? g_steal_pointer (&self->runs)
                        : g_ptr_array_new_with_free_func ((GDestroyNotify) nph_run_unref);
  g_autofree char *text = NULL;

  withdraw (self);
  self->runs = runs;
  g_ptr_array_add (runs, nph_run_ref (run));
  text = runs->len == 1 ? g_strdup_printf (_ ("Removed run %u"), run->number)
                        : g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Removed %u run",
                                                        "Removed %u runs", runs->len),
                                           runs->len);
  offer (self, text);
}

gboolean
nph_undo_has_document (NphUndo *self)
{
  return self->work != NULL;
}

void
nph_undo_apply (NphUndo *self, NphDocumentFile *file)
{
  NphDocument *document = nph_document_file_get_document (file);
  g_autoptr (NphExperimentFile) work = g_steal_pointer (&self->work);
  g_autoptr (GPtrArray) runs = g_steal_pointer (&self->runs);
  g_autofree char *path = g_steal_pointer (&self->path);
  guint n_back = 0;

  withdraw (self);
  if (work != NULL)
    nph_document_file_load (file, work, path, self->time, self->saved);
  if (runs == NULL)
    return;
  for (; n_back < runs->len && nph_document_has_room (document); n_back++)
    nph_runs_insert (nph_document_get_runs (document), runs->pdata[n_back]);
  if (n_back < runs->len)
    nph_document_notify (document, _ ("There is no room for more runs"));
}

static void
nph_undo_finalize (GObject *object)
{
  forget (NPH_UNDO (object));
  G_OBJECT_CLASS (nph_undo_parent_class)->finalize (object);
}

static void
nph_undo_class_init (NphUndoClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_undo_finalize;
}

static void
nph_undo_init (NphUndo *self)
{
}

NphUndo *
nph_undo_new (AdwToastOverlay *toasts, NphDocumentFile *file, GAction *action)
{
  NphUndo *self = g_object_new (NPH_TYPE_UNDO, NULL);

  self->toasts = toasts;
  self->file = file;
  self->action = G_SIMPLE_ACTION (action);
  g_simple_action_set_enabled (self->action, FALSE);
  g_signal_connect_object (nph_document_file_get_document (file), "run-removed",
                           G_CALLBACK (on_run_removed), self, G_CONNECT_SWAPPED);
  return self;
}
