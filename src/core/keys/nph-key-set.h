/* Distinct keys in file order. Immutable, so any thread may read it. */
#pragma once

#include "core/keys/nph-key.h"

#define NPH_NO_KEY G_MAXUINT32
#define NPH_MAX_KEYS 50000000u
#define NPH_MAX_KEY_BYTES (1u << 20)
#define NPH_MAX_TOTAL_BYTES 0x7fffffffu

typedef struct _NphKeySet NphKeySet;

/* Any thread may take or drop a reference. */
NphKeySet *nph_key_set_ref (NphKeySet *self);
void nph_key_set_unref (NphKeySet *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphKeySet, nph_key_set_unref)

/* From here to nph_key_set_find(), each runs once a key: @self must not be NULL, and an index must
 * be in range. Unchecked. */
NphKeyType nph_key_set_get_key_type (const NphKeySet *self);
gboolean nph_key_set_get_ignore_case (const NphKeySet *self);
guint32 nph_key_set_get_size (const NphKeySet *self);
/* The bytes of all keys together. */
gsize nph_key_set_get_bytes (const NphKeySet *self);
/* Returns (transfer none) the key's bytes. */
NphKey nph_key_set_get (const NphKeySet *self, guint32 index);
/* The same for @count keys at scattered @indexes, whose waits for memory overlap. NPH_NO_KEY gives
 * the empty key. The set must not be empty. */
void nph_key_set_gather (const NphKeySet *self, const guint32 *indexes, guint count, NphKey *keys);
/* How many times the key was added: its weight, where the set is a query log. */
guint32 nph_key_set_get_count (const NphKeySet *self, guint32 index);
/* The index of @key, or NPH_NO_KEY. */
guint32 nph_key_set_find (const NphKeySet *self, NphKey key);
/* Returns (transfer full) "sha256:" and the hash of each key's length (4 little-endian bytes) and
 * bytes, in order. */
char *nph_key_set_digest (const NphKeySet *self);

/* Whether any of @sets holds @key. They must agree on ignoring case, since it is hashed once. */
gboolean nph_key_sets_hold (const NphKeySet *const *sets, guint n_sets, NphKey key);
/* A hint that @key will soon be looked up or added, so that its cache miss overlaps others. */
void nph_key_sets_expect (const NphKeySet *const *sets, guint n_sets, NphKey key);

/* Returns (transfer full) an empty set. Fill it before any other thread sees it. */
NphKeySet *nph_key_set_new (NphKeyType type, gboolean ignore_case);
/* A hint that the set will grow to about @n_keys, so that it does so in one step. */
void nph_key_set_reserve (NphKeySet *self, guint32 n_keys);
/* Adds @key or counts it again, and returns its index: the old size if it is new. Past a limit,
 * returns NPH_NO_KEY with @error. @self must not be NULL. Unchecked. */
guint32 nph_key_set_add (NphKeySet *self, NphKey key, GError **error);
