/* Times the paper's Algorithm 1, written plainly, and each kernel, on the same precomputed hashes.
 *
 * Usage: cost KEYS FILL SECONDS
 * Prints a line for each contender: its name and its best nanoseconds for one k. */
#include "core/cost/nph-evaluator.h"
#include "formats/keys/nph-key-file.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define MAX_CONTENDERS 8
#define KEYS_A_ROUND 400000

/* As quick as plain code gets: the start and the step are worked out once, in 32 bits. */
static inline guint32
search (const guint32 *table,
        guint32 n_slots,
        const NphHashedKeys *keys,
        guint32 i,
        guint32 identity,
        guint32 k,
        guint32 *end)
{
  guint32 slot = (keys->h1[i] ^ k) % n_slots;
  guint32 step = (keys->h2[i] ^ k) % n_slots;
  guint32 probes = 1;

  if (step == 0)
    step = 1;
  for (; table[slot] != NPH_NO_KEY && table[slot] != identity; probes++)
    slot = (slot + step) % n_slots;
  *end = slot;
  return probes;
}

static double
plain_cost (const NphProblem *problem, guint32 *table, guint32 k)
{
  guint32 n_slots = problem->n_slots, slot, worst = 0;
  guint32 n_searches = problem->hits.size + problem->misses.size;
  guint64 total = 0;

  for (guint32 i = 0; i < n_slots; i++)
    table[i] = NPH_NO_KEY;
  for (guint32 i = 0; i < problem->hits.size; i++)
    {
      search (table, n_slots, &problem->hits, i, i, k, &slot);
      table[slot] = i;
    }
  for (guint32 i = 0; i < n_searches; i++)
    {
      guint32 probes = i < problem->hits.size
                           ? search (table, n_slots, &problem->hits, i, i, k, &slot)
                           : search (table, n_slots, &problem->misses, i - problem->hits.size,
                                     NPH_NO_KEY, k, &slot);

      total += probes;
      worst = MAX (worst, probes);
    }
  return problem->settings.lambda * ((double) total / n_searches) +
         (1 - problem->settings.lambda) * worst;
}

typedef struct
{
  const char *name;
  NphEvaluator *evaluator; /* NULL for the plain one */
  double best;
} Contender;

static double
thread_seconds (void)
{
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return (double) now.tv_sec + (double) now.tv_nsec * 1e-9;
}

/* Every contender scores the same new values of k, so no branch predictor can learn them. */
static void
run_round (const NphProblem *problem, guint32 *table, Contender *contenders, guint32 round)
{
  guint32 count = KEYS_A_ROUND / problem->hits.size + 1;
  double expected = 0;

  for (Contender *contender = contenders; contender->name != NULL; contender++)
    {
      double started = thread_seconds (), sum = 0, seconds;

      for (guint32 i = 0; i < count; i++)
        {
          guint32 k = (round * count + i) * 0x9e3779b1u;

          sum += contender->evaluator != NULL
                     ? nph_evaluator_score (contender->evaluator, nph_genome_of_k (k), NULL).cost
                     : plain_cost (problem, table, k);
        }
      seconds = (thread_seconds () - started) / count;
      if (contender == contenders)
        expected = sum;
      if (sum != expected)
        g_error ("%s gives other costs than Algorithm 1", contender->name);
      /* The first round only checks, and warms the caches. */
      if (round == 1 || seconds < contender->best)
        contender->best = seconds;
    }
}

int
main (int argc, char **argv)
{
  NphSettings settings = nph_settings_default ();
  Contender contenders[MAX_CONTENDERS] = { { "plain" } };
  g_autoptr (GError) error = NULL;
  g_autoptr (NphKeyFile) file = NULL;
  g_autoptr (NphProblem) problem = NULL;
  g_autofree guint32 *table = NULL;
  guint n_contenders = 1;
  double deadline;

  if (argc == 4 && nph_settings_parse (&settings, nph_setting_find ("fill"), argv[2], &error))
    file = nph_key_file_read (argv[1], &(NphReadOptions){ 0 }, NULL, &error);
  if (file != NULL)
    problem = nph_problem_new (file->keys, NULL, &settings, NULL, &error);
  if (problem == NULL)
    {
      fprintf (stderr, "%s\n", error != NULL ? error->message : "Usage: cost KEYS FILL SECONDS");
      return EXIT_FAILURE;
    }

  table = g_new (guint32, problem->n_slots);
  for (const NphKernel *const *kernel = nph_kernels; *kernel != NULL; kernel++)
    if ((*kernel)->is_supported ())
      contenders[n_contenders++] =
          (Contender){ (*kernel)->name, nph_evaluator_new (problem, *kernel) };

  deadline = thread_seconds () + g_ascii_strtod (argv[3], NULL);
  for (guint32 round = 0; round < 3 || thread_seconds () < deadline; round++)
    run_round (problem, table, contenders, round);
  for (guint i = 0; i < n_contenders; i++)
    {
      printf ("%s %.0f\n", contenders[i].name, contenders[i].best * 1e9);
      g_clear_pointer (&contenders[i].evaluator, nph_evaluator_free);
    }
  return EXIT_SUCCESS;
}
