/* The one reader of key files, for the window and every command. */
#pragma once

#include "core/nph-key-set.h"

typedef struct
{
  NphKeyType key_type;
  gboolean queries; /* a search set, in which repeats count and are no fault */
} NphReadOptions;

/* Immutable; read the fields directly. */
typedef struct
{
  NphRefs refs;
  char *name; /* to show; valid UTF-8 */
  char *path; /* NULL unless it came from a file */
  NphReadOptions options;
  NphKeySet *keys;   /* never empty */
  GPtrArray *values; /* for each key a UTF-8 string; NULL where keys have no values */
  GStrv notes;       /* what was detected and skipped: translated sentences without the name */
} NphKeyFile;

/* Reads @path, or standard input for "-". An error names the file, the line and the remedy. */
NphKeyFile *nph_key_file_read (const char *path,
                               const NphReadOptions *options,
                               NphCancel *cancel,
                               GError **error);
/* The same for pasted or built-in @content. */
NphKeyFile *nph_key_file_read_bytes (const char *name,
                                     GBytes *content,
                                     const NphReadOptions *options,
                                     NphCancel *cancel,
                                     GError **error);
NphKeyFile *nph_key_file_ref (NphKeyFile *self);
void nph_key_file_unref (NphKeyFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphKeyFile, nph_key_file_unref)
