#include "support/nph-fixtures.h"

#include "core/table/nph-chain.h"
#include "learn/stepper/nph-trace.h"

static const NphStep *
last_step_of (const NphTrace *trace, guint operation)
{
  const NphStep *step = &trace->steps[trace->n_steps - 1];

  while (step->operation != operation)
    step--;
  return step;
}

/* Inserts the first @n_stored of @keys, then searches for all. */
static NphTrace *
build_and_search (NphKeySet *keys, guint n_stored, const NphTraceSetup *setup)
{
  NphOperation operations[2 * NPH_TRACE_MAX_KEYS];
  guint count = n_stored + nph_key_set_get_size (keys);

  for (guint i = 0; i < count; i++)
    operations[i] = i < n_stored ? (NphOperation){ NPH_OPERATION_INSERT, i }
                                 : (NphOperation){ NPH_OPERATION_LOOKUP, i - n_stored };
  return nph_trace_new (keys, setup, operations, count);
}

static void
test_ends_in_the_cores_table (void)
{
  static const NphScheme schemes[NPH_N_PLACEMENTS] = { NPH_SCHEME_DOUBLE_K, NPH_SCHEME_BRENT,
                                                       NPH_SCHEME_ROBIN_HOOD, NPH_SCHEME_OPTIMAL };
  g_autoptr (GRand) rand = g_rand_new_with_seed (10);

  for (guint trial = 0; trial < 240; trial++)
    {
      guint n_stored = (guint) g_rand_int_range (rand, 3, 60);
      g_autoptr (NphKeySet) all = random_keys (rand, NPH_KEY_TEXT, n_stored + 5);
      g_autoptr (NphKeySet) stored = nph_key_set_new (NPH_KEY_TEXT, FALSE);
      g_autoptr (NphProblem) problem = NULL;
      g_autoptr (NphTable) table = NULL;
      g_autoptr (NphTrace) trace = NULL;
      NphSettings settings = nph_settings_default ();
      NphTraceState state = nph_trace_state_empty ();
      gboolean plain = trial % 12 == 0;

      for (guint i = 0; i < n_stored; i++)
        nph_key_set_add (stored, nph_key_set_get (all, i), NULL);
      settings.placement = trial % NPH_N_PLACEMENTS;
      settings.early_stop = NPH_SWITCH_OFF;
      settings.fill = g_rand_double_range (rand, 0.6, 0.99);
      settings.hash = (NphHashKind) g_rand_int_range (rand, 0, NPH_HASH_IDENTITY);
      problem = make_problem (stored, NULL, &settings);
      table = nph_table_new (problem, nph_genome_of_k (plain ? 0 : g_rand_int (rand)), NULL, NULL);
      trace = build_and_search (
          all, n_stored,
          &(NphTraceSetup){ plain ? NPH_SCHEME_DOUBLE : schemes[settings.placement],
                            problem->n_slots, settings.hash, table->genome.k });

      nph_trace_state_seek (&state, trace, trace->n_steps);
      for (guint32 slot = 0; slot < problem->n_slots; slot++)
        g_assert_cmpuint (nph_trace_state_key_at (&state, (NphPlace){ (int) slot, 0 }), ==,
                          table->slots[slot]);
      for (guint i = 0; i < n_stored + 5; i++)
        {
          g_autoptr (NphChain) chain = nph_chain_new (table, nph_key_set_get (all, i));

          g_assert_cmpuint (last_step_of (trace, n_stored + i)->probes, ==, chain->n_links);
        }
    }
}

static void
check_outcome (const NphTrace *trace, const NphStep *step, gboolean *stored)
{
  NphOperation operation = trace->operations[step->operation];

  if (step->outcome == NPH_OUTCOME_NONE || step->outcome == NPH_OUTCOME_FAULT)
    return;
  g_assert_cmpint (stored[operation.key], ==,
                   step->outcome == NPH_OUTCOME_FOUND || step->outcome == NPH_OUTCOME_REMOVED);
  if (operation.kind != NPH_OPERATION_LOOKUP)
    stored[operation.key] = operation.kind == NPH_OPERATION_INSERT;
}

