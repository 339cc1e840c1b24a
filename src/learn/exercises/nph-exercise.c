#include "learn/exercises/nph-exercise.h"

#include "core/search/nph-genetic.h"
#include "core/search/nph-search.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define BEAT_SLOTS 13
#define BEAT_KEYS 11

const char *const nph_exercise_words[] = { "ant", "ape", "bat", "bee", "cat", "cod", "cow", "doe",
                                           "dog", "eel", "elk", "emu", "fly", "fox", "gnu", "hen",
                                           "jay", "koi", "owl", "pig", "ram", "rat", "yak" };

/* The key that @part is about. */
static const NphExerciseKey *
get_key (const NphExercise *self, guint part)
{
  return &self->keys[self->kind == NPH_EXERCISE_PLACE ? part : 0];
}

/* Whether reach_of() tells where keys go, as it does unless a teacher has chosen otherwise. */
static gboolean
probes_as_usual (const NphExercise *self)
{
  const char *offset = self->setup.formulas[NPH_PART_OFFSET];

  return !self->is_own || self->scheme == NPH_SCHEME_DOUBLE ||
         g_strcmp0 (offset, self->scheme == NPH_SCHEME_LINEAR ? "i" : "i^2") == 0;
}

/* Where attempt @attempt (from 0) of that key lands, before it wraps round the table. */
static guint
reach_of (const NphExercise *self, guint part, guint attempt)
{
  const NphExerciseKey *key = get_key (self, part);

  if (self->scheme == NPH_SCHEME_QUADRATIC)
    return key->start + attempt * attempt;
  return key->start + attempt * (self->scheme == NPH_SCHEME_DOUBLE ? key->step : 1);
}

static guint
slot_at (const NphExercise *self, guint part, guint attempt)
{
  if (self->is_own)
    return get_key (self, part)->path[attempt];
  return reach_of (self, part, attempt) % self->n_slots;
}

/* The probes that the key makes, the empty slot included. */
static guint
count_probes (const NphExercise *self, guint part)
{
  NphExerciseTable table = self->table;
  guint attempt = 0;

  if (self->is_own)
    return get_key (self, part)->n_probes;
  for (guint i = 0; self->kind == NPH_EXERCISE_PLACE && i < part; i++)
    table.keys[self->answers[i]] = self->keys[i].name;
  /* Quadratic probing may never find an empty slot. */
  while (attempt < self->n_slots && table.keys[slot_at (self, part, attempt)] != NULL)
    attempt++;
  return attempt + 1;
}

NphExerciseTable
nph_exercise_table_after (const NphExercise *self, guint n_done)
{
  g_return_val_if_fail (self != NULL && n_done <= self->n_parts, (NphExerciseTable){ 0 });

  NphExerciseTable table = self->table;

  if (n_done == 0 || self->n_slots == 0)
    return table;
  if (self->kind == NPH_EXERCISE_BEAT)
    return nph_exercise_table_under (self, self->answers[0]);
  if (self->kind == NPH_EXERCISE_MISS)
    {
      for (guint i = 0; i < self->answers[0]; i++)
        table.marks[slot_at (self, 0, i)] = i + 1;
      return table;
    }
  if (self->is_own && self->kind == NPH_EXERCISE_PLACE)
    table = self->stages[n_done - 1];
  for (guint i = 0; i < n_done; i++)
    {
      table.marks[self->answers[i]] = i + 1;
      if (table.keys[self->answers[i]] == NULL && !nph_exercise_moves_keys (self->scheme))
        table.keys[self->answers[i]] = get_key (self, i)->name;
    }
  return table;
}

