/* The one reader of key files, for the window and every command. */
#pragma once

#include "core/keys/nph-key-set.h"
#include "formats/keys/nph-read-options.h"

/* What the reader made of a file. */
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

/* Immutable; read the fields directly. */
typedef struct
{
  NphRefs refs;
  char *name;             /* to show; valid UTF-8 */
  char *path;             /* NULL unless it came from a file */
  NphReadOptions options; /* as they were given */
  NphDetected detected;
  NphKeySet *keys;   /* never empty, but in a preview that failed */
  GPtrArray *values; /* for each key a UTF-8 string; NULL where keys have no values */

  /* Translated sentences without the name. A note is a guess or a change that users must see; a
   * detail is what a clean file has too. */
  GStrv notes;
  GStrv details;
} NphKeyFile;

/* Reads @path, or standard input for "-". An error names the file, the line and the remedy. */
NphKeyFile *nph_key_file_read (const char *path,
                               const NphReadOptions *options,
                               NphCancel *cancel,
                               GError **error);
/* Its two halves. The second also takes pasted or built-in @content, for which @path is NULL. */
GBytes *nph_key_file_load (const char *path,
                           const NphReadOptions *options,
                           NphCancel *cancel,
                           GError **error);
NphKeyFile *nph_key_file_parse (const char *name,
                                const char *path,
                                GBytes *content,
                                const NphReadOptions *options,
                                NphCancel *cancel,
                                GError **error);
/* Parses as far as the first @max_keys. It returns what it learnt, the columns and the keys before
 * the fault, even when it sets @error. */
NphKeyFile *nph_key_file_preview (const char *name,
                                  GBytes *content,
                                  const NphReadOptions *options,
                                  guint32 max_keys,
                                  NphCancel *cancel,
                                  GError **error);

/* How to read the query file @name that goes with these keys. It has their type and their case;
 * their format, column and header only if it is the same kind of file. */
NphReadOptions nph_key_file_query_options (const NphKeyFile *self, const char *name);

NphKeyFile *nph_key_file_ref (NphKeyFile *self);
void nph_key_file_unref (NphKeyFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphKeyFile, nph_key_file_unref)
