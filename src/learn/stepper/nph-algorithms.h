/* The algorithms that the stepper shows. */
#pragma once

#include "learn/stepper/nph-tracer.h"

/* Does the tracer's operation @index by its scheme, and records the steps. */
void nph_algorithms_run (NphTracer *self, guint index);
