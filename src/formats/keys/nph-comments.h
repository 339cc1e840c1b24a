/* Lines and rows that were taken for data, though they look like comments. */
#pragma once

#include "formats/keys/nph-reader.h"

/* Starts zeroed. */
typedef struct
{
  const char *prefix;
  NphSpan first;
  guint32 line;
  guint32 count;
} NphComments;

/* With a space after it, "#" is not the start of a colour or a directive. */
static inline void
nph_comments_watch (NphComments *self, NphSpan text, guint32 line)
{
  if (G_LIKELY (*text.start != '#' && *text.start != '/') ||
      !(nph_span_has_prefix (text, "# ") || nph_span_has_prefix (text, "// ")))
    return;
  if (self->count == 0)
    *self = (NphComments){ *text.start == '#' ? "#" : "//", text, line };
  self->count += *text.start == *self->prefix;
}

/* Adds the note, if any were seen. */
void nph_comments_report (const NphComments *self, NphReader *reader);
