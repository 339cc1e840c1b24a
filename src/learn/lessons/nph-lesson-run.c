#include "learn/lessons/nph-lesson-run.h"

#include "compare/structures/nph-structure.h"
#include "core/search/nph-search.h"
#include "core/table/nph-theory.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Runs each kind of view, and names its figures. docs/teaching.md lists them. */

/* Decimals that stand for "none if it is whole, else two". */
#define AUTO (-1)

static NphLessonFigure *
note (NphLessonRun *self, const char *prefix, const char *name, double value, int decimals)
{
  NphLessonFigure *figure = g_new0 (NphLessonFigure, 1);

  figure->value = value;
  if (decimals == AUTO && value >= 0 && value == floor (value))
    nph_format_count (figure->text, (guint64) value);
  else
    {
      decimals = decimals == AUTO ? 2 : decimals;
      nph_format_real (figure->text, value, decimals);
      if (decimals > 0 || value != floor (value))
        figure->rounding = 0.5 * pow (10, -decimals);
    }
  g_hash_table_insert (self->figures, g_strconcat (prefix, *prefix != '\0' ? "." : "", name, NULL),
                       figure);
  return figure;
}

/* A worst case is whole, unless it is a mean of several. */
static void
note_worst (NphLessonRun *self, const char *prefix, const char *name, double probes)
{
  note (self, prefix, name, probes, probes == floor (probes) ? 0 : 1);
}

static void
note_score (NphLessonRun *self, const char *prefix, NphScore score)
{
  note (self, prefix, "cost", score.cost, 2);
  note (self, prefix, "average", score.avg, 2);
  note_worst (self, prefix, "worst", score.worst);
  note (self, prefix, "hit", score.hit_avg, 2);
  note (self, prefix, "miss", score.miss_avg, 2);
  note_worst (self, prefix, "worst-hit", score.hit_worst);
  note_worst (self, prefix, "worst-miss", score.miss_worst);
}

static void
note_size (NphLessonRun *self, guint32 n_keys, guint32 n_slots)
{
  note (self, "", "keys", n_keys, AUTO);
  note (self, "", "slots", n_slots, AUTO);
  note (self, "", "fill", (double) n_keys / n_slots, 2);
}

static void
note_genes (NphLessonRun *self, const char *prefix, guint32 n_genes)
{
  note (self, prefix, "genes", n_genes, AUTO);
  note (self, prefix, "bits", 8.0 * n_genes / self->setup.n_keys, 1);
}

static void
note_tuning (NphLessonRun *self, double fill, NphScore tuned, NphScore untuned, NphScore fresh)
{
  note_score (self, "tuned", tuned);
  note_score (self, "untuned", untuned);
  note_score (self, "fresh", fresh);
  note (self, "gain", "average", 100 * nph_score_gain (untuned.avg, tuned.avg), 0);
  note (self, "gain", "worst", 100 * nph_score_gain (untuned.worst, tuned.worst), 0);
  note (self, "theory", "hit", nph_theory_hit_average (fill), 2);
  note (self, "theory", "miss", nph_theory_miss_average (fill), 2);
}

/* Version 1 gives the start and the step of double hashing, whatever the scheme. */
static void
note_hashes (NphLessonRun *self, const char *prefix, const NphTrace *trace)
{
  NphHashPair hash =
      nph_hash_key (trace->setup.hash, nph_key_set_get_key_type (trace->keys), FALSE,
                    nph_key_set_get (trace->keys, trace->operations[trace->n_operations - 1].key));
  guint32 n_slots = trace->setup.n_slots,
          k = nph_schemes[trace->setup.scheme].uses_k ? trace->setup.k : 0;
  NphProbe probe = nph_probe_first (hash.h1, hash.h2, k, n_slots);

  g_assert (n_slots > 0);
  note (self, prefix, "start", probe.slot, AUTO);
  note (self, prefix, "step", trace->setup.allow_zero_step ? (hash.h2 ^ k) % n_slots : probe.step,
        AUTO);
}

