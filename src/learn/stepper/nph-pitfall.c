#include "learn/stepper/nph-pitfall.h"

#include <glib/gi18n-lib.h>
#include <string.h>

const NphPitfallSpec nph_pitfalls[NPH_N_PITFALLS] = {
  { N_ ("A Size That Isn’t Prime"),
    N_ ("On the left, a step that shares a factor with the size goes round only some of the slots. "
        "On the right, the size is prime."),
    { { NPH_SCHEME_DOUBLE, 12 }, { NPH_SCHEME_DOUBLE, 13 } },
    9 },
  { N_ ("A Step of 0"),
    N_ ("On the left, a key whose step is 0 never leaves its first slot. On the right, such a key "
        "steps by 1."),
    { { NPH_SCHEME_DOUBLE, 7, .allow_zero_step = TRUE }, { NPH_SCHEME_DOUBLE, 7 } },
    5 },
  { N_ ("Squares That Miss Free Slots"),
    N_ ("On the left, quadratic probing reaches only about half of the slots. On the right, linear "
        "probing reaches all."),
    { { NPH_SCHEME_QUADRATIC, 7 }, { NPH_SCHEME_LINEAR, 7 } },
    6 },
  { N_ ("Removal Without a Tombstone"),
    N_ ("On the left, a removal leaves a gap at which a later lookup stops too soon. On the right, "
        "a tombstone tells it to go on."),
    { { NPH_SCHEME_LINEAR, 7, .no_tombstones = TRUE }, { NPH_SCHEME_LINEAR, 7 } },
    5 },
  { N_ ("The Sum Hash on Anagrams"),
    N_ ("On the left, words with the same letters have the same sum, so each passes all the "
        "earlier ones. On the right, the hash heeds their order."),
    { { NPH_SCHEME_DOUBLE, 11, NPH_HASH_SUM }, { NPH_SCHEME_DOUBLE, 11 } },
    6 },
};

static const char *const anagrams[] = { "stop", "pots", "tops", "spot", "post", "opts" };
static const char *const animals[] = { "ant",   "bat", "cat",  "dog",  "eel",  "fox",  "gnu", "hen",
                                       "ibis",  "jay", "kiwi", "lark", "mole", "newt", "owl", "pig",
                                       "quail", "rat", "seal", "toad", "vole", "wasp", "yak" };

/* Each @draw is another choice of the animals, whose number is prime. */
static NphPlayback *
play (NphPitfall pitfall, guint draw)
{
  const NphPitfallSpec *spec = &nph_pitfalls[pitfall];
  const guint n_animals = G_N_ELEMENTS (animals);
  g_autoptr (NphKeySet) keys = nph_key_set_new (NPH_KEY_TEXT, FALSE);
  NphOperation operations[G_N_ELEMENTS (animals)];
  guint count = 0;

  for (; count < spec->n_keys; count++)
    {
      const char *word = pitfall == NPH_PITFALL_ANAGRAMS
                             ? anagrams[count % G_N_ELEMENTS (anagrams)]
                             : animals[(draw + count * (1 + draw / n_animals)) % n_animals];

      operations[count] =
          (NphOperation){ NPH_OPERATION_INSERT,
                          nph_key_set_add (keys, (NphKey){ (const guint8 *) word, strlen (word) },
                                           NULL) };
    }
  if (pitfall == NPH_PITFALL_NO_TOMBSTONE)
    {
      operations[count++] = (NphOperation){ NPH_OPERATION_REMOVE, 0 };
      operations[count++] = (NphOperation){ NPH_OPERATION_LOOKUP, spec->n_keys - 1 };
    }
  return nph_playback_new (keys, spec->setups, 2, operations, count);
}

static gboolean
fails_only_at_end (const NphTrace *trace)
{
  guint step = 0;

  while (step < trace->n_steps && trace->steps[step].outcome != NPH_OUTCOME_FAULT)
    step++;
  return step + 1 == trace->n_steps;
}

NphPlayback *
nph_pitfall_prepare (NphPitfall pitfall, guint *n_calm)
{
  const guint n_draws = G_N_ELEMENTS (animals) * (G_N_ELEMENTS (animals) - 1);
  NphPlayback *playback;

  g_return_val_if_fail (pitfall < NPH_N_PITFALLS, NULL);

  playback = play (pitfall, 0);
  for (guint draw = 1; pitfall != NPH_PITFALL_ANAGRAMS && draw < n_draws &&
                       !fails_only_at_end (playback->traces[0]);
       draw++)
    {
      nph_playback_free (playback);
      playback = play (pitfall, draw);
    }
  *n_calm = playback->n_operations - (pitfall == NPH_PITFALL_NO_TOMBSTONE ? 2 : 1);
  return playback;
}
