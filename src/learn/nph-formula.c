#include "learn/nph-formula.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

typedef enum
{
  OP_NUMBER,
  OP_KEY,
  OP_SLOTS,
  OP_ATTEMPT,
  OP_LETTER,
  OP_LENGTH,
  OP_SUM,

  OP_HORNER,
  OP_FOLD,
  OP_FLOOR,
  OP_CEIL,
  OP_FRAC,
  OP_SQRT,
  OP_NEGATE,

  OP_ADD,
  OP_SUBTRACT,
  OP_MULTIPLY,
  OP_DIVIDE,
  OP_MOD,
  OP_POWER,

  /* Only the parser sees these. */
  OP_SUPERSCRIPT,
  OP_OPEN,
  OP_CLOSE,
  OP_END,
} Op;

/* Twice a key's width, so that the product in (a k + b) mod p is exact. */
__extension__ typedef __int128 Wide;

/* A fraction in its lowest terms or, where @bottom is 0, a real number known to within @doubt. */
typedef struct
{
  Wide top, bottom;
  long double real, doubt;
} Value;

typedef struct
{
  Op op;
  guint start, end; /* in bytes */
  Value number;
} Term;

struct _NphFormula
{
  char *text;
  GArray *terms; /* each after its operands, and spanning them */
  NphFormulaUses uses;
};

/* Errors */

typedef NphFormulaMark NphFormulaErrorPrivate;

static void
nph_formula_error_private_init (NphFormulaMark *mark)
{
  *mark = (NphFormulaMark){ 0 };
}

static void
nph_formula_error_private_copy (const NphFormulaMark *from, NphFormulaMark *to)
{
  *to = (NphFormulaMark){ g_strdup (from->text), from->start, from->length };
}

static void
nph_formula_error_private_clear (NphFormulaMark *mark)
{
  g_free (mark->text);
}

G_DEFINE_EXTENDED_ERROR (NphFormulaError, nph_formula_error)

const NphFormulaMark *
nph_formula_error_get_mark (const GError *error)
{
  g_return_val_if_fail (error != NULL, NULL);

  return error->domain == NPH_FORMULA_ERROR ? nph_formula_error_get_private (error) : NULL;
}

G_GNUC_PRINTF (5, 6)
static gboolean
fail (const NphFormula *self, const Term *at, GError **error, int code, const char *format, ...)
{
  va_list arguments;

  if (error == NULL)
    return FALSE;
  va_start (arguments, format);
  *error = g_error_new_valist (NPH_FORMULA_ERROR, code, format, arguments);
  va_end (arguments);
  *nph_formula_error_get_private (*error) = (NphFormulaMark){
    g_strdup (self->text),
    (guint) g_utf8_strlen (self->text, at->start),
    (guint) g_utf8_strlen (self->text + at->start, at->end - at->start),
  };
  return FALSE;
}

/* Arithmetic */

#define WIDE_LIMIT 0x1p127L
#define MAX_DOUBT 1e-9L

static Value
whole (Wide number)
{
  return (Value){ number, 1, (long double) number, fabsl ((long double) number) * LDBL_EPSILON };
}

static Value
inexact (long double real, long double doubt)
{
  return (Value){ 0, 0, real, doubt + fabsl (real) * LDBL_EPSILON };
}

static Value
fraction (Wide top, Wide bottom)
{
  Wide divisor = top < 0 ? -top : top;
  Value value = inexact ((long double) top / (long double) bottom, 0);

  for (Wide other = bottom < 0 ? -bottom : bottom; other != 0;)
    {
      Wide rest = divisor % other;

      divisor = other;
      other = rest;
    }
  if (bottom < 0)
    divisor = -divisor;
  value.top = top / divisor;
  value.bottom = bottom / divisor;
  return value;
}

static Value
negate (Value a)
{
  return (Value){ -a.top, a.bottom, -a.real, a.doubt };
}

static Wide
modulo (Wide a, Wide positive)
{
  return a % positive < 0 ? a % positive + positive : a % positive;
}

