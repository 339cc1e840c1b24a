/* The two steps of reading a file. Each returns FALSE when reading is over. */
#pragma once

#include "formats/keys/nph-reader.h"

/* Converts the reader's text from the file's encoding to UTF-8. */
gboolean nph_decode (NphReader *reader);

/* Each adds the keys of the decoded text to the reader. */
gboolean nph_parse_lines (NphReader *reader);
gboolean nph_parse_matches (NphReader *reader);
gboolean nph_parse_csv (NphReader *reader);
gboolean nph_parse_json (NphReader *reader);
gboolean nph_parse_gperf (NphReader *reader);

/* Whether @text is a gperf source, whatever its name. */
gboolean nph_is_gperf_source (NphSpan text);
