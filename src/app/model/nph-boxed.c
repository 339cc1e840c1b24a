#include "app/model/nph-boxed.h"

#include "core/search/nph-snapshot.h"
#include "core/table/nph-chain.h"
#include "formats/keys/nph-key-file.h"

static NphChain *
copy_chain (NphChain *chain)
{
  NphChain *copy = g_memdup2 (chain, sizeof *chain);

  copy->key = g_bytes_ref (chain->key);
  copy->links = g_memdup2 (chain->links, chain->n_links * sizeof *chain->links);
  return copy;
}

static NphSettings *
copy_settings (NphSettings *settings)
{
  return g_memdup2 (settings, sizeof *settings);
}

G_DEFINE_BOXED_TYPE (NphChain, nph_chain, copy_chain, nph_chain_free)
G_DEFINE_BOXED_TYPE (NphKeyFile, nph_key_file, nph_key_file_ref, nph_key_file_unref)
G_DEFINE_BOXED_TYPE (NphSettings, nph_settings, copy_settings, g_free)
G_DEFINE_BOXED_TYPE (NphSnapshot, nph_snapshot, nph_snapshot_ref, nph_snapshot_unref)
G_DEFINE_BOXED_TYPE (NphTableStats, nph_table_stats, nph_table_stats_ref, nph_table_stats_unref)
