/* An array's initializer in a header, in filled lines. */
#pragma once

#include <glib.h>

typedef struct
{
  GString *source;
  gsize line_start;
} NphHeaderList;

void nph_header_list_add (NphHeaderList *self, gint64 number);
/* With the suffix that a number too large for a signed type needs. */
void nph_header_list_add_unsigned (NphHeaderList *self, guint64 number);
void nph_header_list_add_hex (NphHeaderList *self, guint32 number, guint digits);
void nph_header_list_end (NphHeaderList *self);
