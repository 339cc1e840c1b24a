/* Where keys or queries come from, how they are read, and what was read there. */
#pragma once

#include "formats/keys/nph-key-file.h"

#define NPH_PREVIEWED_KEYS 100

/* Plain data. With no name, there is no such source. */
typedef struct
{
  char *name;
  char *path;      /* nullable */
  GBytes *content; /* loaded from the path by the first read, and never again */
  NphReadOptions options;

  NphKeyFile *file; /* all of it; NULL until a read succeeds */
  NphKeyFile *head; /* the first keys, in place of the file */
  char *fault;      /* why the content cannot be read with these options */
} NphKeySource;

NphKeySource nph_key_source_for_path (const char *path);
/* Cells that were copied from a spreadsheet are taken for a table. */
NphKeySource nph_key_source_for_text (const char *name, const char *text);
/* What was read as @file (nullable) from @content. */
NphKeySource nph_key_source_for_file (NphKeyFile *file, GBytes *content);
NphKeySource nph_key_source_copy (const NphKeySource *self);
/* A copy with @options, which keeps what was read only if they are the same. */
NphKeySource nph_key_source_with_options (const NphKeySource *self, const NphReadOptions *options);
/* A copy that will load its file again, if it has one that can be read twice. */
NphKeySource nph_key_source_unread (const NphKeySource *self);
/* Makes @self a copy of @known if it is the same file read in the same way, so that a search of it
 * counts as the same run. */
void nph_key_source_share (NphKeySource *self, const NphKeySource *known);
void nph_key_source_clear (NphKeySource *self);
/* For a source on the heap. */
void nph_key_source_free (gpointer self);

/* Sets the file; or the head and the fault, if the content is there but cannot be parsed. */
gboolean nph_key_source_read (NphKeySource *self, NphCancel *cancel, GError **error);
/* Sets the head, and the fault if it lies among the first keys. There must be content. */
gboolean nph_key_source_read_head (NphKeySource *self, NphCancel *cancel, GError **error);

/* Whether it has advice, or was read as a table, or in an encoding that is a guess. */
gboolean nph_key_source_is_doubtful (const NphKeySource *self);
/* Whether the read failed in a way that other options may mend. */
gboolean nph_key_source_is_mendable (const NphKeySource *self);