/* Whether @a @b + @c @d fits, with room to change its sign. */
static gboolean
sum_products (Wide a, Wide b, Wide c, Wide d, Wide *sum)
{
  return !__builtin_mul_overflow (a, b, &a) && !__builtin_mul_overflow (c, d, &c) &&
         !__builtin_add_overflow (a, c, sum) && !__builtin_sub_overflow ((Wide) 0, *sum, &a);
}

static Value
add (Value a, Value b)
{
  Wide top, bottom;

  if (sum_products (a.bottom, b.bottom, 0, 0, &bottom) && bottom != 0 &&
      sum_products (a.top, b.bottom, b.top, a.bottom, &top))
    return fraction (top, bottom);
  return inexact (a.real + b.real, a.doubt + b.doubt);
}

static Value
multiply (Value a, Value b)
{
  Wide top, bottom;

  if (sum_products (a.bottom, b.bottom, 0, 0, &bottom) && bottom != 0 &&
      sum_products (a.top, b.top, 0, 0, &top))
    return fraction (top, bottom);
  return inexact (a.real * b.real, fabsl (a.real) * b.doubt + fabsl (b.real) * a.doubt);
}

static gboolean
is_zero (Value a)
{
  return fabsl (a.real) <= a.doubt;
}

static Value
invert (Value a)
{
  return a.bottom != 0 ? fraction (a.bottom, a.top)
                       : inexact (1 / a.real, a.doubt / (a.real * a.real));
}

/* Makes whole what differs from a whole number only by rounding, such as sqrt(2)^2. */
static Value
settle (Value a)
{
  if (a.bottom == 0 && a.doubt < MAX_DOUBT && fabsl (a.real - roundl (a.real)) <= a.doubt)
    return whole ((Wide) roundl (a.real));
  return a;
}

/* Whether rounding has left it unknown between which whole numbers @a lies. */
static gboolean
is_vague (Value a)
{
  return a.bottom == 0 && !(fabsl (a.real - roundl (a.real)) > a.doubt);
}

/* Infinite where that is not known, which is then reported as an overflow. */
static Value
round_down (Value a)
{
  a = settle (a);
  if (is_vague (a))
    return inexact (INFINITY, 0);
  if (a.bottom == 0)
    return whole ((Wide) floorl (a.real));
  return whole (a.top / a.bottom - (a.top % a.bottom < 0));
}

static Value
take_mod (Value a, Value b)
{
  if (b.real < 0)
    b = negate (b);
  if (a.bottom == 1 && b.bottom == 1)
    return whole (modulo (a.top, b.top));
  return add (a, negate (multiply (b, round_down (multiply (a, invert (b))))));
}

static Value
raise_to (Value base, Value exponent)
{
  Value result = whole (1);

  if (exponent.bottom != 1)
    {
      long double real = powl (base.real, exponent.real);

      if (is_zero (base))
        return whole (0);
      return settle (inexact (real, real * (fabsl (exponent.real) * base.doubt / base.real +
                                            fabsl (logl (base.real)) * exponent.doubt)));
    }
  if (exponent.top < 0)
    {
      base = invert (base);
      exponent = negate (exponent);
    }
  for (Wide bits = exponent.top; bits != 0; bits /= 2)
    {
      if (bits % 2 != 0)
        result = multiply (result, base);
      base = multiply (base, base);
    }
  return result;
}

/* Reading */

static const struct
{
  const char *text;
  Op op;
} spellings[] = {
  /* A name comes before any that it starts with. */
  { "key", OP_KEY },       { "k", OP_KEY },         { "K", OP_KEY },
  { "x", OP_KEY },         { "mod", OP_MOD },       { "MOD", OP_MOD },
  { "%", OP_MOD },         { "N", OP_SLOTS },       { "m", OP_SLOTS },
  { "M", OP_SLOTS },       { "i", OP_ATTEMPT },     { "letter", OP_LETTER },
  { "length", OP_LENGTH }, { "sum", OP_SUM },       { "horner", OP_HORNER },
  { "fold", OP_FOLD },     { "floor", OP_FLOOR },   { "ceil", OP_CEIL },
  { "frac", OP_FRAC },     { "sqrt", OP_SQRT },     { "√", OP_SQRT },
  { "+", OP_ADD },         { "-", OP_SUBTRACT },    { "−", OP_SUBTRACT },
  { "–", OP_SUBTRACT },    { "*", OP_MULTIPLY },    { "×", OP_MULTIPLY },
  { "·", OP_MULTIPLY },    { "⋅", OP_MULTIPLY },    { "∗", OP_MULTIPLY },
  { "/", OP_DIVIDE },      { "÷", OP_DIVIDE },      { "^", OP_POWER },
  { "²", OP_SUPERSCRIPT }, { "³", OP_SUPERSCRIPT }, { "(", OP_OPEN },
  { "[", OP_OPEN },        { "⌊", OP_OPEN },        { "⌈", OP_OPEN },
  { ")", OP_CLOSE },       { "]", OP_CLOSE },       { "⌋", OP_CLOSE },
  { "⌉", OP_CLOSE },
};

