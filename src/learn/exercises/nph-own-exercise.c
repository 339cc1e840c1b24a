#include "learn/exercises/nph-own-exercise.h"

#include "core/nph-random.h"
#include "learn/nph-formula.h"
#include "learn/stepper/nph-script.h"
#include "learn/stepper/nph-trace.h"

#include <glib/gi18n-lib.h>

#define N_DRAWS 200
/* After so many draws, any exercise with a collision will do. */
#define N_CHOOSY_DRAWS 60
#define MAX_CHAIN 5
#define MAX_CHAINED_KEYS 40

const NphScheme nph_own_exercise_schemes[] = { NPH_SCHEME_LINEAR,     NPH_SCHEME_QUADRATIC,
                                               NPH_SCHEME_DOUBLE,     NPH_SCHEME_CHAINING,
                                               NPH_SCHEME_ROBIN_HOOD, NPH_SCHEME_CUCKOO };

typedef enum
{
  WORTH_NOTHING, /* it has no collision, or cannot be finished by hand */
  WORTH_SOME,
  WORTH_MUCH,
} Worth;

gboolean
nph_own_exercise_suits (NphScheme scheme, NphExerciseKind kind)
{
  if (kind == NPH_EXERCISE_PLACE)
    return TRUE;
  if (nph_exercise_moves_keys (scheme))
    return FALSE;
  return kind == NPH_EXERCISE_MISS ||
         (kind == NPH_EXERCISE_PROBES && scheme != NPH_SCHEME_CHAINING);
}

const char *
nph_own_exercise_get_default (NphScheme scheme, NphPart part, gboolean for_words)
{
  if (part == NPH_PART_H1)
    return for_words ? "sum mod N" : "k mod N";
  if (part == NPH_PART_OFFSET)
    return scheme == NPH_SCHEME_LINEAR ? "i" : scheme == NPH_SCHEME_QUADRATIC ? "i^2" : NULL;
  if (scheme == NPH_SCHEME_CUCKOO)
    return for_words ? "floor(sum / N) mod N" : "floor(k / N) mod N";
  if (scheme == NPH_SCHEME_DOUBLE || scheme == NPH_SCHEME_ROBIN_HOOD)
    return for_words ? "1 + sum mod (N - 1)" : "1 + k mod (N - 1)";
  return NULL;
}

/* Whether the typed formulas are about text, and not numbers. */
static gboolean
wants_words (const NphTraceSetup *setup)
{
  NphFormulaUses uses = 0;

  for (guint part = 0; part < NPH_N_PARTS; part++)
    if (setup->formulas[part] != NULL &&
        nph_own_exercise_get_default (setup->scheme, part, FALSE) != NULL)
      {
        g_autoptr (NphFormula) formula = nph_formula_parse (setup->formulas[part], NULL);

        if (formula != NULL)
          uses |= nph_formula_get_uses (formula);
      }
  return (uses & NPH_FORMULA_USES_TEXT) && !(uses & NPH_FORMULA_USES_NUMBER);
}

/* Every formula is spelled out, so that a student sees all that the engine uses. */
static NphTraceSetup
complete_setup (const NphTraceSetup *typed, gboolean words)
{
  NphTraceSetup setup = { .scheme = typed->scheme,
                          .n_slots = typed->n_slots,
                          .hash = NPH_HASH_FNV1A,
                          .insert_at_head =
                              typed->insert_at_head && typed->scheme == NPH_SCHEME_CHAINING };

  for (guint part = 0; part < NPH_N_PARTS; part++)
    {
      const char *usual = nph_own_exercise_get_default (setup.scheme, part, words);

      if (usual != NULL)
        setup.formulas[part] = typed->formulas[part] != NULL ? typed->formulas[part] : usual;
    }
  return setup;
}

/* Those in the table and those asked about, together. */
static guint
count_keys (const NphTraceSetup *setup)
{
  if (setup->scheme == NPH_SCHEME_CHAINING)
    return CLAMP (setup->n_slots, 6, MAX_CHAINED_KEYS);
  if (setup->scheme == NPH_SCHEME_CUCKOO || setup->n_slots <= 3)
    return setup->n_slots;
  return setup->n_slots * 3 / 4;
}

/* Small enough to divide by hand. Cuckoo hashing's k / N needs about N² to reach every slot. */
static guint
get_largest_key (const NphTraceSetup *setup)
{
  if (setup->scheme == NPH_SCHEME_CUCKOO)
    return setup->n_slots <= 11 ? 99 : setup->n_slots <= 31 ? 999 : 9999;
  return setup->n_slots <= 20 ? 99 : 999;
}

