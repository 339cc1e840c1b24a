#include "app/widgets/nph-reading.h"

#include "plot/nph-canvas.h"

int
nph_width_for_text (GtkWidget *widget, int width)
{
  double em =
      nph_font_get_em (pango_context_get_font_description (gtk_widget_get_pango_context (widget)));

  return (int) (width * MAX (em / NPH_USUAL_EM, 1));
}

void
nph_keep_left_to_right (GtkWidget *widget)
{
  gtk_widget_set_direction (widget, GTK_TEXT_DIR_LTR);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    nph_keep_left_to_right (child);
}
