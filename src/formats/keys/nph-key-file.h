/* The one reader of key files, for the window and every command. */
#pragma once

#include "core/keys/nph-key-set.h"
#include "formats/keys/nph-read-options.h"

/* Immutable; read the fields directly. */
typedef struct
{
  NphRefs refs;
  char *name;             /* to show; valid UTF-8 */
  char *path;             /* NULL unless it came from a file */
  NphReadOptions options; /* as they were given */
  NphDetected detected;
  NphKeySet *keys;   /* empty only with allow_empty, or in a preview that failed */
  GPtrArray *values; /* for each key a UTF-8 string; NULL where keys have no values */

  /* Translated sentences without the name. A note is a guess or a change that users must see; a
   * detail is routine, such as a skipped blank line. The note that matters most is first. */
  GStrv notes;
  GStrv details;
  /* Of NphReadAdvice that worked on this file. The first notes give it, one each, unless reading
   * failed. */
  GArray *advice;
} NphKeyFile;

/* Returns (transfer full) the keys of @path, or of standard input for "-". An error names the file,
 * the line and the remedy. Here and below, @cancel is nullable. */
NphKeyFile *nph_key_file_read (const char *path,
                               const NphReadOptions *options,
                               NphCancel *cancel,
                               GError **error);
/* Returns (transfer full) the bytes of @path. */
GBytes *nph_key_file_load (const char *path,
                           const NphReadOptions *options,
                           NphCancel *cancel,
                           GError **error);
/* Returns (transfer full) the keys in @content. @path is NULL for pasted or built-in text. */
NphKeyFile *nph_key_file_parse (const char *name,
                                const char *path,
                                GBytes *content,
                                const NphReadOptions *options,
                                NphCancel *cancel,
                                GError **error);
/* The same for keys that were saved with @digest: by the old rules, if only those give it. The
 * caller still checks the digest. */
NphKeyFile *nph_key_file_parse_saved (const char *name,
                                      const char *path,
                                      GBytes *content,
                                      const NphReadOptions *options,
                                      const char *digest,
                                      NphCancel *cancel,
                                      GError **error);
/* Returns (transfer full) the first @max_keys keys. When it sets @error, it still returns the
 * columns and the keys before the fault. */
NphKeyFile *nph_key_file_preview (const char *name,
                                  GBytes *content,
                                  const NphReadOptions *options,
                                  guint32 max_keys,
                                  NphCancel *cancel,
                                  GError **error);

/* How to read the query file @name that goes with these keys. It has their type and their case;
 * their format, column and header only if it is the same kind of file. */
NphReadOptions nph_key_file_query_options (const NphKeyFile *self, const char *name);

/* Any thread may take or drop a reference. */
NphKeyFile *nph_key_file_ref (NphKeyFile *self);
void nph_key_file_unref (NphKeyFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphKeyFile, nph_key_file_unref)
