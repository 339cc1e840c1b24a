/* How a key file is read, described once for the command line, the JSON and saved commands. */
#pragma once

#include "core/nph-settings.h"

typedef enum
{
  NPH_FORMAT_AUTO,
  NPH_FORMAT_LINES,
  NPH_FORMAT_CSV,
  NPH_FORMAT_JSON,
  NPH_FORMAT_GPERF
} NphKeyFormat;

/* Plain data, with the defaults when zeroed. Its strings are static or from g_intern_string(), so
 * it is copied by assignment. */
typedef struct
{
  NphKeyType key_type;
  const char *encoding;
  NphKeyFormat format;
  const char *column; /* a name, or a number from 1 */
  const char *value_column;
  NphSwitch header;
  const char *comment;
  gboolean ignore_case;
  gboolean raw;
  gboolean queries; /* a search set, in which repeats count and are no fault */
} NphReadOptions;

/* What the options came to in one file. */
typedef struct
{
  NphKeyFormat format;
  const char *encoding; /* interned; NULL if the bytes were kept as they are */
  gboolean encoding_guessed;
  GStrv columns;      /* valid UTF-8, and empty where one has no name; NULL unless it is a table */
  guint column;       /* from 1 */
  guint value_column; /* 0 for none */
  gboolean header;
} NphDetected;

typedef enum
{
  NPH_READ_OPTION_TEXT,
  NPH_READ_OPTION_CHOICE,
  NPH_READ_OPTION_FLAG,   /* --NAME */
  NPH_READ_OPTION_SWITCH, /* --NAME or --no-NAME */
} NphReadOptionKind;

typedef struct
{
  const char *name;
  NphReadOptionKind kind;
  gsize offset;
  const char *const *choices; /* by value, to a NULL; NULL for text */
  const char *placeholder;    /* message ids, like the help */
  const char *help;
  const char *negated_help;
} NphReadOptionSpec;

extern const NphReadOptionSpec nph_read_option_specs[];
extern const guint nph_n_read_option_specs;

const NphReadOptionSpec *nph_read_option_find (const char *name);
/* The text, or the choice's name: "off" or "on" for a flag. NULL for text that is not set. */
const char *nph_read_options_get (const NphReadOptions *self, const NphReadOptionSpec *spec);
gboolean nph_read_options_set (NphReadOptions *self,
                               const NphReadOptionSpec *spec,
                               const char *text,
                               GError **error);
/* Appends the command-line arguments that give these options. */
void nph_read_options_to_arguments (const NphReadOptions *self, GStrvBuilder *arguments);

/* The format that a file's extension names, or NPH_FORMAT_AUTO. */
NphKeyFormat nph_key_format_of_name (const char *name);
