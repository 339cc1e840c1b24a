/* Tells the desktop when a long search ends while the user is elsewhere. */
#include "app/model/nph-signal.h"
#include "app/window/nph-window-private.h"
#include "core/search/nph-verdict.h"

#include <glib/gi18n-lib.h>

static guint
get_number (NphWindow *self)
{
  return gtk_application_window_get_id (GTK_APPLICATION_WINDOW (self));
}

/* Whether the window has the keyboard, or one of its dialogs. */
static gboolean
is_in_use (NphWindow *self)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    for (GtkWindow *window = link->data; window != NULL && gtk_window_is_active (link->data);
         window = gtk_window_get_transient_for (window))
      if (window == GTK_WINDOW (self))
        return TRUE;
  return FALSE;
}

static void
send (NphWindow *self, const char *title, const char *body)
{
  g_autoptr (GNotification) notification = g_notification_new (title);

  g_notification_set_body (notification, body);
  g_notification_set_default_action_and_target (notification, "app.show-window", "u",
                                                get_number (self));
  g_free (self->notification);
  self->notification = g_strdup_printf ("search-%u", get_number (self));
  g_application_send_notification (g_application_get_default (), self->notification, notification);
}

static void
withdraw (NphWindow *self)
{
  if (self->notification != NULL)
    g_application_withdraw_notification (g_application_get_default (), self->notification);
  g_clear_pointer (&self->notification, g_free);
}

static char *
describe_result (const NphRun *run)
{
  NphGenome genome = run->snapshot->best->table->genome;
  guint32 n_genes = nph_genome_count_genes (genome);
  const char *average = NPH_REAL_TEXT (run->snapshot->best->score.avg, 2);
  const char *worst = NPH_REAL_TEXT (run->snapshot->best->score.worst, 0);
  g_autofree char *verdict = nph_verdict_describe (run->snapshot);
  g_autofree char *figures = NULL;

  if (n_genes == 0)
    /* Translators: a key file's name, a number in hex, and two figures. */
    return g_strdup_printf (_ ("“%1$s”: k = 0x%2$08x. Probes: %3$s on average, %4$s at worst."),
                            run->workload->keys->name, genome.k, average, worst);
  figures = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "“%1$s”: %2$s gene. Probes: %3$s on average, %4$s at worst.",
                   "“%1$s”: %2$s genes. Probes: %3$s on average, %4$s at worst.", n_genes),
      run->workload->keys->name, NPH_COUNT_TEXT (n_genes), average, worst);
  return g_strjoin (" ", figures, verdict, NULL);
}

static void
on_search_ended (NphWindow *self, double seconds, gboolean found)
{
  g_autoptr (NphRun) run = nph_document_dup_run (self->document);
  g_autofree char *body = NULL;

  if (seconds < NPH_REAL_TIME || is_in_use (self))
    return;
  if (!found)
    {
      send (self, _ ("No Table Found"), nph_document_get_keys (self->document)->name);
      return;
    }
  body = describe_result (run);
  send (self,
        run->snapshot->stopped == NPH_STOP_PERFECT ? _ ("Perfect Table Found")
                                                   : _ ("Search Finished"),
        body);
}

static void
on_active_changed (NphWindow *self)
{
  if (gtk_window_is_active (GTK_WINDOW (self)))
    withdraw (self);
}

void
nph_window_add_notification (NphWindow *self)
{
  nph_listen (self->document, "search-ended", on_search_ended, self);
  g_signal_connect (self, "notify::is-active", G_CALLBACK (on_active_changed), NULL);
  g_signal_connect (self, "unrealize", G_CALLBACK (withdraw), NULL);
}
