/* Runs each kind of view, and names its figures. docs/teaching.md lists them. */
#include "compare/structures/nph-structure.h"
#include "core/search/nph-search.h"
#include "core/table/nph-theory.h"
#include "learn/lessons/nph-lesson-run.h"

#include <glib/gi18n-lib.h>
#include <math.h>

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
    nph_format_real (figure->text, value, decimals == AUTO ? 2 : decimals);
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

static void
note_side (NphLessonRun *self, const char *prefix, const NphTrace *trace)
{
  const NphStep *last = &trace->steps[trace->n_steps - 1];
  NphHashPair hash =
      nph_hash_key (trace->setup.hash, nph_key_set_get_key_type (trace->keys), FALSE,
                    nph_key_set_get (trace->keys, trace->operations[trace->n_operations - 1].key));
  guint32 n_slots = trace->setup.n_slots,
          k = nph_schemes[trace->setup.scheme].uses_k ? trace->setup.k : 0;
  NphProbe probe = nph_probe_first (hash.h1, hash.h2, k, n_slots);
  NphTraceState state = nph_trace_state_empty ();
  guint per_slot[NPH_TRACE_MAX_SLOTS] = { 0 };
  guint faults = 0, worst_search = 0, searching = 0, used = 0, stored = 0, fullest = 0, cells = 0;

  nph_trace_state_seek (&state, trace, trace->n_steps);
  for (guint i = 0; i < trace->n_steps; i++)
    {
      const NphStep *step = &trace->steps[i];

      faults += step->outcome == NPH_OUTCOME_FAULT;
      if (trace->operations[step->operation].kind == NPH_OPERATION_SEARCH)
        {
          searching += step->is_probe;
          worst_search = MAX (worst_search, step->probes);
        }
    }
  for (guint32 key = 0; key < nph_key_set_get_size (trace->keys); key++)
    if (state.places[key].slot >= 0)
      per_slot[state.places[key].slot]++;
  for (guint32 slot = 0; slot < n_slots; slot++)
    {
      stored += per_slot[slot];
      used += per_slot[slot] > 0;
      fullest = MAX (fullest, per_slot[slot]);
      cells += state.widths[slot];
    }

  note (self, prefix, "start", probe.slot, AUTO);
  note (self, prefix, "step", trace->setup.allow_zero_step ? (hash.h2 ^ k) % n_slots : probe.step,
        AUTO);
  note (self, prefix, "slot", last->place.slot >= 0 ? (double) last->place.slot : NAN, AUTO);
  note (self, prefix, "probes", last->probes, AUTO);
  note (self, prefix, "total", last->total_probes, AUTO);
  note (self, prefix, "search-total", searching, AUTO);
  note (self, prefix, "search-worst", worst_search, AUTO);
  note (self, prefix, "faults", faults, AUTO);
  note (self, prefix, "stored", stored, AUTO);
  note (self, prefix, "used", used, AUTO);
  note (self, prefix, "fullest", fullest, AUTO);
  note (self, prefix, "cells", cells, AUTO);
}

static NphTraceState
finish (const NphLessonPage *page, const NphTraceSetup *setup)
{
  g_autoptr (NphTrace) trace = nph_trace_new (
      page->keys, setup, (const NphOperation *) page->operations->data, page->operations->len);
  NphTraceState state = nph_trace_state_empty ();

  nph_trace_state_seek (&state, trace, trace->n_steps);
  return state;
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

static void
measure_stepper (NphLessonRun *self)
{
  const NphLessonPage *page = self->page;
  guint32 n_keys = nph_key_set_get_size (page->keys), n_slots = self->setup.n_slots;
  double apart = 1;

  for (guint side = 0; side < page->n_methods; side++)
    {
      g_autoptr (NphTrace) trace = NULL;

      self->sides[side] =
          (NphTraceSetup){ page->methods[side], n_slots,         self->setup.settings.hash,
                           self->setup.k,       page->zero_step, page->no_tombstones };
      trace = nph_trace_new (page->keys, &self->sides[side],
                             (const NphOperation *) page->operations->data, page->operations->len);
      note_side (self, side == 0 ? "" : "second", trace);
    }
  for (guint32 i = 0; i < n_keys; i++)
    apart *= i < n_slots ? 1 - (double) i / n_slots : 0;
  note_size (self, n_keys, n_slots);
  note (self, "", "k", self->setup.k, AUTO);
  note (self, "", "moved", count_moved (page, &self->sides[0]), 1);
  note (self, "theory", "collision", 100 * (1 - apart), 0);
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
      if (!nph_racer_run (racer, keys, &settings, cancel, error))
        return FALSE;
      note_score (self, prefixes[i], racer->score);
      note_genes (self, prefixes[i], racer->n_genes);
      note (self, prefixes[i], "perfect", racer->n_perfect, AUTO);
      if (racer->curve->len > 0)
        note (self, prefixes[i], "evaluations", round (racer->evaluations), AUTO);
    }
  note_size (self, self->setup.n_keys, self->racers[0].n_slots);
  note (self, "", "budget", (double) nph_race_get_budget (&self->setup.settings), AUTO);
  note (self, "", "seeds", NPH_RACE_SEEDS, AUTO);
  return TRUE;
}

/* Measures one of the page's methods: for its figures, or for a point of the chart. */
static gboolean
measure_method (NphLessonRun *self,
                NphKeySet *keys,
                guint method,
                double fill,
                gboolean for_figures,
                NphCancel *cancel,
                GError **error)
{
  const NphStructureKind *kind = &nph_structure_kinds[self->page->methods[method]];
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

  point = (NphLessonPoint){ method, measure.label, nph_problem_get_fill (problem),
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
measure_methods (NphLessonRun *self, NphKeySet *keys, NphCancel *cancel, GError **error)
{
  self->points = g_array_new (FALSE, FALSE, sizeof (NphLessonPoint));
  for (guint method = 0; method < self->page->n_methods; method++)
    {
      if (!measure_method (self, keys, method, self->setup.settings.fill, TRUE, cancel, error))
        return FALSE;
      for (int tenths = 1; tenths < 10 && self->page->view != NPH_LESSON_VIEW_MEMORY; tenths++)
        if (!measure_method (self, keys, method, tenths / 10.0, FALSE, cancel, error))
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

gboolean
nph_lesson_run_measure (NphLessonRun *self, NphCancel *cancel, GError **error)
{
  const NphSettings *settings = &self->setup.settings;
  double mutation = nph_settings_resolve (settings, self->setup.n_keys).mutation;
  g_autoptr (NphKeySet) keys = NULL;

  if (self->page->view == NPH_LESSON_VIEW_STEPPER)
    {
      measure_stepper (self);
      return TRUE;
    }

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
      return measure_methods (self, keys, cancel, error);
    default:
      return measure_search (self, keys, cancel, error);
    }
}
