#include "app/learn/nph-lesson-layout.h"

/* In average characters of the font, so that large text keeps its lines readable. */
#define TEXT_MIN_CHARS 40
#define TEXT_MAX_CHARS 62
#define SIDE_BY_SIDE_CHARS 100
#define TEXT_SHARE 0.35

static void
measure (GtkWidget *widget,
         GtkOrientation orientation,
         int for_size,
         int *minimum,
         int *natural,
         int *minimum_baseline,
         int *natural_baseline)
{
  int text, view;

  gtk_widget_measure (gtk_widget_get_first_child (widget), orientation, -1, &text, NULL, NULL,
                      NULL);
  gtk_widget_measure (gtk_widget_get_last_child (widget), orientation, -1, &view, NULL, NULL, NULL);
  *minimum = *natural = (orientation == GTK_ORIENTATION_VERTICAL ? 2 : 1) * MAX (text, view);
}

static void
allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PangoFontMetrics *metrics =
      pango_context_get_metrics (gtk_widget_get_pango_context (widget), NULL, NULL);
  double character = (double) pango_font_metrics_get_approximate_char_width (metrics) / PANGO_SCALE;
  GtkAllocation text, view;

  pango_font_metrics_unref (metrics);
  if (width >= SIDE_BY_SIDE_CHARS * character)
    {
      int split =
          (int) CLAMP (width * TEXT_SHARE, TEXT_MIN_CHARS * character, TEXT_MAX_CHARS * character);
      gboolean mirrored = gtk_widget_get_direction (widget) == GTK_TEXT_DIR_RTL;

      text = (GtkAllocation){ mirrored ? width - split : 0, 0, split, height };
      view = (GtkAllocation){ mirrored ? 0 : split, 0, width - split, height };
    }
  else
    {
      int wanted;

      /* A view that only awaits the answer leaves its room to the question. */
      gtk_widget_measure (gtk_widget_get_last_child (widget), GTK_ORIENTATION_VERTICAL, width, NULL,
                          &wanted, NULL, NULL);
      text = (GtkAllocation){ 0, 0, width, height - MIN (wanted, height / 2) };
      view = (GtkAllocation){ 0, text.height, width, height - text.height };
    }
  gtk_widget_size_allocate (gtk_widget_get_first_child (widget), &text, -1);
  gtk_widget_size_allocate (gtk_widget_get_last_child (widget), &view, -1);
}

GtkLayoutManager *
nph_lesson_layout_new (void)
{
  return gtk_custom_layout_new (NULL, measure, allocate);
}