/* Returns (transfer container) different keys, whose text is in @self. */
static GPtrArray *
draw_keys (NphExercise *self, gboolean words, NphRandom *random)
{
  guint count = MIN (count_keys (&self->setup), words ? NPH_EXERCISE_N_WORDS : G_MAXUINT);
  GPtrArray *names = g_ptr_array_new ();

  while (names->len < count)
    {
      guint number =
          nph_random_below (random, words ? NPH_EXERCISE_N_WORDS : get_largest_key (&self->setup));
      g_autofree char *digits = g_strdup_printf ("%u", number + 1);
      char *name =
          g_string_chunk_insert_const (self->texts, words ? nph_exercise_words[number] : digits);

      if (!g_ptr_array_find (names, name, NULL))
        g_ptr_array_add (names, name);
    }
  return names;
}

static NphTrace *
trace_keys (const NphExercise *self, GPtrArray *names, GError **error)
{
  g_autoptr (GPtrArray) words = g_ptr_array_copy (names, NULL, NULL);
  g_autoptr (NphScript) script = NULL;
  g_autoptr (NphTrace) trace = NULL;

  if (self->kind == NPH_EXERCISE_MISS)
    g_ptr_array_insert (words, (int) words->len - 1,
                        (gpointer) nph_operation_names[NPH_OPERATION_LOOKUP]);
  g_ptr_array_add (words, NULL);
  script = nph_script_new ((const char *const *) words->pdata, error);
  if (script == NULL ||
      !nph_trace_check (&self->setup, script->operations, script->n_operations, error))
    return NULL;
  trace = nph_trace_new (script->keys, &self->setup, script->operations, script->n_operations);
  if (trace->error != NULL)
    {
      g_propagate_error (error, g_error_copy (trace->error));
      return NULL;
    }
  return g_steal_pointer (&trace);
}

static guint
cell_at (const NphExercise *self, NphPlace place)
{
  return place.slot + (self->scheme == NPH_SCHEME_CUCKOO ? place.depth * self->n_slots : 0);
}

/* The table before operation @index. */
static NphExerciseTable
read_table (NphExercise *self, const NphTrace *trace, GPtrArray *names, guint index)
{
  NphTraceState state;
  NphExerciseTable table = { 0 };
  guint position = 0;

  while (position < trace->n_steps && trace->steps[position].operation < index)
    position++;
  state = nph_trace_get_state (trace, position);
  for (int depth = 0; depth < MAX_CHAIN; depth++)
    for (guint key = 0; key < names->len; key++)
      if (state.places[key].slot >= 0 && state.places[key].depth == depth)
        {
          const char **cell = &table.keys[cell_at (self, state.places[key])];
          g_autofree char *chain =
              *cell != NULL ? g_strconcat (*cell, "\n", names->pdata[key], NULL) : NULL;

          *cell = g_string_chunk_insert_const (self->texts, chain ? chain : names->pdata[key]);
        }
  return table;
}

/* Fills in @key from operation @index. Returns its collisions, or -1 if it is too long or fails. */
static int
read_key (
    NphExercise *self, const NphTrace *trace, GPtrArray *names, guint index, NphExerciseKey *key)
{
  g_autoptr (GString) moves = g_string_new (NULL);
  int n_moves = 0;

  key->name = names->pdata[index];
  for (const NphStep *step = trace->steps; step < trace->steps + trace->n_steps; step++)
    {
      if (step->operation != index)
        continue;
      if (step->outcome == NPH_OUTCOME_FAULT ||
          (step->is_probe && key->n_probes == NPH_EXERCISE_MAX_PARTS))
        return -1;
      if (step->is_probe)
        key->path[key->n_probes++] = step->place.slot;
      for (const NphChange *c = step->changes; c < step->changes + step->n_changes; c++)
        if (c->kind == NPH_CHANGE_MOVE && c->to.slot >= 0)
          {
            g_autofree char *cell = nph_exercise_name_cell (self, cell_at (self, c->to));

            g_string_append_printf (moves, n_moves++ > 0 ? "; “%s” → %s" : "“%s” → %s",
                                    (const char *) names->pdata[c->subject], cell);
          }
    }
  key->moves = g_string_chunk_insert (self->texts, moves->str);
  key->start = key->path[0];
  key->step = key->n_probes > 1 ? (key->path[1] + self->n_slots - key->start) % self->n_slots : 1;
  if (nph_exercise_moves_keys (self->scheme))
    return n_moves - 1;
  if (self->scheme == NPH_SCHEME_CHAINING)
    return self->table.keys[key->start] != NULL ? (int) key->n_probes : 0;
  /* Marking assumes that no slot is probed twice. */
  for (guint i = 0; i < key->n_probes; i++)
    for (guint j = 0; j < i; j++)
      if (key->path[i] == key->path[j])
        return -1;
  return self->table.keys[key->path[key->n_probes - 1]] == NULL ? (int) key->n_probes - 1 : -1;
}

