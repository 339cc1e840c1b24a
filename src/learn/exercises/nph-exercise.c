#include "learn/exercises/nph-exercise.h"

#include "core/search/nph-genetic.h"
#include "core/search/nph-search.h"

#include <string.h>

#define KEYS_TO_PLACE 4
#define BEAT_KEYS 11

static const char *const words[] = { "ant", "ape", "bat", "bee", "cat", "cod", "cow", "doe",
                                     "dog", "eel", "elk", "emu", "fly", "fox", "gnu", "hen",
                                     "jay", "koi", "owl", "pig", "ram", "rat", "yak" };

const NphExerciseKey *
nph_exercise_key (const NphExercise *self, guint part)
{
  return &self->keys[self->kind == NPH_EXERCISE_PLACE ? part : 0];
}

guint
nph_exercise_reach (const NphExercise *self, guint part, guint attempt)
{
  const NphExerciseKey *key = nph_exercise_key (self, part);

  if (self->scheme == NPH_SCHEME_QUADRATIC)
    return key->start + attempt * attempt;
  return key->start + attempt * (self->scheme == NPH_SCHEME_DOUBLE ? key->step : 1);
}

guint
nph_exercise_count_probes (const NphExercise *self, guint part)
{
  NphExerciseTable table = self->table;
  guint attempt = 0;

  for (guint i = 0; self->kind == NPH_EXERCISE_PLACE && i < part; i++)
    table.keys[self->answers[i]] = self->keys[i].name;
  /* Quadratic probing may never find an empty slot. */
  while (attempt < self->n_slots &&
         table.keys[nph_exercise_reach (self, part, attempt) % self->n_slots] != NULL)
    attempt++;
  return attempt + 1;
}

NphExerciseTable
nph_exercise_table_after (const NphExercise *self, guint n_done)
{
  NphExerciseTable table = self->table;

  if (n_done == 0 || self->n_slots == 0)
    return table;
  if (self->kind == NPH_EXERCISE_BEAT)
    return nph_exercise_table_under (self, self->answers[0]);
  if (self->kind == NPH_EXERCISE_MISS)
    {
      for (guint i = 0; i < self->answers[0]; i++)
        table.marks[nph_exercise_reach (self, 0, i) % self->n_slots] = i + 1;
      return table;
    }
  for (guint i = 0; i < n_done; i++)
    {
      table.marks[self->answers[i]] = i + 1;
      if (table.keys[self->answers[i]] == NULL)
        table.keys[self->answers[i]] = nph_exercise_key (self, i)->name;
    }
  return table;
}

NphExerciseTable
nph_exercise_table_under (const NphExercise *self, guint32 k)
{
  g_autoptr (NphTable) built = nph_table_new (self->problem, nph_genome_of_k (k), NULL, NULL);
  NphExerciseTable table = { 0 };

  for (guint slot = 0; slot < self->n_slots; slot++)
    if (built->slots[slot] != NPH_NO_KEY)
      {
        table.keys[slot] = self->names[built->slots[slot]];
        table.marks[slot] = built->probes[built->slots[slot]];
      }
  table.score = nph_score_from_tallies (nph_table_tally_hits (built), (NphTally){ 0 },
                                        self->problem->settings.lambda);
  return table;
}

static void
shuffle (const char **items, guint size, NphRandom *random)
{
  for (guint i = size - 1; i > 0; i--)
    {
      guint other = nph_random_below (random, i + 1);
      const char *item = items[i];

      items[i] = items[other];
      items[other] = item;
    }
}

/* Each draw_ function returns whether what it drew is worth asking. */
static gboolean
draw_probing (NphExercise *self, const char *const *names, NphRandom *random)
{
  static const NphScheme schemes[] = { NPH_SCHEME_LINEAR, NPH_SCHEME_DOUBLE, NPH_SCHEME_QUADRATIC };
  gboolean placing = self->kind == NPH_EXERCISE_PLACE, wraps = FALSE;
  guint n_keys = placing ? KEYS_TO_PLACE : 1, n_collided = 0, probes = 0;

  self->scheme = schemes[(self->seed % 3 + self->kind) % 3];
  self->n_slots = nph_random_below (random, 2) == 0 ? 11 : 13;
  for (guint i = 0; i < self->n_slots - (placing ? 7 : 4); i++)
    self->table.keys[i] = names[n_keys + i];
  shuffle (self->table.keys, self->n_slots, random);

  for (guint i = 0; i < n_keys; i++)
    {
      guint reach;

      self->keys[i].name = names[i];
      self->keys[i].start = nph_random_below (random, self->n_slots);
      self->keys[i].step = 2 + nph_random_below (random, 6);
      probes = nph_exercise_count_probes (self, i);
      if (probes > NPH_EXERCISE_MAX_PARTS)
        return FALSE;
      reach = nph_exercise_reach (self, i, probes - 1);
      self->answers[i] = placing ? reach % self->n_slots : probes;
      wraps |= reach >= self->n_slots;
      n_collided += probes > 1;
    }
  self->n_parts = self->kind == NPH_EXERCISE_PROBES ? probes : n_keys;
  for (guint i = 0; self->kind == NPH_EXERCISE_PROBES && i < probes; i++)
    self->answers[i] = nph_exercise_reach (self, 0, i) % self->n_slots;
  return wraps && (placing ? n_collided >= 3 : probes >= 3);
}