NphExerciseTable
nph_exercise_table_under (const NphExercise *self, guint32 k)
{
  g_return_val_if_fail (self != NULL && self->kind == NPH_EXERCISE_BEAT, (NphExerciseTable){ 0 });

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
  guint n_keys = placing ? NPH_EXERCISE_KEYS_TO_PLACE : 1, n_collided = 0, probes = 0;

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
      probes = count_probes (self, i);
      if (probes > NPH_EXERCISE_MAX_PARTS)
        return FALSE;
      reach = reach_of (self, i, probes - 1);
      self->answers[i] = placing ? reach % self->n_slots : probes;
      wraps |= reach >= self->n_slots;
      n_collided += probes > 1;
    }
  self->n_parts = self->kind == NPH_EXERCISE_PROBES ? probes : n_keys;
  for (guint i = 0; self->kind == NPH_EXERCISE_PROBES && i < probes; i++)
    self->answers[i] = slot_at (self, 0, i);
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
  g_autoptr (NphSnapshot) found = NULL;
  NphSettings settings = nph_settings_default ();

  for (guint i = 0; i < BEAT_KEYS; i++)
    nph_key_set_add (keys, (NphKey){ (const guint8 *) self->names[i], strlen (self->names[i]) },
                     NULL);
  settings.max_slots = BEAT_SLOTS;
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
  found = nph_search_run (self->problem, NPH_SEARCH_PLAIN, NULL, NULL);
  self->rival_k = found->best->table->genome.k;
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
  const char *names[NPH_EXERCISE_N_WORDS];

  g_return_val_if_fail (kind < NPH_N_EXERCISE_KINDS, NULL);

  memcpy (names, nph_exercise_words, sizeof names);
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
  g_clear_pointer (&self->texts, g_string_chunk_free);
  g_free (self->stages);
  g_free (self);
}

/* Marking an answer, and naming the slip behind a wrong one. */

/* The slip that makes @attempt land on @slot, or NULL. */
static char *
find_slip (const NphExercise *self, guint part, guint attempt, guint slot)
{
  const NphExerciseKey *key = get_key (self, part);
  guint size = self->n_slots, reach = reach_of (self, part, attempt);
  guint previous = slot_at (self, part, attempt - 1);

  if (!probes_as_usual (self))
    return NULL;
  if (self->scheme == NPH_SCHEME_DOUBLE && slot == (previous + 1) % size)
    return g_strdup_printf (
        _ ("That forgets the step: “%1$s” moves on by %2$u each time, not by 1."), key->name,
        key->step);
  if (self->scheme == NPH_SCHEME_QUADRATIC && attempt > 1 && slot == (previous + 1) % size)
    return g_strdup (
        _ ("That moves on by 1. Quadratic probing looks 1, 4, 9, 16… slots past the start."));
  if (self->scheme == NPH_SCHEME_QUADRATIC && slot == (previous + attempt * attempt) % size)
    return g_strdup_printf (
        _ ("Add the square to the start, slot %u, not to the slot probed last."), key->start);
  if (reach / size > reach_of (self, part, attempt - 1) / size &&
      (slot == size - 1 || slot == (reach + 1) % size || slot == (reach - 1) % size))
    return g_strdup_printf (
        _ ("Mind the wrap: after slot %1$u comes slot 0. Work out %2$u mod %3$u."), size - 1, reach,
        size);
  return NULL;
}

static char *
explain_probe (const NphExercise *self, guint part, guint slot)
{
  const NphExerciseKey *key = &self->keys[0];
  const char *holder = self->table.keys[self->answers[part]];
  char *slip;

  if (slot == self->answers[part] && holder != NULL)
    return g_strdup_printf (_ ("Slot %1$u holds “%2$s”, so the probing goes on."), slot, holder);
  if (slot == self->answers[part])
    return g_strdup_printf (_ ("Slot %1$u is empty, so “%2$s” goes there."), slot, key->name);
  if (part == 0)
    return g_strdup_printf (_ ("The first probe is at the start, slot %u, even if that is taken."),
                            key->start);
  for (guint i = 0; i < part; i++)
    if (slot == self->answers[i])
      return g_strdup_printf (_ ("Slot %u has been probed already."), slot);
  if ((slip = find_slip (self, 0, part, slot)) != NULL)
    return slip;
  for (guint i = part + 1; i < self->n_parts; i++)
    if (slot == self->answers[i])
      return g_strdup_printf (
          _ ("Slot %u comes later. Every taken slot on the way is a probe too."), slot);
  if (self->is_own)
    return g_strdup_printf (_ ("Work out the formula for i = %1$u, and take it mod %2$u."), part,
                            self->n_slots);
  return g_strdup_printf (_ ("Attempt %1$u reaches %2$u. Take that mod %3$u."), part,
                          reach_of (self, 0, part), self->n_slots);
}

