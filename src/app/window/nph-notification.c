#include "app/window/nph-notification.h"

#include "app/model/nph-document-file.h"
#include "core/search/nph-verdict.h"

#include <glib/gi18n-lib.h>

/* Whether the window has the keyboard, or one of its dialogs. */
static gboolean
is_in_use (GtkWindow *window)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    for (GtkWindow *owner = link->data; owner != NULL && gtk_window_is_active (link->data);
         owner = gtk_window_get_transient_for (owner))
      if (owner == window)
        return TRUE;
  return FALSE;
}

static void
send (GtkWindow *window, const char *title, const char *body)
{
  g_autoptr (GNotification) notification = g_notification_new (title);
  guint number = gtk_application_window_get_id (GTK_APPLICATION_WINDOW (window));
  char *id = g_strdup_printf ("search-%u", number);

  g_notification_set_body (notification, body);
  g_notification_set_default_action_and_target (notification, "app.show-window", "u", number);
  g_object_set_data_full (G_OBJECT (window), NPH_NOTIFICATION_DATA, id, g_free);
  g_application_send_notification (g_application_get_default (), id, notification);
}

static void
withdraw (GtkWindow *window)
{
  g_autofree char *id = g_object_steal_data (G_OBJECT (window), NPH_NOTIFICATION_DATA);

  if (id != NULL)
    g_application_withdraw_notification (g_application_get_default (), id);
}

static char *
describe_result (const NphRun *run)
{
  NphGenome genome = run->snapshot->best->table->genome;
  guint32 n_genes = nph_genome_count_genes (genome);
  const char *average = NPH_REAL_TEXT (run->snapshot->best->score.avg, 2);
  const char *worst = NPH_REAL_TEXT (run->snapshot->best->score.worst, 0);
  g_autofree char *verdict = nph_verdict_describe_race (run->snapshot);
  g_autofree char *figures = NULL;

  if (n_genes == 0)
    /* Translators: a key file's name, a number in hex, and two figures. */
    return g_strdup_printf (_ ("“%1$s”: k = 0x%2$08x. Probes on the queries tuned for: %3$s on "
                               "average, %4$s at worst."),
                            run->workload->keys->name, genome.k, average, worst);
  figures = g_strdup_printf (
      g_dngettext (
          GETTEXT_PACKAGE,
          "“%1$s”: %2$s gene. Probes on the queries tuned for: %3$s on average, %4$s at worst.",
          "“%1$s”: %2$s genes. Probes on the queries tuned for: %3$s on average, %4$s at worst.",
          n_genes),
      run->workload->keys->name, NPH_COUNT_TEXT (n_genes), average, worst);
  return g_strjoin (" ", figures, verdict, NULL);
}

static void
on_search_ended (GtkWindow *window, double seconds, gboolean found, NphDocument *document)
{
  g_autoptr (NphRun) run = nph_document_dup_run (document);
  g_autofree char *body = NULL;

  if (seconds < NPH_REAL_TIME || is_in_use (window))
    return;
  if (!found)
    {
      send (window, _ ("No Table Found"), nph_document_get_keys (document)->name);
      return;
    }
  body = describe_result (run);
  send (window,
        run->snapshot->stopped == NPH_STOP_PERFECT ? _ ("Perfect Table Found")
                                                   : _ ("Search Finished"),
        body);
}

static void
on_active_changed (GtkWindow *window)
{
  if (gtk_window_is_active (window))
    withdraw (window);
}

void
nph_notification_watch (GtkWindow *window, NphDocument *document)
{
  g_signal_connect_object (document, "search-ended", G_CALLBACK (on_search_ended), window,
                           G_CONNECT_SWAPPED);
  g_signal_connect (window, "notify::is-active", G_CALLBACK (on_active_changed), NULL);
  g_signal_connect (window, "unrealize", G_CALLBACK (withdraw), NULL);
}
