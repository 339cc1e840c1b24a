/* Kinds of file that have no parser, but that a pattern reads. */
#pragma once

#include "formats/keys/nph-reader.h"

/* Judges by the first lines. Returns whether they are of a known kind, and then fills @advice,
 * whose reason the caller frees. */
gboolean nph_file_kinds_recognise (const NphReader *reader, NphReadAdvice *advice);
