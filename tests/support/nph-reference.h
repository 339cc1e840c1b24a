/* The paper's Algorithm 1, written plainly and slowly, sharing no code with the core. */
#pragma once

#include <glib.h>

typedef struct
{
  guint32 h1;
  guint32 h2;
  int identity; /* the key's index, or -1 for an absent key */
} ReferenceKey;

typedef struct
{
  double cost;
  double average;
  guint worst;
} ReferenceScore;

guint32 reference_size (guint32 n_keys, double fill);
guint32 reference_slot (ReferenceKey key, guint32 k, guint64 attempt, guint32 n_slots);
/* The key as it looks to k alone, once its group's gene is XORed into both of its hashes. */
ReferenceKey reference_apply_genes (ReferenceKey key, const guint8 *genes, guint n_genes);
/* Returns (transfer full) each slot's key, or -1. */
int *reference_build (const ReferenceKey *keys, guint n_keys, guint32 k, guint32 n_slots);
guint reference_search (const int *table, ReferenceKey key, guint32 k, guint32 n_slots);
ReferenceScore reference_score (const int *table,
                                const ReferenceKey *searches,
                                guint n_searches,
                                guint32 k,
                                guint32 n_slots,
                                double lambda);
/* The probes for @key with early stop, in the @table that was built from @keys. */
guint reference_search_early (const int *table,
                              const ReferenceKey *keys,
                              guint n_keys,
                              ReferenceKey key,
                              guint32 k,
                              guint32 n_slots);
