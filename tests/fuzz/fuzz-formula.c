/* Any line gives a formula or a marked mistake, and any formula a slot or a marked mistake. */
#include "fuzz/nph-fuzz.h"

#include "learn/nph-formula.h"

static void
check_mark (const GError *error)
{
  const NphFormulaMark *mark = nph_formula_error_get_mark (error);

  g_assert_true (g_utf8_validate (error->message, -1, NULL));
  g_assert_true (g_utf8_validate (mark->text, -1, NULL));
  g_assert_cmpuint (mark->start + (guint64) mark->length, <=, g_utf8_strlen (mark->text, -1));
}

static void
try_formula (const char *text)
{
  static const NphFormulaValues keys[] = {
    { .is_number = TRUE, .number = 0, .n_slots = 2 },
    { .is_number = TRUE, .number = 61, .n_slots = 11, .attempt = 3 },
    { .is_number = TRUE, .number = G_MAXUINT64, .n_slots = 1009, .attempt = 1008 },
    { .text = "owl\xff", .length = 4, .n_slots = 16, .attempt = 1 },
    { .text = "", .n_slots = 7 },
  };
  g_autoptr (GError) error = NULL;
  g_autoptr (NphFormula) formula = nph_formula_parse (text, &error);

  if (formula == NULL)
    check_mark (error);
  for (guint i = 0; formula != NULL && i < G_N_ELEMENTS (keys); i++)
    {
      guint32 slot;

      if (nph_formula_evaluate_slot (formula, &keys[i], &slot, &error))
        g_assert_cmpuint (slot, <, keys[i].n_slots);
      else
        check_mark (error);
      g_clear_error (&error);
    }
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autofree char *text = g_strndup (size > 0 ? (const char *) data : "", size);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    try_formula (*line);
  return 0;
}
