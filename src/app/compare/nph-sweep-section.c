#include "app/compare/nph-parts.h"
#include "app/compare/nph-sections.h"
#include "app/widgets/nph-message.h"
#include "plot/compare/nph-compare-charts.h"

#include <glib/gi18n-lib.h>

G_DECLARE_FINAL_TYPE (NphSweepSection, nph_sweep_section, NPH, SWEEP_SECTION, NphSection)

struct _NphSweepSection
{
  NphSection parent_instance;
  NphChartCard *average;
  NphChartCard *worst;
  GtkLabel *faults;
  GtkLabel *notes;
};

G_DEFINE_FINAL_TYPE (NphSweepSection, nph_sweep_section, NPH_TYPE_SECTION)

static gpointer
compute (const NphWorkInput *input, NphCancel *cancel, const NphProgress *progress, GError **error)
{
  return nph_sweep_run (input->workload->keys->keys, nph_workload_get_queries (input->workload),
                        &input->settings, input->variant, cancel, progress, error);
}

static GBytes *
to_csv (gpointer result)
{
  return nph_bytes_take_text (nph_sweep_to_csv (result));
}

static void
show (NphSection *section, gpointer result)
{
  NphSweepSection *self = NPH_SWEEP_SECTION (section);
  const NphSweep *sweep = result;
  g_autoptr (GString) faults = g_string_new (NULL);

  nph_section_show_chart (section, self->average,
                          nph_sweep_chart_new (sweep, NPH_SWEEP_VIEW_AVERAGE));
  nph_section_show_chart (section, self->worst, nph_sweep_chart_new (sweep, NPH_SWEEP_VIEW_WORST));
  for (guint i = 0; i < sweep->n_points; i++)
    if (sweep->points[i].failure != NULL)
      {
        const NphSweepPoint *point = &sweep->points[i];
        g_autofree char *reason = nph_message_for_window (point->failure);
        g_autofree char *place =
            sweep->axis == NPH_SWEEP_FILL
                ? g_strdup_printf (_ ("Fill %s"), NPH_REAL_TEXT (point->x, 2))
                : g_strdup_printf (ngettext ("%s key", "%s keys", point->n_keys),
                                   NPH_COUNT_TEXT (point->n_keys));

        nph_add_fault (faults, place, reason);
      }
  nph_label_show (self->faults, faults->str);
  nph_section_show_notes (section, self->notes, sweep->notes);
}

static void
build (NphSection *section)
{
  NphSweepSection *self = NPH_SWEEP_SECTION (section);
  const char *const axes[] = {
    [NPH_SWEEP_FILL] = _ ("Fill"), [NPH_SWEEP_KEYS] = _ ("Number of Keys"), NULL
  };

  nph_section_add_variants (section, _ ("What to Vary"), axes);
  self->average = nph_section_new_card (section, _ ("Average Probes"), "sweep-average");
  self->worst = nph_section_new_card (section, _ ("Worst Probes"), "sweep-worst");
  nph_section_append (section, nph_card_pair_new (self->average, self->worst));
  self->faults = nph_section_append_text (section, "faults");
  self->notes = nph_section_append_text (section, "notes");
}

static void
nph_sweep_section_class_init (NphSweepSectionClass *klass)
{
  static const NphWorkKind work = { compute, (GBoxedCopyFunc) nph_sweep_ref,
                                    (GBoxedFreeFunc) nph_sweep_unref };
  NphSectionClass *section_class = NPH_SECTION_CLASS (klass);

  section_class->build = build;
  section_class->work = &work;
  section_class->show = show;
  section_class->formats.to_csv = to_csv;
}

static void
nph_sweep_section_init (NphSweepSection *self)
{
}

NphSection *
nph_sweep_section_new (void)
{
  return g_object_new (nph_sweep_section_get_type (), "topic", "sweep", "title",
                       _ ("How Does It Scale?"), "blurb",
                       _ ("The table that your settings give at each fill, or at each number of "
                          "keys, beside an untuned one."),
                       NULL);
}
