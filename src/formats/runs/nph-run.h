/* The inputs of a search (NphWorkload), and those with its result (NphRun). Both are immutable and
 * reference-counted, so threads share them; read the fields directly. */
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

/* Whether both hold the same NphKeyFile objects. Either may be NULL. */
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
  /* The user asked only for a perfect table, so a header may hold a faster one than the snapshot's.
   * Set it before the run is shared. */
  gboolean any_scheme;
} NphRun;

/* Takes references of its own. */
NphRun *nph_run_new (guint32 number, NphWorkload *workload, NphSnapshot *snapshot);
/* The same with a summary of @snapshot, which has no tables. */
NphRun *nph_run_new_summary (guint32 number, NphWorkload *workload, const NphSnapshot *snapshot);
NphRun *nph_run_ref (NphRun *self);
void nph_run_unref (NphRun *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphRun, nph_run_unref)

/* Compilers, and programs that rewrite JSON, may round the last digits of a number differently. */
#define NPH_RECORD_TOLERANCE 1e-9

/* What a .json or .nphx file records of a run's table. A reader never shows the recorded size and
 * score: it builds the table with nph_snapshot_build(), and checks that against them. */
typedef struct
{
  NphSettings settings;
  NphGenome genome;
  guint32 n_slots;
  NphScore score;
  gboolean totals_only; /* the score has no separate numbers for hits and misses */
} NphRecordedTable;

/* Whether the settings allow a genome of @n_genes for @n_keys. */
gboolean
nph_recorded_table_allows_genes (const NphRecordedTable *self, guint32 n_keys, gsize n_genes);
/* Whether the table of @snapshot has the recorded size and score. */
gboolean nph_recorded_table_matches (const NphRecordedTable *self, const NphSnapshot *snapshot);
/* Whether the two are within the tolerance, or both NaN. */
gboolean nph_recorded_number_matches (double recorded, double measured);
