/* Short ways to add named members with json-glib. */
#pragma once

#include "core/nph-base.h"

#include <json-glib/json-glib.h>

void nph_json_begin_object (JsonBuilder *json, const char *name);
void nph_json_begin_array (JsonBuilder *json, const char *name);
/* Null for NULL. */
void nph_json_add_text (JsonBuilder *json, const char *name, const char *text);
/* Null for NAN; a whole number is written as an integer. */
void nph_json_add_number (JsonBuilder *json, const char *name, double number);
void nph_json_add_boolean (JsonBuilder *json, const char *name, gboolean value);
/* Returns (transfer full) the indented document, with a last newline. */
GBytes *nph_json_finish (JsonBuilder *json);
