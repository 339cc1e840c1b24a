#include "app/window/nph-recovery-offer.h"

#include "app/compat/nph-compat.h"

#include <glib/gi18n-lib.h>

/* Older work waits for the next start. */
#define MAX_OFFERED 6

static gboolean
is_empty (NphWindow *window)
{
  NphInputs *inputs = nph_document_get_inputs (nph_window_get_document (window));

  return nph_inputs_get_keys (inputs) == NULL && nph_inputs_get_reading (inputs) == NULL;
}

static void
restore (NphWindow *window, NphRecoveryFolder *orphan)
{
  if (!is_empty (window))
    {
      window = nph_window_new (gtk_window_get_application (GTK_WINDOW (window)));
      gtk_window_present (GTK_WINDOW (window));
    }
  nph_window_recover (window, orphan);
}

static void
on_answer (NphWindow *window, const char *answer, GObject *dialog)
{
  g_autoptr (GPtrArray) orphans = g_object_steal_data (dialog, "orphans");

  for (guint i = 0; orphans != NULL && i < orphans->len; i++)
    if (g_str_equal (answer, "restore"))
      restore (window, orphans->pdata[i]);
    else if (g_str_equal (answer, "discard"))
      nph_recovery_folder_discard (orphans->pdata[i]);
}

static char *
describe (GPtrArray *orphans)
{
  GString *text = g_string_new (_ ("Near-Perfect ended before this work was saved:"));

  g_string_append_c (text, '\n');
  for (guint i = 0; i < orphans->len; i++)
    {
      const NphRecoveryFolder *orphan = orphans->pdata[i];
      g_autoptr (GDateTime) time = g_date_time_new_from_unix_local (orphan->time);
      /* Translators: a date and a time, in the notation of g_date_time_format(). */
      g_autofree char *when = time != NULL ? g_date_time_format (time, _ ("%x, %H:%M")) : NULL;

      g_string_append_c (text, '\n');
      /* Translators: the name of a file, and when it was last worked on. */
      g_string_append_printf (text, _ ("“%1$s” (%2$s)"), orphan->name, when != NULL ? when : "?");
    }
  return g_string_free (text, FALSE);
}

void
nph_recovery_offer (NphWindow *window)
{
  static const NphAnswer answers[] = {
    { "later", N_ ("_Not Now"), ADW_RESPONSE_DEFAULT },
    { "discard", N_ ("_Discard"), ADW_RESPONSE_DESTRUCTIVE },
    { "restore", N_ ("_Restore"), ADW_RESPONSE_SUGGESTED },
  };
  g_autoptr (GPtrArray) orphans = nph_recovery_folder_find_orphans ();
  g_autofree char *body = NULL;
  GtkWidget *dialog;

  g_return_if_fail (NPH_IS_WINDOW (window));

  if (orphans->len == 0)
    return;
  g_ptr_array_set_size (orphans, (int) MIN (orphans->len, MAX_OFFERED));
  body = describe (orphans);
  dialog = nph_compat_ask (GTK_WINDOW (window), _ ("Restore Unsaved Work?"), body, answers,
                           G_N_ELEMENTS (answers));
  g_object_set_data_full (G_OBJECT (dialog), "orphans", g_steal_pointer (&orphans),
                          (GDestroyNotify) g_ptr_array_unref);
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_answer), window, G_CONNECT_SWAPPED);
}
