#include "app/tune/nph-status-line.h"

#include "app/widgets/nph-message.h"
#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _NphStatusLine
{
  NphDocumentBin parent_instance;
};

G_DEFINE_FINAL_TYPE (NphStatusLine, nph_status_line, NPH_TYPE_DOCUMENT_BIN)

static char *
describe_status (NphStatusLine *self,
                 NphSnapshot *snapshot,
                 NphRunState state,
                 gboolean preparing,
                 gboolean building,
                 double built,
                 guint chosen)
{
  guint32 done = snapshot != NULL ? snapshot->n_generations : 0;
  guint32 most = snapshot != NULL ? snapshot->problem->settings.generations : 0;
  gboolean genes = snapshot != NULL && snapshot->best->table->genome.genes != NULL;

  if (building && built > 0 && state == NPH_RUN_RUNNING)
    return g_strdup_printf (_ ("Building a perfect table: %s%%"),
                            NPH_REAL_TEXT (floor (100 * built), 0));
  if (chosen != 0)
    return g_strdup_printf (_ ("Showing the best table of generation %s"), NPH_COUNT_TEXT (chosen));
  if (state == NPH_RUN_STOPPING)
    return g_strdup (_ ("Stopping…"));
  if (building)
    return g_strdup (_ ("Building a perfect table…"));
  if (state == NPH_RUN_HALTED)
    return g_strdup (_ ("Stopped. Building the best table so far…"));
  if (preparing)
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

static char *
describe_fault (NphStatusLine *self, const GError *fault)
{
  return nph_message_for_window (fault != NULL ? fault->message : "");
}

static gboolean
is_waiting (
    NphStatusLine *self, NphRunState state, gboolean preparing, guint chosen, const NphShown *shown)
{
  return preparing || state == NPH_RUN_STOPPING || state == NPH_RUN_HALTED ||
         (shown != NULL && chosen != shown->generation);
}

/* While a search prepares, the snapshot is still the last search's. */
static gboolean
has_progress (NphStatusLine *self, NphRunState state, gboolean preparing, double built)
{
  return preparing ? built > 0 && state == NPH_RUN_RUNNING : state != NPH_RUN_IDLE;
}

static double
get_fraction (NphStatusLine *self, NphSnapshot *snapshot, gboolean preparing, double built)
{
  if (preparing || snapshot == NULL)
    return built;
  return (double) snapshot->n_generations / MAX (snapshot->problem->settings.generations, 1);
}

static void
on_back (NphStatusLine *self)
{
  nph_inspector_choose_generation (nph_document_bin_get_inspector (self), 0);
}

static void
nph_status_line_class_init (NphStatusLineClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/tune/nph-status-line.ui");
  gtk_widget_class_bind_template_callback (widget_class, on_back);
  gtk_widget_class_bind_template_callback (widget_class, describe_status);
  gtk_widget_class_bind_template_callback (widget_class, is_waiting);
  gtk_widget_class_bind_template_callback (widget_class, has_progress);
  gtk_widget_class_bind_template_callback (widget_class, get_fraction);
  gtk_widget_class_bind_template_callback (widget_class, describe_fault);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
}

static void
nph_status_line_init (NphStatusLine *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
