/* A result with where its keys came from: what every export is made of. */
#pragma once

#include "core/search/nph-snapshot.h"
#include "formats/keys/nph-key-file.h"

#define NPH_RESULT_FORMAT "nph-result"
/* The latest. A result that version 1 can describe is written as that. */
#define NPH_RESULT_VERSION 2

/* Borrows everything. */
typedef struct
{
  NphKeyFile *keys;
  NphKeyFile *queries; /* nullable */
  NphSnapshot *snapshot;
  const char *name; /* the prefix of an exported header's names; NULL to go by its file's stem */
  /* NULL to name the inputs as they were given; else see nph_result_path_from(). */
  const char *folder;
} NphResult;

/* Returns (transfer full) how an export names @file, which is one of the two; NULL for no file. */
char *nph_result_name_input (const NphResult *self, const NphKeyFile *file);

/* Each returns (transfer full) a file's content. */
GBytes *nph_result_to_k (const NphResult *self, GError **error);
GBytes *nph_result_to_json (const NphResult *self, GError **error);
GBytes *nph_result_to_csv (const NphResult *self, GError **error);
