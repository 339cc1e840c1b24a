#include "learn/nph-formula.h"

static const NphFormulaValues number = {
  .is_number = TRUE, .number = 61, .n_slots = 1000, .attempt = 3
};

static NphFormulaValues
text_key (const char *text)
{
  return (NphFormulaValues){ .text = text, .length = strlen (text), .n_slots = 101 };
}

static void
check (const char *text, NphFormulaValues values, const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (NphFormula) formula = nph_formula_parse (text, &error);
  g_autofree char *found = NULL;
  NphFormulaResult result;

  g_test_message ("%s", text);
  g_assert_no_error (error);
  nph_formula_evaluate (formula, &values, &result, &error);
  g_assert_no_error (error);
  found = g_strdup_printf ("%s%" G_GUINT64_FORMAT, result.is_negative ? "-" : "", result.magnitude);
  g_assert_cmpstr (found, ==, expected);
}

static void
test_notation (void)
{
  static const char *const cases[][2] = {
    { "key + k + x", "183" },
    { "N + m + M", "3000" },
    { "3i^2", "27" },
    { "2^3^2", "512" },
    { "-i^2", "-9" },
    { "(-1)^i", "-1" },
    { "8 * 2^-2", "2" },
    { "i(i+1)/2", "6" },
    { "1/2 i + 1/2 i^2", "6" },
    { "0.5i + .5i²", "6" },
    { "km", "61000" },
    { "10 - 3 - 2", "5" },
    { "24 / 4 / 2", "3" },
    { "k mod 7 + 1", "6" },
    { "7 - k mod 7", "2" },
    { "11 * k % 16", "15" },
    { "k mod 7 * 2", "10" },
    { "k mod 2i", "1" },
    { "-k mod 7", "2" },
    { "k mod -7", "5" },
    { "2 × [k − 1]·i²", "1080" },
    { "⌊k / 2⌋ + ⌈k / 2⌉ + √9", "64" },
    { "floor(-k / 2)", "-31" },
    { "ceil(-k / 2)", "-30" },
    { "4 frac(-1/4)", "3" },
    { "k / 3 * 3", "61" },
    { "floor(100 * 0.29)", "29" },
    { "floor(0.618k)", "37" },
    { "floor(m (0.618k mod 1))", "698" },
    { "floor(sqrt(2)^2) + ceil(sqrt(49))", "9" },
    { "floor(m frac(k (sqrt(5)-1)/2))", "700" },
    { "length + sum", "105" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    check (cases[i][0], number, cases[i][1]);
}

static void
test_64_bits (void)
{
  NphFormulaValues values = { .is_number = TRUE, .number = G_MAXUINT64, .n_slots = 1000 };
  g_autoptr (NphFormula) below = nph_formula_parse ("-3k", NULL);
  guint32 slot;

  check ("k", values, "18446744073709551615");
  check ("k - 18446744073709551614", values, "1");
  check ("k / 5", values, "3689348814741910323");
  check ("floor(k / 2)", values, "9223372036854775807");
  check ("(3k + 5) mod m", values, "850");
  g_assert_true (nph_formula_evaluate_slot (below, &values, &slot, NULL));
  g_assert_cmpuint (slot, ==, 155);
}

static void
test_text (void)
{
  check ("letter", text_key ("Easy"), "5");
  check ("letter", text_key ("zoo"), "26");
  check ("length", text_key ("é"), "2");
  check ("sum", text_key ("é"), "364");
  /* Java's hashCode () gives 99162322 and the least int. */
  check ("horner(31)", text_key ("hello"), "99162322");
  check ("horner(31)", text_key ("polygenelubricants"), "2147483648");
  /* 0x61616161 + 0x62626262 + 0x6463 */
  check ("fold(4)", text_key ("aaaabbbbcd"), "3284412454");
}

static void
check_mistake (const char *text, NphFormulaValues values, int code, guint start, guint length)
{
  g_autoptr (GError) error = NULL, copy = NULL;
  g_autoptr (NphFormula) formula = nph_formula_parse (text, &error);
  NphFormulaResult result;

  g_test_message ("%s", text);
  if (formula != NULL)
    g_assert_false (nph_formula_evaluate (formula, &values, &result, &error));
  g_assert_error (error, NPH_FORMULA_ERROR, code);
  copy = g_error_copy (error);
  g_assert_cmpstr (nph_formula_error_get_mark (copy)->text, ==, text);
  g_assert_cmpuint (nph_formula_error_get_mark (copy)->start, ==, start);
  g_assert_cmpuint (nph_formula_error_get_mark (copy)->length, ==, length);
}

static void
test_mistakes (void)
{
  static const struct
  {
    const char *text;
    NphFormulaError code;
    guint start, length;
  } cases[] = {
    { "", NPH_FORMULA_ERROR_SYNTAX, 0, 0 },
    { "k +", NPH_FORMULA_ERROR_SYNTAX, 3, 0 },
    { "k × × 2", NPH_FORMULA_ERROR_SYNTAX, 4, 1 },
    { "1 + max(k)", NPH_FORMULA_ERROR_SYNTAX, 4, 3 },
    { "2 (k + 1", NPH_FORMULA_ERROR_SYNTAX, 2, 1 },
    { "(k]", NPH_FORMULA_ERROR_SYNTAX, 0, 1 },
    { "k)", NPH_FORMULA_ERROR_SYNTAX, 1, 1 },
    { "3i2", NPH_FORMULA_ERROR_SYNTAX, 2, 1 },
    { "i²^2", NPH_FORMULA_ERROR_SYNTAX, 2, 1 },
    { "floor k", NPH_FORMULA_ERROR_SYNTAX, 0, 5 },
    { "k $", NPH_FORMULA_ERROR_SYNTAX, 2, 1 },
    { "1 + k / (i - 3)", NPH_FORMULA_ERROR_UNDEFINED, 4, 11 },
    { "k mod 0", NPH_FORMULA_ERROR_UNDEFINED, 0, 7 },
    { "0^-1", NPH_FORMULA_ERROR_UNDEFINED, 0, 4 },
    { "sqrt(-1)", NPH_FORMULA_ERROR_UNDEFINED, 0, 8 },
    { "fold(0)", NPH_FORMULA_ERROR_UNDEFINED, 0, 7 },
    { "2 letter", NPH_FORMULA_ERROR_UNDEFINED, 2, 6 },
    { "2^64", NPH_FORMULA_ERROR_OVERFLOW, 0, 4 },
    { "1 + k^k mod 7", NPH_FORMULA_ERROR_OVERFLOW, 4, 3 },
    { "9^9^9", NPH_FORMULA_ERROR_OVERFLOW, 0, 5 },
    { "floor(2^70 sqrt(2)) mod 7", NPH_FORMULA_ERROR_OVERFLOW, 0, 19 },
    { "0.618k", NPH_FORMULA_ERROR_NOT_WHOLE, 0, 6 },
    { "sqrt(k)", NPH_FORMULA_ERROR_NOT_WHOLE, 0, 7 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    check_mistake (cases[i].text, number, cases[i].code, cases[i].start, cases[i].length);
  check_mistake ("1 + key", text_key ("owl"), NPH_FORMULA_ERROR_UNDEFINED, 4, 3);
}

static void
test_limits (void)
{
  g_autofree char *longest = g_strnfill (NPH_FORMULA_MAX_LENGTH, '-');
  g_autofree char *too_long = g_strnfill (NPH_FORMULA_MAX_LENGTH + 5, 'i');
  g_autoptr (GString) nested = g_string_new ("k");

  longest[NPH_FORMULA_MAX_LENGTH - 1] = 'k';
  check (longest, number, "-61");
  check_mistake (too_long, number, NPH_FORMULA_ERROR_SYNTAX, NPH_FORMULA_MAX_LENGTH, 5);
  for (guint i = 0; i < NPH_FORMULA_MAX_DEPTH; i++)
    g_string_append_c (g_string_prepend_c (nested, '('), ')');
  check (nested->str, number, "61");
  g_string_append_c (g_string_prepend_c (nested, '('), ')');
  check_mistake (nested->str, number, NPH_FORMULA_ERROR_SYNTAX, NPH_FORMULA_MAX_DEPTH + 1, 1);
}

static void
test_presets (void)
{
  NphFormulaValues values = number;

  values.text = "owl";
  values.length = 3;
  for (NphFormulaRole role = NPH_FORMULA_START; role <= NPH_FORMULA_OFFSET; role++)
    for (const NphFormulaPreset *preset = nph_formula_get_presets (role); preset->text; preset++)
      {
        g_autoptr (NphFormula) formula = nph_formula_parse (preset->text, NULL);
        guint32 slot;

        g_assert_true (nph_formula_evaluate_slot (formula, &values, &slot, NULL));
        g_assert_cmpint ((nph_formula_get_uses (formula) & NPH_FORMULA_USES_ATTEMPT) != 0, ==,
                         role == NPH_FORMULA_OFFSET);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/formula/notation", test_notation);
  g_test_add_func ("/formula/64-bits", test_64_bits);
  g_test_add_func ("/formula/text", test_text);
  g_test_add_func ("/formula/mistakes", test_mistakes);
  g_test_add_func ("/formula/limits", test_limits);
  g_test_add_func ("/formula/presets", test_presets);
  return g_test_run ();
}
