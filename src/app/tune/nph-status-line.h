/* One line above the results: how far the search is, whether they are from earlier settings, and
 * why the settings give no table, if they give none. */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_STATUS_LINE (nph_status_line_get_type ())
G_DECLARE_FINAL_TYPE (NphStatusLine, nph_status_line, NPH, STATUS_LINE, NphDocumentBin)
