/* What the experiments share: how they report, and how they bound their effort. Each runs on the
 * caller's thread, which may be any, and gives the same result on every machine. */
#pragma once

#include "core/table/nph-problem.h"

/* Called on the thread that runs the experiment. @fraction never falls, and goes from 0 to 1; @what
 * is translated, and valid only during the call. */
typedef void (*NphExperimentFunc) (double fraction, const char *what, gpointer user_data);