typedef struct
{
  NphFormula *formula;
  Term token;
  guint taken; /* where the token before it ends */
  guint depth;
  GError **error;
} Parser;

#define REFUSE(parser, at, ...)                                                                    \
  fail ((parser)->formula, (at), (parser)->error, NPH_FORMULA_ERROR_SYNTAX, __VA_ARGS__)

static gboolean
read_number (Parser *self)
{
  const char *text = self->formula->text;
  Term *token = &self->token;
  Wide top = 0, bottom = 1;
  gboolean has_point = FALSE, fits = TRUE;

  for (;; token->end++)
    if (g_ascii_isdigit (text[token->end]))
      fits = fits && sum_products (top, 10, text[token->end] - '0', 1, &top) &&
             sum_products (bottom, has_point ? 10 : 1, 0, 0, &bottom);
    else if (text[token->end] == '.' && !has_point)
      has_point = TRUE;
    else
      break;
  if (!fits)
    return fail (self->formula, token, self->error, NPH_FORMULA_ERROR_OVERFLOW,
                 _ ("Overflow: this number has too many digits"));
  token->op = OP_NUMBER;
  token->number = fraction (top, bottom);
  return TRUE;
}

static gboolean
refuse_unknown (Parser *self)
{
  const char *text = self->formula->text;
  Term *token = &self->token;

  if (!g_ascii_isalpha (text[token->start]))
    {
      token->end = (guint) (g_utf8_next_char (text + token->start) - text);
      if (text[token->start] == '=')
        return REFUSE (self, token, _ ("Give only what comes after “=”"));
      return REFUSE (self, token, _ ("This sign has no meaning in a formula"));
    }
  while (token->start > 0 && g_ascii_isalpha (text[token->start - 1]))
    token->start--;
  while (g_ascii_isalpha (text[token->end]))
    token->end++;
  return REFUSE (self, token,
                 _ ("Unknown name “%.*s”: the key is k, the number of slots m, and the attempt i"),
                 (int) (token->end - token->start), text + token->start);
}

static gboolean
advance (Parser *self)
{
  const char *text = self->formula->text;
  const char *at = text + self->token.end;

  self->taken = self->token.end;
  while (g_unichar_isspace (g_utf8_get_char (at)))
    at = g_utf8_next_char (at);
  self->token = (Term){ .op = OP_END, .start = (guint) (at - text), .end = (guint) (at - text) };
  if (*at == '\0')
    return TRUE;
  if (g_ascii_isdigit (at[*at == '.']))
    return read_number (self);
  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    if (g_str_has_prefix (at, spellings[i].text))
      {
        self->token.op = spellings[i].op;
        self->token.end += (guint) strlen (spellings[i].text);
        return TRUE;
      }
  return refuse_unknown (self);
}

static gboolean
is_spelled (const Parser *self, const Term *token, const char *text)
{
  return g_str_has_prefix (self->formula->text + token->start, text);
}

static gboolean
emit (Parser *self, Term term)
{
  term.end = self->taken;
  g_array_append_val (self->formula->terms, term);
  if (term.op == OP_KEY)
    self->formula->uses |= NPH_FORMULA_USES_NUMBER;
  else if (term.op == OP_SLOTS)
    self->formula->uses |= NPH_FORMULA_USES_SLOTS;
  else if (term.op == OP_ATTEMPT)
    self->formula->uses |= NPH_FORMULA_USES_ATTEMPT;
  else if (term.op >= OP_LETTER && term.op <= OP_FOLD)
    self->formula->uses |= NPH_FORMULA_USES_TEXT;
  return TRUE;
}

