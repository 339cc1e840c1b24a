/* gperf's options, from the command line and from a source's declarations. */
#pragma once

#include "formats/keys/nph-gperf.h"

typedef enum
{
  NPH_GPERF_OUTPUT,
  NPH_GPERF_DELIMITERS,
  NPH_GPERF_STRUCT,
  NPH_GPERF_OMIT_STRUCT,
  NPH_GPERF_IGNORE_CASE,
  NPH_GPERF_DUPLICATES,
  NPH_GPERF_SEVEN_BIT,
  NPH_GPERF_LANGUAGE,
  NPH_GPERF_LOOKUP_NAME,
  NPH_GPERF_HASH_NAME,
  NPH_GPERF_CLASS_NAME,
  NPH_GPERF_WORDS_NAME,
  NPH_GPERF_LENGTHS_NAME,
  NPH_GPERF_POOL_NAME,
  NPH_GPERF_CONSTANTS_PREFIX,
  NPH_GPERF_LENGTHS,
  NPH_GPERF_STRNCMP,
  NPH_GPERF_READONLY,
  NPH_GPERF_ENUM,
  NPH_GPERF_INCLUDES,
  NPH_GPERF_GLOBAL,
  NPH_GPERF_PIC,
  NPH_GPERF_HELP,
  NPH_GPERF_VERSION,
  NPH_GPERF_IGNORED,
  NPH_GPERF_N_OPTIONS
} NphGperfOption;

typedef struct
{
  char *values[NPH_GPERF_N_OPTIONS]; /* NULL unless given; empty for an option without a value */
  const char *input;                 /* NULL for standard input */
  const char *input_name;            /* for messages */
} NphGperfOptions;

void nph_gperf_options_clear (NphGperfOptions *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (NphGperfOptions, nph_gperf_options_clear)

/* Fills @self, which starts as zeros and borrows from @argv. Prints why if it fails. */
gboolean nph_gperf_options_parse (NphGperfOptions *self, int argc, char **argv);
/* Adds what @source declares, unless the command line has set it. */
gboolean
nph_gperf_options_declare (NphGperfOptions *self, const NphGperfSource *source, GError **error);
/* Returns (transfer none) (nullable) the value that was given, or else the default. */
const char *nph_gperf_options_get (const NphGperfOptions *self, NphGperfOption option);
/* Sets @error, with the input's name, and @line unless it is 0. Returns FALSE. */
gboolean
nph_gperf_fail (const NphGperfOptions *self, GError **error, guint32 line, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
void nph_gperf_print_help (void);
