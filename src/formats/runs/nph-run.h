/* The inputs of a search, and a search with its inputs. Both are immutable and reference-counted,
 * so threads share them; read the fields directly. */
#pragma once

#include "core/search/nph-snapshot.h"
#include "formats/keys/nph-key-file.h"

/* The keys of a table, and the queries that are looked up in it. */
typedef struct
{
  NphRefs refs;
  NphKeyFile *keys;
  NphKeyFile *queries; /* NULL for generated misses */

  /* The bytes that each was read from, which a saved experiment holds; NULL if not kept. */
  GBytes *keys_content;
  GBytes *queries_content;
} NphWorkload;

/* Takes references of its own. All but @keys are nullable. */
NphWorkload *nph_workload_new (NphKeyFile *keys,
                               GBytes *keys_content,
                               NphKeyFile *queries,
                               GBytes *queries_content);
NphWorkload *nph_workload_ref (NphWorkload *self);
void nph_workload_unref (NphWorkload *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphWorkload, nph_workload_unref)

/* Whether both hold the same readings of their files. Either may be NULL. */
gboolean nph_workload_equal (const NphWorkload *one, const NphWorkload *other);
/* Returns (transfer none) (nullable) the keys of the query file. */
const NphKeySet *nph_workload_get_queries (const NphWorkload *self);
/* Refuses a @path that names one of the two files. @self is nullable. */
gboolean nph_workload_check_output (const NphWorkload *self, const char *path, GError **error);

typedef struct
{
  NphRefs refs;
  guint32 number; /* its place among a document's runs, from 1; 0 if it is not listed */
  NphWorkload *workload;
  NphSnapshot *snapshot; /* may be a summary; its problem has the settings */
} NphRun;

/* Takes references of its own. */
NphRun *nph_run_new (guint32 number, NphWorkload *workload, NphSnapshot *snapshot);
/* The same with a summary of @snapshot, which has no tables. */
NphRun *nph_run_new_summary (guint32 number, NphWorkload *workload, const NphSnapshot *snapshot);
NphRun *nph_run_ref (NphRun *self);
void nph_run_unref (NphRun *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphRun, nph_run_unref)
