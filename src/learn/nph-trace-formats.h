/* A trace as text of several kinds. Each function returns (transfer full) a file's content. */
#pragma once

#include "learn/stepper/nph-trace.h"

/* The steps and the last table, in translated words. */
GBytes *nph_trace_to_text (const NphTrace *trace);
/* The format "nph-trace" of docs/formats.md. Make @trace with NPH_IN_ENGLISH. */
GBytes *nph_trace_to_json (const NphTrace *trace);
/* The last table as a TikZ picture: alone, or in a LaTeX document. */
GBytes *nph_trace_to_tikz (const NphTrace *trace, gboolean as_document);