/* The last operation's path, as far as its key went before any growing. */
static void
note_path (NphLessonRun *self, const char *prefix, const NphTrace *trace)
{
  NphTraceState state = nph_trace_state_empty ();
  double slots[2] = { NAN, NAN };
  guint n_seen = 0, last = trace->n_operations - 1;

  for (guint i = 0; i < trace->n_steps && n_seen < 2; i++)
    {
      const NphStep *step = &trace->steps[i];

      if (step->operation == last && step->kind != NPH_OPERATION_RESIZE && step->is_probe &&
          step->key == trace->operations[last].key)
        {
          nph_trace_state_seek (&state, trace, i);
          slots[n_seen++] = step->place.slot;
        }
    }
  note (self, prefix, "start", slots[0], AUTO);
  note (self, prefix, "step", fmod (slots[1] - slots[0] + state.n_slots, state.n_slots), AUTO);
}

static void
note_steps (NphLessonRun *self, const char *prefix, const NphTrace *trace)
{
  const NphStep *last = &trace->steps[trace->n_steps - 1];
  guint faults = 0, worst_lookup = 0, lookup_total = 0, evictions = 0, rehashed = 0;

  for (const NphStep *step = trace->steps; step <= last; step++)
    {
      faults += step->outcome == NPH_OUTCOME_FAULT;
      evictions +=
          step->operation == last->operation &&
          nph_schemes[trace->setup.scheme].code[step->kind][step->line].role == NPH_LINE_MOVE;
      for (guint i = 0; i < step->n_changes; i++)
        rehashed += step->changes[i].kind == NPH_CHANGE_MOVE &&
                    step->changes[i].to.slot == NPH_SLOT_WAITING;
      if (step->kind == NPH_OPERATION_LOOKUP)
        {
          lookup_total += step->is_probe;
          worst_lookup = MAX (worst_lookup, step->probes);
        }
    }
  note (self, prefix, "probes", last->probes, AUTO);
  note (self, prefix, "evictions", evictions, AUTO);
  note (self, prefix, "total", last->total_probes, AUTO);
  note (self, prefix, "search-total", lookup_total, AUTO);
  note (self, prefix, "search-worst", worst_lookup, AUTO);
  note (self, prefix, "faults", faults, AUTO);
  note (self, prefix, "rehashed", rehashed, AUTO);
}

static void
note_table (NphLessonRun *self, const char *prefix, const NphTrace *trace)
{
  const NphOperation *last = &trace->operations[trace->n_operations - 1];
  int last_slot = trace->steps[trace->n_steps - 1].place.slot;
  NphTraceState state = nph_trace_get_state (trace, trace->n_steps);
  guint per_slot[NPH_TRACE_MAX_SLOTS] = { 0 };
  guint used = 0, stored = 0, fullest = 0, cells = 0, tombstones = 0;

  for (guint32 key = 0; key < nph_key_set_get_size (trace->keys); key++)
    if (state.places[key].slot >= 0)
      per_slot[state.places[key].slot]++;
  for (guint32 slot = 0; slot < state.n_slots; slot++)
    {
      stored += per_slot[slot];
      used += per_slot[slot] > 0;
      fullest = MAX (fullest, per_slot[slot]);
      cells += state.widths[slot];
      tombstones += state.tombstones[slot];
    }
  /* An insertion's last step may be about another key, which it moved. */
  if (self->page->version > 1 && last->kind == NPH_OPERATION_INSERT)
    last_slot = state.places[last->key].slot;

  note (self, prefix, "slot", last_slot >= 0 ? (double) last_slot : NAN, AUTO);
  note (self, prefix, "stored", stored, AUTO);
  note (self, prefix, "used", used, AUTO);
  note (self, prefix, "fullest", fullest, AUTO);
  note (self, prefix, "cells", cells, AUTO);
  note (self, prefix, "tombstones", tombstones, AUTO);
  note (self, prefix, "final.slots", state.n_slots, AUTO);
  note (self, prefix, "final.fill",
        (double) stored / (state.n_slots * nph_scheme_count_tables (trace->setup.scheme)), 2);
}

