/* Writes one JSON object. In each call @name is the member's, or NULL inside an array. */
#pragma once

#include "core/nph-settings.h"

typedef struct yajl_gen_t NphJson;

/* Returns (transfer full) a writer whose top object is open. */
NphJson *nph_json_new (void);
/* Frees @json, and returns (transfer full) the indented document. */
GBytes *nph_json_finish (NphJson *json);

/* From here to nph_json_add_boolean(), each may run once a slot: @json must not be NULL, and each
 * begin needs its end. Unchecked. */
void nph_json_begin_object (NphJson *json, const char *name);
void nph_json_end_object (NphJson *json);
void nph_json_begin_array (NphJson *json, const char *name);
void nph_json_end_array (NphJson *json);
/* Null for NULL. Bytes that are not UTF-8 become U+FFFD. */
void nph_json_add_text (NphJson *json, const char *name, const char *text);
/* Null for NAN. */
void nph_json_add_number (NphJson *json, const char *name, double number);
void nph_json_add_boolean (NphJson *json, const char *name, gboolean value);
/* The member "settings", with those that shape a result. */
void nph_json_add_settings (NphJson *json, const NphSettings *settings);
