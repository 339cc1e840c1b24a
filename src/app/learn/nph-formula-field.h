/* A field for a formula, with the usual ones in a menu. It marks a mistake and says its cause.
 *
 * Properties:
 *   "title" (string): its caption and accessible name.
 *   "role" (int): the NphFormulaRole whose presets it offers.
 *   "placeholder" (string, write-only): what applies while it is empty.
 * Signals:
 *   "changed": the user has paused in typing, pressed Enter, left the field or chosen a preset. */
#pragma once

#include "learn/nph-formula.h"

#include <gtk/gtk.h>

#define NPH_TYPE_FORMULA_FIELD (nph_formula_field_get_type ())
G_DECLARE_FINAL_TYPE (NphFormulaField, nph_formula_field, NPH, FORMULA_FIELD, GtkBox)

/* Sets @formula (transfer full), which is NULL if the field is empty or hidden. Returns FALSE, and
 * marks the mistake, if there is one. */
gboolean nph_formula_field_read (NphFormulaField *self, NphFormula **formula);
/* Emits no "changed". */
void nph_formula_field_set_text (NphFormulaField *self, const char *text);
/* Marks @error, such as a division by zero, if it is about this field's formula. Returns whether
 * it is. */
gboolean nph_formula_field_show_error (NphFormulaField *self, const GError *error);