static NphTraceState
finish (const NphLessonPage *page, const NphTraceSetup *setup)
{
  g_autoptr (NphTrace) trace = nph_trace_new (
      page->keys, setup, (const NphOperation *) page->operations->data, page->operations->len);

  return nph_trace_get_state (trace, trace->n_steps);
}

/* How many keys end in another slot when one bit of k flips, on average over the bits. */
static double
count_moved (const NphLessonPage *page, const NphTraceSetup *setup)
{
  NphTraceState before = finish (page, setup);
  NphTraceSetup flipped = *setup;
  guint moved = 0;

  for (guint bit = 0; bit < 32 && nph_schemes[setup->scheme].uses_k; bit++)
    {
      NphTraceState after;

      flipped.k = setup->k ^ 1u << bit;
      after = finish (page, &flipped);
      for (guint32 key = 0; key < nph_key_set_get_size (page->keys); key++)
        moved += before.places[key].slot != after.places[key].slot;
    }
  return moved / 32.0;
}

static gboolean
measure_stepper (NphLessonRun *self, GError **error)
{
  const NphLessonPage *page = self->page;
  guint32 n_keys = nph_key_set_get_size (page->keys), n_slots = self->setup.table.n_slots;
  double apart = 1;

  for (guint side = 0; side < page->n_structures; side++)
    {
      const char *prefix = side == 0 ? "" : "second";
      g_autoptr (NphTrace) trace = NULL;

      self->sides[side] = self->setup.table;
      self->sides[side].scheme = page->structures[side];
      self->sides[side].hash = self->setup.settings.hash;
      trace = nph_trace_new (page->keys, &self->sides[side],
                             (const NphOperation *) page->operations->data, page->operations->len);
      if (trace->error != NULL)
        {
          g_propagate_error (error, g_error_copy (trace->error));
          return FALSE;
        }
      if (page->version == 1)
        note_hashes (self, prefix, trace);
      else
        note_path (self, prefix, trace);
      note_steps (self, prefix, trace);
      note_table (self, prefix, trace);
    }
  for (guint32 i = 0; i < n_keys; i++)
    apart *= i < n_slots ? 1 - (double) i / n_slots : 0;
  note_size (self, n_keys, n_slots);
  note (self, "", "fill",
        (double) n_keys / (n_slots * nph_scheme_count_tables (page->structures[0])), 2);
  note (self, "", "k", self->setup.table.k, AUTO);
  note (self, "", "moved", count_moved (page, &self->sides[0]), 1);
  note (self, "theory", "collision", 100 * (1 - apart), 0);
  return TRUE;
}

static gboolean
measure_search (NphLessonRun *self, NphKeySet *keys, NphCancel *cancel, GError **error)
{
  g_autoptr (NphProblem) problem =
      nph_problem_new (keys, NULL, &self->setup.settings, cancel, error);
  const NphSnapshot *found;
  guint32 k;

  if (problem == NULL)
    return FALSE;
  self->snapshot = nph_search_run (problem, NPH_SEARCH_BASELINES, cancel, error);
  found = self->snapshot;
  if (found == NULL)
    return FALSE;
  k = found->best->table->genome.k;
  note_size (self, self->setup.n_keys, problem->n_slots);
  g_snprintf (note (self, "", "k", k, AUTO)->text, NPH_COUNT_SIZE, "0x%08x", k);
  note_genes (self, "", nph_genome_count_genes (found->best->table->genome));
  if (found->n_generations == 0)
    {
      note_score (self, "tuned", found->best->score);
      note_score (self, "fresh", found->best->fresh);
      return TRUE;
    }
  note_tuning (self, nph_problem_get_fill (problem), found->best->score, found->untuned,
               found->best->fresh);
  note_score (self, "random", found->baseline);
  if (!isnan (found->climb.score.cost))
    note_score (self, "climb", found->climb.score);
  note (self, "", "generations", found->n_generations, AUTO);
  note (self, "", "best-generation", found->best_generation, AUTO);
  note (self, "", "evaluations", (double) found->evaluations, AUTO);
  note (self, "first", "best", nph_history_get (found->history, 0)->best, 2);
  note (self, "last", "mean", nph_history_get (found->history, found->n_generations - 1)->mean, 2);
  return TRUE;
}