static Worth
read_exercise (NphExercise *self, const NphTrace *trace, GPtrArray *names)
{
  gboolean placing = self->kind == NPH_EXERCISE_PLACE;
  gboolean moving = nph_exercise_moves_keys (self->scheme);
  guint n_keys = placing ? MIN (NPH_EXERCISE_KEYS_TO_PLACE, names->len) : 1;
  guint first = names->len - n_keys, n_collisions = 0;
  NphTraceState end = nph_trace_get_state (trace, trace->n_steps);

  if (trace->max_depth > MAX_CHAIN || (moving && trace->n_failed > 0))
    return WORTH_NOTHING;
  self->table = read_table (self, trace, names, first);
  for (guint i = 0; i < n_keys; i++)
    {
      int count = read_key (self, trace, names, first + i, &self->keys[i]);

      if (count < 0)
        return WORTH_NOTHING;
      n_collisions += placing ? count > 0 : count;
      self->answers[i] = placing ? cell_at (self, end.places[first + i]) : self->keys[i].n_probes;
      /* Where keys move, a part's answer holds only in the end. */
      self->stages[i] =
          moving && i + 1 < n_keys ? self->table : read_table (self, trace, names, first + i + 1);
    }
  self->n_parts = self->kind == NPH_EXERCISE_PROBES ? self->keys[0].n_probes : n_keys;
  for (guint i = 0; self->kind == NPH_EXERCISE_PROBES && i < self->n_parts; i++)
    self->answers[i] = self->keys[0].path[i];
  return MIN (n_collisions, WORTH_MUCH);
}

static gboolean
check_request (NphExerciseKind kind, const NphTraceSetup *setup, GError **error)
{
  if (kind == NPH_EXERCISE_CROSS || kind == NPH_EXERCISE_BEAT)
    g_set_error_literal (error, NPH_ERROR, NPH_ERROR_SETTING,
                         _ ("This kind is about the genetic algorithm, and takes no method or "
                            "formulas. Choose another kind, or turn off your own set-up."));
  else if (!nph_own_exercise_suits (setup->scheme, kind))
    g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING,
                 /* Translators: a kind of exercise, a method, and another kind. */
                 _ ("“%1$s” is not set for the method “%2$s”. Choose “%3$s”, or another method."),
                 nph_exercise_kind_title (kind), _ (nph_schemes[setup->scheme].label),
                 nph_exercise_kind_title (NPH_EXERCISE_PLACE));
  else if (setup->n_slots < NPH_TRACE_MIN_SLOTS || setup->n_slots > NPH_EXERCISE_MAX_SLOTS)
    g_set_error (error, NPH_ERROR, NPH_ERROR_SETTING,
                 _ ("An exercise’s table has from %1$d to %2$d slots."), NPH_TRACE_MIN_SLOTS,
                 NPH_EXERCISE_MAX_SLOTS);
  else
    return TRUE;
  return FALSE;
}

static NphExercise *
new_blank (NphExerciseKind kind, guint32 seed, const NphTraceSetup *setup)
{
  NphExercise *self = g_new0 (NphExercise, 1);

  self->kind = kind;
  self->seed = seed;
  self->is_own = TRUE;
  self->scheme = setup->scheme;
  self->n_slots = setup->n_slots;
  self->setup = *setup;
  self->texts = g_string_chunk_new (256);
  self->stages = g_new0 (NphExerciseTable, NPH_EXERCISE_KEYS_TO_PLACE);
  for (guint part = 0; part < NPH_N_PARTS; part++)
    if (setup->formulas[part] != NULL)
      self->setup.formulas[part] = g_string_chunk_insert (self->texts, setup->formulas[part]);
  return self;
}

NphExercise *
nph_own_exercise_new (NphExerciseKind kind,
                      guint32 seed,
                      const NphTraceSetup *setup,
                      GError **error)
{
  NphRandom random = { (guint64) kind << 32 | seed };
  g_autoptr (NphExercise) fallback = NULL;
  NphTraceSetup complete;
  gboolean words;

  g_return_val_if_fail (kind < NPH_N_EXERCISE_KINDS && setup != NULL, NULL);

  if (!check_request (kind, setup, error))
    return NULL;
  words = wants_words (setup);
  complete = complete_setup (setup, words);
  for (guint draw = 0; draw < (fallback != NULL ? N_CHOOSY_DRAWS : N_DRAWS); draw++)
    {
      g_autoptr (NphExercise) self = new_blank (kind, seed, &complete);
      g_autoptr (GPtrArray) names = draw_keys (self, words, &random);
      g_autoptr (NphTrace) trace = trace_keys (self, names, error);
      Worth worth;

      if (trace == NULL)
        return NULL;
      worth = read_exercise (self, trace, names);
      if (worth == WORTH_MUCH)
        return g_steal_pointer (&self);
      if (worth == WORTH_SOME && fallback == NULL)
        fallback = g_steal_pointer (&self);
    }
  if (fallback == NULL)
    g_set_error (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE,
                 _ ("No sensible problem was found for this set-up. One needs a collision, and "
                    "room for each key within %d probes. Try another size, formulas that spread "
                    "the keys more, or a step or offset that is not 0."),
                 NPH_EXERCISE_MAX_PARTS);
  return g_steal_pointer (&fallback);
}
