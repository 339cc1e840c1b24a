/* A list of keys and operations, read from words and spelled as words.
 *
 * Keys are inserted until one of the words "insert", "search" and "remove" changes that. "resize N"
 * rehashes. A word that begins with a colon is a key, without the colon: ":remove". */
#pragma once

#include "learn/stepper/nph-step.h"

#define NPH_SCRIPT_MAX_OPERATIONS 2000

/* Read the fields directly. */
typedef struct
{
  NphKeySet *keys; /* integers, if all are numbers and none is negative */
  guint n_operations;
  NphOperation *operations;
} NphScript;

/* Returns (transfer full) what @words (nullable), a command's arguments, ask for. Commas and new
 * lines part keys too, but spaces do not. */
NphScript *nph_script_new (const char *const *words, GError **error);
/* Returns (transfer full) @operations on @keys (nullable), then the typed or pasted list @text, in
 * which the operation is @kind until a word changes it. Old keys keep their indexes. Spaces, commas
 * and semicolons part its words, brackets round it are dropped, and double quotes make a key. */
NphScript *nph_script_extend (const NphKeySet *keys,
                              const NphOperation *operations,
                              guint n_operations,
                              NphOperationKind kind,
                              const char *text,
                              GError **error);
void nph_script_free (NphScript *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphScript, nph_script_free)

/* Returns (transfer full) the "nph trace" command that does the same, quoted for a shell. It has
 * --hash, --k, --allow-zero-step and --no-tombstones only where @setup needs them. */
char *nph_script_spell_command (const NphKeySet *keys,
                                const NphTraceSetup *setup,
                                const NphOperation *operations,
                                guint n_operations);

/* A whole number from -2^63 to 2^64 - 1. */
typedef struct
{
  gboolean is_negative;
  guint64 magnitude;
} NphKeyNumber;

/* Whether key @index is an integer, or text that spells one. */
gboolean nph_key_read_number (const NphKeySet *keys, guint32 index, NphKeyNumber *number);
/* Whether all of @keys are. */
gboolean nph_keys_are_numbers (const NphKeySet *keys);
