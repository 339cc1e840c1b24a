/* A search on a thread of its own, which reports to a main context. */
#pragma once

#include "core/search/nph-snapshot.h"

#define NPH_PACE_WATCHABLE 15.0
#define NPH_PACE_FULL 0.0

/* Gets the newest snapshot (transfer none); those in between are dropped. The last call has a
 * snapshot that has stopped, or else NULL and an error: NPH_ERROR_CANCELLED if it was stopped
 * before any k was scored. It may free the runner. */
typedef void (*NphRunnerFunc) (NphSnapshot *snapshot, const GError *error, gpointer user_data);

/* Called when scoring ends. It must not free the runner. */
typedef void (*NphRunnerHaltFunc) (gpointer user_data);

typedef struct _NphRunner NphRunner;

/* Hashes the keys and searches, with baselines. @func runs in the thread-default main context.
 * @queries is nullable. A runner that starts @paused scores the first generation and waits.
 * Otherwise, with many keys, the first report is of the first generation's first member alone. */
NphRunner *nph_runner_new (NphKeySet *keys,
                           NphKeySet *queries,
                           const NphSettings *settings,
                           double pace,
                           gboolean paused,
                           NphRunnerFunc func,
                           gpointer user_data);
/* Cancels, and does not wait; @func is not called again. Any thread may then free the runner. */
void nph_runner_abandon (NphRunner *self);
/* Abandons the search, and joins its thread. */
void nph_runner_free (NphRunner *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphRunner, nph_runner_free)

/* At most @pace generations a second. Neither pace nor pauses change the result. */
void nph_runner_set_pace (NphRunner *self, double pace);
void nph_runner_set_paused (NphRunner *self, gboolean paused);
/* Pauses, after one more generation. */
void nph_runner_step (NphRunner *self);
/* Ends the search; the best so far is still reported. */
void nph_runner_stop (NphRunner *self);
/* Building the best table for the last report can take seconds. So after a stop @func is called
 * once, as soon as the search has halted, unless the last report is ready by then. */
void nph_runner_set_halt_func (NphRunner *self, NphRunnerHaltFunc func);
/* Where the settings ask for a perfect table, there is one report, and @progress is told in the
 * main context how far the building has got. It must not free the runner. */
void nph_runner_set_progress (NphRunner *self, NphProgress progress);