/* NOLINTBEGIN(misc-no-recursion): the limits on length and nesting bound it. */
static gboolean parse_sum (Parser *self);

static gboolean
parse_brackets (Parser *self)
{
  Term open = self->token;
  gboolean is_floor = is_spelled (self, &open, "⌊"), is_ceil = is_spelled (self, &open, "⌈");
  const char *close = is_floor ? "⌋" : is_ceil ? "⌉" : is_spelled (self, &open, "[") ? "]" : ")";

  if (!advance (self) || !parse_sum (self))
    return FALSE;
  if (!is_spelled (self, &self->token, close))
    return REFUSE (self, &open, _ ("This bracket has no “%s” to close it"), close);
  open.op = is_floor ? OP_FLOOR : OP_CEIL;
  return advance (self) && (!(is_floor || is_ceil) || emit (self, open));
}

static gboolean
parse_operand (Parser *self)
{
  Term token = self->token;

  if (token.op == OP_OPEN)
    return parse_brackets (self);
  if (token.op > OP_SQRT)
    return REFUSE (self, &token, _ ("A number or a name is missing here"));
  if (!advance (self))
    return FALSE;
  if (token.op < OP_HORNER)
    return emit (self, token);
  if (self->token.op != OP_OPEN && !is_spelled (self, &token, "√"))
    return REFUSE (self, &token, _ ("This function needs a number in brackets after it"));
  return parse_operand (self) && emit (self, token);
}

/* A sign binds less than a power, and powers bind from the right. */
static gboolean
parse_power (Parser *self)
{
  Term token = self->token;
  Term power = { .op = OP_POWER, .start = token.start };

  if (token.op == OP_ADD || token.op == OP_SUBTRACT)
    return advance (self) && parse_power (self) &&
           (token.op == OP_ADD || emit (self, (Term){ .op = OP_NEGATE, .start = token.start }));

  if (self->depth++ > NPH_FORMULA_MAX_DEPTH)
    return REFUSE (self, &token, _ ("A formula may be nested at most %d deep"),
                   NPH_FORMULA_MAX_DEPTH);
  if (!parse_operand (self))
    return FALSE;
  token = self->token;
  if (token.op == OP_SUPERSCRIPT)
    {
      token.op = OP_NUMBER;
      token.number = whole (is_spelled (self, &token, "²") ? 2 : 3);
      if (!advance (self) || !emit (self, token) || !emit (self, power))
        return FALSE;
    }
  else if (token.op == OP_POWER && !(advance (self) && parse_power (self) && emit (self, power)))
    return FALSE;
  self->depth--;
  return TRUE;
}

/* A power, and those that follow it with no sign between: 3k, or i(i + 1). */
static gboolean
parse_factors (Parser *self, guint start, Op first)
{
  if (!parse_power (self) ||
      (first != OP_END && !emit (self, (Term){ .op = first, .start = start })))
    return FALSE;
  while (self->token.op <= OP_SQRT || self->token.op == OP_OPEN)
    {
      /* More often a power that lost its place in pasting than a product. */
      if (self->token.op == OP_NUMBER)
        return REFUSE (self, &self->token,
                       _ ("A sign such as * or ^ is missing before this number"));
      if (!parse_power (self) || !emit (self, (Term){ .op = OP_MULTIPLY, .start = start }))
        return FALSE;
    }
  return TRUE;
}

/* As books mean them, 1/2 i is half of i, and k mod 2m is k mod (2m). */
static gboolean
parse_product (Parser *self)
{
  guint start = self->token.start;
  gboolean ok = parse_factors (self, start, OP_END);

  while (ok && self->token.op >= OP_MULTIPLY && self->token.op <= OP_MOD)
    {
      Op op = self->token.op;

      if (op == OP_MOD)
        ok = advance (self) && parse_factors (self, self->token.start, OP_END) &&
             emit (self, (Term){ .op = op, .start = start });
      else
        ok = advance (self) && parse_factors (self, start, op);
    }
  return ok;
}

