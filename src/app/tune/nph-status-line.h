/* One line above the results: how far the search is, and any warning about them. */
#pragma once

#include "app/widgets/nph-document-bin.h"

#define NPH_TYPE_STATUS_LINE (nph_status_line_get_type ())
G_DECLARE_FINAL_TYPE (NphStatusLine, nph_status_line, NPH, STATUS_LINE, NphDocumentBin)