/* For chains and keys that move, where a key may well end up in a slot that is taken now. */
static char *
explain_cell (const NphExercise *self, guint part, guint cell)
{
  g_autofree char *name = nph_exercise_name_cell (self, cell);

  if (cell == self->answers[part])
    /* Translators: a key, and a place such as “slot 3”. */
    return g_strdup_printf (_ ("“%1$s” ends up in %2$s."), self->keys[part].name, name);
  if (self->scheme == NPH_SCHEME_CHAINING)
    return g_strdup (_ ("A key joins the list at slot h1, even if other keys are there."));
  return g_strdup (_ ("It is not there in the end. Work through all the insertions first: a later "
                      "key may push this one on."));
}

static char *
explain_place (const NphExercise *self, guint part, guint slot)
{
  const NphExerciseKey *key = &self->keys[part];
  NphExerciseTable table = nph_exercise_table_after (self, part);
  guint probes = count_probes (self, part);

  if (self->scheme == NPH_SCHEME_CHAINING || nph_exercise_moves_keys (self->scheme))
    return explain_cell (self, part, slot);
  if (slot == self->answers[part])
    return g_strdup_printf (_ ("“%1$s” goes to slot %2$u, at probe %3$u."), key->name, slot,
                            probes);
  if (slot < self->n_slots && table.keys[slot] != NULL)
    return g_strdup_printf (
        _ ("Slot %1$u holds “%2$s”. A key goes to the first empty slot that it probes."), slot,
        table.keys[slot]);
  if (probes == 1)
    return g_strdup_printf (_ ("“%1$s” starts at slot %2$u, and nothing is in its way."), key->name,
                            key->start);
  for (guint attempt = 1; attempt < probes; attempt++)
    {
      char *slip = find_slip (self, part, attempt, slot);

      if (slip != NULL)
        return slip;
    }
  return g_strdup_printf (_ ("“%1$s” finds a different empty slot first. Its start, slot %2$u, is "
                             "taken: follow the formula from there, one attempt at a time."),
                          key->name, key->start);
}

static char *
explain_miss (const NphExercise *self, guint count)
{
  NphExercise linear = *self;
  guint right = self->answers[0], unwrapped = 0;

  if (self->scheme == NPH_SCHEME_CHAINING && count != right)
    return g_strdup (_ ("The key is compared with each key in the list at slot h1, and no other."));
  linear.is_own = FALSE;
  linear.scheme = NPH_SCHEME_LINEAR;
  while (probes_as_usual (self) && reach_of (self, 0, unwrapped) < self->n_slots)
    unwrapped++;
  if (count == right)
    return nph_exercise_solution (self);
  if (count + 1 == right)
    return g_strdup (
        _ ("Did you count the empty slot that ends the lookup? Looking at it is a probe too."));
  if (count == unwrapped && unwrapped > 0 && unwrapped < right)
    return g_strdup_printf (_ ("Mind the wrap: the lookup doesn’t stop at the table’s end. After "
                               "slot %u comes slot 0."),
                            self->n_slots - 1);
  if (count == count_probes (&linear, 0))
    return g_strdup (
        _ ("That is the count for moving on by 1 each time. The formula takes other steps."));
  return g_strdup (count > right
                       ? _ ("Too many. The lookup ends at the first empty slot that it probes.")
                       : _ ("Too few. The lookup goes on past every slot that holds another key."));
}

