/* The values in a header, and the function that returns one. */
#include "codegen/nph-header-list.h"
#include "codegen/nph-header-parts.h"
#include "codegen/nph-header-text.h"

#include <string.h>

static const char texts_start[] = "/* The values, in the order of their keys. */\n"
                                  "static const char $_nph_texts[] =";

static const char text_offsets_start[] = "static const @offset@ $_nph_text_offsets[@keys@] = {";

static const char value[] =
    "static inline const char *\n"
    "$_value (long index)\n"
    "{\n"
    "  return index >= 0 && index < @keys@ ? $_nph_texts + $_nph_text_offsets[index] : NULL;\n"
    "}\n"
    "\n";

void
nph_header_append_values (NphHeader *self, const GPtrArray *values)
{
  NphHeaderList list = { self->source };
  gsize offset = 0;

  nph_header_append (self, texts_start, NULL);
  for (guint i = 0; i < values->len; i++)
    {
      NphKey terminated = { values->pdata[i], strlen (values->pdata[i]) + 1 };

      g_string_append (self->source, "\n  ");
      nph_header_append_literal (self->source, terminated);
      offset += terminated.length;
    }
  g_string_append (self->source, ";\n\n");

  nph_header_append (self, text_offsets_start, "keys", NPH_HEADER_NUMBER (values->len), "offset",
                     offset <= G_MAXUINT8    ? "uint8_t"
                     : offset <= G_MAXUINT16 ? "uint16_t"
                                             : "uint32_t",
                     NULL);
  offset = 0;
  for (guint i = 0; i < values->len; i++)
    {
      nph_header_list_add (&list, (gint64) offset);
      offset += strlen (values->pdata[i]) + 1;
    }
  nph_header_list_end (&list);
  nph_header_append (self, value, "keys", NPH_HEADER_NUMBER (values->len), NULL);
}
