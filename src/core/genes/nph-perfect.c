#include "core/genes/nph-perfect.h"

#include "core/genes/nph-clashes.h"
#include "core/genes/nph-displace.h"
#include "core/nph-english.h"
#include "core/nph-option-name.h"
#include "core/nph-random.h"

#include <glib/gi18n-lib.h>

/* In looks at a slot, so that every machine gives up at the same point: about a second, or for many
 * keys two whole tries. */
#define MIN_EFFORT 300000000
#define EFFORT_PER_KEY 600
#define TRIES_PER_COUNT 32
/* From 1,000 keys up, this many keep the default under 3.3 bits a key. */
#define MAX_EXTRA_GENES 12

guint64
nph_count_equal_hashes (const NphProblem *problem, NphCancel *cancel, guint32 example[2])
{
  g_return_val_if_fail (problem != NULL && example != NULL, 0);

  const NphHashedKeys *keys = &problem->hits;
  g_autoptr (NphKeySet) seen = nph_key_set_new (NPH_KEY_PAIRS, FALSE);
  guint64 n_pairs = 0;

  for (guint32 i = 0; i < keys->size && !nph_cancel_is_requested (cancel); i++)
    {
      guint32 pair[] = { keys->h1[i], keys->h2[i] };
      guint32 first = nph_key_set_add (seen, (NphKey){ (guint8 *) pair, sizeof pair }, NULL);

      if (first == NPH_NO_KEY)
        break;
      /* Until the first repeat, a hash's number in the set is its key's. */
      if (n_pairs == 0)
        {
          example[0] = first;
          example[1] = i;
        }
      n_pairs += nph_key_set_get_count (seen, first) - 1;
    }
  return n_pairs;
}

static const char *
suggest_hash (const NphProblem *problem)
{
  return problem->settings.hash == NPH_HASH_MIX ? "murmur3" : "mix";
}

static gboolean
refuse_twins (const NphProblem *problem, NphCancel *cancel, GError **error)
{
  NphKeyType type = nph_key_set_get_key_type (problem->keys);
  g_autofree char *one = NULL, *other = NULL;
  guint32 twins[2] = { 0 };

  if (nph_count_equal_hashes (problem, cancel, twins) == 0)
    return FALSE;
  one = nph_key_display (type, nph_key_set_get (problem->keys, twins[0]), NPH_QUOTED_CHARS);
  other = nph_key_display (type, nph_key_set_get (problem->keys, twins[1]), NPH_QUOTED_CHARS);
  NPH_FAIL (error,
            _ ("No perfect table exists with this hash: it gives “%1$s” and “%2$s” the same h1 and "
               "h2, so no gene can part them. Choose the hash %3$s"),
            one, other, suggest_hash (problem));
  nph_error_set_remedy (error, "hash", "%s", suggest_hash (problem));
  return TRUE;
}

static void
refuse (const NphProblem *problem, GError **error)
{
  guint32 n_genes = problem->resolved.genes;
  guint32 usual = nph_settings_count_auto_genes (&problem->settings, problem->hits.size);
  guint32 enough = n_genes < usual ? usual : MIN (2 * n_genes, NPH_MAX_GENES);

  if (n_genes >= usual && problem->settings.hash != NPH_HASH_MIX &&
      nph_key_set_get_key_type (problem->keys) != NPH_KEY_PAIRS)
    {
      NPH_FAIL (error, "%s",
                _ ("No perfect table was found, since this hash spreads these keys too unevenly. "
                   "Choose the hash mix"));
      nph_error_set_remedy (error, "hash", "mix");
      return;
    }
  NPH_FAIL (error,
            /* Translators: %4$s is the option in brackets, or nothing. */
            _ ("No perfect table was found: there are too few genes (%1$s) to fill %2$s%% of the "
               "slots. Allow %3$s genes%4$s, or lower the fill"),
            NPH_COUNT_TEXT (n_genes), NPH_REAL_TEXT (100 * nph_problem_get_fill (problem), 0),
            NPH_COUNT_TEXT (enough), nph_option_hint ("genes", enough));
  nph_error_set_remedy (error, "genes", "%u", enough);
}

gboolean
nph_perfect_find (const NphProblem *problem,
                  NphGenome *genome,
                  const NphProgress *progress,
                  NphCancel *cancel,
                  GError **error)
{
  guint32 asked = problem->resolved.genes;
  guint64 effort = 0, max_effort = MIN_EFFORT + (guint64) EFFORT_PER_KEY * problem->hits.size;
  NphRandom random = { problem->settings.seed };

  g_return_val_if_fail (asked > 0, FALSE);

  for (guint32 count = asked;
       count <= MIN (asked + MAX_EXTRA_GENES, NPH_MAX_GENES) && effort < max_effort; count++)
    {
      g_autoptr (NphGroups) groups = nph_groups_new (problem, count);
      g_autoptr (NphGenes) genes = nph_genes_new (NULL, count);
      NphDisplaceEnd end = NPH_DISPLACE_STUCK;

      for (guint tries = 0;
           tries < TRIES_PER_COUNT && end == NPH_DISPLACE_STUCK && effort < max_effort; tries++)
        {
          guint32 k = nph_random_32 (&random);

          end = nph_displace (groups, k, genes, &effort, progress, cancel);
          if (nph_cancel_set_error (cancel, error))
            return FALSE;
          if (end == NPH_DISPLACE_PERFECT)
            {
              *genome = (NphGenome){ k, g_steal_pointer (&genes) };
              return TRUE;
            }
        }
      if (count == asked && refuse_twins (problem, cancel, error))
        return FALSE;
    }
  refuse (problem, error);
  return FALSE;
}

NphGenes *
nph_perfect_approach (const NphProblem *problem,
                      guint32 k,
                      const NphProgress *progress,
                      NphCancel *cancel)
{
  g_return_val_if_fail (problem != NULL && problem->resolved.genes > 0, NULL);

  g_autoptr (NphGroups) groups = nph_groups_new (problem, problem->resolved.genes);
  NphGenes *genes = nph_genes_new (NULL, groups->count);
  g_autoptr (NphClashes) clashes = NULL;
  guint64 effort = 0;

  if (nph_displace (groups, k, genes, &effort, progress, cancel) == NPH_DISPLACE_PERFECT)
    return genes;
  clashes = nph_clashes_new (problem, (NphGenome){ k, genes });
  for (guint32 gene = genes->count; gene-- > 0 && !nph_cancel_is_requested (cancel);)
    if (nph_clashes_has_gene (clashes, gene))
      genes->values[gene] = nph_clashes_refit (clashes, gene, 0);
  return genes;
}
