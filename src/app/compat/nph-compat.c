#include "config.h"

#include "app/compat/nph-compat.h"

#include <glib/gi18n-lib.h>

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
  return GTK_WIDGET (dialog);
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
