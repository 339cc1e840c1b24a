/* A textbook's formula for a start, a step or an offset, such as "1 + k mod (m - 1)". Immutable.
 * docs/trace.md describes the language. */
#pragma once

#include "core/nph-base.h"

#define NPH_FORMULA_MAX_LENGTH 200 /* characters */
#define NPH_FORMULA_MAX_DEPTH 32

#define NPH_FORMULA_ERROR (nph_formula_error_quark ())
GQuark nph_formula_error_quark (void);

typedef enum
{
  NPH_FORMULA_ERROR_SYNTAX,
  NPH_FORMULA_ERROR_UNDEFINED, /* a division by zero, the letter of a number, and the like */
  NPH_FORMULA_ERROR_OVERFLOW,
  NPH_FORMULA_ERROR_NOT_WHOLE,
} NphFormulaError;

/* Where a mistake is. It counts characters; what is missing at the end has no length. */
typedef struct
{
  char *text; /* of the formula, in UTF-8 */
  guint start, length;
} NphFormulaMark;

/* Returns (transfer none) the mark, or NULL for an error of another domain. */
const NphFormulaMark *nph_formula_error_get_mark (const GError *error);

typedef struct
{
  gboolean is_number; /* otherwise "k" is a mistake */
  guint64 number;
  const char *text; /* the key's bytes, for "sum" and the like; if NULL, the number's digits */
  gsize length;
  guint32 n_slots;
  guint32 attempt;
  gboolean is_negative; /* then @number is the magnitude */
} NphFormulaValues;

typedef struct
{
  gboolean is_negative;
  guint64 magnitude;
} NphFormulaResult;

typedef enum
{
  NPH_FORMULA_USES_NUMBER = 1 << 0, /* the key, as a number */
  NPH_FORMULA_USES_TEXT = 1 << 1,
  NPH_FORMULA_USES_SLOTS = 1 << 2,
  NPH_FORMULA_USES_ATTEMPT = 1 << 3,
} NphFormulaUses;

typedef struct _NphFormula NphFormula;

/* Returns (transfer full) the formula, or NULL with an NPH_FORMULA_ERROR. */
NphFormula *nph_formula_parse (const char *text, GError **error);
void nph_formula_free (NphFormula *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphFormula, nph_formula_free)

/* Returns (transfer none) the text as it was typed. */
const char *nph_formula_get_text (const NphFormula *self);
NphFormulaUses nph_formula_get_uses (const NphFormula *self);

/* Each fails with an NPH_FORMULA_ERROR, whose message does not name the key. The second takes the
 * result mod the number of slots, as for a start. */
gboolean nph_formula_evaluate (const NphFormula *self,
                               const NphFormulaValues *values,
                               NphFormulaResult *result,
                               GError **error);
gboolean nph_formula_evaluate_slot (const NphFormula *self,
                                    const NphFormulaValues *values,
                                    guint32 *slot,
                                    GError **error);
/* Returns (transfer full) the text with numbers for its names: "3 × 12 + 5" for "3k + 5". */
char *nph_formula_substitute (const NphFormula *self, const NphFormulaValues *values);

typedef enum
{
  NPH_FORMULA_START,
  NPH_FORMULA_STEP,
  NPH_FORMULA_OFFSET,
} NphFormulaRole;

typedef struct
{
  const char *text;
  const char *title; /* to be translated */
} NphFormulaPreset;

/* Returns (transfer none) the usual formulas, the commonest first, up to one with no text. */
const NphFormulaPreset *nph_formula_get_presets (NphFormulaRole role);
