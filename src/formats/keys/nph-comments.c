#include "formats/keys/nph-comments.h"

#include <glib/gi18n-lib.h>

void
nph_comments_report (const NphComments *self, NphReader *reader)
{
  NphReadOptions remedy = *reader->options;
  g_autofree char *first = NULL;

  if (self->count == 0 || remedy.comment != NULL || remedy.raw)
    return;
  first = nph_span_quote (self->first);
  remedy.comment = g_intern_static_string (self->prefix);
  nph_reader_suspect (
      reader, &remedy,
      ngettext ("Took %s line for data that looks like a comment: “%s” on line %u (%s skips it)",
                "Took %s lines for data that look like comments, the first “%s” on line %u (%s "
                "skips them)",
                self->count),
      NPH_COUNT_TEXT (self->count), first, self->line, nph_option_name ("comment"));
}
