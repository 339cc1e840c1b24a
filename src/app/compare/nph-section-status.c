/* What a section says about its work: its buttons, its cautions, and why it is empty. */
#include "app/compare/nph-section-private.h"

#include "app/widgets/nph-message.h"
#include "app/widgets/nph-remedy.h"

#include <glib/gi18n-lib.h>

void
nph_section_set_empty (NphSection *self, const char *title, const char *description)
{
  NphSectionPrivate *priv = nph_section_get_private (self);
  g_autofree char *markup = g_markup_escape_text (description != NULL ? description : "", -1);

  gtk_stack_set_visible_child_name (priv->stack, title != NULL ? "empty" : "content");
  adw_status_page_set_title (priv->empty, title != NULL ? title : "");
  adw_status_page_set_description (priv->empty, markup);
  nph_remedy_offer (priv->empty_remedy, priv->failure);
  gtk_widget_set_visible (priv->empty_start, nph_section_can_start (self) && priv->work == NULL &&
                                                 !gtk_widget_get_visible (priv->empty_remedy));
  gtk_widget_set_visible (priv->empty_open, !nph_section_can_start (self) &&
                                                nph_document_get_keys (priv->document) == NULL);
}

/* Returns (transfer full) (nullable) what a reader of the result should know. */
static char *
describe_caution (NphSection *self, const char *failure)
{
  NphSectionPrivate *priv = nph_section_get_private (self);

  if (priv->result == NULL)
    return NULL;
  if (failure != NULL)
    return g_strdup_printf (_ ("These are earlier results, since the last run failed: %s"),
                            failure);
  if (nph_section_is_stale (self) && !nph_work_input_has_keys_of (&priv->input, priv->document))
    return g_strdup_printf (
        _ ("These results are for “%s”, and the keys or the search set have changed since"),
        priv->input.workload->keys->name);
  if (nph_section_is_stale (self))
    return g_strdup (_ ("These results are from earlier settings"));
  if (priv->result_crowded && NPH_SECTION_GET_CLASS (self)->takes_times)
    return g_strdup (_ ("Another search was running, so the times may be too high"));
  return NULL;
}

void
nph_section_show_status (NphSection *self)
{
  NphSectionPrivate *priv = nph_section_get_private (self);
  GtkWidget *widget = GTK_WIDGET (self);
  gboolean busy = priv->work != NULL;
  gboolean had_focus = gtk_widget_is_focus (priv->start_button) ||
                       gtk_widget_is_focus (priv->stop_button) ||
                       gtk_widget_is_focus (priv->empty_start);
  g_autofree char *failure =
      priv->failure != NULL ? nph_message_for_window (priv->failure->message) : NULL;
  g_autofree char *caution = describe_caution (self, failure);

  if (NPH_SECTION_GET_CLASS (self)->work == NULL)
    return;
  gtk_widget_action_set_enabled (widget, "section.start", nph_section_can_start (self));
  gtk_widget_action_set_enabled (widget, "section.save", priv->result != NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (priv->save_button), priv->result != NULL);
  gtk_button_set_label (GTK_BUTTON (priv->start_button),
                        priv->result != NULL ? _ ("Run _Again") : _ ("_Run"));
  gtk_widget_set_visible (priv->start_button, !busy);
  gtk_widget_set_visible (priv->stop_button, busy);
  gtk_widget_set_visible (priv->progress_box, busy);
  gtk_widget_set_visible (priv->banner, caution != NULL);
  gtk_label_set_text (priv->warning, caution != NULL ? caution : "");
  nph_remedy_offer (priv->remedy_button, priv->failure);

  if (priv->result != NULL)
    nph_section_set_empty (self, NULL, NULL);
  else if (busy)
    nph_section_set_empty (self, _ ("Measuring…"),
                           _ ("This goes on while you look at other pages"));
  else if (failure != NULL)
    nph_section_set_empty (self, _ ("No Results"), failure);
  else if (!nph_section_can_start (self))
    nph_section_set_empty (
        self, _ ("No Keys Yet"),
        _ ("This is measured on your own keys. The paper’s experiments need none."));
  else if (priv->tried)
    nph_section_set_empty (self, _ ("Stopped"),
                           _ ("There are no results, since it did not finish"));
  else
    nph_section_set_empty (self, _ ("Not Run Yet"),
                           _ ("This may take some minutes, and can be stopped at any time"));
  if (had_focus)
    gtk_widget_grab_focus (busy ? priv->stop_button : priv->start_button);
}
