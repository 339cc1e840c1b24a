#include "app/compat/nph-file-dialog.h"

#include "app/compat/nph-compat.h"
#include "formats/nph-sandbox.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

typedef struct
{
  GtkWidget *owner; /* weak */
  NphFileFunc func;
  gboolean saves;
  GListStore *filters;
  char *name;
  GFile *folder;
} Choice;

static Choice *
choice_new (GtkWidget *owner, gboolean saves, NphFileFunc func)
{
  Choice *choice = g_new0 (Choice, 1);

  g_set_weak_pointer (&choice->owner, owner);
  choice->func = func;
  choice->saves = saves;
  return choice;
}

/* NULL once the owner has left its window. */
static GtkWindow *
get_window (Choice *choice)
{
  return choice->owner != NULL ? GTK_WINDOW (gtk_widget_get_root (choice->owner)) : NULL;
}

/* Takes @choice. @file is NULL if the dialog was dismissed, or could not grant the file. */
static void
finish (Choice *choice, GFile *file, gboolean is_dismissed)
{
  GtkWindow *window = get_window (choice);

  if (window != NULL && file != NULL)
    choice->func (choice->owner, file);
  else if (window != NULL && !is_dismissed)
    nph_compat_show_error (window, _ ("No File Was Chosen"),
                           _ ("The system did not give access to that file. Try another folder."));
  g_clear_weak_pointer (&choice->owner);
  g_clear_object (&choice->filters);
  g_clear_object (&choice->folder);
  g_free (choice->name);
  g_free (choice);
}

#if GTK_CHECK_VERSION(4, 10, 0)

static void
on_chosen (GObject *source, GAsyncResult *result, gpointer data)
{
  Choice *choice = data;
  GtkFileDialog *dialog = GTK_FILE_DIALOG (source);
  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) file = choice->saves ? gtk_file_dialog_save_finish (dialog, result, &error)
                                         : gtk_file_dialog_open_finish (dialog, result, &error);

  finish (choice, file,
          g_error_matches (error, GTK_DIALOG_ERROR, GTK_DIALOG_ERROR_DISMISSED) ||
              g_error_matches (error, GTK_DIALOG_ERROR, GTK_DIALOG_ERROR_CANCELLED));
}

static void
show (Choice *choice, const char *title)
{
  g_autoptr (GtkFileDialog) dialog = gtk_file_dialog_new ();

  gtk_file_dialog_set_title (dialog, title);
  if (choice->filters != NULL)
    gtk_file_dialog_set_filters (dialog, G_LIST_MODEL (choice->filters));
  if (choice->folder != NULL)
    gtk_file_dialog_set_initial_folder (dialog, choice->folder);
  if (choice->name != NULL)
    gtk_file_dialog_set_initial_name (dialog, choice->name);
  if (choice->saves)
    gtk_file_dialog_save (dialog, get_window (choice), NULL, on_chosen, choice);
  else
    gtk_file_dialog_open (dialog, get_window (choice), NULL, on_chosen, choice);
}

#else

static void
on_response (GtkFileChooser *dialog, int response, Choice *choice)
{
  g_autoptr (GFile) file =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (dialog) : NULL;

  finish (choice, file, response != GTK_RESPONSE_ACCEPT);
  g_object_unref (dialog);
}

static void
show (Choice *choice, const char *title)
{
  GtkFileChooser *dialog = GTK_FILE_CHOOSER (gtk_file_chooser_native_new (
      title, get_window (choice),
      choice->saves ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL));
  GListModel *filters = G_LIST_MODEL (choice->filters);

  for (guint i = 0; filters != NULL && i < g_list_model_get_n_items (filters); i++)
    {
      g_autoptr (GtkFileFilter) filter = g_list_model_get_item (filters, i);

      gtk_file_chooser_add_filter (dialog, filter);
    }
  if (choice->folder != NULL)
    gtk_file_chooser_set_current_folder (dialog, choice->folder, NULL);
  if (choice->name != NULL)
    gtk_file_chooser_set_current_name (dialog, choice->name);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  g_signal_connect (dialog, "response", G_CALLBACK (on_response), choice);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}

#endif

static GListStore *
make_key_filters (void)
{
  /* All files come first, as word lists often have no extension. */
  static const struct
  {
    const char *name;
    const char *suffixes[3];
  } kinds[] = {
    { N_ ("All files"), { NULL } },   { N_ ("Experiments"), { "nphx" } },
    { N_ ("Text"), { "txt" } },       { N_ ("CSV and TSV tables"), { "csv", "tsv" } },
    { N_ ("JSON"), { "json" } },      { N_ ("gperf sources"), { "gperf" } },
    { N_ ("Lessons"), { "lesson" } },
  };
  GListStore *filters = g_list_store_new (GTK_TYPE_FILE_FILTER);

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();

      gtk_file_filter_set_name (filter, _ (kinds[i].name));
      if (kinds[i].suffixes[0] == NULL)
        gtk_file_filter_add_pattern (filter, "*");
      for (const char *const *suffix = kinds[i].suffixes; *suffix != NULL; suffix++)
        gtk_file_filter_add_suffix (filter, *suffix);
      g_list_store_append (filters, filter);
    }
  return filters;
}

void
nph_compat_choose_open (GtkWidget *owner, const char *title, NphFileFunc func)
{
  Choice *choice;

  g_return_if_fail (GTK_IS_WIDGET (owner) && func != NULL);

  choice = choice_new (owner, FALSE, func);
  choice->filters = make_key_filters ();
  show (choice, title);
}

/* Returns (transfer full) the folder that @path is in, or NULL to leave the choice to the dialog.
 */
static GFile *
find_folder (const char *path)
{
  g_autofree char *folder = NULL;

  /* A grant's own folder takes no other file. The dialog runs outside, and can show the user's. */
  if (nph_sandbox_is_grant (path))
    {
      g_autofree char *host_path = nph_sandbox_get_host_path (path);

      folder = host_path != NULL ? g_path_get_dirname (host_path) : NULL;
      return folder != NULL ? g_file_new_for_path (folder) : NULL;
    }
  folder = g_path_get_dirname (path);
  return g_path_is_absolute (folder) && g_access (folder, W_OK) == 0 ? g_file_new_for_path (folder)
                                                                     : NULL;
}

void
nph_compat_choose_save (GtkWidget *owner,
                        const char *title,
                        const char *suggestion,
                        NphFileFunc func)
{
  Choice *choice;

  g_return_if_fail (GTK_IS_WIDGET (owner) && suggestion != NULL && func != NULL);

  choice = choice_new (owner, TRUE, func);
  choice->name = g_filename_display_basename (suggestion);
  choice->folder = find_folder (suggestion);
  show (choice, title);
}