static gboolean
measure_sweep (NphLessonRun *self, NphKeySet *keys, NphCancel *cancel, GError **error)
{
  double fill = self->setup.settings.fill;
  const NphSweepPoint *nearest;

  self->sweep =
      nph_sweep_run (keys, NULL, &self->setup.settings, NPH_SWEEP_FILL, cancel, NULL, error);
  if (self->sweep == NULL)
    return FALSE;
  nearest = self->sweep->points;
  for (guint i = 0; i < self->sweep->n_points; i++)
    if (fabs (self->sweep->points[i].x - fill) < fabs (nearest->x - fill))
      nearest = &self->sweep->points[i];
  note_size (self, nearest->n_keys, nearest->n_slots);
  note_tuning (self, nearest->fill, nearest->tuned, nearest->untuned, nearest->fresh);
  return TRUE;
}

static gboolean
measure_trials (NphLessonRun *self, NphKeySet *keys, NphCancel *cancel, GError **error)
{
  NphTrials *trials = nph_trials_run (keys, NULL, &self->setup.settings, cancel, NULL, error);

  self->trials = trials;
  if (trials == NULL)
    return FALSE;
  note (self, "", "keys", trials->n_keys, AUTO);
  note (self, "", "seeds", trials->n_trials, AUTO);
  note (self, "", "p", trials->p_value, 3);
  note (self, "", "gap", 100 * fabs (trials->gain), 1);
  note (self, "genetic", "wins", trials->genetic_wins, AUTO);
  note (self, "random", "wins", trials->random_wins, AUTO);
  note (self, "genetic", "cost", trials->genetic.mean, 2);
  note (self, "climb", "cost", trials->climb.mean, 2);
  note (self, "random", "cost", trials->random.mean, 2);
  note (self, "untuned", "cost", trials->untuned.mean, 2);
  return TRUE;
}

static gboolean
measure_parents (NphLessonRun *self, NphKeySet *keys, NphCancel *cancel, GError **error)
{
  const NphSettings *settings = &self->setup.settings;
  g_autoptr (NphProblem) problem = nph_problem_new (keys, NULL, settings, cancel, error);
  const NphLineage *lineage = &self->lineage;

  if (problem == NULL || !nph_lineage_measure (&self->lineage, problem, NULL, settings,
                                               &(NphProgressTracker){ cancel }, error))
    return FALSE;
  note (self, "", "keys", lineage->n_keys, AUTO);
  note (self, "", "genes", lineage->n_genes, AUTO);
  note (self, "", "children", lineage->n_pairs, AUTO);
  note (self, "", "correlation", lineage->correlation, 2);
  note (self, "correlation", "within", lineage->within, 2);
  return TRUE;
}

#define MAX_POINTS 200

static double
find_best_within (const NphSnapshot *run, double evaluations)
{
  double best = NAN;

  for (guint32 i = 0;
       i < run->n_generations && nph_history_get (run->history, i)->evaluations <= evaluations; i++)
    best = fmin (best, nph_history_get (run->history, i)->best);
  return best;
}

/* The curve goes on until the longest run has ended; the others keep their last cost. */
static void
trace_curve (GArray *curve, const GPtrArray *runs, guint32 population)
{
  double longest = 0, stride;

  for (guint i = 0; i < runs->len; i++)
    longest = fmax (longest, (double) ((NphSnapshot *) runs->pdata[i])->evaluations);
  stride = fmax (population, ceil (longest / MAX_POINTS));
  for (guint step = 0; step * stride < longest; step++)
    {
      NphRacePoint point = { fmin ((step + 1) * stride, longest) };

      for (guint i = 0; i < runs->len; i++)
        point.cost += find_best_within (runs->pdata[i], point.evaluations);
      point.cost /= runs->len;
      g_array_append_val (curve, point);
    }
}

/* A member that is a copy of another needs no evaluation, and some methods make many. So that all
 * get the same work, a search goes on until another generation could exceed the budget. */
