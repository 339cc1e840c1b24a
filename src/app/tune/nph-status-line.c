#include "app/tune/nph-status-line.h"

#include "app/model/nph-signal.h"
#include "app/widgets/nph-message.h"
#include "app/widgets/nph-remedy.h"
#include "app/widgets/nph-wrap-layout.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _NphStatusLine
{
  AdwBin parent_instance;
  NphDocument *document;
  GtkWidget *spinner;
  GtkLabel *status;
  GtkProgressBar *progress;
  GtkWidget *back_button;
  GtkWidget *banner;
  GtkLabel *warning;
  GtkWidget *restart_button;
  GtkWidget *remedy_button;
};

G_DEFINE_FINAL_TYPE (NphStatusLine, nph_status_line, ADW_TYPE_BIN)

static char *
describe_run (NphDocument *document)
{
  NphSnapshot *snapshot = nph_document_get_snapshot (document);
  NphRunState state = nph_document_get_state (document);
  guint32 done = snapshot != NULL ? snapshot->n_generations : 0;
  guint32 most = snapshot != NULL ? snapshot->problem->settings.generations : 0;
  gboolean genes = snapshot != NULL && snapshot->best->table->genome.genes != NULL;

  if (state == NPH_RUN_STOPPING)
    return g_strdup (_ ("Stopping…"));
  if (nph_document_is_building (document))
    return g_strdup (_ ("Building a perfect table…"));
  if (state == NPH_RUN_HALTED)
    return g_strdup (_ ("Stopped. Building the best table so far…"));
  if (nph_document_is_preparing (document))
    return g_strdup (_ ("Hashing the keys and scoring the first generation…"));
  if (snapshot == NULL)
    return g_strdup (_ ("There is no table yet"));
  if (state == NPH_RUN_RUNNING)
    return g_strdup_printf (_ ("Searching: generation %1$s of at most %2$s"), NPH_COUNT_TEXT (done),
                            NPH_COUNT_TEXT (most));
  if (state == NPH_RUN_PAUSED)
    return g_strdup_printf (_ ("Paused at generation %1$s of at most %2$s"), NPH_COUNT_TEXT (done),
                            NPH_COUNT_TEXT (most));
  if (nph_snapshot_was_built_directly (snapshot))
    return g_strdup (_ ("Perfect: every key lies in its first slot"));
  if (done == 0)
    return g_strdup (genes ? _ ("The table for the genome of an opened result")
                           : _ ("The table for the k of an opened result"));
  if (snapshot->stopped == NPH_STOP_PERFECT)
    return g_strdup_printf (_ ("Perfect at generation %s: every key lies in its first slot"),
                            NPH_COUNT_TEXT (done));
  if (snapshot->stopped == NPH_STOP_CANCELLED || snapshot->stopped == NPH_STOP_NONE)
    return g_strdup_printf (genes ? _ ("Stopped at generation %s, with the best genome so far")
                                  : _ ("Stopped at generation %s, with the best k so far"),
                            NPH_COUNT_TEXT (done));
  /* Translators: %2$s is why the search ended. */
  return g_strdup_printf (_ ("Finished at generation %1$s: %2$s"), NPH_COUNT_TEXT (done),
                          nph_stop_describe (snapshot->stopped));
}

static void
update_banner (NphStatusLine *self)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *fault = NULL;
  gboolean valid = nph_document_check_settings (self->document, &error);
  gboolean stale =
      nph_document_is_stale (self->document) && !nph_document_is_preparing (self->document);

  gtk_widget_set_visible (self->banner, stale || !valid);
  if (valid && !stale)
    return;
  if (!valid)
    fault = nph_message_for_window (error->message);
  gtk_label_set_text (self->warning, valid ? _ ("These results are from earlier settings") : fault);
  gtk_widget_set_visible (self->restart_button, valid);
  nph_remedy_offer (self->remedy_button, error);
}

static void
update (NphStatusLine *self)
{
  NphSnapshot *snapshot = nph_document_get_snapshot (self->document);
  NphRunState state = nph_document_get_state (self->document);
  NphInspector *inspector = nph_document_get_inspector (self->document);
  guint32 chosen = nph_inspector_get_chosen_generation (inspector);
  gboolean preparing = nph_document_is_preparing (self->document);
  gboolean waiting = preparing || state == NPH_RUN_STOPPING || state == NPH_RUN_HALTED ||
                     chosen != nph_inspector_get_shown_generation (inspector);
  gboolean has_progress = state != NPH_RUN_IDLE && !preparing && snapshot != NULL;
  g_autofree char *status =
      chosen != 0
          ? g_strdup_printf (_ ("Showing the best table of generation %s"), NPH_COUNT_TEXT (chosen))
          : describe_run (self->document);

  gtk_label_set_text (self->status, status);
  gtk_widget_set_visible (self->spinner, waiting);
  gtk_widget_set_visible (self->back_button, chosen != 0);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), has_progress);
  if (has_progress)
    gtk_progress_bar_set_fraction (self->progress, (double) snapshot->n_generations /
                                                       snapshot->problem->settings.generations);
  update_banner (self);
}

static void
on_progress (NphStatusLine *self, double fraction)
{
  g_autofree char *status = g_strdup_printf (_ ("Building a perfect table: %s%%"),
                                             NPH_REAL_TEXT (floor (100 * fraction), 0));

  if (nph_document_get_state (self->document) != NPH_RUN_RUNNING)
    return;
  gtk_label_set_text (self->status, status);
  gtk_progress_bar_set_fraction (self->progress, fraction);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), TRUE);
}

static void
on_back (NphStatusLine *self)
{
  nph_inspector_choose_generation (nph_document_get_inspector (self->document), 0);
}

void
nph_status_line_attach (NphStatusLine *self, NphDocument *document)
{
  self->document = document;
  nph_listen (document, "run-changed", update, self);
  nph_listen (document, "progress", on_progress, self);
  nph_listen (document, "settings-changed", update_banner, self);
  nph_listen (nph_document_get_inspector (document), "table-changed", update, self);
}

static void
nph_status_line_class_init (NphStatusLineClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (NPH_TYPE_WRAP_LAYOUT);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/tune/nph-status-line.ui");
  gtk_widget_class_bind_template_child (widget_class, NphStatusLine, spinner);
  gtk_widget_class_bind_template_child (widget_class, NphStatusLine, status);
  gtk_widget_class_bind_template_child (widget_class, NphStatusLine, progress);
  gtk_widget_class_bind_template_child (widget_class, NphStatusLine, back_button);
  gtk_widget_class_bind_template_child (widget_class, NphStatusLine, banner);
  gtk_widget_class_bind_template_child (widget_class, NphStatusLine, warning);
  gtk_widget_class_bind_template_child (widget_class, NphStatusLine, restart_button);
  gtk_widget_class_bind_template_child (widget_class, NphStatusLine, remedy_button);
  gtk_widget_class_bind_template_callback (widget_class, on_back);
}

static void
nph_status_line_init (NphStatusLine *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
