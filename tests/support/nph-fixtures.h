/* Key sets and scratch files for the tests. */
#pragma once

#include "core/table/nph-problem.h"

#include <string.h>

#define EXAMPLE_KEYS "if else for while do switch case break"
#define EXAMPLE_SEARCHES EXAMPLE_KEYS " goto return int char"

NphKey text_key (const char *text);
/* Text keys from a list with spaces between them. */
NphKeySet *keys_from_words (const char *words);
NphKeySet *keys_from_integers (guint64 first, guint64 stride, guint count);
/* @count distinct keys of @type. */
NphKeySet *random_keys (GRand *rand, NphKeyType type, guint count);
/* @count words spread evenly over the system's word list. */
NphKeySet *dictionary_keys (guint count);
/* Each key as nph keys prints it. */
char *keys_to_lines (const NphKeySet *keys);

NphProblem *make_problem (NphKeySet *keys, const NphKeySet *queries, const NphSettings *settings);
/* The worked example of docs/method.md. */
NphSettings example_settings (void);

/* Paths in a folder that is removed after the test. The strings last as long as the process. */
const char *scratch_path (const char *name);
const char *scratch_file (const char *name, const char *content);
char *read_file (const char *path);

/* Skips the test, and returns TRUE, if the system lacks @need: a program, or an absolute path. */
gboolean skip_without (const char *need);

#define assert_contains(text, part)                                                                \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (strstr ((text), (part)) == NULL)                                                           \
      g_assert_cmpstr ((text), ==, (part));                                                        \
  }                                                                                                \
  G_STMT_END
