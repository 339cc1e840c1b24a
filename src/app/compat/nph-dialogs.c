#include "config.h"

#include "app/compat/nph-compat.h"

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

/* The dialog lies inside its window, whose shortcuts could change what it is asking about. */
static gboolean
hold_shortcut (GtkWidget *dialog, guint key, guint code, GdkModifierType modifiers)
{
  return (modifiers & GDK_CONTROL_MASK) != 0;
}

static void
release_shortcuts (GtkEventController *keys)
{
  gtk_widget_remove_controller (gtk_event_controller_get_widget (keys), keys);
}

static void
hold_shortcuts (GtkWindow *parent, AdwDialog *dialog)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_object (keys, "key-pressed", G_CALLBACK (hold_shortcut), dialog,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (dialog, "closed", G_CALLBACK (release_shortcuts), keys,
                           G_CONNECT_SWAPPED);
  gtk_widget_add_controller (GTK_WIDGET (parent), keys);
}

GtkWidget *
nph_compat_ask (GtkWindow *parent,
                const char *heading,
                const char *body,
                const NphAnswer *answers,
                guint n_answers)
{
  g_autofree char *valid_body = g_utf8_make_valid (body, -1);
  AdwAlertDialog *dialog;

  g_return_val_if_fail (n_answers > 0, NULL);

  dialog = ADW_ALERT_DIALOG (adw_alert_dialog_new (heading, valid_body));
  for (guint i = 0; i < n_answers; i++)
    {
      adw_alert_dialog_add_response (dialog, answers[i].id, _ (answers[i].label));
      adw_alert_dialog_set_response_appearance (dialog, answers[i].id, answers[i].appearance);
    }
  adw_alert_dialog_set_close_response (dialog, answers[0].id);
  adw_alert_dialog_set_default_response (dialog, choose_default (answers, n_answers));
  /* libadwaita 1.9 gives it no name. */
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (dialog), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (GTK_ACCESSIBLE (dialog), GTK_ACCESSIBLE_PROPERTY_LABEL, heading,
                                  -1);
  hold_shortcuts (parent, ADW_DIALOG (dialog));
  adw_dialog_present (ADW_DIALOG (dialog), GTK_WIDGET (parent));
  return GTK_WIDGET (dialog);
}

#else

/* An answer may destroy the parent, which GTK 4.8 would still touch as it frees the dialog. */
static void
leave_parent (GtkWindow *dialog)
{
  gtk_window_set_transient_for (dialog, NULL);
}

GtkWidget *
nph_compat_ask (GtkWindow *parent,
                const char *heading,
                const char *body,
                const NphAnswer *answers,
                guint n_answers)
{
  g_autofree char *valid_body = g_utf8_make_valid (body, -1);
  AdwMessageDialog *dialog;

  g_return_val_if_fail (n_answers > 0, NULL);

  dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (parent, heading, valid_body));
  for (guint i = 0; i < n_answers; i++)
    {
      adw_message_dialog_add_response (dialog, answers[i].id, _ (answers[i].label));
      adw_message_dialog_set_response_appearance (dialog, answers[i].id, answers[i].appearance);
    }
  g_signal_connect (dialog, "response", G_CALLBACK (leave_parent), NULL);
  adw_message_dialog_set_close_response (dialog, answers[0].id);
  adw_message_dialog_set_default_response (dialog, choose_default (answers, n_answers));
  gtk_window_present (GTK_WINDOW (dialog));
  return GTK_WIDGET (dialog);
}

#endif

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
  adw_dialog_present (dialog, GTK_WIDGET (parent));
}

#else

/* Before GTK 4.14, only a builder can fill the window. */
void
nph_compat_show_shortcuts (GtkWindow *parent, const NphShortcut *shortcuts, guint n_shortcuts)
{
  g_autoptr (GString) xml = g_string_new (
      "<interface><object class='GtkShortcutsWindow' id='window'>"
      "<child><object class='GtkShortcutsSection'><property name='max-height'>14</property>"
      "<property name='section-name'>shortcuts</property>");
  g_autoptr (GtkBuilder) builder = NULL;
  GObject *window;

  g_return_if_fail (n_shortcuts > 0 && shortcuts[0].accelerator == NULL);

  for (const NphShortcut *each = shortcuts; each < shortcuts + n_shortcuts; each++)
    {
      g_autofree char *part =
          each->accelerator == NULL
              ? g_markup_printf_escaped ("<child><object class='GtkShortcutsGroup'>"
                                         "<property name='title'>%s</property>",
                                         _ (each->title))
              : g_markup_printf_escaped ("<child><object class='GtkShortcutsShortcut'>"
                                         "<property name='title'>%s</property>"
                                         "<property name='accelerator'>%s</property>"
                                         "</object></child>",
                                         _ (each->title), each->accelerator);

      if (each->accelerator == NULL && each > shortcuts)
        g_string_append (xml, "</object></child>");
      g_string_append (xml, part);
    }
  g_string_append (xml, "</object></child></object></child></object></interface>");
  builder = gtk_builder_new_from_string (xml->str, -1);
  window = gtk_builder_get_object (builder, "window");
  g_object_set (window, "title", _ ("Keyboard Shortcuts"), "modal", TRUE, "transient-for", parent,
                "destroy-with-parent", TRUE, NULL);
  gtk_window_present (GTK_WINDOW (window));
}

#endif