static gboolean
parse_sum (Parser *self)
{
  guint start = self->token.start;
  gboolean ok = parse_product (self);

  while (ok && (self->token.op == OP_ADD || self->token.op == OP_SUBTRACT))
    {
      Term term = { .op = self->token.op, .start = start };

      ok = advance (self) && parse_product (self) && emit (self, term);
    }
  if (ok && self->token.op != OP_CLOSE && self->token.op != OP_END)
    return REFUSE (self, &self->token, _ ("Put the power before this one in brackets"));
  return ok;
}

/* NOLINTEND(misc-no-recursion) */

NphFormula *
nph_formula_parse (const char *text, GError **error)
{
  g_autoptr (NphFormula) self = NULL;
  Parser parser = { .error = error };

  g_return_val_if_fail (text != NULL, NULL);

  parser.formula = self = g_new0 (NphFormula, 1);
  self->text = g_utf8_make_valid (text, -1);
  self->terms = g_array_new (FALSE, FALSE, sizeof (Term));
  if (g_utf8_strlen (self->text, -1) > NPH_FORMULA_MAX_LENGTH)
    {
      Term excess = {
        .start =
            (guint) (g_utf8_offset_to_pointer (self->text, NPH_FORMULA_MAX_LENGTH) - self->text),
        .end = (guint) strlen (self->text),
      };

      REFUSE (&parser, &excess, _ ("A formula may be at most %d characters long"),
              NPH_FORMULA_MAX_LENGTH);
      return NULL;
    }
  if (!advance (&parser) || !parse_sum (&parser))
    return NULL;
  if (parser.token.op != OP_END)
    {
      REFUSE (&parser, &parser.token, _ ("This bracket closes nothing"));
      return NULL;
    }
  return g_steal_pointer (&self);
}

void
nph_formula_free (NphFormula *self)
{
  g_array_unref (self->terms);
  g_free (self->text);
  g_free (self);
}

const char *
nph_formula_get_text (const NphFormula *self)
{
  g_return_val_if_fail (self != NULL, NULL);

  return self->text;
}

NphFormulaUses
nph_formula_get_uses (const NphFormula *self)
{
  g_return_val_if_fail (self != NULL, 0);

  return self->uses;
}

/* Working out */

static Value
fold (const NphFormulaValues *values, guint width)
{
  Wide sum = 0;

  for (gsize i = 0; i < values->length; i++)
    sum += (Wide) (guint8) values->text[i] << (8 * (i % width));
  return whole (sum);
}

static Value
horner (const NphFormulaValues *values, guint32 base)
{
  guint32 hash = 0;

  for (gsize i = 0; i < values->length; i++)
    hash = hash * base + (guint8) values->text[i];
  return whole (hash);
}

/* Returns (nullable) why @op has no value for these operands. */
static const char *
find_objection (Op op, Value a, Value b, const NphFormulaValues *values)
{
  if (op == OP_KEY && !values->is_number)
    return _ ("The key is text, not a number: use letter, length, sum, horner(31) or fold(4)");
  if (op == OP_LETTER && (values->length == 0 || !g_ascii_isalpha (values->text[0])))
    return _ ("The key does not start with a letter from A to Z");
  if (op == OP_HORNER && a.bottom != 1)
    return _ ("The base must be a whole number");
  if (op == OP_FOLD && (a.bottom != 1 || a.top < 1 || a.top > 8))
    return _ ("A piece must have 1 to 8 bytes");
  if (((op == OP_DIVIDE || op == OP_MOD) && is_zero (b)) ||
      (op == OP_POWER && is_zero (a) && b.real < 0))
    return _ ("Division by zero");
  if ((op == OP_SQRT || (op == OP_POWER && b.bottom != 1)) && a.real < 0 && !is_zero (a))
    return _ ("A negative number has no root");
  return NULL;
}

