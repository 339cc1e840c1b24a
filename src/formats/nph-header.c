#include "formats/nph-header.h"

GBytes *
nph_result_to_header (const NphResult *self, GError **error)
{
  g_autofree char *usage = nph_header_usage (self);
  GString *source = g_string_new (NULL);

  g_string_printf (source, "#error \"This header holds no table yet\"\n#if 0\n%s\n#endif\n", usage);
  return g_string_free_to_bytes (source);
}
