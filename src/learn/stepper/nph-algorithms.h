/* The traced algorithms. Each records the steps of the tracer's current operation on @key. */
#pragma once

#include "learn/stepper/nph-tracer.h"

void nph_trace_open_addressing (NphTracer *self, guint32 key);
void nph_trace_chaining (NphTracer *self, guint32 key);
void nph_trace_fks (NphTracer *self, guint32 key);
void nph_trace_binary (NphTracer *self, guint32 key);

/* These only insert, and only a key that is not there. */
void nph_trace_robin_hood (NphTracer *self, guint32 key);
void nph_trace_brent (NphTracer *self, guint32 key);
void nph_trace_optimal (NphTracer *self, guint32 key);
