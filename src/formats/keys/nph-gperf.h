/* A gperf source in its parts, for a program that writes code from it. */
#pragma once

#include "formats/keys/nph-span.h"

typedef struct
{
  NphSpan text;
  guint32 line; /* where it starts */
} NphGperfText;

typedef struct
{
  GBytes *key;    /* without quotes and escapes */
  NphSpan fields; /* as they stand after the delimiter */
  guint32 line;
} NphGperfKeyword;

/* Read the fields directly. */
typedef struct
{
  GArray *declarations; /* of NphGperfText: each line that starts with % */
  GArray *code;         /* of NphGperfText: what is between each %{ and %} */
  GString *other;       /* the rest above the keywords, with those lines left empty */
  gboolean other_ends_in_semicolon;
  GArray *keywords;       /* of NphGperfKeyword, with repeats */
  NphGperfText functions; /* after the last %%; its line is 0 if there is none */
} NphGperfSource;

/* Returns (transfer full) the parts of @content, which they point into, or NULL with @error.
 * @delimiters (nullable) and @has_struct are gperf's options -e and -t. */
NphGperfSource *nph_gperf_source_new (
    const char *name, GBytes *content, const char *delimiters, gboolean has_struct, GError **error);
void nph_gperf_source_free (NphGperfSource *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphGperfSource, nph_gperf_source_free)