/* Any operations on any table answer as a set does, and play back to each earlier state. */
static void
test_forward_and_back (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (11);

  for (guint trial = 0; trial < 40 * NPH_N_SCHEMES; trial++)
    {
      g_autoptr (NphKeySet) keys = random_keys (rand, NPH_KEY_TEXT, 20);
      NphTraceSetup setup = { trial % NPH_N_SCHEMES,
                              (guint32) g_rand_int_range (rand, NPH_TRACE_MIN_SLOTS, 24),
                              trial % 3 ? NPH_HASH_MIX : NPH_HASH_SUM,
                              g_rand_int (rand),
                              g_rand_boolean (rand),
                              g_rand_boolean (rand) };
      NphOperation operations[60];
      g_autoptr (NphTrace) trace = NULL;
      g_autofree NphTraceState *states = NULL;
      NphTraceState state = nph_trace_state_empty ();
      gboolean stored[20] = { 0 };

      for (gsize i = 0; i < G_N_ELEMENTS (operations); i++)
        operations[i] =
            (NphOperation){ (NphOperationKind) g_rand_int_range (rand, 0, 4) % NPH_OPERATION_RESIZE,
                            (guint32) g_rand_int_range (rand, 0, 20) };
      trace = nph_trace_new (keys, &setup, operations, G_N_ELEMENTS (operations));
      nph_trace_state_seek (&state, trace, 0);
      states = g_new (NphTraceState, trace->n_steps);

      for (guint i = 0; i < trace->n_steps; i++)
        {
          states[i] = state;
          nph_trace_state_seek (&state, trace, i + 1);
          check_outcome (trace, &trace->steps[i], stored);
          for (guint32 key = 0; key < 20 && trace->steps[i].outcome != NPH_OUTCOME_NONE; key++)
            g_assert_cmpint (stored[key], ==,
                             state.places[key].slot >= 0 &&
                                 nph_trace_state_key_at (&state, state.places[key]) == key);
        }
      for (guint i = trace->n_steps; i > 0; i--)
        {
          nph_trace_state_seek (&state, trace, i - 1);
          g_assert_cmpmem (&state, sizeof state, &states[i - 1], sizeof state);
        }
    }
}

/* With nph's identity hash, a small number n starts at n mod N and steps by 65536 n mod N. */
static void
assert_fault (NphTraceSetup setup,
              guint64 stride,
              const NphOperation *operations,
              guint count,
              const char *reason)
{
  g_autoptr (NphKeySet) keys = keys_from_integers (0, stride, 8);
  g_autoptr (NphTrace) trace = NULL;

  setup.hash = NPH_HASH_IDENTITY;
  setup.rotated_step = TRUE;
  trace = nph_trace_new (keys, &setup, operations, count);
  g_assert_cmpint (trace->steps[trace->n_steps - 1].outcome, ==, NPH_OUTCOME_FAULT);
  assert_contains (trace->steps[trace->n_steps - 1].sentence, reason);
}

static void
test_faults (void)
{
  static const NphOperation inserts[] = {
    { 0, 0 }, { 0, 1 }, { 0, 2 }, { 0, 3 }, { 0, 4 }, { 0, 5 }
  };
  static const NphOperation cut[] = {
    { 0, 0 }, { 0, 1 }, { NPH_OPERATION_REMOVE, 0 }, { NPH_OPERATION_LOOKUP, 1 }
  };
  g_autoptr (NphKeySet) anagrams = keys_from_words ("stop pots");
  g_autoptr (NphTrace) trace =
      build_and_search (anagrams, 2, &(NphTraceSetup){ NPH_SCHEME_DOUBLE, 7, NPH_HASH_SUM });

  assert_fault ((NphTraceSetup){ NPH_SCHEME_QUADRATIC, 7 }, 7, inserts, 5, "at most 4 of the 7");
  assert_fault ((NphTraceSetup){ NPH_SCHEME_DOUBLE, 7, .allow_zero_step = TRUE }, 7, inserts, 2,
                "step of 0");
  assert_fault ((NphTraceSetup){ NPH_SCHEME_DOUBLE, 12 }, 4, inserts, 5,
                "reaches only 3 of the 12");
  assert_fault ((NphTraceSetup){ NPH_SCHEME_LINEAR, 5 }, 1, inserts, 6, "full");
  assert_fault ((NphTraceSetup){ NPH_SCHEME_LINEAR, 7, .no_tombstones = TRUE }, 7, cut, 4,
                "no tombstone");
  assert_contains (trace->steps[3].sentence, "same hashes");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/trace/core", test_ends_in_the_cores_table);
  g_test_add_func ("/trace/forward-and-back", test_forward_and_back);
  g_test_add_func ("/trace/faults", test_faults);
  return g_test_run ();
}
