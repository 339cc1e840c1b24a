#include "app/compare/nph-compare-page.h"

#include "app/compare/nph-sections.h"
#include "app/widgets/nph-section-stack.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *name;
  const char *label;
  GType (*get_type) (void);
} sections[] = {
  { "structures", N_ ("S_tructures"), nph_structures_section_get_type },
  { "sweeps", N_ ("S_weeps"), nph_sweep_section_get_type },
  { "runs", N_ ("R_uns"), nph_runs_section_get_type },
  { "trials", N_ ("_Genetic"), nph_trials_section_get_type },
  { "landscape", N_ ("_Landscape"), nph_landscape_section_get_type },
  { "paper", N_ ("_Paper"), nph_paper_section_get_type },
};

struct _NphComparePage
{
  GtkBox parent_instance;
  GtkStack *stack;
};

G_DEFINE_FINAL_TYPE (NphComparePage, nph_compare_page, GTK_TYPE_BOX)

NphSection *
nph_compare_page_get_section (NphComparePage *self)
{
  g_return_val_if_fail (NPH_IS_COMPARE_PAGE (self), NULL);

  return NPH_SECTION (gtk_stack_get_visible_child (self->stack));
}

void
nph_compare_page_show_section (NphComparePage *self, const char *name)
{
  g_return_if_fail (NPH_IS_COMPARE_PAGE (self));

  gtk_stack_set_visible_child_name (self->stack, name);
}

static void
nph_compare_page_class_init (NphComparePageClass *klass)
{
}

static void
nph_compare_page_init (NphComparePage *self)
{
  self->stack = nph_section_stack_new (GTK_BOX (self), _ ("Comparisons"));
}

NphComparePage *
nph_compare_page_new (NphDocument *document)
{
  NphComparePage *self =
      g_object_new (NPH_TYPE_COMPARE_PAGE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (sections); i++)
    nph_section_stack_add (self->stack,
                           g_object_new (sections[i].get_type (), "document", document, NULL),
                           sections[i].name, _ (sections[i].label));
  return self;
}