static Value
apply (const Term *term, Value a, Value b, const NphFormulaValues *values)
{
  switch (term->op)
    {
    case OP_KEY:
      return whole (values->is_negative ? -(Wide) values->number : (Wide) values->number);
    case OP_SLOTS:
      return whole (values->n_slots);
    case OP_ATTEMPT:
      return whole (values->attempt);
    case OP_LETTER:
      return whole (g_ascii_toupper (values->text[0]) - 'A' + 1);
    case OP_LENGTH:
      return whole (values->length);
    case OP_SUM:
      return fold (values, 1);
    case OP_HORNER:
      return horner (values, (guint32) a.top);
    case OP_FOLD:
      return fold (values, (guint) a.top);
    case OP_FLOOR:
      return round_down (a);
    case OP_CEIL:
      return negate (round_down (negate (a)));
    case OP_FRAC:
      return take_mod (a, whole (1));
    case OP_SQRT:
      return raise_to (a, fraction (1, 2));
    case OP_NEGATE:
      return negate (a);
    case OP_ADD:
      return add (a, b);
    case OP_SUBTRACT:
      return add (a, negate (b));
    case OP_MULTIPLY:
      return multiply (a, b);
    case OP_DIVIDE:
      return multiply (a, invert (b));
    case OP_MOD:
      return take_mod (a, b);
    case OP_POWER:
      return raise_to (a, b);
    default:
      return term->number;
    }
}

static gboolean
fail_overflow (const NphFormula *self, const Term *at, GError **error)
{
  return fail (self, at, error, NPH_FORMULA_ERROR_OVERFLOW,
               _ ("Overflow: this is too large to work out exactly"));
}

static const Term *
get_last (const NphFormula *self)
{
  return &g_array_index (self->terms, Term, self->terms->len - 1);
}

static gboolean
evaluate (const NphFormula *self, NphFormulaValues values, Wide *result, GError **error)
{
  Value stack[NPH_FORMULA_MAX_LENGTH], last = { 0 };
  char digits[NPH_NUMBER_SIZE];
  guint height = 0;

  if (values.text == NULL)
    {
      values.length =
          (gsize) g_snprintf (digits, sizeof digits, "%" G_GUINT64_FORMAT, values.number);
      values.text = digits;
    }
  for (guint i = 0; i < self->terms->len; i++)
    {
      const Term *term = &g_array_index (self->terms, Term, i);
      Value b = term->op >= OP_ADD ? stack[--height] : whole (0);
      Value a = term->op >= OP_HORNER ? stack[--height] : whole (0);
      const char *objection = find_objection (term->op, a, b, &values);

      if (objection != NULL)
        return fail (self, term, error, NPH_FORMULA_ERROR_UNDEFINED, "%s", objection);
      last = stack[height++] = apply (term, a, b, &values);
      if (last.bottom == 0 && !(fabsl (last.real) + last.doubt < WIDE_LIMIT))
        return fail_overflow (self, term, error);
    }

  last = settle (last);
  if (is_vague (last))
    return fail_overflow (self, get_last (self), error);
  if (last.bottom != 1)
    return fail (self, get_last (self), error, NPH_FORMULA_ERROR_NOT_WHOLE,
                 _ ("The result, %s, is not a whole number: round it with floor( ) or ceil( )"),
                 g_ascii_formatd (digits, sizeof digits, "%.12g", (double) last.real));
  *result = last.top;
  return TRUE;
}

gboolean
nph_formula_evaluate (const NphFormula *self,
                      const NphFormulaValues *values,
                      NphFormulaResult *result,
                      GError **error)
{
  Wide number = 0, magnitude;

  g_return_val_if_fail (self != NULL && values != NULL && result != NULL, FALSE);

  if (!evaluate (self, *values, &number, error))
    return FALSE;
  magnitude = number < 0 ? -number : number;
  if (magnitude > G_MAXUINT64)
    return fail_overflow (self, get_last (self), error);
  *result = (NphFormulaResult){ number < 0, (guint64) magnitude };
  return TRUE;
}

gboolean
nph_formula_evaluate_slot (const NphFormula *self,
                           const NphFormulaValues *values,
                           guint32 *slot,
                           GError **error)
{
  Wide number = 0;

  g_return_val_if_fail (self != NULL && values != NULL && slot != NULL, FALSE);
  g_return_val_if_fail (values->n_slots > 0, FALSE);

  if (!evaluate (self, *values, &number, error))
    return FALSE;
  *slot = (guint32) modulo (number, values->n_slots);
  return TRUE;
}

