#include "app/compare/nph-parts.h"
#include "app/compare/nph-sections.h"
#include "plot/nph-compare-charts.h"

#include <glib/gi18n-lib.h>

G_DECLARE_FINAL_TYPE (NphTrialsSection, nph_trials_section, NPH, TRIALS_SECTION, NphSection)

struct _NphTrialsSection
{
  NphSection parent_instance;
  GtkLabel *verdict;
  NphChartCard *chart;
  GtkLabel *notes;
};

G_DEFINE_FINAL_TYPE (NphTrialsSection, nph_trials_section, NPH_TYPE_SECTION)

static gpointer
compute (const NphWorkInput *input,
         NphCancel *cancel,
         NphExperimentFunc progress,
         gpointer user_data,
         GError **error)
{
  return nph_trials_run (input->keys->keys, nph_work_input_get_queries (input), &input->settings,
                         cancel, progress, user_data, error);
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

  nph_label_show (self->verdict, trials->sentence);
  nph_section_show_chart (section, self->chart, nph_trials_chart_new (trials));
  nph_section_show_notes (section, self->notes, trials->effort);
}

static void
build (NphSection *section)
{
  NphTrialsSection *self = NPH_TRIALS_SECTION (section);

  self->verdict = nph_section_append_text (section, "verdict");
  self->chart = nph_section_new_card (section, _ ("Best Cost of Each Seed"), "seeds");
  nph_section_append (section, self->chart);
  self->notes = nph_section_append_text (section, "notes");
}

static void
nph_trials_section_class_init (NphTrialsSectionClass *klass)
{
  static const NphWorkKind work = { compute, (GBoxedCopyFunc) nph_trials_ref,
                                    (GBoxedFreeFunc) nph_trials_unref };
  NphSectionClass *section_class = NPH_SECTION_CLASS (klass);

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
                       _ ("It meets plain random search over many seeds, and each may try as many "
                          "values of k as the other."),
                       NULL);
}
