#include "support/nph-reference.h"

guint32
reference_size (guint32 n_keys, double fill)
{
  for (guint32 size = n_keys + 1;; size++)
    {
      gboolean prime = (double) n_keys / size <= fill;

      for (guint32 divisor = 2; prime && divisor < size; divisor++)
        prime = size % divisor != 0;
      if (prime)
        return size;
    }
}

guint32
reference_slot (ReferenceKey key, guint32 k, guint64 attempt, guint32 n_slots)
{
  guint64 start = (key.h1 ^ k) % n_slots;
  guint64 step = (key.h2 ^ k) % n_slots;

  return (guint32) ((start + attempt * (step == 0 ? 1 : step)) % n_slots);
}

ReferenceKey
reference_apply_genes (ReferenceKey key, const guint8 *genes, guint n_genes)
{
  guint32 mask =
      (guint32) (genes[key.h2 % n_genes] * G_GUINT64_CONSTANT (0x9E3779B1) % 0x100000000);

  return (ReferenceKey){ key.h1 ^ mask, key.h2 ^ mask, key.identity };
}

int *
reference_build (const ReferenceKey *keys, guint n_keys, guint32 k, guint32 n_slots)
{
  int *table = g_new (int, n_slots);

  for (guint32 slot = 0; slot < n_slots; slot++)
    table[slot] = -1;
  for (guint i = 0; i < n_keys; i++)
    {
      guint64 attempt = 0;

      while (table[reference_slot (keys[i], k, attempt, n_slots)] != -1)
        attempt++;
      table[reference_slot (keys[i], k, attempt, n_slots)] = keys[i].identity;
    }
  return table;
}

guint
reference_search (const int *table, ReferenceKey key, guint32 k, guint32 n_slots)
{
  for (guint attempt = 0;; attempt++)
    {
      int occupant = table[reference_slot (key, k, attempt, n_slots)];

      if (occupant == -1 || occupant == key.identity)
        return attempt + 1;
    }
}

ReferenceScore
reference_score (const int *table,
                 const ReferenceKey *searches,
                 guint n_searches,
                 guint32 k,
                 guint32 n_slots,
                 double lambda)
{
  ReferenceScore score = { 0 };
  double total = 0;

  for (guint i = 0; i < n_searches; i++)
    {
      guint probes = reference_search (table, searches[i], k, n_slots);

      total += probes;
      score.worst = MAX (score.worst, probes);
    }
  score.average = total / n_searches;
  score.cost = lambda * score.average + (1 - lambda) * score.worst;
  return score;
}

guint
reference_search_early (const int *table,
                        const ReferenceKey *keys,
                        guint n_keys,
                        ReferenceKey key,
                        guint32 k,
                        guint32 n_slots)
{
  g_autofree gboolean *passed = g_new0 (gboolean, n_slots);
  guint deepest = 0;

  for (guint i = 0; i < n_keys; i++)
    {
      guint probes = reference_search (table, keys[i], k, n_slots);

      deepest = MAX (deepest, probes);
      for (guint attempt = 0; attempt + 1 < probes; attempt++)
        passed[reference_slot (keys[i], k, attempt, n_slots)] = TRUE;
    }
  for (guint probes = 1;; probes++)
    {
      guint32 slot = reference_slot (key, k, probes - 1, n_slots);

      if (table[slot] == key.identity || !passed[slot] || probes == deepest)
        return probes;
    }
}