static NphSnapshot *
spend (NphProblem *problem, guint64 budget, NphCancel *cancel, GError **error)
{
  g_autoptr (NphSearch) search = NULL;
  guint32 n_new = problem->settings.population - problem->settings.elite;

  if (nph_settings_build_directly (&problem->settings))
    return nph_search_run (problem, NPH_SEARCH_PLAIN, cancel, error);
  search = nph_search_new (problem, NPH_SEARCH_PLAIN, cancel);
  while (nph_search_step (search) &&
         nph_search_get_progress (search)->evaluations + n_new <= budget)
    ;
  return nph_cancel_set_error (cancel, error) ? NULL : nph_search_snapshot (search, cancel, error);
}

/* The most evaluations that a search gets. Patience or a perfect table may end it sooner. */
static guint64
get_budget (const NphSettings *settings)
{
  return (guint64) settings->population * settings->generations;
}

/* Fills the zeroed @self. The seeds count up from the settings'. */
static gboolean
run_racer (
    NphRacer *self, NphKeySet *keys, const NphSettings *settings, NphCancel *cancel, GError **error)
{
  g_autoptr (GPtrArray) runs = g_ptr_array_new_with_free_func ((GDestroyNotify) nph_snapshot_unref);
  NphSettings seeded = *settings;
  NphScore scores[NPH_RACE_SEEDS];

  seeded.generations = NPH_MAX_GENERATIONS;
  for (guint i = 0; i < NPH_RACE_SEEDS; i++, seeded.seed++)
    {
      g_autoptr (NphProblem) problem = nph_problem_new (keys, NULL, &seeded, cancel, error);
      NphSnapshot *run =
          problem != NULL ? spend (problem, get_budget (settings), cancel, error) : NULL;

      if (run == NULL)
        return FALSE;
      g_ptr_array_add (runs, run);
      scores[i] = run->best->score;
      self->n_slots = problem->n_slots;
      self->n_genes = MAX (self->n_genes, nph_genome_count_genes (run->best->table->genome));
      self->n_perfect += scores[i].hit_worst == 1;
      self->evaluations += (double) run->evaluations;
    }
  self->score = nph_score_mean (scores, NPH_RACE_SEEDS);
  self->evaluations /= NPH_RACE_SEEDS;
  self->curve = g_array_new (FALSE, FALSE, sizeof (NphRacePoint));
  if (!nph_settings_build_directly (settings))
    trace_curve (self->curve, runs, settings->population);
  return TRUE;
}

static gboolean
measure_race (NphLessonRun *self, NphKeySet *keys, NphCancel *cancel, GError **error)
{
  static const char *const prefixes[NPH_LESSON_MAX_ENTRANTS] = { "first", "second", "third",
                                                                 "fourth" };

  for (guint i = 0; i < self->page->n_entrants; i++)
    {
      NphSettings settings = self->setup.settings;
      NphRacer *racer = &self->racers[i];

      nph_settings_set (&settings, self->page->entrants[i].spec, self->page->entrants[i].value);
      if (!run_racer (racer, keys, &settings, cancel, error))
        return FALSE;
      note_score (self, prefixes[i], racer->score);
      note_genes (self, prefixes[i], racer->n_genes);
      note (self, prefixes[i], "perfect", racer->n_perfect, AUTO);
      if (racer->curve->len > 0)
        note (self, prefixes[i], "evaluations", round (racer->evaluations), AUTO);
    }
  note_size (self, self->setup.n_keys, self->racers[0].n_slots);
  note (self, "", "budget", (double) get_budget (&self->setup.settings), AUTO);
  note (self, "", "seeds", NPH_RACE_SEEDS, AUTO);
  return TRUE;
}

