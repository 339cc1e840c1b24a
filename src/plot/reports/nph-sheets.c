#include "config.h"

#include "plot/reports/nph-sheets.h"

__attribute__ ((visibility ("default"))) const NphSheets *
nph_sheets_get (GError **error)
{
  static const NphSheets sheets = { NPH_VERSION, nph_sheet_render, nph_comparison_sheet_render,
                                    nph_paper_sheet_render };

  return &sheets;
}
