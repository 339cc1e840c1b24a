/* How a key file is read, described once for the command line, the import form, saved files and
 * the command in a header. */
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

/* Which value a key keeps, if it has several. */
typedef enum
{
  NPH_REPEATS_ERROR,
  NPH_REPEATS_FIRST,
  NPH_REPEATS_LAST
} NphRepeats;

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
  const char *match; /* a pattern: group 1 is the key, and group 2 any value */
  NphRepeats repeats;
  const char *separator; /* one character, "tab" or "space" */
  gboolean queries;      /* the file holds queries, so a repeat adds weight and gives no note */
  gboolean allow_empty;
  /* Misread as the first releases did, for the files that they saved. No option sets it. */
  gboolean old_rules;
} NphReadOptions;

/* Another way to read a file. */
typedef struct
{
  char *reason; /* a translated sentence */
  NphReadOptions options;
} NphReadAdvice;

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
  NPH_READ_OPTION_COLUMN, /* text that names or numbers a column */
  NPH_READ_OPTION_CHOICE,
  NPH_READ_OPTION_FLAG,   /* --NAME */
  NPH_READ_OPTION_SWITCH, /* --NAME or --no-NAME */
} NphReadOptionKind;

/* All text but the names is message ids. */
typedef struct
{
  const char *name; /* the option, without dashes in front */
  NphReadOptionKind kind;
  gsize offset;
  const NphChoice *choices; /* by value, to a NULL name; for text, nullable suggestions */

  /* On the command line. */
  const char *placeholder; /* NULL if it takes no value */
  const char *help;
  const char *negated_help;

  /* In the import form. */
  guint position;           /* from 0, with no gaps */
  const char *label;        /* with a mnemonic */
  const char *tooltip;      /* NULL to use the help */
  const char *example;      /* for text: shown in the empty entry */
  gboolean renames_columns; /* changing it may change the columns' names */
  gboolean (*applies) (const NphReadOptions *options,
                       NphKeyFormat format); /* NULL if it always does */
} NphReadOptionSpec;

extern const NphReadOptionSpec nph_read_option_specs[];
extern const guint nph_n_read_option_specs;

/* The spec of that name, or NULL. */
const NphReadOptionSpec *nph_read_option_find (const char *name);
/* Returns (transfer none) the text, or the choice's name: "off" or "on" for a flag. NULL for text
 * that is not set. */
const char *nph_read_options_get (const NphReadOptions *self, const NphReadOptionSpec *spec);
/* Appends a space and the flag for each option that is set. @append_word quotes any value. */
void nph_read_options_append_flags (const NphReadOptions *self,
                                    GString *command,
                                    void (*append_word) (GString *command, const char *word));
/* Whether it sets an option that the first versions of results and experiments lack. */
gboolean nph_read_options_are_new (const NphReadOptions *self);
/* Whether saved files list @spec: a new option only where it is set. */
gboolean nph_read_options_is_stored (const NphReadOptions *self, const NphReadOptionSpec *spec);
/* Sets a value from @text, as nph_read_options_get() spells it. */
gboolean nph_read_options_set (NphReadOptions *self,
                               const NphReadOptionSpec *spec,
                               const char *text,
                               GError **error);

/* The format that a file's extension names, or NPH_FORMAT_AUTO. */
NphKeyFormat nph_key_format_of_name (const char *name);