/* Measures one of the page's structures: for its figures, or for a point of the chart. */
static gboolean
measure_structure (NphLessonRun *self,
                   NphKeySet *keys,
                   guint structure,
                   double fill,
                   gboolean for_figures,
                   NphCancel *cancel,
                   GError **error)
{
  const NphStructureKind *kind = &nph_structure_kinds[self->page->structures[structure]];
  NphSettings settings = self->setup.settings;
  g_autoptr (NphProblem) problem = NULL;
  g_auto (NphMeasure) measure = { 0 };
  NphLessonPoint point;

  settings.fill = fill;
  settings.placement = kind->placement;
  settings.perfect = kind->has_genes ? NPH_SWITCH_ON : NPH_SWITCH_OFF;
  problem = nph_problem_new (keys, NULL, &settings, cancel, error);
  if (problem == NULL)
    return FALSE;
  measure = nph_structure_measure (kind->name, problem, cancel);
  if (measure.failure != NULL)
    {
      g_set_error_literal (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE, measure.failure);
      return FALSE;
    }

  point = (NphLessonPoint){ structure, measure.label, nph_problem_get_fill (problem),
                            (double) measure.index_bytes / self->setup.n_keys, measure.score };
  if (!for_figures || self->page->view == NPH_LESSON_VIEW_MEMORY)
    g_array_append_val (self->points, point);
  if (for_figures)
    {
      note_size (self, self->setup.n_keys, problem->n_slots);
      note_score (self, kind->name, measure.score);
      note (self, kind->name, "slots", (double) measure.slots, AUTO);
      note (self, kind->name, "bytes", point.bytes_per_key, 1);
    }
  return TRUE;
}

static gboolean
measure_structures (NphLessonRun *self, NphKeySet *keys, NphCancel *cancel, GError **error)
{
  self->points = g_array_new (FALSE, FALSE, sizeof (NphLessonPoint));
  for (guint structure = 0; structure < self->page->n_structures; structure++)
    {
      if (!measure_structure (self, keys, structure, self->setup.settings.fill, TRUE, cancel,
                              error))
        return FALSE;
      for (int tenths = 1; tenths < 10 && self->page->view != NPH_LESSON_VIEW_MEMORY; tenths++)
        if (!measure_structure (self, keys, structure, tenths / 10.0, FALSE, cancel, error))
          return FALSE;
    }
  return TRUE;
}

/* Distinct words of six letters, the same on every machine. */
static NphKeySet *
generate_keys (guint32 n_keys)
{
  NphKeySet *keys = nph_key_set_new (NPH_KEY_TEXT, FALSE);
  NphRandom random = { 1 };
  guint8 word[6];

  while (nph_key_set_get_size (keys) < n_keys)
    {
      for (guint i = 0; i < sizeof word; i++)
        word[i] = 'a' + nph_random_below (&random, 26);
      nph_key_set_add (keys, (NphKey){ word, sizeof word }, NULL);
    }
  return keys;
}

static gboolean
measure_view (NphLessonRun *self, NphCancel *cancel, GError **error)
{
  const NphSettings *settings = &self->setup.settings;
  double mutation = nph_settings_resolve (settings, self->setup.n_keys).mutation;
  g_autoptr (NphKeySet) keys = NULL;

  if (self->page->view == NPH_LESSON_VIEW_STEPPER)
    return measure_stepper (self, error);

  keys = generate_keys (self->setup.n_keys);
  note (self, "", "lambda", settings->lambda, AUTO);
  note (self, "", "population", settings->population, AUTO);
  note (self, "", "elite", settings->elite, AUTO);
  note (self, "", "mutation", mutation, settings->genes != 0 && mutation < 0.01 ? 5 : AUTO);
  switch (self->page->view)
    {
    case NPH_LESSON_VIEW_AVERAGE_BY_FILL:
    case NPH_LESSON_VIEW_WORST_BY_FILL:
      return measure_sweep (self, keys, cancel, error);
    case NPH_LESSON_VIEW_TRIALS:
      return measure_trials (self, keys, cancel, error);
    case NPH_LESSON_VIEW_PARENTS:
      return measure_parents (self, keys, cancel, error);
    case NPH_LESSON_VIEW_RACE:
      return measure_race (self, keys, cancel, error);
    case NPH_LESSON_VIEW_MISSES_BY_FILL:
    case NPH_LESSON_VIEW_MEMORY:
      return measure_structures (self, keys, cancel, error);
    default:
      return measure_search (self, keys, cancel, error);
    }
}

/* Puts a view's figures into a page's text, answer and checks. */

#define EPSILON 1e-9

