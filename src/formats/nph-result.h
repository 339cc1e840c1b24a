/* A result with where its keys came from: what every export is made of. */
#pragma once

#include "core/nph-snapshot.h"
#include "formats/nph-key-file.h"

/* Borrows all three. */
typedef struct
{
  NphKeyFile *keys;
  NphKeyFile *queries; /* nullable */
  NphSnapshot *snapshot;
  const char *name; /* the prefix of an exported header's names; NULL to go by its file's stem */
} NphResult;

/* Each returns (transfer full) a file's content. */
GBytes *nph_result_to_k (const NphResult *self, GError **error);
GBytes *nph_result_to_json (const NphResult *self, GError **error);
GBytes *nph_result_to_csv (const NphResult *self, GError **error);
