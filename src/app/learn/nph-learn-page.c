#include "app/learn/nph-learn-page.h"

#include "app/learn/nph-exercise-view.h"
#include "app/learn/nph-generation-section.h"
#include "app/learn/nph-lessons.h"
#include "app/learn/nph-stepper-section.h"
#include "app/model/nph-signal.h"
#include "app/widgets/nph-section-stack.h"

#include <glib/gi18n-lib.h>

typedef struct
{
  const char *name;
  const char *title;
  GtkWidget *(*new) (NphDocument *document);
} Section;

static const Section sections[] = {
  /* The first is the one that the page opens with. */
  { "lessons", N_ ("_Lessons"), nph_lessons_new },
  { "stepper", N_ ("_Stepper"), nph_stepper_section_new },
  { "generation", N_ ("_Inside a Generation"), nph_generation_section_new },
  { "exercises", N_ ("E_xercises"), nph_exercise_view_new },
  { NULL },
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
  for (const Section *section = sections; section->name != NULL; section++)
    if (g_strcmp0 (section->name, name) == 0)
      {
        AdwBin *holder = ADW_BIN (gtk_stack_get_child_by_name (self->stack, name));

        if (adw_bin_get_child (holder) == NULL)
          adw_bin_set_child (holder, section->new (self->document));
        return adw_bin_get_child (holder);
      }
  return NULL;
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
  for (const Section *section = sections; section->name != NULL; section++)
    nph_section_stack_add (self->stack, adw_bin_new (), section->name, _ (section->title));
  nph_listen (self->stack, "notify::visible-child", make_visible_section, self);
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
