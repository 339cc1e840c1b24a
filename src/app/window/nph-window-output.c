#include "app/window/nph-window-output.h"

#include "app/compat/nph-compat.h"
#include "app/model/nph-signal.h"
#include "app/widgets/nph-message.h"
#include "app/window/nph-export-dialog.h"
#include "export/nph-export.h"

#include <glib/gi18n-lib.h>

static void
show_export (GSimpleAction *action, GVariant *extension, gpointer self)
{
  nph_export_dialog_present (self, g_variant_get_string (extension, NULL));
}

static char *
describe_copy (NphGenome genome, guint32 generation)
{
  g_autofree char *k = g_strdup_printf ("0x%08x", genome.k);

  if (genome.genes != NULL)
    return generation == 0 ? g_strdup (_ ("Copied k and the genes"))
                           : g_strdup_printf (_ ("Copied k and the genes of generation %s"),
                                              NPH_COUNT_TEXT (generation));
  return generation == 0 ? g_strdup_printf (_ ("Copied the best k, %s"), k)
                         : g_strdup_printf (_ ("Copied the k of generation %1$s, %2$s"),
                                            NPH_COUNT_TEXT (generation), k);
}

static void
copy_k (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  NphInspector *inspector = nph_document_get_inspector (nph_window_get_document (self));
  guint32 generation = nph_inspector_get_shown_generation (inspector);
  NphGenome genome = nph_inspector_get_stats (inspector)->table->genome;
  g_autofree char *copied = nph_genome_to_text (genome);
  g_autofree char *text = describe_copy (genome, generation);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (self), copied);
  nph_window_toast (self, text);
}

static void
on_saved (NphWindow *self, const char *name)
{
  g_autofree char *text = g_strdup_printf (_ ("Saved “%s”"), name);

  nph_window_toast (self, text);
}

static void
on_save_failed (NphWindow *self, const char *message)
{
  g_autofree char *body = nph_message_for_window (message);

  nph_compat_show_error (GTK_WINDOW (self), _ ("Could Not Save the File"), body);
}

static void
update_actions (NphWindow *self)
{
  gboolean has_result = nph_document_get_snapshot (nph_window_get_document (self)) != NULL;

  nph_window_enable_action (self, "export", has_result);
  nph_window_enable_action (self, "copy-k", has_result);
}

void
nph_window_add_output (NphWindow *self, GMenu *formats_menu)
{
  static const GActionEntry actions[] = { { "export", show_export, "s" }, { "copy-k", copy_k } };
  NphDocument *document = nph_window_get_document (self);

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  nph_listen (document, "run-changed", update_actions, self);
  nph_listen (nph_document_get_saver (document), "saved", on_saved, self);
  nph_listen (nph_document_get_saver (document), "failed", on_save_failed, self);
  update_actions (self);

  for (guint i = 0; i < nph_n_export_formats; i++)
    {
      const NphExportFormat *format = &nph_export_formats[i];
      g_autofree char *action = g_strconcat ("win.export::", format->extension, NULL);
      /* Translators: a menu item: what is exported, and the file's extension. */
      g_autofree char *label =
          g_strdup_printf (_ ("%1$s (%2$s)…"), _ (format->label), format->extension);

      g_menu_append (formats_menu, label, action);
    }
}
