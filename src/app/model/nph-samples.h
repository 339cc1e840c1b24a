/* The key files that are built into the program. */
#pragma once

#include "app/model/nph-key-source.h"

typedef struct
{
  const char *id;    /* its file's stem */
  const char *label; /* a message id, as is @help */
  const char *help;
} NphSample;

extern const NphSample nph_samples[];
extern const guint nph_n_samples;

/* Not yet read; with no name if there is no such sample. */
NphKeySource nph_sample_to_source (const char *id);
