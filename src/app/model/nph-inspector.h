/* What is being looked at: the best table or that of a chosen generation, and one key's lookup
 * in it.
 *
 * Properties: "shown" (a const NphShown *), "stats", "generation" (the chosen one),
 * "following", "chain".
 *
 * Signals: "notice" (message). */
#pragma once

#include "app/model/nph-boxed.h"
#include "core/search/nph-snapshot.h"
#include "core/table/nph-chain.h"

#include <glib-object.h>

/* The table on show, and the search that it comes from. */
typedef struct
{
  NphSnapshot *search;
  NphTableStats *stats;
  guint32 generation; /* 0 for the best of all */
} NphShown;

#define NPH_TYPE_INSPECTOR (nph_inspector_get_type ())
G_DECLARE_FINAL_TYPE (NphInspector, nph_inspector, NPH, INSPECTOR, GObject)

/* A snapshot of another run goes back to the best table; NULL also forgets the followed key. */
void nph_inspector_set_snapshot (NphInspector *self, NphSnapshot *snapshot);

/* Shows the best table of @generation (from 1) once it is built; 0 shows the best of all. */
void nph_inspector_choose_generation (NphInspector *self, guint32 generation);
guint32 nph_inspector_get_chosen_generation (NphInspector *self);
/* The generation of the stats, which trails the chosen one while its table is built. */
guint32 nph_inspector_get_shown_generation (NphInspector *self);
/* Each returns (transfer none) NULL while there is no table. */
NphTableStats *nph_inspector_get_stats (NphInspector *self);
const NphShown *nph_inspector_get_shown (NphInspector *self);

/* Returns (transfer full) (nullable) what stands for the table on show: the search, or for a chosen
 * generation its table alone. */
NphSnapshot *nph_inspector_dup_snapshot (NphInspector *self);

/* Follows @key, present or absent, through every table to come. NULL follows the longest chain. */
void nph_inspector_follow (NphInspector *self, const NphKey *key);
gboolean nph_inspector_is_following (NphInspector *self);
/* Returns (transfer none) (nullable) the lookup of that key in the table on show. */
const NphChain *nph_inspector_get_chain (NphInspector *self);
