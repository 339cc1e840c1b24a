#include "app/compare/nph-parts.h"
#include "app/compare/nph-sections.h"
#include "plot/compare/nph-compare-charts.h"

#include <glib/gi18n-lib.h>

G_DECLARE_FINAL_TYPE (
    NphLandscapeSection, nph_landscape_section, NPH, LANDSCAPE_SECTION, NphSection)

struct _NphLandscapeSection
{
  NphSection parent_instance;
  GtkLabel *verdict;
  NphChartCard *histogram;
  NphChartCard *one_k;
  NphChartCard *genes;
  GtkLabel *notes;
};

G_DEFINE_FINAL_TYPE (NphLandscapeSection, nph_landscape_section, NPH_TYPE_SECTION)

static gpointer
compute (const NphWorkInput *input, NphCancel *cancel, const NphProgress *progress, GError **error)
{
  return nph_landscape_run (input->workload->keys->keys, nph_workload_get_queries (input->workload),
                            &input->settings, input->has_best ? &input->best : NULL, cancel,
                            progress, error);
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
  nph_section_show_chart (section, self->one_k, nph_lineage_chart_new (&landscape->one_k));
  nph_section_show_chart (section, self->genes, nph_lineage_chart_new (&landscape->genes));
  nph_section_show_notes (section, self->notes, landscape->notes);
}

static void
build (NphSection *section)
{
  NphLandscapeSection *self = NPH_LANDSCAPE_SECTION (section);

  self->verdict = nph_section_append_text (section, "verdict");
  self->one_k = nph_section_new_card (section, _ ("Parent and Child, One k"), "lineage");
  self->genes = nph_section_new_card (section, _ ("Parent and Child, Many Genes"), "lineage-genes");
  nph_section_append (section, nph_card_pair_new (self->one_k, self->genes));
  self->notes = nph_section_append_text (section, "notes");
  self->histogram = nph_section_new_card (section, _ ("Costs of Random Tables"), "random-k");
  nph_section_append (section, self->histogram);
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
                       _ ("Is There Anything to Inherit?"), "blurb",
                       _ ("Breeding relies on good parents having good children. Here is whether "
                          "they do, with one k and with genes."),
                       NULL);
}
