#include "config.h"

#include "plot/reports/nph-reports.h"

#include "plot/learn/nph-stepper-chart.h"

static GBytes *
render_trace (NphTrace *trace, NphImageFormat format, GError **error)
{
  g_autoptr (NphChart) chart = NULL;

  if (format == NPH_IMAGE_PDF && trace->n_steps > 0)
    return nph_stepper_render_pdf (trace, error);
  chart = nph_stepper_chart_new (
      trace, &(NphStepperView){ .position = trace->n_steps, .table_only = TRUE });
  return nph_chart_render (chart, NULL, format, error);
}

const NphReports *
nph_reports_get (GError **error)
{
  static const NphReports reports = { NPH_VERSION, nph_result_report_render,
                                      nph_comparison_report_render, nph_paper_report_render,
                                      render_trace };

  return &reports;
}
