#include "app/tune/nph-summary.h"

#include "app/tune/nph-details.h"
#include "app/tune/nph-stat-card.h"
#include "app/widgets/nph-card-grid.h"
#include "app/widgets/nph-text.h"
#include "core/search/nph-verdict.h"
#include "formats/table-file/nph-table-writer.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A table, and what a worker measures of it. */
typedef struct
{
  NphRun *run;
  NphOutlook outlook;
  guint64 bytes;
} Measure;

struct _NphSummary
{
  NphDocumentBin parent_instance;
  GtkWidget *banner;
  GtkImage *icon;
  GtkLabel *verdict;
  GtkLabel *rest;
  GtkButton *advice_button;
  NphStatCard *worst;
  NphStatCard *average;
  NphStatCard *memory;
  NphStatCard *k;
  GtkWidget *copy_button;

  NphTask *task;
  Measure shown; /* it stays until the next table is measured; its run is NULL if there is none */
};

G_DEFINE_FINAL_TYPE (NphSummary, nph_summary, NPH_TYPE_DOCUMENT_BIN)

static void update (NphSummary *self);

static void
show_verdict (NphSummary *self, const NphSnapshot *snapshot, const NphOutlook *outlook)
{
  g_autofree char *verdict = nph_verdict_describe (snapshot, outlook);
  g_autofree char *rest = nph_verdict_describe_rest (snapshot, outlook);
  NphAdvice advice = nph_verdict_advise (snapshot, outlook);
  gboolean good = outlook->grade >= NPH_GRADE_BETTER, poor = outlook->grade == NPH_GRADE_WORSE;

  gtk_label_set_text (self->verdict, verdict);
  gtk_label_set_text (self->rest, rest);
  gtk_widget_set_visible (GTK_WIDGET (self->rest), *rest != '\0');
  nph_set_css_class (self->banner, "good", good);
  nph_set_css_class (self->banner, "poor", poor);
  gtk_image_set_from_icon_name (self->icon, good   ? "object-select-symbolic"
                                            : poor ? "dialog-warning-symbolic"
                                                   : "dialog-information-symbolic");
  gtk_button_set_label (self->advice_button,
                        advice == NPH_ADVICE_MIX ? _ ("Use “mix”") : _ ("Try Perfect"));
  gtk_widget_set_visible (GTK_WIDGET (self->advice_button),
                          advice == NPH_ADVICE_MIX || advice == NPH_ADVICE_PERFECT);
}

static void
show_figures (NphSummary *self, const Measure *measure)
{
  const NphProbeFigures *figures = &measure->outlook.headline;
  g_autofree char *worst =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s probe", "%s probes", figures->worst),
                       NPH_COUNT_TEXT (figures->worst));
  /* Translators: %s has decimals. */
  g_autofree char *average =
      g_strdup_printf (C_ ("average", "%s probes"),
                       NPH_REAL_TEXT (figures->average, figures->average < 100 ? 2 : 0));
  g_autofree char *memory = g_format_size (measure->bytes);
  g_autofree char *worst_note = nph_verdict_explain_worst (&measure->outlook);
  g_autofree char *average_note = nph_verdict_explain_average (&measure->outlook);
  g_autofree char *memory_note =
      g_strdup_printf (measure->run->workload->keys->values != NULL
                           ? _ ("%s bytes as a table file, keys and values included")
                           : _ ("%s bytes as a table file, keys included"),
                       NPH_COUNT_TEXT (measure->bytes));

  nph_stat_card_set_value (self->worst, worst);
  nph_stat_card_set_note (self->worst, worst_note);
  nph_stat_card_set_value (self->average, average);
  nph_stat_card_set_note (self->average, average_note);
  nph_stat_card_set_value (self->memory, memory);
  nph_stat_card_set_note (self->memory, memory_note);
}