static char *
explain_child (const NphExercise *self, guint part, guint32 child)
{
  guint32 right = self->answers[part];

  if (child == right)
    return g_strdup_printf (
        _ ("The high half, %1$04x, stays; the low half, %2$04x, comes from the other parent."),
        right >> 16, right & 0xffff);
  if (child == self->answers[1 - part])
    return g_strdup (
        _ ("That swaps the high halves. The low 16 bits are the four digits on the right."));
  if (child == self->parents[0] || child == self->parents[1])
    return g_strdup (_ ("That is a parent, unchanged. A child has one half of each."));
  if (child >> 16 != right >> 16)
    return g_strdup_printf (_ ("The four digits on the left are not swapped: they stay %04x."),
                            right >> 16);
  return g_strdup (_ ("The high half is right. A hex digit is 4 bits, so all four digits on the "
                      "right come from the other parent, in the same order."));
}

static gboolean
check_k (const NphExercise *self, guint32 k, char **reason)
{
  double cost = nph_exercise_table_under (self, k).score.cost, rival = self->table.score.cost;

  if (cost < rival)
    *reason = g_strdup_printf (
        _ ("Your cost of %1$s beats the algorithm’s %2$s. Each flip deals the keys anew, so "
           "finding it was mostly luck, for you and for the algorithm."),
        NPH_REAL_TEXT (cost, 3), NPH_REAL_TEXT (rival, 3));
  else if (cost > rival)
    *reason = g_strdup_printf (_ ("Your cost of %1$s is above the algorithm’s %2$s, and lower "
                                  "is better. Flip that bit back and try another."),
                               NPH_REAL_TEXT (cost, 3), NPH_REAL_TEXT (rival, 3));
  else
    *reason = g_strdup_printf (
        _ ("A cost of %s only ties with the algorithm. Flip a bit, and watch the cost."),
        NPH_REAL_TEXT (cost, 3));
  return cost < rival;
}

gboolean
nph_exercise_check (const NphExercise *self, guint part, guint32 value, char **reason)
{
  g_return_val_if_fail (self != NULL && part < self->n_parts && reason != NULL, FALSE);

  if (self->kind == NPH_EXERCISE_BEAT)
    return check_k (self, value, reason);
  if (self->kind == NPH_EXERCISE_PROBES)
    *reason = explain_probe (self, part, value);
  else if (self->kind == NPH_EXERCISE_PLACE)
    *reason = explain_place (self, part, value);
  else if (self->kind == NPH_EXERCISE_MISS)
    *reason = explain_miss (self, value);
  else
    *reason = explain_child (self, part, value);
  return value == self->answers[part];
}

gboolean
nph_exercise_parse (const NphExercise *self, const char *text, guint32 *value, GError **error)
{
  g_return_val_if_fail (self != NULL && text != NULL && value != NULL, FALSE);

  gboolean hex = self->kind == NPH_EXERCISE_CROSS;
  g_autoptr (GString) digits = g_string_new (text);
  guint64 number;

  g_string_ascii_down (digits);
  if (hex)
    g_string_replace (digits, " ", "", 0);
  if (hex && g_str_has_prefix (digits->str, "0x"))
    g_string_erase (digits, 0, 2);
  if (!g_ascii_string_to_unsigned (g_strstrip (digits->str), hex ? 16 : 10, 0, G_MAXUINT32, &number,
                                   NULL))
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_INPUT,
                           hex ? _ ("Type eight hex digits, such as 12ab 34cd.")
                               : _ ("Type a whole number, such as 2."));
      return FALSE;
    }
  *value = (guint32) number;
  return TRUE;
}

/* The wording of questions and solutions, which the window and the worksheet share. */

const char *
nph_exercise_kind_title (NphExerciseKind kind)
{
  static const char *const titles[] = { N_ ("Follow the Probes"), N_ ("Place the Keys"),
                                        N_ ("Count a Miss"), N_ ("Cross Two Parents"),
                                        N_ ("Beat the Algorithm") };

  return _ (titles[kind]);
}

