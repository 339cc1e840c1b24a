#include "app/widgets/nph-section-stack.h"

#include "app/widgets/nph-text.h"
#include "app/widgets/nph-wrap-layout.h"

#include <glib/gi18n-lib.h>

/* Under both of these, a window is small. */
#define SMALL_WIDTH 560
#define SMALL_HEIGHT 800

struct _NphSectionStack
{
  NphDocumentBin parent_instance;
  const NphSectionSpec *sections;
  GtkStack *stack;
  GtkWidget *switcher;
};

G_DEFINE_FINAL_TYPE (NphSectionStack, nph_section_stack, NPH_TYPE_DOCUMENT_BIN)

gpointer
nph_section_stack_get_visible (NphSectionStack *self)
{
  const NphSectionSpec *spec;
  GtkWidget *section;
  AdwBin *holder;

  g_return_val_if_fail (NPH_IS_SECTION_STACK (self), NULL);

  holder = ADW_BIN (gtk_stack_get_visible_child (self->stack));
  if (adw_bin_get_child (holder) != NULL)
    return adw_bin_get_child (holder);
  spec = self->sections;
  while (!g_str_equal (spec->name, gtk_stack_get_visible_child_name (self->stack)))
    spec++;
  section = g_object_new (spec->get_type (), NULL);
  if (NPH_IS_DOCUMENT_BIN (section))
    g_object_set (section, "document", nph_document_bin_get_document (self), NULL);
  adw_bin_set_child (holder, section);
  return section;
}

gpointer
nph_section_stack_show (NphSectionStack *self, const char *name)
{
  g_return_val_if_fail (NPH_IS_SECTION_STACK (self), NULL);

  gtk_stack_set_visible_child_name (self->stack, name);
  return nph_section_stack_get_visible (self);
}

static void
on_part_shown_or_hidden (GtkWidget *part)
{
  GtkWidget *self = gtk_widget_get_ancestor (part, NPH_TYPE_SECTION_STACK);

  if (self != NULL)
    gtk_widget_set_visible (NPH_SECTION_STACK (self)->switcher,
                            !gtk_widget_get_mapped (part) ||
                                gtk_widget_get_width (self) >= SMALL_WIDTH ||
                                gtk_widget_get_height (self) >= SMALL_HEIGHT);
}

void
nph_section_stack_yield_to (GtkWidget *part)
{
  g_return_if_fail (GTK_IS_WIDGET (part));

  g_signal_connect_after (part, "map", G_CALLBACK (on_part_shown_or_hidden), NULL);
  g_signal_connect_after (part, "unmap", G_CALLBACK (on_part_shown_or_hidden), NULL);
}

static void
make_visible_section (NphSectionStack *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    nph_section_stack_get_visible (self);
}

static void
nph_section_stack_class_init (NphSectionStackClass *klass)
{
}

static void
nph_section_stack_init (NphSectionStack *self)
{
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));

  self->stack = g_object_new (GTK_TYPE_STACK, "vexpand", TRUE, "hhomogeneous", FALSE,
                              "vhomogeneous", FALSE, NULL);
  self->switcher = g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", self->stack, NULL);
  gtk_widget_set_layout_manager (
      self->switcher, g_object_new (NPH_TYPE_WRAP_LAYOUT, "spacing", 0, "centred", TRUE, NULL));
  gtk_widget_remove_css_class (self->switcher, "linked");
  gtk_widget_add_css_class (self->switcher, "sections");
  gtk_box_append (box, self->switcher);
  gtk_box_append (box, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (box, GTK_WIDGET (self->stack));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (box));
  g_signal_connect_object (self->stack, "notify::visible-child", G_CALLBACK (make_visible_section),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_after (self, "map", G_CALLBACK (make_visible_section), NULL);
}

NphSectionStack *
nph_section_stack_new (NphDocument *document,
                       const char *name,
                       const char *label,
                       const NphSectionSpec *sections)
{
  NphSectionStack *self;

  g_return_val_if_fail (NPH_IS_DOCUMENT (document) && sections != NULL, NULL);

  self = g_object_new (NPH_TYPE_SECTION_STACK, "document", document, "name", name, NULL);
  self->sections = sections;
  nph_set_accessible_label (self->switcher, label);
  for (const NphSectionSpec *spec = sections; spec->name != NULL; spec++)
    gtk_stack_page_set_use_underline (
        gtk_stack_add_titled (self->stack, adw_bin_new (), spec->name, _ (spec->title)), TRUE);
  return self;
}
