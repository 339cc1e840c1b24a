#include "app/window/nph-save-prompt.h"

#include "app/compat/nph-compat.h"
#include "app/compat/nph-file-dialog.h"
#include "app/widgets/nph-file-path.h"
#include "app/widgets/nph-message.h"
#include "formats/nph-save.h"

#include <glib/gi18n-lib.h>

/* A file dialog calls back with its window, which holds the prompt under this key. */
#define PROMPT_DATA "nph-save-prompt"

struct _NphSavePrompt
{
  GObject parent_instance;
  GtkWindow *window;
  NphDocumentFile *file;
  gboolean closing;    /* the window is to close once its work is saved or given up */
  gboolean quitting;   /* and then the application is to quit */
  GtkWidget *question; /* weak */
};

G_DEFINE_FINAL_TYPE (NphSavePrompt, nph_save_prompt, G_TYPE_OBJECT)

static void on_answer (NphSavePrompt *self, const char *answer);

static void
end_closing (NphSavePrompt *self, gboolean may_close)
{
  gboolean closes = self->closing && may_close;

  self->closing = FALSE;
  if (closes)
    gtk_window_destroy (self->window);
  if (closes && self->quitting)
    g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "quit", NULL);
}

static void
on_path_chosen (gpointer window, GFile *file)
{
  NphSavePrompt *self = g_object_get_data (window, PROMPT_DATA);
  const char *path = nph_file_path_or_complain (window, file);

  if (path != NULL)
    nph_document_file_save (self->file, path);
}

static void
choose_path (NphSavePrompt *self)
{
  const char *path = nph_document_file_get_path (self->file);
  g_autofree char *name =
      nph_file_path_suggest (nph_document_get_keys (nph_document_file_get_document (self->file)),
                             NULL, NPH_EXPERIMENT_EXTENSION);

  nph_compat_choose_save (GTK_WIDGET (self->window), _ ("Save the Experiment"),
                          path != NULL ? path : name, on_path_chosen);
}

static void
pose (NphSavePrompt *self,
      const char *heading,
      const char *body,
      const NphAnswer *answers,
      guint count)
{
  GtkWidget *question = nph_compat_ask (self->window, heading, body, answers, count);

  g_set_weak_pointer (&self->question, question);
  g_signal_connect_object (question, "response", G_CALLBACK (on_answer), self, G_CONNECT_SWAPPED);
}

static void
offer_other_name (NphSavePrompt *self, const char *message)
{
  static const NphAnswer answers[] = {
    { "cancel", N_ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "save-as", N_ ("Save _As…"), ADW_RESPONSE_SUGGESTED },
  };
  g_autofree char *body = nph_message_for_window (message);

  pose (self, _ ("Could Not Save the File"), body, answers, G_N_ELEMENTS (answers));
}

static void
ask_to_replace (NphSavePrompt *self)
{
  static const NphAnswer answers[] = {
    { "cancel", N_ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "replace", N_ ("_Replace"), ADW_RESPONSE_DESTRUCTIVE },
    { "save-as", N_ ("Save _As…"), ADW_RESPONSE_SUGGESTED },
  };
  g_autofree char *name = nph_document_file_dup_name (self->file);
  g_autofree char *body = g_strdup_printf (
      _ ("Another window or program has changed “%s”. Replacing it loses those changes."), name);

  pose (self, _ ("Replace the File?"), body, answers, G_N_ELEMENTS (answers));
}

static void
save_or_choose (NphSavePrompt *self)
{
  const char *path = nph_document_file_get_path (self->file);
  g_autoptr (GError) error = NULL;

  if (path == NULL)
    choose_path (self);
  else if (!nph_save_check (path, &error))
    offer_other_name (self, error->message);
  else if (nph_document_file_is_changed_on_disk (self->file))
    ask_to_replace (self);
  else
    nph_document_file_save (self->file, path);
}

static void
on_answer (NphSavePrompt *self, const char *answer)
{
  g_clear_weak_pointer (&self->question);
  if (g_str_equal (answer, "save"))
    save_or_choose (self);
  else if (g_str_equal (answer, "save-as"))
    choose_path (self);
  else if (g_str_equal (answer, "replace"))
    nph_document_file_save (self->file, nph_document_file_get_path (self->file));
  else
    end_closing (self, g_str_equal (answer, "discard"));
}

static void
ask (NphSavePrompt *self)
{
  static const NphAnswer answers[] = {
    { "cancel", N_ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "discard", N_ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE },
    { "save", N_ ("_Save"), ADW_RESPONSE_SUGGESTED },
  };
  g_autofree char *name = nph_document_file_dup_name (self->file);
  g_autofree char *body =
      nph_document_file_get_path (self->file) != NULL
          ? g_strdup_printf (_ ("“%s” has changes that will be lost unless you save them."), name)
          : g_strdup_printf (_ ("The runs on “%s” will be lost unless you save them."), name);

  pose (self, _ ("Save the Experiment?"), body, answers, G_N_ELEMENTS (answers));
}

void
nph_save_prompt_save (NphSavePrompt *self, gboolean choose)
{
  g_return_if_fail (NPH_IS_SAVE_PROMPT (self));

  /* A file dialog that is dismissed gives no answer, and so may have left a request open. */
  self->closing = FALSE;
  if (choose)
    choose_path (self);
  else
    save_or_choose (self);
}

gboolean
nph_save_prompt_delay_close (NphSavePrompt *self, gboolean quitting)
{
  g_return_val_if_fail (NPH_IS_SAVE_PROMPT (self), FALSE);

  self->quitting = quitting;
  self->closing =
      nph_document_file_is_saving (self->file) || nph_document_file_is_worth_saving (self->file);
  if (self->closing && !nph_document_file_is_saving (self->file) && self->question == NULL)
    ask (self);
  return self->closing;
}

static void
on_saving_changed (NphSavePrompt *self)
{
  if (!nph_document_file_is_saving (self->file))
    end_closing (self, nph_document_file_has_written (self->file));
}

static void
on_unrealize (NphSavePrompt *self)
{
  self->closing = FALSE;
}

static void
nph_save_prompt_finalize (GObject *object)
{
  g_clear_weak_pointer (&NPH_SAVE_PROMPT (object)->question);
  G_OBJECT_CLASS (nph_save_prompt_parent_class)->finalize (object);
}

static void
nph_save_prompt_class_init (NphSavePromptClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_save_prompt_finalize;
}

static void
nph_save_prompt_init (NphSavePrompt *self)
{
}

NphSavePrompt *
nph_save_prompt_new (GtkWindow *window, NphDocumentFile *file)
{
  NphSavePrompt *self = g_object_new (NPH_TYPE_SAVE_PROMPT, NULL);

  self->window = window;
  self->file = file;
  g_object_set_data (G_OBJECT (window), PROMPT_DATA, self);
  g_signal_connect_object (file, "notify::saving", G_CALLBACK (on_saving_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (window, "unrealize", G_CALLBACK (on_unrealize), self, G_CONNECT_SWAPPED);
  return self;
}
