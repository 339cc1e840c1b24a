#include "config.h"

#include "app/compat/nph-compat.h"
#include "app/compat/nph-dialog.h"

#include <glib/gi18n-lib.h>

/* Enter never destroys anything. */
static const char *
choose_default (const NphAnswer *answers, guint n_answers)
{
  while (n_answers > 1 && answers[n_answers - 1].appearance == ADW_RESPONSE_DESTRUCTIVE)
    n_answers--;
  return answers[n_answers - 1].id;
}

#if ADW_CHECK_VERSION(1, 5, 0)

/* The two classes of question have the same methods. */
#define QUESTION_TYPE ADW_TYPE_ALERT_DIALOG
#define QUESTION(method) adw_alert_dialog_##method

static void
present_question (gpointer dialog, GtkWindow *parent)
{
  /* libadwaita 1.9 gives it no name. */
  gtk_accessible_reset_relation (dialog, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (dialog, GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  adw_alert_dialog_get_heading (dialog), -1);
  nph_dialog_hold_shortcuts (dialog, parent);
  adw_dialog_present (dialog, GTK_WIDGET (parent));
}

#else

#define QUESTION_TYPE ADW_TYPE_MESSAGE_DIALOG
#define QUESTION(method) adw_message_dialog_##method

/* An answer may destroy the parent, which GTK 4.8 would still touch as it frees the dialog. */
static void
leave_parent (GtkWindow *dialog)
{
  gtk_window_set_transient_for (dialog, NULL);
}

static void
present_question (gpointer dialog, GtkWindow *parent)
{
  gtk_window_set_transient_for (dialog, parent);
  g_signal_connect (dialog, "response", G_CALLBACK (leave_parent), NULL);
  gtk_window_present (dialog);
}

#endif

GtkWidget *
nph_compat_ask (GtkWindow *parent,
                const char *heading,
                const char *body,
                const NphAnswer *answers,
                guint n_answers)
{
  g_autofree char *valid_body = NULL;
  gpointer dialog;

  g_return_val_if_fail (heading != NULL && body != NULL && n_answers > 0, NULL);

  valid_body = g_utf8_make_valid (body, -1);
  dialog = g_object_new (QUESTION_TYPE, "heading", heading, "body", valid_body, NULL);
  for (guint i = 0; i < n_answers; i++)
    {
      QUESTION (add_response) (dialog, answers[i].id, _ (answers[i].label));
      QUESTION (set_response_appearance) (dialog, answers[i].id, answers[i].appearance);
    }
  QUESTION (set_close_response) (dialog, answers[0].id);
  QUESTION (set_default_response) (dialog, choose_default (answers, n_answers));
  present_question (dialog, parent);
  return dialog;
}

void
nph_compat_show_error (GtkWindow *parent, const char *heading, const char *body)
{
  g_return_if_fail (heading != NULL && body != NULL);

  nph_compat_ask (parent, heading, body, &(NphAnswer){ "close", N_ ("_Close") }, 1);
}

void
nph_compat_show_about (GtkWindow *parent)
{
  const char *comments = _ ("Tunes a hash table for a fixed set of keys, and shows how.\n\nThe "
                            "method is that of D. Domniţa and C. Oprişa, “A Genetic Algorithm for "
                            "Obtaining Memory Constrained Near-Perfect Hashing”, IEEE, 2018.");
#if ADW_CHECK_VERSION(1, 5, 0)
  AdwDialog *about = adw_about_dialog_new ();
#else
  GtkWidget *about = adw_about_window_new ();
#endif

  g_return_if_fail (parent != NULL);

  g_object_set (about, "application-name", _ ("Near-Perfect"), "application-icon", NPH_APP_ID,
                "version", NPH_VERSION, "comments", comments, "license-type", GTK_LICENSE_MIT_X11,
                NULL);
#if ADW_CHECK_VERSION(1, 5, 0)
  nph_dialog_hold_shortcuts (about, parent);
  adw_dialog_present (about, GTK_WIDGET (parent));
#else
  gtk_window_set_transient_for (GTK_WINDOW (about), parent);
  gtk_window_present (GTK_WINDOW (about));
#endif
}

#if ADW_CHECK_VERSION(1, 8, 0)

void
nph_compat_show_shortcuts (GtkWindow *parent, const NphShortcut *shortcuts, guint n_shortcuts)
{
  AdwDialog *dialog;
  AdwShortcutsSection *group = NULL;

  g_return_if_fail (n_shortcuts > 0 && shortcuts[0].accelerator == NULL);

  dialog = adw_shortcuts_dialog_new ();
  for (const NphShortcut *each = shortcuts; each < shortcuts + n_shortcuts; each++)
    if (each->accelerator == NULL)
      {
        group = adw_shortcuts_section_new (_ (each->title));
        adw_shortcuts_dialog_add (ADW_SHORTCUTS_DIALOG (dialog), group);
      }
    else
      adw_shortcuts_section_add (group,
                                 adw_shortcuts_item_new (_ (each->title), each->accelerator));
  nph_dialog_hold_shortcuts (dialog, parent);
  adw_dialog_present (dialog, GTK_WIDGET (parent));
}

#else

static GtkWidget *
shortcut_row_new (const NphShortcut *shortcut)
{
  GtkWidget *row =
      g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "title", _ (shortcut->title), NULL);
  GtkWidget *keys =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, "valign",
                    GTK_ALIGN_CENTER, "margin-top", 6, "margin-bottom", 6, NULL);
  g_auto (GStrv) accelerators = g_strsplit (shortcut->accelerator, " ", -1);

  for (char **each = accelerators; *each != NULL; each++)
    {
      G_GNUC_BEGIN_IGNORE_DEPRECATIONS
      GtkWidget *label = gtk_shortcut_label_new (*each);
      G_GNUC_END_IGNORE_DEPRECATIONS

      gtk_widget_set_halign (label, GTK_ALIGN_END);
      gtk_box_append (GTK_BOX (keys), label);
    }
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), keys);
  return row;
}

/* GtkShortcutsWindow is too wide for a phone. */
void
nph_compat_show_shortcuts (GtkWindow *parent, const NphShortcut *shortcuts, guint n_shortcuts)
{
  AdwPreferencesGroup *group = NULL;
  GtkWidget *page, *box;

  g_return_if_fail (n_shortcuts > 0 && shortcuts[0].accelerator == NULL);

  page = g_object_new (ADW_TYPE_PREFERENCES_PAGE, "vexpand", TRUE, NULL);
  for (const NphShortcut *each = shortcuts; each < shortcuts + n_shortcuts; each++)
    if (each->accelerator == NULL)
      {
        group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", _ (each->title), NULL);
        adw_preferences_page_add (ADW_PREFERENCES_PAGE (page), group);
      }
    else
      adw_preferences_group_add (group, shortcut_row_new (each));
  box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append (GTK_BOX (box), adw_header_bar_new ());
  gtk_box_append (GTK_BOX (box), page);
  nph_dialog_present (nph_dialog_new (_ ("Keyboard Shortcuts"), box), parent, 560, 720);
}

#endif