static gboolean
draw_parents (NphExercise *self, NphRandom *random)
{
  guint32 a = nph_random_32 (random), b = nph_random_32 (random);

  self->parents[0] = a;
  self->parents[1] = b;
  self->n_parts = 2;
  self->answers[0] = nph_genetic_cross (a, b, NPH_HIGH_HALF);
  self->answers[1] = nph_genetic_cross (b, a, NPH_HIGH_HALF);
  /* The parents differ in every digit, so that no slip gives the right child. */
  for (guint shift = 0; shift < 32; shift += 4)
    if (((a ^ b) >> shift & 0xf) == 0)
      return FALSE;
  return TRUE;
}

static void
run_rival (NphExercise *self, NphRandom *random)
{
  g_autoptr (NphKeySet) keys = nph_key_set_new (NPH_KEY_TEXT, FALSE);
  g_autoptr (NphSearch) search = NULL;
  NphSettings settings = nph_settings_default ();

  for (guint i = 0; i < BEAT_KEYS; i++)
    nph_key_set_add (keys, (NphKey){ (const guint8 *) self->names[i], strlen (self->names[i]) },
                     NULL);
  settings.max_slots = NPH_EXERCISE_MAX_SLOTS;
  settings.placement = NPH_PLACEMENT_ORDER;
  settings.hash = NPH_HASH_FNV1A;
  settings.lambda = 0.5;
  settings.misses = 0;
  settings.population = 6;
  settings.elite = 1;
  settings.generations = 3;
  settings.threads = 1;
  settings.seed = nph_random_32 (random);
  self->problem = nph_problem_new (keys, NULL, &settings, NULL, NULL);
  search = nph_search_new (self->problem, NPH_SEARCH_PLAIN, NULL);
  while (nph_search_step (search))
    continue;
  self->rival_k = nph_search_get_progress (search)->genome.k;
}

static gboolean
draw_rival (NphExercise *self, const char *const *names, NphRandom *random)
{
  guint n_winners = 0;
  double lowest;

  memcpy (self->names, names, BEAT_KEYS * sizeof *names);
  run_rival (self, random);
  self->scheme = NPH_SCHEME_DOUBLE_K;
  self->n_slots = self->problem->n_slots;
  self->n_parts = 1;
  self->table = nph_exercise_table_under (self, self->rival_k);
  lowest = self->table.score.cost;
  for (guint bit = 0; bit < 32; bit++)
    {
      guint32 k = self->rival_k ^ 1u << bit;
      double cost = nph_exercise_table_under (self, k).score.cost;

      n_winners += cost < self->table.score.cost;
      if (cost < lowest)
        {
          lowest = cost;
          self->answers[0] = k;
        }
    }
  return n_winners >= 2 && n_winners <= 5;
}

NphExercise *
nph_exercise_new (NphExerciseKind kind, guint32 seed)
{
  NphRandom random = { (guint64) kind << 32 | seed };
  const char *names[G_N_ELEMENTS (words)];

  memcpy (names, words, sizeof words);
  for (;;)
    {
      NphExercise *self = g_new0 (NphExercise, 1);

      self->kind = kind;
      self->seed = seed;
      shuffle (names, G_N_ELEMENTS (names), &random);
      if (kind == NPH_EXERCISE_CROSS  ? draw_parents (self, &random)
          : kind == NPH_EXERCISE_BEAT ? draw_rival (self, names, &random)
                                      : draw_probing (self, names, &random))
        return self;
      nph_exercise_free (self);
    }
}

void
nph_exercise_free (NphExercise *self)
{
  g_clear_pointer (&self->problem, nph_problem_unref);
  g_free (self);
}
