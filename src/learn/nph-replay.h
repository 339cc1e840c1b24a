/* A search run again from its seed, to show how each generation came about. It is a loop over
 * NphEvolution that keeps some of the generations. */
#pragma once

#include "core/search/nph-population.h"
#include "core/search/nph-snapshot.h"

/* Safe on any thread; calls take turns. Its memory is bounded, however long the run. */
typedef struct _NphReplay NphReplay;

/* Returns (transfer full). */
NphReplay *nph_replay_new (NphProblem *problem);
NphReplay *nph_replay_ref (NphReplay *self);
void nph_replay_unref (NphReplay *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphReplay, nph_replay_unref)

/* Returns (transfer full) @generation, from 1, of @run, which is a search of the replay's problem.
 * It goes on from the nearest generation that it has kept, even after a cancelled call. */
NphPopulation *nph_replay_seek (
    NphReplay *self, const NphSnapshot *run, guint32 generation, NphCancel *cancel, GError **error);
/* The furthest generation that has been replayed. It never waits. */
guint32 nph_replay_get_reach (NphReplay *self);
/* Returns (transfer full) the NphDiversity of the generations up to the reach: of each, or in a
 * long run of a few hundred that are evenly spaced, and the last. */
GArray *nph_replay_get_trend (NphReplay *self);