char *
nph_exercise_question (const NphExercise *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  if (self->kind == NPH_EXERCISE_PROBES)
    return g_strdup_printf (
        _ ("“%s” is inserted into this table. Which slots does it probe, in order (its probe "
           "sequence)?"),
        self->keys[0].name);
  if (self->kind == NPH_EXERCISE_PLACE && nph_exercise_moves_keys (self->scheme))
    return g_strdup (_ ("These keys are inserted one after another, and may move other keys. In "
                        "which slot is each once they are all in?"));
  if (self->kind == NPH_EXERCISE_MISS && self->scheme == NPH_SCHEME_CHAINING)
    return g_strdup_printf (_ ("“%s” is not in this table. With how many keys does a lookup (an "
                               "unsuccessful search) compare it?"),
                            self->keys[0].name);
  if (self->kind == NPH_EXERCISE_PLACE)
    return g_strdup (
        _ ("These keys are inserted one after another. In which slot does each end up?"));
  if (self->kind == NPH_EXERCISE_MISS)
    return g_strdup_printf (
        _ ("“%s” is not in this table. How many probes does a lookup (an unsuccessful search) "
           "take to find that out?"),
        self->keys[0].name);
  if (self->kind == NPH_EXERCISE_CROSS)
    return g_strdup (
        _ ("Child 1 starts as a copy of parent 1, and child 2 of parent 2. Then they swap their "
           "low 16 bits, with no mutation. What are the children, in hex?"));
  return g_strdup_printf (
      _ ("Flip the bits of k until your cost is lower than the algorithm’s. It had a handicap: "
         "%1$u generations of %2$u values of k, where a normal run has up to %3$u of %4$u. This "
         "puzzle was picked so that a single flip can win."),
      self->problem->settings.generations, self->problem->settings.population,
      nph_settings_default ().generations, nph_settings_default ().population);
}

char *
nph_exercise_describe_k (guint32 k, const NphScore *score)
{
  g_return_val_if_fail (score != NULL, NULL);

  /* Translators: the cost is the mean of the average and the worst probes. */
  return g_strdup_printf (_ ("k = 0x%1$08x, cost %2$s = (average %3$s + worst %4$s) / 2"), k,
                          NPH_REAL_TEXT (score->cost, 3), NPH_REAL_TEXT (score->avg, 3),
                          NPH_REAL_TEXT (score->worst, 0));
}

static void
append_keys (GString *text, const NphExercise *self)
{
  g_string_append_printf (
      text,
      self->scheme == NPH_SCHEME_LINEAR
          ? _ ("Linear probing: attempt a = 0, 1, 2… probes slot (start + a) mod %u")
      : self->scheme == NPH_SCHEME_QUADRATIC
          ? _ ("Quadratic probing: attempt a = 0, 1, 2… probes slot (start + a²) mod %u")
          : _ ("Double hashing: attempt a = 0, 1, 2… probes slot (start + a × step) mod %u"),
      self->n_slots);
  for (guint i = 0; i < (self->kind == NPH_EXERCISE_PLACE ? self->n_parts : 1); i++)
    {
      const NphExerciseKey *key = &self->keys[i];

      g_string_append_c (text, '\n');
      if (self->scheme == NPH_SCHEME_DOUBLE)
        g_string_append_printf (text, _ ("“%1$s”: start %2$u, step %3$u"), key->name, key->start,
                                key->step);
      else
        g_string_append_printf (text, _ ("“%1$s”: start %2$u"), key->name, key->start);
    }
}

