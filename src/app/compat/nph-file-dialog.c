#include "app/compat/nph-file-dialog.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  GtkFileChooserNative *dialog;
  GtkWidget *owner;
  NphFileFunc func;
  char *extension; /* nullable */
} Choice;

/* The dialog has not asked about replacing the longer name, so that must be a new file. */
static GFile *
add_extension (GFile *file, const char *extension)
{
  g_autofree char *name = g_file_get_basename (file);

  if (extension != NULL && g_file_peek_path (file) != NULL && strchr (name, '.') == NULL)
    {
      g_autofree char *path = g_strconcat (g_file_peek_path (file), extension, NULL);

      if (!g_file_test (path, G_FILE_TEST_EXISTS))
        return g_file_new_for_path (path);
    }
  return g_object_ref (file);
}

static void
on_response (Choice *choice, int response)
{
  g_autoptr (GFile) file = NULL;

  if (response == GTK_RESPONSE_ACCEPT)
    file = gtk_file_chooser_get_file (GTK_FILE_CHOOSER (choice->dialog));
  if (file != NULL && choice->owner != NULL && gtk_widget_get_root (choice->owner) != NULL)
    {
      g_autoptr (GFile) named = add_extension (file, choice->extension);

      choice->func (choice->owner, named);
    }
  g_clear_weak_pointer (&choice->owner);
  g_object_unref (choice->dialog);
  g_free (choice->extension);
  g_free (choice);
}

static Choice *
choice_new (GtkWidget *owner, const char *title, GtkFileChooserAction action, NphFileFunc func)
{
  Choice *choice = g_new0 (Choice, 1);

  choice->dialog = gtk_file_chooser_native_new (title, GTK_WINDOW (gtk_widget_get_root (owner)),
                                                action, NULL, NULL);
  choice->func = func;
  g_set_weak_pointer (&choice->owner, owner);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (choice->dialog), TRUE);
  g_signal_connect_swapped (choice->dialog, "response", G_CALLBACK (on_response), choice);
  return choice;
}

static void
add_key_filters (GtkFileChooser *chooser)
{
  /* All files come first, as word lists often have no extension. */
  static const struct
  {
    const char *name;
    const char *suffixes[3];
  } kinds[] = {
    { N_ ("All files"), { NULL } }, { N_ ("Experiments"), { "nphx" } },
    { N_ ("Text"), { "txt" } },     { N_ ("CSV and TSV tables"), { "csv", "tsv" } },
    { N_ ("JSON"), { "json" } },    { N_ ("gperf sources"), { "gperf" } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();

      gtk_file_filter_set_name (filter, _ (kinds[i].name));
      if (kinds[i].suffixes[0] == NULL)
        gtk_file_filter_add_pattern (filter, "*");
      for (const char *const *suffix = kinds[i].suffixes; *suffix != NULL; suffix++)
        gtk_file_filter_add_suffix (filter, *suffix);
      gtk_file_chooser_add_filter (chooser, filter);
    }
}

void
nph_compat_choose_open (GtkWidget *owner, const char *title, NphFileFunc func)
{
  Choice *choice = choice_new (owner, title, GTK_FILE_CHOOSER_ACTION_OPEN, func);

  add_key_filters (GTK_FILE_CHOOSER (choice->dialog));
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (choice->dialog));
}

void
nph_compat_choose_save (GtkWidget *owner, const char *title, const char *name, NphFileFunc func)
{
  nph_compat_choose_save_in (owner, title, NULL, name, func);
}

void
nph_compat_choose_save_in (
    GtkWidget *owner, const char *title, const char *folder, const char *name, NphFileFunc func)
{
  Choice *choice = choice_new (owner, title, GTK_FILE_CHOOSER_ACTION_SAVE, func);

  if (folder != NULL && g_file_test (folder, G_FILE_TEST_IS_DIR))
    {
      g_autoptr (GFile) start = g_file_new_for_path (folder);

      gtk_file_chooser_set_current_folder (GTK_FILE_CHOOSER (choice->dialog), start, NULL);
    }
  choice->extension = g_strdup (strrchr (name, '.'));
  gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (choice->dialog), name);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (choice->dialog));
}
