#include "config.h"

#include "plot/reports/nph-reports.h"

const NphReports *
nph_reports_get (GError **error)
{
  static const NphReports reports = { NPH_VERSION, nph_result_report_render,
                                      nph_comparison_report_render, nph_paper_report_render };

  return &reports;
}