/* The value of the name, or the call of horner or fold, in @term. */
static gboolean
evaluate_name (const NphFormula *self,
               const Term *term,
               const NphFormulaValues *values,
               NphFormulaResult *result)
{
  g_autofree char *text = g_strndup (self->text + term->start, term->end - term->start);
  g_autoptr (NphFormula) name = nph_formula_parse (text, NULL);

  return name != NULL && nph_formula_evaluate (name, values, result, NULL);
}

char *
nph_formula_substitute (const NphFormula *self, const NphFormulaValues *values)
{
  Parser parser = { .formula = (NphFormula *) self };
  gboolean after_operand = FALSE, after_mod = FALSE;
  GString *text;

  g_return_val_if_fail (self != NULL && values != NULL, NULL);

  text = g_string_new (NULL);
  while (advance (&parser) && parser.token.op != OP_END)
    {
      Term *token = &parser.token;
      gboolean is_name = token->op >= OP_KEY && token->op <= OP_FOLD;
      gboolean is_spaced = token->start > parser.taken;
      NphFormulaResult result;

      for (guint i = 0; is_name && i < self->terms->len; i++)
        if (g_array_index (self->terms, Term, i).start == token->start &&
            g_array_index (self->terms, Term, i).op == token->op)
          token->end = g_array_index (self->terms, Term, i).end;
      if (text->len > 0 && (is_spaced || token->op == OP_MOD))
        g_string_append_c (text, ' ');
      if (is_name && evaluate_name (self, token, values, &result))
        {
          /* "k mod 2m" is not "k mod 2 × m". */
          gboolean in_brackets = result.is_negative || (after_operand && after_mod);

          if (after_operand && !after_mod)
            g_string_append (text, is_spaced ? "× " : " × ");
          g_string_append_printf (text, "%s%s%" G_GUINT64_FORMAT "%s", in_brackets ? "(" : "",
                                  result.is_negative ? "-" : "", result.magnitude,
                                  in_brackets ? ")" : "");
        }
      else
        g_string_append_len (text, self->text + token->start, token->end - token->start);
      if (token->op == OP_MOD && self->text[token->end] != ' ')
        g_string_append_c (text, ' ');
      after_mod |= token->op == OP_MOD;
      after_operand = token->op <= OP_FOLD || token->op == OP_CLOSE || token->op == OP_SUPERSCRIPT;
    }
  return g_string_free (text, FALSE);
}

const NphFormulaPreset *
nph_formula_get_presets (NphFormulaRole role)
{
  static const NphFormulaPreset starts[] = {
    { "key mod N", N_ ("Division") },
    { "floor(N frac(key (sqrt(5) - 1) / 2))", N_ ("Multiplication") },
    { "(3 key + 5) mod N", N_ ("Multiply, add and divide") },
    { "floor(key^2 / 10) mod N", N_ ("Square, less its last digit") },
    { "letter", N_ ("First letter") },
    { "sum", N_ ("Sum of the bytes") },
    { "horner(31)", N_ ("Horner’s rule") },
    { "fold(4)", N_ ("Folding") },
    { NULL, NULL },
  };
  static const NphFormulaPreset steps[] = {
    { "1 + key mod (N - 1)", N_ ("One more than a remainder") },
    { "7 - key mod 7", N_ ("A prime less a remainder") },
    { "floor(key / N) mod N", N_ ("Quotient") },
    { "1 + sum mod (N - 1)", N_ ("From the sum of the bytes") },
    { "1", N_ ("The next slot") },
    { NULL, NULL },
  };
  static const NphFormulaPreset offsets[] = {
    { "i", N_ ("Linear") },
    { "i^2", N_ ("Squares") },
    { "i (i + 1) / 2", N_ ("Triangular numbers") },
    { "i + 3i^2", N_ ("Linear and square") },
    { "(-1)^(i + 1) ceil(i / 2)^2", N_ ("Squares to either side") },
    { NULL, NULL },
  };

  return role == NPH_FORMULA_START ? starts : role == NPH_FORMULA_STEP ? steps : offsets;
}
