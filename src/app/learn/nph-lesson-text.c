#include "app/learn/nph-lesson-text.h"

GtkWidget *
nph_lesson_paragraph_new (const NphLessonRun *run, const NphLessonLine *line)
{
  g_autofree char *text = nph_lesson_run_expand (run, line);

  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                       PANGO_WRAP_WORD_CHAR, NULL);
}

void
nph_lesson_show_line (GtkLabel *label, const NphLessonRun *run, const char *name)
{
  const NphLessonLine *line = nph_lesson_page_find (run->page, name);
  g_autofree char *text = line != NULL ? nph_lesson_run_expand (run, line) : NULL;

  gtk_label_set_text (label, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
}

void
nph_lesson_empty_box (GtkWidget *box)
{
  while (gtk_widget_get_first_child (box) != NULL)
    gtk_box_remove (GTK_BOX (box), gtk_widget_get_first_child (box));
}