static const char *
describe_method (const NphTraceSetup *setup)
{
  switch (setup->scheme)
    {
    case NPH_SCHEME_CHAINING:
      return setup->insert_at_head
                 ? _ ("Separate chaining: a key goes to the head (top) of the list at slot h1 mod "
                      "N")
                 : _ ("Separate chaining: a key goes to the tail (bottom) of the list at slot h1 "
                      "mod N");
    case NPH_SCHEME_CUCKOO:
      return _ ("Cuckoo hashing: a new key takes slot h1 mod N of table 1. A key that is evicted "
                "takes its slot in the other table, which is h2 mod N in table 2");
    case NPH_SCHEME_ROBIN_HOOD:
      return _ (
          "Robin Hood hashing: attempt i = 0, 1, 2… probes slot (h1 + i × h2) mod N. A key "
          "takes the slot of one that lies at a lower i, which probes on; a tie moves neither");
    case NPH_SCHEME_DOUBLE:
      return _ ("Open addressing by double hashing: attempt i = 0, 1, 2… probes slot "
                "(h1 + i × h2) mod N");
    default:
      return _ ("Open addressing: attempt i = 0, 1, 2… probes slot (h1 + offset) mod N");
    }
}

static void
append_setup (GString *text, const NphExercise *self)
{
  g_autoptr (GString) keys = g_string_new (self->keys[0].name);

  g_string_append (text, describe_method (&self->setup));
  g_string_append_c (text, '\n');
  g_string_append_printf (text, _ ("N = m = %u slots"), self->n_slots);
  for (guint part = 0; part < NPH_N_PARTS; part++)
    if (self->setup.formulas[part] != NULL)
      g_string_append_printf (text, "\n%s = %s", nph_part_names[part], self->setup.formulas[part]);
  g_string_append_c (text, '\n');
  if (!g_ascii_isdigit (*keys->str))
    g_string_append_printf (text, "%s\n",
                            _ ("letter is the first, with a as 1; bytes are ASCII, with a as 97"));
  for (guint i = 1; self->kind == NPH_EXERCISE_PLACE && i < self->n_parts; i++)
    g_string_append_printf (keys, ", %s", self->keys[i].name);
  g_string_append_printf (text, self->kind == NPH_EXERCISE_PLACE ? _ ("Keys: %s") : _ ("Key: %s"),
                          keys->str);
}

static void
append_parent (GString *text, guint number, guint32 k)
{
  if (text->len > 0)
    g_string_append_c (text, '\n');
  g_string_append_printf (text, _ ("Parent %1$u: 0x%2$08x"), number, k);
  /* The bits stay on one line. */
  g_string_append (text, " =");
  for (int bit = 31; bit >= 0; bit--)
    g_string_append_printf (text, bit % 4 == 3 ? "\u00a0%u" : "%u", k >> bit & 1);
}

char *
nph_exercise_givens (const NphExercise *self)
{
  GString *text = g_string_new (NULL);

  g_return_val_if_fail (self != NULL, NULL);

  if (self->kind == NPH_EXERCISE_CROSS)
    for (guint i = 0; i < 2; i++)
      append_parent (text, i + 1, self->parents[i]);
  else if (self->kind == NPH_EXERCISE_BEAT)
    {
      g_autofree char *rival = nph_exercise_describe_k (self->rival_k, &self->table.score);

      g_string_printf (text, _ ("Algorithm: %s"), rival);
    }
  else if (self->is_own)
    append_setup (text, self);
  else
    append_keys (text, self);
  return g_string_free (text, FALSE);
}

char *
nph_exercise_prompt (const NphExercise *self, guint part)
{
  g_return_val_if_fail (self != NULL && part < self->n_parts, NULL);

  if (self->kind == NPH_EXERCISE_MISS && self->scheme == NPH_SCHEME_CHAINING)
    return g_strdup (_ ("Type the number of keys compared"));
  if (self->kind == NPH_EXERCISE_PROBES && self->is_own)
    return g_strdup_printf (_ ("Choose the slot of probe %1$u (i = %2$u)"), part + 1, part);
  if (self->kind == NPH_EXERCISE_PROBES)
    return g_strdup_printf (_ ("Choose the slot of probe %1$u (a = %2$u)"), part + 1, part);
  if (self->kind == NPH_EXERCISE_PLACE)
    return g_strdup_printf (_ ("Choose the slot where “%s” ends up"), self->keys[part].name);
  if (self->kind == NPH_EXERCISE_CROSS)
    return g_strdup_printf (_ ("Type child %u"), part + 1);
  return g_strdup (self->kind == NPH_EXERCISE_MISS ? _ ("Type the number of probes")
                                                   : _ ("Flip bits, then check your k"));
}