static void
show_genome (NphSummary *self, const NphSnapshot *snapshot, gboolean chosen)
{
  NphGenome genome = snapshot->best->table->genome;
  guint32 n_genes = nph_genome_count_genes (genome);
  const char *copy = n_genes > 0 ? _ ("Copy k and the Genes") : _ ("Copy k");
  const char *title = chosen ? _ ("Chosen Genome") : _ ("Best Genome");
  g_autofree char *k = g_strdup_printf ("0x%08x", genome.k);
  g_autofree char *genes = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "k, with %s gene", "k, with %s genes", n_genes),
      NPH_COUNT_TEXT (n_genes));

  if (n_genes > 0)
    nph_stat_card_set_title (self->k,
                             nph_snapshot_was_built_directly (snapshot) ? _ ("Genome") : title,
                             _ ("k, and a gene of one byte for each group of keys"));
  else
    nph_stat_card_set_title (self->k, chosen ? _ ("Chosen k") : _ ("Best k"),
                             _ ("The number that is XORed into both hashes of every key"));
  nph_stat_card_set_value (self->k, k);
  nph_stat_card_set_note (self->k, n_genes > 0 ? genes : _ ("The number that lays out this table"));
  if (g_strcmp0 (gtk_widget_get_tooltip_text (self->copy_button), copy) == 0)
    return;
  gtk_widget_set_tooltip_text (self->copy_button, copy);
  nph_set_accessible_label (self->copy_button, copy);
}

static void
show_nothing (NphSummary *self)
{
  NphStatCard *cards[] = { self->worst, self->average, self->memory, self->k };

  nph_task_cancel (self->task);
  g_clear_pointer (&self->shown.run, nph_run_unref);
  gtk_widget_set_visible (self->banner, FALSE);
  for (guint i = 0; i < G_N_ELEMENTS (cards); i++)
    {
      nph_stat_card_set_value (cards[i], NPH_REAL_TEXT (NAN, 0));
      nph_stat_card_set_note (cards[i], "");
    }
}

/* Shows the figures in self->shown, which are those of the table of @run. */
static void
show_run (NphSummary *self, NphRun *run)
{
  g_autoptr (NphRun) old = self->shown.run;

  self->shown.run = nph_run_ref (run);
  gtk_widget_set_visible (self->banner, TRUE);
  show_verdict (self, run->snapshot, &self->shown.outlook);
  show_figures (self, &self->shown);
}

static gboolean
measure_table (gpointer data, NphCancel *cancel, GError **error)
{
  Measure *measure = data;
  const NphTableStats *stats = measure->run->snapshot->best;

  measure->bytes = nph_table_count_file_bytes (stats->table, measure->run->workload->keys->values);
  return nph_outlook_measure (&measure->outlook, stats, cancel, error);
}

static void
measure_free (gpointer data)
{
  Measure *measure = data;

  nph_run_unref (measure->run);
  g_free (measure);
}

static void
on_measured (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  Measure *measure = nph_task_run_finish (result, &error);
  NphSummary *self = data;

  if (error != NULL)
    return;
  self->shown.outlook = measure->outlook;
  self->shown.bytes = measure->bytes;
  show_run (self, measure->run);
  update (self);
}

static void
update (NphSummary *self)
{
  NphInspector *inspector = nph_document_bin_get_inspector (self);
  g_autoptr (NphRun) whole = nph_document_dup_run (nph_document_bin_get_document (self));
  g_autoptr (NphSnapshot) snapshot = nph_inspector_dup_snapshot (inspector);
  g_autoptr (NphRun) run = NULL;

  if (whole == NULL || snapshot == NULL)
    {
      show_nothing (self);
      return;
    }
  /* The document and its inspector change one after the other. */
  if (snapshot->problem != whole->snapshot->problem)
    return;
  run = nph_run_new (0, whole->workload, snapshot);
  show_genome (self, snapshot, nph_inspector_get_shown_generation (inspector) > 0);
  if (self->shown.run != NULL && self->shown.run->snapshot->best == snapshot->best)
    {
      nph_task_cancel (self->task);
      show_run (self, run);
    }
  /* Work under way is left to end, or a quick search would never let any. */
  else if (!nph_task_is_running (self->task))
    {
      Measure measure = { .run = g_steal_pointer (&run) };

      nph_task_run_async (self->task, measure_table, g_memdup2 (&measure, sizeof measure),
                          measure_free, on_measured, self);
    }
}

