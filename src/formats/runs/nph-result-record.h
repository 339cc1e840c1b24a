/* A result that is read back from its JSON: what it takes to make the table and the search again,
 * and to check that they come out the same. docs/formats.md specifies it. */
#pragma once

#include "core/search/nph-search.h"
#include "formats/runs/nph-run.h"

/* A file of keys or queries, as a result names it. */
typedef struct
{
  char *file;          /* NULL if it was no file */
  char *relative_file; /* from the result's folder; nullable */
  char *digest;        /* NULL if there was no such input */
  NphReadOptions options;
} NphRecordedInput;

/* Read the fields directly. */
typedef struct
{
  char *name; /* to show; valid UTF-8 */
  NphRecordedInput keys;
  NphRecordedInput queries;
  guint32 n_keys;
  NphRecordedTable table;
  NphSearchEnd end; /* of no generations, if no search found k */
} NphResultRecord;

/* Whether @path is a regular file that calls itself a result, whatever its name. */
gboolean nph_result_record_sniff (const char *path);
/* These two return (transfer full). An error names the file, and the line if it is known. */
NphResultRecord *nph_result_record_read (const char *path, NphCancel *cancel, GError **error);
NphResultRecord *
nph_result_record_parse (const char *name, GBytes *content, NphCancel *cancel, GError **error);
void nph_result_record_free (NphResultRecord *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphResultRecord, nph_result_record_free)

/* Refuses a @file whose digest is not that of @input, which is the record's. */
gboolean nph_result_record_check (const NphResultRecord *self,
                                  const NphRecordedInput *input,
                                  const NphKeyFile *file,
                                  GError **error);
/* Returns (transfer full) the table for k, measured afresh and with no search; an error unless its
 * size and score are as recorded. @queries is nullable. */
NphSnapshot *nph_result_record_build (const NphResultRecord *self,
                                      NphKeySet *keys,
                                      const NphKeySet *queries,
                                      NphCancel *cancel,
                                      GError **error);

typedef void (*NphRepeatFunc) (guint32 generation, gpointer user_data);

/* Returns (transfer full) the recorded search of that table's @problem, run again with baselines;
 * an error unless it ends as recorded. @progress is nullable. */
NphSnapshot *nph_result_record_repeat (const NphResultRecord *self,
                                       NphProblem *problem,
                                       NphCancel *cancel,
                                       NphRepeatFunc progress,
                                       gpointer user_data,
                                       GError **error);