static const NphLessonFigure *
find_figure (const NphLessonRun *self, const NphLessonLine *line, const char *name, GError **error)
{
  const NphLessonFigure *figure = g_hash_table_lookup (self->figures, name);
  g_autoptr (GString) all = NULL;
  g_autoptr (GList) names = NULL;

  if (figure != NULL)
    return figure;
  all = g_string_new (NULL);
  names = g_list_sort (g_hash_table_get_keys (self->figures), (GCompareFunc) strcmp);
  for (const GList *each = names; each != NULL; each = each->next)
    g_string_append_printf (all, "%s%s", all->len > 0 ? ", " : "", (const char *) each->data);
  nph_lesson_fail (self->lesson, line->number, error,
                   _ ("This view has no figure “%s”. Use one of: %s."), name, all->str);
  return NULL;
}

static gboolean
expand (const NphLessonRun *self, const NphLessonLine *line, GString *text, GError **error)
{
  for (const char *c = line->value; *c != '\0'; c++)
    {
      const NphLessonFigure *figure;
      g_autofree char *name = NULL;
      const char *end;

      if (*c != '{' || c[1] == '{')
        {
          g_string_append_c (text, *c);
          c += (*c == '{' || *c == '}') && c[1] == *c;
          continue;
        }
      end = strchr (c, '}');
      if (end == NULL)
        return nph_lesson_fail (self->lesson, line->number, error,
                                _ ("Close the figure’s name with “}”, or write “{{” for a brace."));
      name = g_strndup (c + 1, end - c - 1);
      figure = find_figure (self, line, name, error);
      if (figure == NULL)
        return FALSE;
      g_string_append (text, figure->text);
      c = end;
    }
  return TRUE;
}

char *
nph_lesson_run_expand (const NphLessonRun *self, const NphLessonLine *line)
{
  g_return_val_if_fail (self != NULL && line != NULL, NULL);

  GString *text = g_string_new (NULL);

  expand (self, line, text, NULL);
  return g_string_free (text, FALSE);
}

char *
nph_lesson_run_get_text (const NphLessonRun *self, const char *name)
{
  g_return_val_if_fail (self != NULL && name != NULL, NULL);

  const NphLessonLine *line = nph_lesson_page_find (self->page, name);

  return line != NULL ? nph_lesson_run_expand (self, line) : NULL;
}

/* Reads a number, or a figure in braces. */
static gboolean
evaluate (const NphLessonRun *self,
          const NphLessonLine *line,
          const char *word,
          NphLessonFigure *value,
          GError **error)
{
  const NphLessonFigure *figure;
  g_autofree char *name = NULL;

  *value = (NphLessonFigure){ 0 };
  if (nph_lesson_read_number (word, &value->value))
    return TRUE;
  if (*word != '{' || !g_str_has_suffix (word, "}"))
    return nph_lesson_fail (
        self->lesson, line->number, error,
        _ ("In place of “%s”, give a number or a figure in braces, such as {keys}."), word);
  name = g_strndup (word + 1, strlen (word) - 2);
  figure = find_figure (self, line, name, error);
  if (figure != NULL)
    *value = *figure;
  return figure != NULL;
}

static gboolean
check (const NphLessonRun *self, const NphLessonLine *line, GError **error)
{
  g_auto (GStrv) words = nph_lesson_split (line->value);
  NphLessonFigure left, right;
  gboolean holds;

  if (g_strv_length (words) != 3 || strlen (words[1]) != 1 || strchr ("<=>", *words[1]) == NULL)
    return nph_lesson_fail (
        self->lesson, line->number, error,
        _ ("Compare two values with <, = or >, as in “check = {keys} < {slots}”."));
  if (!evaluate (self, line, words[0], &left, error) ||
      !evaluate (self, line, words[2], &right, error))
    return FALSE;
  if (*words[1] == '=')
    holds = fabs (left.value - right.value) <= EPSILON;
  else
    holds = *words[1] == '<' ? left.value < right.value : left.value > right.value;
  return holds ||
         nph_lesson_fail (self->lesson, line->number, error,
                          _ ("The view gives %s %s %s, which is false. Change the view, "
                             "or what the page claims."),
                          NPH_REAL_TEXT (left.value, 3), words[1], NPH_REAL_TEXT (right.value, 3));
}