static void
follow_advice (NphSummary *self)
{
  NphDocument *document = nph_document_bin_get_document (self);
  NphSettings settings = *nph_document_get_settings (document);

  if (nph_verdict_advise (self->shown.run->snapshot, &self->shown.outlook) == NPH_ADVICE_PERFECT)
    {
      nph_document_choose_mode (document, NPH_MODE_PERFECT);
      return;
    }
  settings.hash = NPH_HASH_MIX;
  nph_document_set_settings (document, &settings);
  nph_document_restart (document);
}

static void
on_document_set (NphSummary *self)
{
  NphDocument *document = nph_document_bin_get_document (self);
  NphInspector *inspector = nph_document_get_inspector (document);

  g_signal_connect_object (document, "notify::snapshot", G_CALLBACK (update), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (inspector, "notify::stats", G_CALLBACK (update), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (inspector, "notify::shown-generation", G_CALLBACK (update), self,
                           G_CONNECT_SWAPPED);
  update (self);
}

static void
nph_summary_dispose (GObject *object)
{
  nph_task_cancel (NPH_SUMMARY (object)->task);
  G_OBJECT_CLASS (nph_summary_parent_class)->dispose (object);
}

static void
nph_summary_finalize (GObject *object)
{
  NphSummary *self = NPH_SUMMARY (object);

  g_clear_object (&self->task);
  g_clear_pointer (&self->shown.run, nph_run_unref);
  G_OBJECT_CLASS (nph_summary_parent_class)->finalize (object);
}

static void
nph_summary_class_init (NphSummaryClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_summary_dispose;
  G_OBJECT_CLASS (klass)->finalize = nph_summary_finalize;
  g_type_ensure (NPH_TYPE_CARD_GRID);
  g_type_ensure (NPH_TYPE_DETAILS);
  g_type_ensure (NPH_TYPE_STAT_CARD);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/tune/nph-summary.ui");
  gtk_widget_class_bind_template_child (widget_class, NphSummary, banner);
  gtk_widget_class_bind_template_child (widget_class, NphSummary, icon);
  gtk_widget_class_bind_template_child (widget_class, NphSummary, verdict);
  gtk_widget_class_bind_template_child (widget_class, NphSummary, rest);
  gtk_widget_class_bind_template_child (widget_class, NphSummary, advice_button);
  gtk_widget_class_bind_template_child (widget_class, NphSummary, worst);
  gtk_widget_class_bind_template_child (widget_class, NphSummary, average);
  gtk_widget_class_bind_template_child (widget_class, NphSummary, memory);
  gtk_widget_class_bind_template_child (widget_class, NphSummary, k);
  gtk_widget_class_bind_template_child (widget_class, NphSummary, copy_button);
  gtk_widget_class_bind_template_callback (widget_class, follow_advice);
  gtk_widget_class_bind_template_callback (widget_class, on_document_set);
}

static void
nph_summary_init (NphSummary *self)
{
  self->task = nph_task_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  nph_stat_card_add_button (self->k, self->copy_button);
  nph_stat_card_set_title (self->worst, _ ("Worst Case"),
                           _ ("The most slots that one lookup examines. Fewer is better."));
  nph_stat_card_set_title (self->average, _ ("Average"),
                           _ ("The slots that a lookup examines, on average. Fewer is better."));
  nph_stat_card_set_title (self->memory, _ ("Memory"),
                           _ ("The size of the table as a .nph file, which is used as it is"));
  nph_stat_card_set_title (self->k, _ ("Best k"), NULL);
  show_nothing (self);
}
