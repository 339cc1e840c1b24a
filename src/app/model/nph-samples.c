#include "app/model/nph-samples.h"

#include <gio/gio.h>
#include <glib/gi18n-lib.h>

const NphSample nph_samples[] = {
  { "c-keywords", N_ ("C Keywords"), N_ ("32 keys: few enough to read every slot") },
  { "elements", N_ ("Chemical Elements"), N_ ("118 keys: watch the longest chains shrink") },
  { "countries", N_ ("Countries"), N_ ("About 200 keys, short and long") },
  { "part-numbers", N_ ("Part Numbers"), N_ ("5,000 keys that look much alike") },
};
const guint nph_n_samples = G_N_ELEMENTS (nph_samples);

NphKeySource
nph_sample_to_source (const char *id)
{
  g_return_val_if_fail (id != NULL, (NphKeySource){ 0 });

  g_autofree char *name = g_strconcat (id, ".txt", NULL);
  g_autofree char *path = g_strconcat ("/org/nearperfect/NearPerfect/samples/", name, NULL);
  GBytes *content = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  return (NphKeySource){ .name = content != NULL ? g_steal_pointer (&name) : NULL,
                         .content = content };
}
