/* The keys and the search set, read off the main thread. A read that fails changes nothing.
 *
 * Signals: "changed" (new keys or a new search set), "reading-changed", "failed" (message). */
#pragma once

#include "formats/nph-key-file.h"

#include <glib-object.h>

#define NPH_TYPE_INPUTS (nph_inputs_get_type ())
G_DECLARE_FINAL_TYPE (NphInputs, nph_inputs, NPH, INPUTS, GObject)

NphInputs *nph_inputs_new (void);

/* New keys drop the search set, which was made for the old ones. */
void nph_inputs_open_file (NphInputs *self, const char *path);
void nph_inputs_open_bytes (NphInputs *self, const char *name, GBytes *content, NphKeyType type);
/* Reads the search set from @path; NULL goes back to generated misses. There must be keys. */
void nph_inputs_open_queries (NphInputs *self, const char *path);
/* Reads the keys and the search set again as @type. There must be keys. */
void nph_inputs_set_key_type (NphInputs *self, NphKeyType type);
void nph_inputs_cancel (NphInputs *self);

/* Each returns (transfer none) (nullable). */
NphKeyFile *nph_inputs_get_keys (NphInputs *self);
NphKeyFile *nph_inputs_get_queries (NphInputs *self);
/* The name of what is being read. */
const char *nph_inputs_get_reading (NphInputs *self);

/* That of the keys that are being read, or else of those there are. */
NphKeyType nph_inputs_get_key_type (NphInputs *self);
