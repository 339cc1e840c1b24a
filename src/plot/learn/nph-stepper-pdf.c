/* A trace as slides. */
#include "learn/stepper/nph-playback.h"
#include "plot/learn/nph-stepper-chart.h"
#include "plot/nph-chart-private.h"

#include <glib/gi18n-lib.h>

#define WIDTH 960.0
#define HEIGHT 540.0
#define MARGIN 28.0
#define CHART_TOP 62.0
#define NOTES_TOP 372.0
#define CODE_LINE 20.0

static void
draw_notes (NphCanvas *canvas, const NphTrace *trace, guint position)
{
  const NphStep *step = &trace->steps[position - 1];
  const NphCodeLine *code = nph_trace_code_at (trace, position);
  double half = WIDTH / 2 - MARGIN;
  NphTextStyle style = {
    .colour = canvas->palette->text, .size = 0.95, .max_width = half - MARGIN, .min_size = 0.6
  };
  g_autofree char *probes =
      g_strdup_printf (_ ("Probes: %u now, %u in all"), step->probes, step->total_probes);
  NphRect above;

  for (guint line = 0; code[line].text != NULL; line++)
    {
      double y = NOTES_TOP + line * CODE_LINE;

      style.bold = line == step->line;
      if (style.bold)
        {
          nph_canvas_fill_box (canvas, (NphRect){ MARGIN - 6, y - 1, half - 6, CODE_LINE }, 4,
                               canvas->palette->primary, 0.2);
        }
      nph_canvas_text (canvas, MARGIN + code[line].indent * CODE_LINE, y, &style,
                       _ (code[line].text));
    }
  style = (NphTextStyle){
    .colour = canvas->palette->text, .size = 1.1, .max_width = half, .max_lines = 4
  };
  above = nph_canvas_text (canvas, WIDTH / 2, NOTES_TOP, &style, step->sentence);
  style.colour = canvas->palette->primary;
  above = nph_canvas_text (canvas, WIDTH / 2, above.y + above.height + 6, &style, step->formula);
  style.colour = canvas->palette->dim_text;
  nph_canvas_text (canvas, WIDTH / 2, above.y + above.height + 6, &style, probes);
}

static void
draw_pages (cairo_t *cr, gpointer data)
{
  NphTrace *trace = data;
  NphChartFrame frame = { .palette = nph_palette_get (FALSE, FALSE),
                          .width = WIDTH - 2 * MARGIN,
                          .height = NOTES_TOP - CHART_TOP - 12 };
  g_auto (NphCanvas) canvas = nph_canvas_begin (&frame, cr);
  g_autofree char *setup = nph_trace_setup_describe (&trace->setup);
  NphTextStyle heading = {
    .colour = frame.palette->text, .size = 1.4, .bold = TRUE, .y_align = 0.5
  };
  NphTextStyle aside = { .colour = frame.palette->dim_text, .size = 1, .y_align = 0.5 };
  NphTextStyle corner = {
    .colour = frame.palette->dim_text, .size = 1, .x_align = 1, .y_align = 0.5
  };

  for (guint position = 1; position <= trace->n_steps; position++)
    {
      g_autoptr (NphChart) chart =
          nph_stepper_chart_new (trace, &(NphStepperView){ .position = position });
      g_autofree char *count = g_strdup_printf (_ ("Step %u of %u"), position, trace->n_steps);
      NphRect title =
          nph_canvas_text (&canvas, MARGIN, CHART_TOP / 2, &heading, nph_chart_get_title (chart));

      nph_canvas_text (&canvas, title.x + title.width + MARGIN / 2, CHART_TOP / 2, &aside, setup);
      nph_canvas_text (&canvas, WIDTH - MARGIN, CHART_TOP / 2, &corner, count);
      draw_notes (&canvas, trace, position);
      nph_chart_draw_within (chart, &canvas,
                             (NphRect){ MARGIN, CHART_TOP, frame.width, frame.height });
      cairo_show_page (cr);
    }
}

GBytes *
nph_stepper_render_pdf (NphTrace *trace, GError **error)
{
  g_return_val_if_fail (trace != NULL, NULL);

  return nph_image_render (NPH_IMAGE_PDF, WIDTH, HEIGHT, draw_pages, trace, error);
}
