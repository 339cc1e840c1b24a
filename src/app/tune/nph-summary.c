#include "app/tune/nph-summary.h"

#include "app/tune/nph-details.h"
#include "app/tune/nph-stat-card.h"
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
  GtkWidget *copy_button;

  NphTask *task;
  Measure shown; /* it stays until the next table is measured; its run is NULL if there is none */
};

G_DEFINE_FINAL_TYPE (NphSummary, nph_summary, NPH_TYPE_DOCUMENT_BIN)

/* "measure": the Measure on show, or NULL. Each function of the template takes that. */
static GParamSpec *measure_property;

#define NO_VALUE NPH_REAL_TEXT (NAN, 0)

static void measure_shown (NphSummary *self);

static char *
get_verdict (NphSummary *self, const Measure *measure)
{
  return measure != NULL ? nph_verdict_describe (measure->run->snapshot, &measure->outlook)
                         : g_strdup ("");
}

static char *
get_rest (NphSummary *self, const Measure *measure)
{
  return measure != NULL ? nph_verdict_describe_rest (measure->run->snapshot, &measure->outlook)
                         : g_strdup ("");
}

static GStrv
get_classes (NphSummary *self, const Measure *measure)
{
  const char *grade = NULL;

  if (measure != NULL && measure->outlook.grade >= NPH_GRADE_BETTER)
    grade = "good";
  else if (measure != NULL && measure->outlook.grade == NPH_GRADE_WORSE)
    grade = "poor";
  return g_strdupv ((GStrv) (const char *[]){ "horizontal", "verdict", "numeric", grade, NULL });
}

static char *
get_icon (NphSummary *self, const Measure *measure)
{
  if (measure != NULL && measure->outlook.grade >= NPH_GRADE_BETTER)
    return g_strdup ("object-select-symbolic");
  return g_strdup (measure != NULL && measure->outlook.grade == NPH_GRADE_WORSE
                       ? "dialog-warning-symbolic"
                       : "dialog-information-symbolic");
}

static char *
get_advice (NphSummary *self, const Measure *measure)
{
  NphAdvice advice;

  if (measure == NULL)
    return g_strdup ("");
  advice = nph_verdict_advise (measure->run->snapshot, &measure->outlook);
  if (advice == NPH_ADVICE_MIX)
    return g_strdup (_ ("Use “mix”"));
  return g_strdup (advice == NPH_ADVICE_PERFECT ? _ ("Try Perfect") : "");
}

static NphStat *
describe_worst (NphSummary *self, const Measure *measure)
{
  guint32 worst = measure != NULL ? measure->outlook.headline.worst : 0;
  g_autofree char *value = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s probe", "%s probes", worst), NPH_COUNT_TEXT (worst));
  g_autofree char *note =
      measure != NULL ? nph_verdict_explain_worst (&measure->outlook) : g_strdup ("");

  return nph_stat_new (_ ("Worst Case"),
                       _ ("The most slots that one lookup examines. Fewer is better."),
                       measure != NULL ? value : NO_VALUE, note);
}

static NphStat *
describe_average (NphSummary *self, const Measure *measure)
{
  double average = measure != NULL ? measure->outlook.headline.average : 0;
  /* Translators: %s has decimals. */
  g_autofree char *value =
      g_strdup_printf (C_ ("average", "%s probes"), NPH_REAL_TEXT (average, average < 100 ? 2 : 0));
  g_autofree char *note =
      measure != NULL ? nph_verdict_explain_average (&measure->outlook) : g_strdup ("");

  return nph_stat_new (_ ("Average"),
                       _ ("The slots that a lookup examines, on average. Fewer is better."),
                       measure != NULL ? value : NO_VALUE, note);
}

static NphStat *
describe_memory (NphSummary *self, const Measure *measure)
{
  g_autofree char *value = measure != NULL ? g_format_size (measure->bytes) : g_strdup (NO_VALUE);
  g_autofree char *note =
      measure == NULL
          ? g_strdup ("")
          : g_strdup_printf (measure->run->workload->keys->values != NULL
                                 ? _ ("%s bytes as a table file, keys and values included")
                                 : _ ("%s bytes as a table file, keys included"),
                             NPH_COUNT_TEXT (measure->bytes));

  return nph_stat_new (_ ("Memory"),
                       _ ("The size of the table as a .nph file, which is used as it is"), value,
                       note);
}

