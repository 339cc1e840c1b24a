#include "config.h"

#include "app/nph-compat.h"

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

/* An answer may destroy the parent, which GTK 4.8 would still touch as it frees the dialog. */
static void
leave_parent (GtkWindow *dialog)
{
  gtk_window_set_transient_for (dialog, NULL);
}

GtkWindow *
nph_compat_ask (GtkWindow *parent,
                const char *heading,
                const char *body,
                const NphAnswer *answers,
                guint n_answers)
{
  g_autofree char *valid_body = g_utf8_make_valid (body, -1);
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG (adw_message_dialog_new (parent, heading, valid_body));

  for (guint i = 0; i < n_answers; i++)
    {
      adw_message_dialog_add_response (dialog, answers[i].id, _ (answers[i].label));
      adw_message_dialog_set_response_appearance (dialog, answers[i].id, answers[i].appearance);
    }
  g_signal_connect (dialog, "response", G_CALLBACK (leave_parent), NULL);
  adw_message_dialog_set_close_response (dialog, answers[0].id);
  adw_message_dialog_set_default_response (dialog, answers[n_answers - 1].id);
  gtk_window_present (GTK_WINDOW (dialog));
  return GTK_WINDOW (dialog);
}

void
nph_compat_show_error (GtkWindow *parent, const char *heading, const char *body)
{
  nph_compat_ask (parent, heading, body, &(NphAnswer){ "close", N_ ("_Close") }, 1);
}

void
nph_compat_show_about (GtkWindow *parent)
{
  const char *comments = _ ("Tunes a hash table for a fixed set of keys, and shows how.\n\nThe "
                            "method is that of D. Domniţa and C. Oprişa, “A Genetic Algorithm for "
                            "Obtaining Memory Constrained Near-Perfect Hashing”, IEEE, 2018.");

  adw_show_about_window (parent, "application-name", _ ("Near-Perfect"), "application-icon",
                         NPH_APP_ID, "version", NPH_VERSION, "comments", comments, "license-type",
                         GTK_LICENSE_MIT_X11, NULL);
}

GtkWidget *
nph_compat_split_new (GtkWidget *sidebar, GtkWidget *content)
{
  return g_object_new (ADW_TYPE_FLAP, "flap", sidebar, "content", content, "separator",
                       gtk_separator_new (GTK_ORIENTATION_VERTICAL), "fold-threshold-policy",
                       ADW_FOLD_THRESHOLD_POLICY_NATURAL, "swipe-to-open", FALSE, NULL);
}

typedef struct
{
  GSettings *preferences;
  const char *key;
  gboolean wanted;
} SidebarChoice;

static void
on_folded (AdwFlap *flap, GParamSpec *spec, SidebarChoice *choice)
{
  adw_flap_set_reveal_flap (flap, choice->wanted && !adw_flap_get_folded (flap));
}

static void
on_revealed (AdwFlap *flap, GParamSpec *spec, SidebarChoice *choice)
{
  if (adw_flap_get_folded (flap) || adw_flap_get_reveal_flap (flap) == choice->wanted)
    return;
  choice->wanted = !choice->wanted;
  if (choice->preferences != NULL)
    g_settings_set_boolean (choice->preferences, choice->key, choice->wanted);
}

void
nph_compat_split_remember (GtkWidget *split, GSettings *preferences, const char *key)
{
  SidebarChoice *choice = g_new (SidebarChoice, 1);

  *choice = (SidebarChoice){ preferences, g_intern_string (key),
                             preferences == NULL || g_settings_get_boolean (preferences, key) };
  g_object_set_data_full (G_OBJECT (split), "sidebar-choice", choice, g_free);
  /* Left to itself, it would show the sidebar whenever it unfolds. */
  g_object_set (split, "locked", TRUE, "reveal-flap", choice->wanted, NULL);
  g_signal_connect (split, "notify::folded", G_CALLBACK (on_folded), choice);
  g_signal_connect (split, "notify::reveal-flap", G_CALLBACK (on_revealed), choice);
}

void
nph_compat_split_uncover (GtkWidget *split)
{
  if (adw_flap_get_folded (ADW_FLAP (split)))
    adw_flap_set_reveal_flap (ADW_FLAP (split), FALSE);
}

GAction *
nph_compat_split_new_action (GtkWidget *split, const char *name)
{
  return G_ACTION (g_property_action_new (name, split, "reveal-flap"));
}
