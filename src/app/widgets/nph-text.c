#include "app/widgets/nph-text.h"

#include "app/compat/nph-walk.h"
#include "plot/nph-canvas.h"

double
nph_text_scale (GtkWidget *widget)
{
  double em =
      nph_font_get_em (pango_context_get_font_description (gtk_widget_get_pango_context (widget)));

  return MAX (em / NPH_USUAL_EM, 1);
}

void
nph_keep_left_to_right (GtkWidget *widget)
{
  g_return_if_fail (GTK_IS_WIDGET (widget));

  for (GtkWidget *part = widget; part != NULL; part = nph_walk (widget, part, TRUE))
    gtk_widget_set_direction (part, GTK_TEXT_DIR_LTR);
}
