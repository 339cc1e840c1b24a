/* A result that outlives its document's. */
#pragma once

#include "formats/runs/nph-result.h"

static inline NphResult
nph_result_copy (const NphResult *result)
{
  return (
      NphResult){ .keys = result->keys != NULL ? nph_key_file_ref (result->keys) : NULL,
                  .queries = result->queries != NULL ? nph_key_file_ref (result->queries) : NULL,
                  .snapshot = result->snapshot != NULL ? nph_snapshot_ref (result->snapshot) : NULL,
                  .name = g_strdup (result->name) };
}

/* Frees a copy, and zeroes it. */
static inline void
nph_result_clear (NphResult *copy)
{
  g_clear_pointer (&copy->keys, nph_key_file_unref);
  g_clear_pointer (&copy->queries, nph_key_file_unref);
  g_clear_pointer (&copy->snapshot, nph_snapshot_unref);
  g_free ((char *) copy->name);
  copy->name = NULL;
}
