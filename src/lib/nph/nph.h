/* libnph: build, save, open and search hash tables for fixed sets of keys.
 *
 * Compile and link with "pkg-config --cflags --libs nph". The library has no global state. A map
 * never changes, so any number of threads may read it; a builder belongs to one thread at a time.
 *
 * A function that can fail returns NULL or -1. If its @failure is not NULL and points to NULL, it
 * then stores a failure there, which the caller frees. */
#ifndef NPH_NPH_H
#define NPH_NPH_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C"
{
#endif

  typedef struct NphBuilder NphBuilder; /* keys, values and settings */
  typedef struct NphMap NphMap;         /* a finished table */
  typedef struct NphFailure NphFailure; /* why a call failed */

  typedef enum
  {
    NPH_KEYS_TEXT = 0,             /* any bytes, which "nph lookup" takes as they are */
    NPH_KEYS_TEXT_IGNORE_CASE = 1, /* the same, with A to Z equal to a to z */
    NPH_KEYS_INTEGER = 2,          /* 64 bits; as bytes, 8 little-endian ones */
    NPH_KEYS_HEX = 3               /* any bytes, which "nph lookup" takes in hex */
  } NphKeyKind;

  /* Later versions may add codes. */
  typedef enum
  {
    NPH_FAILURE_NONE = 0,
    NPH_FAILURE_USAGE = 1,     /* a bad argument or setting */
    NPH_FAILURE_INPUT = 2,     /* a key is refused, or a file is unreadable, damaged or newer */
    NPH_FAILURE_OUTPUT = 3,    /* a file cannot be written */
    NPH_FAILURE_IMPOSSIBLE = 4 /* no table meets the settings, or it would not fit in memory */
  } NphFailureCode;

  /* The library's version, as "MAJOR.MINOR.MICRO". */
  const char *nph_version (void);

  NphFailureCode nph_failure_get_code (const NphFailure *failure);
  /* The cause and the remedy, in UTF-8. It lasts as long as @failure. */
  const char *nph_failure_get_message (const NphFailure *failure);
  /* This and the other functions that free take NULL too. */
  void nph_failure_free (NphFailure *failure);

  /* Starts with the settings of "nph build": optimal placement and a fill of 0.9. */
  NphBuilder *nph_builder_new (NphKeyKind kind, NphFailure **failure);
  void nph_builder_free (NphBuilder *builder);

  /* Sets a setting by the name of its option, as in ("fill", "0.97"). Returns 0 or -1.
   * ("genes", "auto") or a number gives each few keys a gene. ("perfect", "on") puts every key in
   * its first slot, at a fill of 0.97 unless one is set, before or after. */
  int
  nph_builder_set (NphBuilder *builder, const char *name, const char *value, NphFailure **failure);

  /* Copies a key and its @value (NULL for none), and returns the key's index, or -1. Indexes count
   * the distinct keys from 0. A repeated key keeps its index, and must have the same value. Once
   * any key has a value, those without one have "". */
  long nph_builder_add (
      NphBuilder *builder, const void *key, size_t length, const char *value, NphFailure **failure);
  long nph_builder_add_integer (NphBuilder *builder,
                                uint64_t key,
                                const char *value,
                                NphFailure **failure);

  /* Takes the first k that is good enough, and builds any genes directly, as "nph build" does.
   * The map needs nothing of the builder, which may be freed or used again. */
  NphMap *nph_builder_build (const NphBuilder *builder, NphFailure **failure);
  /* Searches for the best k or genes, as "nph tune" does. The setting "time" limits how long. With
   * "perfect" there is no search, and the map is that of nph_builder_build(). */
  NphMap *nph_builder_tune (const NphBuilder *builder, NphFailure **failure);

  /* Maps a .nph file in constant time, checking its header and size. While it is open, the file may
   * be replaced by renaming, as nph_map_save() does, but not written in place. */
  NphMap *nph_map_open (const char *path, NphFailure **failure);
  /* The same for a file's content, at any alignment. It must last, unchanged, as long as the map.
   */
  NphMap *nph_map_open_memory (const void *data, size_t size, NphFailure **failure);
  /* Writes a .nph file; a failure leaves the old one as it was. Returns 0 or -1. */
  int nph_map_save (const NphMap *map, const char *path, NphFailure **failure);
  /* Checks every byte, and that every key is found at its index. Returns 0 or -1. */
  int nph_map_verify (const NphMap *map, NphFailure **failure);
  void nph_map_free (NphMap *map);

  /* The key's index, or -1 for anything that is not a key. */
  long nph_map_lookup (const NphMap *map, const void *key, size_t length);
  long nph_map_lookup_integer (const NphMap *map, uint64_t key);
  /* Stores the answers for @count keys in @indexes, overlapping their waits for memory. */
  void nph_map_lookup_batch (const NphMap *map,
                             const char *const *keys,
                             const size_t *lengths,
                             size_t count,
                             long *indexes);
  void nph_map_lookup_integer_batch (const NphMap *map,
                                     const uint64_t *keys,
                                     size_t count,
                                     long *indexes);

  /* The value of the key at @index, which lasts as long as @map; NULL if there is no such key or
   * the map has no values. */
  const char *nph_map_get_value (const NphMap *map, long index);
  NphKeyKind nph_map_get_key_kind (const NphMap *map);
  size_t nph_map_get_n_keys (const NphMap *map);
  size_t nph_map_get_n_slots (const NphMap *map);
  uint32_t nph_map_get_k (const NphMap *map);
  /* A perfect table may have a few more genes than were asked for. */
  size_t nph_map_get_n_genes (const NphMap *map);
  /* A byte for each gene, which lasts as long as @map; NULL if it has none. */
  const uint8_t *nph_map_get_genes (const NphMap *map);
  /* The most probes that a stored key needs. With early stop, no search makes more. */
  uint32_t nph_map_get_longest_hit (const NphMap *map);

#ifdef __cplusplus
}
#endif

#endif
