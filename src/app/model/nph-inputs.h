/* The keys and the queries, read off the main thread. A read that fails changes nothing.
 *
 * Properties: "task", and "reading" (the name of what is being read, or NULL).
 *
 * Signals: "changed" (the keys are read in a new way, or there are new queries), "other-keys" (an
 * NphWorkload * that has been read and belongs in another document), "preview" (a const
 * NphKeySource * that the user must check first), "mismatched" (the const NphKeySource * of keys
 * that the queries cannot be read to match, and a message), and "failed" (a heading and a
 * message). */
#pragma once

#include "app/model/nph-key-source.h"
#include "app/model/nph-task.h"
#include "formats/runs/nph-run.h"

#include <glib-object.h>

#define NPH_TYPE_INPUTS (nph_inputs_get_type ())
G_DECLARE_FINAL_TYPE (NphInputs, nph_inputs, NPH, INPUTS, GObject)

/* New keys start from default options, and drop the queries, which were made for the old ones. */
void nph_inputs_open_file (NphInputs *self, const char *path);
void nph_inputs_open_bytes (NphInputs *self, const char *name, GBytes *content, NphKeyType type);
void nph_inputs_open_text (NphInputs *self, const char *name, const char *text);
/* Reads the queries from @path; NULL goes back to generated misses. There must be keys. */
void nph_inputs_open_queries (NphInputs *self, const char *path);
/* Takes a previewed @source: new keys, queries, or either with other options. */
void nph_inputs_accept (NphInputs *self, const NphKeySource *source);
/* Reads the keys and the queries again as @type. There must be keys. */
void nph_inputs_set_key_type (NphInputs *self, NphKeyType type);
/* Reads both again from their files, with the options that they have. There must be keys. */
void nph_inputs_reload (NphInputs *self);
/* Whether @workload has other keys than these, and not just the same bytes read in another way. */
gboolean nph_inputs_are_other (NphInputs *self, const NphWorkload *workload);
/* Takes @keys, which have been read, and drops the queries. */
void nph_inputs_use_alone (NphInputs *self, const NphKeySource *keys);
/* Goes back at once to @workload (nullable). */
void nph_inputs_restore (NphInputs *self, NphWorkload *workload);
void nph_inputs_cancel (NphInputs *self);

/* Returns (transfer none) the task that reads. */
NphTask *nph_inputs_get_task (NphInputs *self);
/* Returns (transfer none) that task, for the caller to start work on at once. The work shows as the
 * reading of @name, and is cancelled when something else is read or the document is closed. */
NphTask *nph_inputs_claim_task (NphInputs *self, const char *name);

/* Each returns (transfer none) (nullable). */
NphWorkload *nph_inputs_get_workload (NphInputs *self);
NphKeyFile *nph_inputs_get_keys (NphInputs *self);
NphKeyFile *nph_inputs_get_queries (NphInputs *self);
/* The name of what is being read. */
const char *nph_inputs_get_reading (NphInputs *self);

/* Each returns (transfer none) what lasts until the next "changed". */
const NphKeySource *nph_inputs_get_keys_source (NphInputs *self);
const NphKeySource *nph_inputs_get_queries_source (NphInputs *self);

/* That of the keys that are being read, or else of those there are. */
NphKeyType nph_inputs_get_key_type (NphInputs *self);
