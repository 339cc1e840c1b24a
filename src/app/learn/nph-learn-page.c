#include "app/learn/nph-learn-page.h"

#include "app/learn/nph-exercise-view.h"
#include "app/learn/nph-generation-section.h"
#include "app/learn/nph-lessons.h"
#include "app/learn/nph-stepper-section.h"
#include "app/widgets/nph-section-stack.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const char *name;
  const char *title;
  GType (*get_type) (void);
} Section;

static const Section sections[] = {
  /* The first is the one that the page opens with. */
  { "lessons", N_ ("_Lessons"), nph_lessons_get_type },
  { "stepper", N_ ("_Stepper"), nph_stepper_section_get_type },
  { "generation", N_ ("_Inside a Generation"), nph_generation_section_get_type },
  { "exercises", N_ ("E_xercises"), nph_exercise_view_get_type },
};

struct _NphLearnPage
{
  GtkBox parent_instance;
  NphDocument *document;
  GtkStack *stack;
};

G_DEFINE_FINAL_TYPE (NphLearnPage, nph_learn_page, GTK_TYPE_BOX)

static GtkWidget *
make_section (NphLearnPage *self, const char *name)
{
  AdwBin *holder = ADW_BIN (gtk_stack_get_child_by_name (self->stack, name));

  for (guint i = 0; i < G_N_ELEMENTS (sections); i++)
    if (g_str_equal (sections[i].name, name) && adw_bin_get_child (holder) == NULL)
      {
        GtkWidget *section = g_object_new (sections[i].get_type (), NULL);

        if (NPH_IS_DOCUMENT_BIN (section))
          g_object_set (section, "document", self->document, NULL);
        adw_bin_set_child (holder, section);
      }
  return adw_bin_get_child (holder);
}

static void
make_visible_section (NphLearnPage *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    make_section (self, gtk_stack_get_visible_child_name (self->stack));
}

GtkWidget *
nph_learn_page_show_section (NphLearnPage *self, const char *name)
{
  g_return_val_if_fail (NPH_IS_LEARN_PAGE (self), NULL);

  gtk_stack_set_visible_child_name (self->stack, name);
  return make_section (self, name);
}

static void
nph_learn_page_class_init (NphLearnPageClass *klass)
{
}

static void
nph_learn_page_init (NphLearnPage *self)
{
  self->stack = nph_section_stack_new (GTK_BOX (self), _ ("Ways to Learn"));
  for (guint i = 0; i < G_N_ELEMENTS (sections); i++)
    nph_section_stack_add (self->stack, adw_bin_new (), sections[i].name, _ (sections[i].title));
  g_signal_connect_object (self->stack, "notify::visible-child", G_CALLBACK (make_visible_section),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_after (self, "map", G_CALLBACK (make_visible_section), NULL);
}

NphLearnPage *
nph_learn_page_new (NphDocument *document)
{
  NphLearnPage *self =
      g_object_new (NPH_TYPE_LEARN_PAGE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->document = document;
  return self;
}