char *
nph_exercise_name_cell (const NphExercise *self, guint cell)
{
  g_return_val_if_fail (self != NULL && self->n_slots > 0, NULL);

  if (self->scheme != NPH_SCHEME_CUCKOO)
    return g_strdup_printf (_ ("slot %u"), cell);
  return g_strdup_printf (_ ("slot %1$u of table %2$u"), cell % self->n_slots,
                          cell / self->n_slots + 1);
}

static void
append_moves (GString *text, const NphExercise *self)
{
  for (guint i = 0; i < self->n_parts; i++)
    g_string_append_printf (text, "%s\n", self->keys[i].moves);
  for (guint i = 0; i < self->n_parts; i++)
    {
      g_autofree char *end = explain_cell (self, i, self->answers[i]);

      g_string_append_printf (text, i > 0 ? " %s" : "%s", end);
    }
}

static void
append_chain (GString *text, const NphExercise *self, guint part)
{
  const NphExerciseKey *key = &self->keys[part];

  if (text->len > 0)
    g_string_append_c (text, '\n');
  if (self->kind == NPH_EXERCISE_PLACE)
    g_string_append_printf (text, _ ("“%1$s” joins the list at slot %2$u."), key->name, key->start);
  else
    g_string_append_printf (
        text,
        g_dngettext (GETTEXT_PACKAGE, "“%1$s”: the list at slot %2$u has %3$u key to compare.",
                     "“%1$s”: the list at slot %2$u has %3$u keys to compare.", key->n_probes),
        key->name, key->start, key->n_probes);
}

static void
append_path (GString *text, const NphExercise *self, guint part)
{
  g_autoptr (GString) path = g_string_new (NULL);
  guint probes = count_probes (self, part);

  for (guint i = 0; i < probes; i++)
    g_string_append_printf (path, i > 0 ? " → %u" : "%u", slot_at (self, part, i));
  if (text->len > 0)
    g_string_append_c (text, '\n');
  /* Translators: a key, the slots that it probes, and how many they are. */
  g_string_append_printf (
      text,
      g_dngettext (GETTEXT_PACKAGE, "“%1$s”: slot %2$s, which is empty. That is %3$u probe.",
                   "“%1$s”: slots %2$s, the last of them empty. That is %3$u probes.", probes),
      get_key (self, part)->name, path->str, probes);
}

char *
nph_exercise_solution (const NphExercise *self)
{
  GString *text = g_string_new (NULL);

  g_return_val_if_fail (self != NULL, NULL);

  if (self->kind == NPH_EXERCISE_CROSS)
    g_string_printf (text,
                     _ ("Child 1 is 0x%1$08x and child 2 is 0x%2$08x: the four digits on the right "
                        "change places."),
                     self->answers[0], self->answers[1]);
  else if (self->kind == NPH_EXERCISE_BEAT)
    g_string_printf (text,
                     _ ("One way is to flip bit %1$d of the algorithm’s k: 0x%2$08x costs %3$s. "
                        "Any cost below %4$s wins."),
                     g_bit_nth_lsf (self->answers[0] ^ self->rival_k, -1), self->answers[0],
                     NPH_REAL_TEXT (nph_exercise_table_after (self, 1).score.cost, 3),
                     NPH_REAL_TEXT (self->table.score.cost, 3));
  else if (nph_exercise_moves_keys (self->scheme))
    append_moves (text, self);
  else
    for (guint i = 0; i < (self->kind == NPH_EXERCISE_PLACE ? self->n_parts : 1); i++)
      (self->scheme == NPH_SCHEME_CHAINING ? append_chain : append_path) (text, self, i);
  return g_string_free (text, FALSE);
}
