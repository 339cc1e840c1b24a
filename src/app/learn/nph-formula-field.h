/* A field for a formula, with the usual ones in a menu. It marks a mistake and says its cause.
 *
 * Properties (write-only but for the last):
 *   "title" (string): its caption and accessible name.
 *   "role" (int): the NphFormulaRole whose presets it offers.
 *   "placeholder" (string): what applies while it is empty.
 *   "cause" (string, read-only): of the mistake that is marked, or NULL.
 * Signals:
 *   "changed": the user has paused in typing, pressed Enter, left the field or chosen a preset. */
#pragma once

#include "learn/nph-formula.h"

#include <gtk/gtk.h>

#define NPH_TYPE_FORMULA_FIELD (nph_formula_field_get_type ())
G_DECLARE_FINAL_TYPE (NphFormulaField, nph_formula_field, NPH, FORMULA_FIELD, GtkBox)

/* Sets @text to the formula, interned, or to NULL if the field is empty, hidden or wrong. Returns
 * FALSE, and marks the mistake, if there is one. */
gboolean nph_formula_field_read (NphFormulaField *self, const char **text);
/* Emits no "changed". */
void nph_formula_field_set_text (NphFormulaField *self, const char *text);
/* Marks @error, such as a division by zero, if it is about this field's formula. Returns whether
 * it is. */
gboolean nph_formula_field_show_error (NphFormulaField *self, const GError *error);
