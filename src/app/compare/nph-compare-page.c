#include "app/compare/nph-compare-page.h"

#include "app/compare/nph-sections.h"

#include <glib/gi18n-lib.h>

static const struct
{
  const char *name;
  const char *label;
  NphSection *(*create) (void);
} sections[] = {
  { "structures", N_ ("S_tructures"), nph_structures_section_new },
  { "sweeps", N_ ("S_weeps"), nph_sweep_section_new },
  { "runs", N_ ("R_uns"), nph_runs_section_new },
  { "trials", N_ ("_Genetic"), nph_trials_section_new },
  { "landscape", N_ ("_Landscape"), nph_landscape_section_new },
  { "paper", N_ ("_Paper"), nph_paper_section_new },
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
  return NPH_SECTION (gtk_stack_get_visible_child (self->stack));
}

void
nph_compare_page_show_section (NphComparePage *self, const char *name)
{
  gtk_stack_set_visible_child_name (self->stack, name);
}

static void
nph_compare_page_class_init (NphComparePageClass *klass)
{
}

static void
nph_compare_page_init (NphComparePage *self)
{
  GtkWidget *switcher;

  self->stack = g_object_new (GTK_TYPE_STACK, "vexpand", TRUE, "hhomogeneous", FALSE,
                              "vhomogeneous", FALSE, NULL);
  switcher = g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", self->stack, "halign",
                           GTK_ALIGN_CENTER, NULL);
  gtk_box_layout_set_homogeneous (GTK_BOX_LAYOUT (gtk_widget_get_layout_manager (switcher)), FALSE);
  gtk_widget_remove_css_class (switcher, "linked");
  gtk_widget_add_css_class (switcher, "sections");
  gtk_accessible_update_property (GTK_ACCESSIBLE (switcher), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Comparisons"), -1);
  gtk_box_append (GTK_BOX (self), switcher);
  gtk_box_append (GTK_BOX (self), gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->stack));
}

NphComparePage *
nph_compare_page_new (NphDocument *document)
{
  NphComparePage *self =
      g_object_new (NPH_TYPE_COMPARE_PAGE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (sections); i++)
    {
      NphSection *section = sections[i].create ();
      GtkStackPage *page = gtk_stack_add_titled (self->stack, GTK_WIDGET (section),
                                                 sections[i].name, _ (sections[i].label));

      gtk_stack_page_set_use_underline (page, TRUE);
      nph_section_attach (section, document);
    }
  return self;
}
