#include "app/compare/nph-parts.h"
#include "app/compare/nph-sections.h"
#include "plot/nph-compare-charts.h"

#include <glib/gi18n-lib.h>

G_DECLARE_FINAL_TYPE (
    NphLandscapeSection, nph_landscape_section, NPH, LANDSCAPE_SECTION, NphSection)

struct _NphLandscapeSection
{
  NphSection parent_instance;
  GtkLabel *verdict;
  NphChartCard *histogram;
  NphChartCard *lineage;
  GtkLabel *notes;
};

G_DEFINE_FINAL_TYPE (NphLandscapeSection, nph_landscape_section, NPH_TYPE_SECTION)

static gpointer
compute (const NphWorkInput *input,
         NphCancel *cancel,
         NphExperimentFunc progress,
         gpointer user_data,
         GError **error)
{
  return nph_landscape_run (input->keys->keys, nph_work_input_get_queries (input), &input->settings,
                            input->has_best_k ? &input->best_k : NULL, cancel, progress, user_data,
                            error);
}

static GBytes *
to_csv (gpointer result)
{
  return nph_bytes_take_text (nph_landscape_to_csv (result));
}

static void
show (NphSection *section, gpointer result)
{
  NphLandscapeSection *self = NPH_LANDSCAPE_SECTION (section);
  const NphLandscape *landscape = result;

  nph_label_show (self->verdict, landscape->sentence);
  nph_section_show_chart (section, self->histogram, nph_landscape_chart_new (landscape));
  nph_section_show_chart (section, self->lineage, nph_lineage_chart_new (landscape));
  nph_section_show_notes (section, self->notes, landscape->effort);
}

static void
build (NphSection *section)
{
  NphLandscapeSection *self = NPH_LANDSCAPE_SECTION (section);

  self->verdict = nph_section_append_text (section, "verdict");
  self->histogram = nph_section_new_card (section, _ ("Costs of Random k"), "random-k");
  self->lineage = nph_section_new_card (section, _ ("Parent and Child"), "lineage");
  nph_section_append (section, nph_card_pair_new (self->histogram, self->lineage));
  self->notes = nph_section_append_text (section, "notes");
}

static void
nph_landscape_section_class_init (NphLandscapeSectionClass *klass)
{
  static const NphWorkKind work = { compute, (GBoxedCopyFunc) nph_landscape_ref,
                                    (GBoxedFreeFunc) nph_landscape_unref };
  NphSectionClass *section_class = NPH_SECTION_CLASS (klass);

  section_class->build = build;
  section_class->work = &work;
  section_class->show = show;
  section_class->formats.to_csv = to_csv;
}

static void
nph_landscape_section_init (NphLandscapeSection *self)
{
}

NphSection *
nph_landscape_section_new (void)
{
  return g_object_new (nph_landscape_section_get_type (), "topic", "landscape", "title",
                       _ ("The Landscape of k"), "blurb",
                       _ ("How much the choice of k matters, and whether a good k has good "
                          "children, which is what breeding relies on."),
                       NULL);
}
