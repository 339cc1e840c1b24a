#include "app/compare/nph-parts.h"
#include "app/compare/nph-sections.h"
#include "plot/compare/nph-compare-charts.h"

#include <glib/gi18n-lib.h>

G_DECLARE_FINAL_TYPE (NphTrialsSection, nph_trials_section, NPH, TRIALS_SECTION, NphSection)

struct _NphTrialsSection
{
  NphSection parent_instance;
  GtkLabel *verdict;
  NphChartCard *chart;
  NphChartCard *finishes; /* owned; it stands beside the chart only if a table was perfect */
  GtkLabel *notes;
};

G_DEFINE_FINAL_TYPE (NphTrialsSection, nph_trials_section, NPH_TYPE_SECTION)

static gpointer
compute (const NphWorkInput *input, NphCancel *cancel, const NphProgress *progress, GError **error)
{
  return nph_trials_run (input->workload->keys->keys, nph_workload_get_queries (input->workload),
                         &input->settings, cancel, progress, error);
}

static GBytes *
to_csv (gpointer result)
{
  return nph_bytes_take_text (nph_trials_to_csv (result));
}

static void
show (NphSection *section, gpointer result)
{
  NphTrialsSection *self = NPH_TRIALS_SECTION (section);
  const NphTrials *trials = result;
  g_autofree char *verdict = g_strjoin ("\n", trials->sentence, trials->direct, NULL);
  g_autofree char *notes = g_strjoin ("\n", trials->notes, trials->evidence, NULL);

  nph_label_show (self->verdict, verdict);
  nph_section_show_chart (section, self->chart, nph_trials_chart_new (trials));
  nph_section_show_chart (section, self->finishes, nph_finishes_chart_new (trials));
  gtk_widget_unparent (GTK_WIDGET (self->finishes));
  if (nph_trials_any_perfect (trials))
    gtk_widget_set_parent (GTK_WIDGET (self->finishes),
                           gtk_widget_get_parent (GTK_WIDGET (self->chart)));
  nph_section_show_notes (section, self->notes, notes);
}

static void
build (NphSection *section)
{
  NphTrialsSection *self = NPH_TRIALS_SECTION (section);

  self->verdict = nph_section_append_text (section, "verdict");
  self->chart = nph_section_new_card (section, _ ("Best Cost of Each Seed"), "seeds");
  self->finishes = g_object_ref_sink (
      nph_section_new_card (section, _ ("Evaluations to a Perfect Table"), "finishes"));
  nph_section_append (section, nph_card_pair_new (self->chart, NULL));
  self->notes = nph_section_append_text (section, "notes");
}

static void
nph_trials_section_dispose (GObject *object)
{
  g_clear_object (&NPH_TRIALS_SECTION (object)->finishes);
  G_OBJECT_CLASS (nph_trials_section_parent_class)->dispose (object);
}

static void
nph_trials_section_class_init (NphTrialsSectionClass *klass)
{
  static const NphWorkKind work = { compute, (GBoxedCopyFunc) nph_trials_ref,
                                    (GBoxedFreeFunc) nph_trials_unref };
  NphSectionClass *section_class = NPH_SECTION_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_trials_section_dispose;
  section_class->build = build;
  section_class->work = &work;
  section_class->show = show;
  section_class->formats.to_csv = to_csv;
}

static void
nph_trials_section_init (NphTrialsSection *self)
{
}

NphSection *
nph_trials_section_new (void)
{
  return g_object_new (nph_trials_section_get_type (), "topic", "trials", "title",
                       _ ("Is the Genetic Algorithm Helping?"), "blurb",
                       _ ("It races hill climbing and plain random search over many seeds, and "
                          "each may try as many tables as the others."),
                       NULL);
}