static gboolean
check_lines (const NphLessonRun *self, gboolean as_written, GError **error)
{
  g_autoptr (GString) scratch = g_string_new (NULL);
  NphLessonFigure answer;

  for (guint i = 0; i < self->page->lines->len; i++)
    {
      const NphLessonLine *line = self->page->lines->pdata[i];

      if (g_strv_contains (nph_operation_names, line->name))
        continue;
      if (!expand (self, line, scratch, error) ||
          (g_str_equal (line->name, "answer") &&
           !evaluate (self, line, line->value, &answer, error)) ||
          (as_written && g_str_equal (line->name, "check") && !check (self, line, error)))
        return FALSE;
    }
  return TRUE;
}

static NphLessonFigure
find_answer (const NphLessonRun *self)
{
  const NphLessonLine *line = nph_lesson_page_find (self->page, "answer");
  NphLessonFigure answer = { self->page->right_choice };

  if (self->page->n_choices == 0)
    evaluate (self, line, line->value, &answer, NULL);
  return answer;
}

double
nph_lesson_run_get_answer (const NphLessonRun *self)
{
  g_return_val_if_fail (self != NULL, NAN);

  return find_answer (self).value;
}

NphLessonVerdict
nph_lesson_run_judge (const NphLessonRun *self, double answer)
{
  g_return_val_if_fail (self != NULL, NPH_VERDICT_WRONG);

  NphLessonFigure right = find_answer (self);
  double off = fabs (answer - right.value) - EPSILON;

  if (off <= right.rounding)
    return NPH_VERDICT_RIGHT;
  return self->page->n_choices == 0 && off <= self->page->tolerance ? NPH_VERDICT_CLOSE
                                                                    : NPH_VERDICT_WRONG;
}

NphLessonRun *
nph_lesson_run_new (
    NphLesson *lesson, guint index, const guint *positions, NphCancel *cancel, GError **error)
{
  g_autoptr (NphLessonRun) self = NULL;
  g_autoptr (GError) cause = NULL;

  g_return_val_if_fail (lesson != NULL && index < lesson->n_pages, NULL);

  self = g_new0 (NphLessonRun, 1);
  self->lesson = nph_lesson_ref (lesson);
  self->page = &lesson->pages[index];
  self->setup = self->page->setup;
  self->figures = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  for (guint i = 0; positions != NULL && i < self->page->knobs->len; i++)
    {
      const NphLessonKnob *knob = &g_array_index (self->page->knobs, NphLessonKnob, i);

      nph_lesson_setup_set (&self->setup, knob->name, knob->values[positions[i]], NULL);
    }

  if (!measure_view (self, cancel, &cause))
    {
      if (!nph_cancel_set_error (cancel, error))
        nph_lesson_fail (lesson, self->page->line, error, "%s", cause->message);
      return NULL;
    }
  if (nph_cancel_set_error (cancel, error) || !check_lines (self, positions == NULL, error))
    return NULL;
  return g_steal_pointer (&self);
}

void
nph_lesson_run_free (NphLessonRun *self)
{
  g_clear_pointer (&self->snapshot, nph_snapshot_unref);
  g_clear_pointer (&self->sweep, nph_sweep_free);
  g_clear_pointer (&self->trials, nph_trials_free);
  g_clear_pointer (&self->points, g_array_unref);
  nph_lineage_clear (&self->lineage);
  for (guint i = 0; i < NPH_LESSON_MAX_ENTRANTS; i++)
    g_clear_pointer (&self->racers[i].curve, g_array_unref);
  g_hash_table_unref (self->figures);
  nph_lesson_unref (self->lesson);
  g_free (self);
}

gboolean
nph_lesson_check (NphLesson *lesson, NphCancel *cancel, GError **error)
{
  g_return_val_if_fail (lesson != NULL, FALSE);

  for (guint i = 0; i < lesson->n_pages; i++)
    {
      g_autoptr (NphLessonRun) run = nph_lesson_run_new (lesson, i, NULL, cancel, error);

      if (run == NULL)
        return FALSE;
    }
  return TRUE;
}