/* This needs no measuring, and so follows the table at once. */
static NphStat *
describe_genome (NphSummary *self, const NphShown *shown)
{
  g_autofree char *k = NULL, *genes = NULL;
  const char *title;
  guint32 n_genes;

  if (shown == NULL)
    return nph_stat_new (_ ("Best k"), NULL, NO_VALUE, "");
  k = g_strdup_printf ("0x%08x", shown->stats->table->genome.k);
  n_genes = nph_genome_count_genes (shown->stats->table->genome);
  if (n_genes == 0)
    return nph_stat_new (shown->generation > 0 ? _ ("Chosen k") : _ ("Best k"),
                         _ ("The number that is XORed into both hashes of every key"), k,
                         _ ("The number that lays out this table"));
  title = shown->generation > 0 ? _ ("Chosen Genome") : _ ("Best Genome");
  genes = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "k, with %s gene", "k, with %s genes", n_genes),
      NPH_COUNT_TEXT (n_genes));
  return nph_stat_new (nph_snapshot_was_built_directly (shown->search) ? _ ("Genome") : title,
                       _ ("k, and a gene of one byte for each group of keys"), k, genes);
}

/* The figures in self->shown are those of the table of @run (nullable). */
static void
set_run (NphSummary *self, NphRun *run)
{
  g_autoptr (NphRun) old = self->shown.run;

  self->shown.run = run != NULL ? nph_run_ref (run) : NULL;
  g_object_notify_by_pspec (G_OBJECT (self), measure_property);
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
  set_run (self, measure->run);
  measure_shown (self);
}

static void
measure_shown (NphSummary *self)
{
  g_autoptr (NphSnapshot) snapshot =
      nph_inspector_dup_snapshot (nph_document_bin_get_inspector (self));
  g_autoptr (NphRun) run =
      snapshot != NULL
          ? nph_run_new (0, nph_document_get_workload (nph_document_bin_get_document (self)),
                         snapshot)
          : NULL;

  if (run == NULL || (self->shown.run != NULL && self->shown.run->snapshot->best == snapshot->best))
    {
      nph_task_cancel (self->task);
      set_run (self, run);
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

/* A binding would set the tooltip at each new table, and so hide it. */
static void
name_copy_button (NphSummary *self, GParamSpec *pspec, NphInspector *inspector)
{
  const NphTableStats *stats = nph_inspector_get_stats (inspector);
  const char *name = stats != NULL && stats->table->genome.genes != NULL
                         ? _ ("Copy k and the Genes")
                         : _ ("Copy k");

  nph_set_tooltip (self->copy_button, name);
  nph_set_accessible_label (self->copy_button, name);
}

static void
on_document_set (NphSummary *self)
{
  NphInspector *inspector = nph_document_bin_get_inspector (self);

  g_signal_connect_object (inspector, "notify::shown", G_CALLBACK (measure_shown), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (inspector, "notify::stats", G_CALLBACK (name_copy_button), self,
                           G_CONNECT_SWAPPED);
}

static void
nph_summary_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  Measure *shown = &NPH_SUMMARY (object)->shown;

  g_value_set_pointer (value, shown->run != NULL ? shown : NULL);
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
  G_OBJECT_CLASS (klass)->get_property = nph_summary_get_property;
  measure_property = g_param_spec_pointer ("measure", NULL, NULL, NPH_PARAM_READ);
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1, measure_property);
  g_type_ensure (G_TYPE_STRV);
  g_type_ensure (NPH_TYPE_STAT);
  g_type_ensure (NPH_TYPE_DETAILS);
  g_type_ensure (NPH_TYPE_STAT_CARD);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/tune/nph-summary.ui");
  gtk_widget_class_bind_template_child (widget_class, NphSummary, copy_button);
  gtk_widget_class_bind_template_callback (widget_class, follow_advice);
  gtk_widget_class_bind_template_callback (widget_class, on_document_set);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
  gtk_widget_class_bind_template_callback (widget_class, nph_has_text);
  gtk_widget_class_bind_template_callback (widget_class, get_verdict);
  gtk_widget_class_bind_template_callback (widget_class, get_rest);
  gtk_widget_class_bind_template_callback (widget_class, get_classes);
  gtk_widget_class_bind_template_callback (widget_class, get_icon);
  gtk_widget_class_bind_template_callback (widget_class, get_advice);
  gtk_widget_class_bind_template_callback (widget_class, describe_worst);
  gtk_widget_class_bind_template_callback (widget_class, describe_average);
  gtk_widget_class_bind_template_callback (widget_class, describe_memory);
  gtk_widget_class_bind_template_callback (widget_class, describe_genome);
}

static void
nph_summary_init (NphSummary *self)
{
  self->task = nph_task_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}
