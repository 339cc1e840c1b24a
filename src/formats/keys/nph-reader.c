#include "formats/keys/nph-reader.h"

#include "core/keys/nph-mix.h"
#include "core/nph-memory.h"

#include <glib/gi18n-lib.h>

/* A spreadsheet keeps this many digits, and writes zeros for the rest. */
#define SPREADSHEET_DIGITS 15

#define UNCHECKED_BYTES (1 << 20)
#define BYTES_PER_ITEM 32

/* Normalising a long run of marks takes quadratic time. */
#define MAX_COMPARED_BYTES 512
#define FIRST_COMBINING_MARK 0x300
#define EACH_BYTE G_GUINT64_CONSTANT (0x0101010101010101)

#define LISTED_COLUMNS 30
#define MAX_NAME_BYTES 1024

#define FORMAT_ARGUMENTS(text, format)                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    va_list arguments;                                                                             \
    va_start (arguments, format);                                                                  \
    (text) = g_strdup_vprintf ((format), arguments);                                               \
    va_end (arguments);                                                                            \
  }                                                                                                \
  G_STMT_END

typedef struct
{
  guint32 index;
  guint32 line;
} OddKey;

static void
clear_advice (gpointer advice)
{
  g_free (((NphReadAdvice *) advice)->reason);
}

NphReader *
nph_reader_new (const char *name,
                GBytes *content,
                NphKeyFormat format,
                const NphReadOptions *options,
                NphCancel *cancel)
{
  NphReader *self;

  g_return_val_if_fail (name != NULL && content != NULL && options != NULL, NULL);

  self = g_new (NphReader, 1);
  *self = (NphReader){
    .name = name,
    .options = options,
    .cancel = cancel,
    .detected.format = format,
    .text = nph_span_of_bytes (content),
    .ignore_case = options->ignore_case,
    .max_keys = G_MAXUINT32,
    .scratch = g_byte_array_new (),
    .key_lines = g_array_new (FALSE, FALSE, sizeof (guint32)),
    .odd_keys = g_array_new (FALSE, FALSE, sizeof (OddKey)),
    .advice = g_array_new (FALSE, FALSE, sizeof (NphReadAdvice)),
    .suspicions = g_ptr_array_new_with_free_func (g_free),
    .notes = g_strv_builder_new (),
    .details = g_strv_builder_new (),
  };
  g_array_set_clear_func (self->advice, clear_advice);
  return self;
}

void
nph_reader_free (NphReader *self)
{
  g_clear_error (&self->error);
  g_strfreev (self->detected.columns);
  g_clear_pointer (&self->keys, nph_key_set_unref);
  g_clear_pointer (&self->values, g_ptr_array_unref);
  g_clear_pointer (&self->decoded, g_bytes_unref);
  g_byte_array_unref (self->scratch);
  g_array_unref (self->key_lines);
  g_array_unref (self->odd_keys);
  g_array_unref (self->advice);
  g_ptr_array_unref (self->suspicions);
  g_strv_builder_unref (self->notes);
  g_strv_builder_unref (self->details);
  for (NphEvent event = 0; event < NPH_N_EVENTS; event++)
    g_free (self->events[event].example);
  g_free (self);
}

gboolean
nph_reader_blame (NphReader *self, const char *option, guint32 line, const char *format, ...)
{
  g_autofree char *cause = NULL;

  FORMAT_ARGUMENTS (cause, format);
  if (line > 0)
    g_set_error (&self->error, NPH_ERROR, NPH_ERROR_INPUT, _ ("%s: line %u: %s"), self->name, line,
                 cause);
  else
    g_set_error (&self->error, NPH_ERROR, NPH_ERROR_INPUT, "%s: %s", self->name, cause);
  nph_error_set_option (&self->error, option);
  return FALSE;
}

void
nph_reader_note (NphReader *self, const char *format, ...)
{
  g_autofree char *text = NULL;

  FORMAT_ARGUMENTS (text, format);
  g_strv_builder_add (self->notes, text);
}

void
nph_reader_suspect (NphReader *self, const NphReadOptions *remedy, const char *format, ...)
{
  char *text;

  FORMAT_ARGUMENTS (text, format);
  if (remedy != NULL)
    g_array_append_vals (self->advice, &(NphReadAdvice){ text, *remedy }, 1);
  else
    g_ptr_array_add (self->suspicions, text);
}

void
nph_reader_detail (NphReader *self, const char *format, ...)
{
  g_autofree char *text = NULL;

  FORMAT_ARGUMENTS (text, format);
  g_strv_builder_add (self->details, text);
}

void
nph_reader_count (NphReader *self, NphEvent event, guint32 line, NphSpan example)
{
  if (self->events[event].count++ > 0)
    return;
  self->events[event].line = line;
  self->events[event].example = nph_span_quote (example);
}

static void
sum_up_event (NphReader *self, NphEvent event)
{
  gulong n = (gulong) self->events[event].count;
  const char *count = NPH_COUNT_TEXT (n);
  const char *first = self->events[event].example;
  guint32 line = self->events[event].line;

  switch (event)
    {
    case NPH_EVENT_BLANK:
      nph_reader_detail (self, ngettext ("Skipped %s blank line", "Skipped %s blank lines", n),
                         count);
      break;
    case NPH_EVENT_COMMENT:
      nph_reader_detail (self, ngettext ("Skipped %s comment", "Skipped %s comments", n), count);
      break;
    case NPH_EVENT_TRIMMED:
      nph_reader_note (
          self,
          ngettext ("Trimmed the spaces around %s key: “%s” on line %u (%s keeps them)",
                    "Trimmed the spaces around %s keys, the first “%s” on line %u (%s keeps them)",
                    n),
          count, first, line, nph_option_name ("raw"));
      break;
    case NPH_EVENT_REPEAT:
      nph_reader_note (self,
                       ngettext ("Dropped %s repeated key: “%s” on line %u",
                                 "Dropped %s repeated keys, the first “%s” on line %u", n),
                       count, first, line);
      break;
    case NPH_EVENT_OTHER_VALUE:
      nph_reader_note (
          self,
          self->options->repeats == NPH_REPEATS_FIRST
              ? ngettext ("Dropped %s later value of a key: “%s” on line %u",
                          "Dropped %s later values of keys, the first of “%s” on line %u", n)
              : ngettext ("Replaced %s earlier value of a key: “%s” on line %u",
                          "Replaced %s earlier values of keys, the first of “%s” on line %u", n),
          count, first, line);
      break;
    case NPH_EVENT_NO_MATCH:
      nph_reader_note (self,
                       ngettext ("Skipped %s line that does not match: “%s” on line %u",
                                 "Skipped %s lines that do not match, the first “%s” on line %u",
                                 n),
                       count, first, line);
      break;
    case NPH_EVENT_NO_KEY:
      nph_reader_note (self,
                       ngettext ("Skipped %s row that has no key, on line %u",
                                 "Skipped %s rows that have no key, the first on line %u", n),
                       count, line);
      break;
    case NPH_EVENT_TITLE:
      nph_reader_note (self,
                       ngettext ("Skipped %s row above the header: “%s” on line %u",
                                 "Skipped %s rows above the header, the first “%s” on line %u", n),
                       count, first, line);
      break;
    case NPH_EVENT_HEADER_AGAIN:
      nph_reader_note (self,
                       ngettext ("Skipped %s repeat of the header, on line %u",
                                 "Skipped %s repeats of the header, the first on line %u", n),
                       count, line);
      break;
    case NPH_EVENT_LOOSE_QUOTE:
      nph_reader_note (
          self,
          ngettext ("Kept the quotes of %s field that goes on after them: “%s” on line %u",
                    "Kept the quotes of %s fields that go on after them, the first “%s” on line %u",
                    n),
          count, first, line);
      break;
    case NPH_EVENT_UNEVEN_ROW:
      nph_reader_note (
          self,
          ngettext (
              "%s row has another number of fields than most: “%s” on line %u. Check its key",
              "%s rows have another number of fields than most, the first “%s” on line %u. Check "
              "their keys",
              n),
          count, first, line);
      break;
    case NPH_EVENT_SEPARATOR_IN_KEY:
      nph_reader_note (
          self,
          ngettext (
              "Read one column, so %s key keeps what may be a separator: “%s” on line %u",
              "Read one column, so %s keys keep what may be a separator, the first “%s” on line %u",
              n),
          count, first, line);
      break;
    case NPH_EVENT_KEPT_SPACE:
      nph_reader_note (self,
                       ngettext ("%s key starts or ends with a space or a carriage return, "
                                 "which is kept: “%s” on line %u",
                                 "%s keys start or end with a space or a carriage return, which "
                                 "is kept, the first “%s” on line %u",
                                 n),
                       count, first, line);
      break;
    case NPH_EVENT_ODD_SPACE:
      nph_reader_note (self,
                       ngettext ("%s key has a no-break space or another look-alike of a space, "
                                 "which is kept: “%s” on line %u",
                                 "%s keys have no-break spaces or other look-alikes of a space, "
                                 "which are kept, the first “%s” on line %u",
                                 n),
                       count, first, line);
      break;
    case NPH_EVENT_INVISIBLE:
      nph_reader_note (
          self,
          ngettext ("%s key has an invisible character, which is kept: “%s” on line %u",
                    "%s keys have invisible characters, which are kept, the first “%s” on line %u",
                    n),
          count, first, line);
      break;
    default:
      nph_reader_note (
          self,
          ngettext (
              "%s key looks like a number that a spreadsheet has rounded: “%s” on line %u",
              "%s keys look like numbers that a spreadsheet has rounded, the first “%s” on line %u",
              n),
          count, first, line);
    }
}

void
nph_reader_sum_up (NphReader *self)
{
  for (NphEvent event = 0; event < NPH_N_EVENTS; event++)
    if (self->events[event].count > 0)
      sum_up_event (self, event);
}

gboolean
nph_reader_check_memory (NphReader *self, guint64 needed)
{
  return needed < UNCHECKED_BYTES || needed < nph_memory_available () ||
         nph_reader_fail (
             self, 0,
             _ ("there is not enough memory to read it. Split the keys among several tables"));
}

/* The same for one more item of @size bytes, in lists as long as the keys. */
static gboolean
spend_memory (NphReader *self, gsize size)
{
  guint64 n_keys = nph_key_set_get_size (self->keys);

  self->unchecked_bytes += size + BYTES_PER_ITEM;
  if (self->unchecked_bytes < UNCHECKED_BYTES)
    return TRUE;
  self->unchecked_bytes = 0;
  /* Before the next check, the lists may double and the keys' bytes grow by half. */
  return nph_reader_check_memory (self, 4 * (guint64) UNCHECKED_BYTES +
                                            2 * n_keys * BYTES_PER_ITEM +
                                            nph_key_set_get_bytes (self->keys) / 2);
}

static gboolean
is_odd_space (gunichar character)
{
  return character != ' ' && g_unichar_type (character) == G_UNICODE_SPACE_SEPARATOR;
}

static gboolean
is_variation_selector (gunichar character)
{
  return character >= 0xfe00 && character <= 0xfe0f;
}

static gboolean
is_plain_ascii (NphSpan key)
{
  guint8 odd = 0;

  for (const char *at = key.start; at < key.end; at++)
    odd |= (guint8) (*at - ' ') >= 0x7f - ' ';
  return !odd;
}

/* Has a byte's top bit set unless all are from “!” to “~”. */
static guint64
mark_unusual (guint64 word)
{
  return (word - '!' * EACH_BYTE) | (word + EACH_BYTE);
}

/* Whether it has 4 bytes or more, all from “!” to “~”. Most keys do, and this reads whole words. */
static gboolean
is_plain_word (NphSpan key)
{
  const guint8 *bytes = (const guint8 *) key.start;
  gsize length = nph_span_length (key), last = MIN (length, 16);
  guint64 a, b, marks = 0;

  if (length < 4)
    return FALSE;
  for (gsize i = 0; i + 16 < length; i += 16)
    marks |= mark_unusual (nph_read_64 (bytes + i)) | mark_unusual (nph_read_64 (bytes + i + 8));
  nph_mix_short_words (bytes + length - last, last, &a, &b);
  return ((marks | mark_unusual (a) | mark_unusual (b)) & 0x80 * EACH_BYTE) == 0;
}

/* Whether @key may look like another key. Counts its invisible characters and odd spaces. */
static gboolean
inspect_key (NphReader *self, NphSpan key, guint32 line)
{
  gboolean odd = FALSE, odd_space = FALSE;

  if (is_plain_word (key))
    return FALSE;
  if (nph_span_length (nph_span_trim (key)) != nph_span_length (key))
    {
      nph_reader_count (self, NPH_EVENT_KEPT_SPACE, line, key);
      return FALSE;
    }
  if (is_plain_ascii (key) || !g_utf8_validate_len (key.start, nph_span_length (key), NULL))
    return FALSE;

  for (const char *at = key.start; at < key.end; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      if (nph_unichar_is_invisible (character))
        {
          nph_reader_count (self, NPH_EVENT_INVISIBLE, line, key);
          odd = TRUE;
          break;
        }
      odd |= character >= FIRST_COMBINING_MARK;
      odd_space |= is_odd_space (character);
    }
  if (odd_space)
    nph_reader_count (self, NPH_EVENT_ODD_SPACE, line, key);
  return (odd || odd_space) && nph_span_length (key) <= MAX_COMPARED_BYTES;
}

/* Returns (transfer full) @key as it looks, but not yet normalised. */
static char *
strip_invisible (NphKey key)
{
  GString *visible = g_string_sized_new (key.length);
  const char *end = (const char *) key.data + key.length;

  for (const char *at = (const char *) key.data; at < end; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      if (!nph_unichar_is_invisible (character) && !is_variation_selector (character))
        g_string_append_unichar (visible, is_odd_space (character) ? ' ' : character);
    }
  return g_string_free (visible, FALSE);
}

static gboolean
has_invisible (NphKey key)
{
  g_autofree char *visible = strip_invisible (key);

  return !nph_key_equal (key, nph_span_to_key (nph_span_of (visible)), FALSE);
}

static void
note_twins (NphReader *self, guint32 one, guint32 other, guint32 line, gulong count)
{
  NphKey first = nph_key_set_get (self->keys, MIN (one, other));
  NphKey second = nph_key_set_get (self->keys, MAX (one, other));
  g_autofree char *first_text = nph_key_display (NPH_KEY_TEXT, first, NPH_QUOTED_CHARS);
  g_autofree char *second_text = nph_key_display (NPH_KEY_TEXT, second, NPH_QUOTED_CHARS);

  if (has_invisible (first) || has_invisible (second))
    nph_reader_note (self,
                     ngettext ("%s pair of keys looks the same, and is kept: “%s” and “%s” differ "
                               "only by an invisible character, on line %u",
                               "%s pairs of keys look the same, and are kept. The first, “%s” and "
                               "“%s”, differ only by an invisible character, on line %u",
                               count),
                     NPH_COUNT_TEXT (count), first_text, second_text, line);
  else
    nph_reader_note (self,
                     ngettext ("%s pair of keys looks the same, and is kept: “%s” and “%s” differ "
                               "only by Unicode normalisation, on line %u",
                               "%s pairs of keys look the same, and are kept. The first, “%s” and "
                               "“%s”, differ only by Unicode normalisation, on line %u",
                               count),
                     NPH_COUNT_TEXT (count), first_text, second_text, line);
}

/* Such keys are kept as they are, since the program that looks them up will not normalise them
 * either. */
void
nph_reader_find_lookalikes (NphReader *self)
{
  const NphKeySet *keys = self->keys;
  g_autoptr (GHashTable) looks = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint32 one = 0, other = 0, line = 0;
  gulong count = 0;

  for (guint i = 0; i < self->odd_keys->len && !nph_cancel_is_requested (self->cancel); i++)
    {
      guint32 index = g_array_index (self->odd_keys, OddKey, i).index;
      g_autofree char *visible = strip_invisible (nph_key_set_get (keys, index));
      g_autofree char *look = g_utf8_normalize (visible, -1, G_NORMALIZE_NFC);
      guint32 twin = nph_key_set_find (keys, nph_span_to_key (nph_span_of (look)));

      if (!spend_memory (self, strlen (look)))
        return;
      if (twin == NPH_NO_KEY)
        twin = GPOINTER_TO_UINT (g_hash_table_lookup (looks, look)) - 1;
      if (twin == NPH_NO_KEY)
        g_hash_table_insert (looks, g_steal_pointer (&look), GUINT_TO_POINTER (index + 1));
      else if (twin != index && count++ == 0)
        {
          one = twin;
          other = index;
          line = g_array_index (self->odd_keys, OddKey, i).line;
        }
    }
  if (count > 0)
    note_twins (self, one, other, line, count);
}

gboolean
nph_reader_goes_on (NphReader *self)
{
  return !nph_cancel_set_error (self->cancel, &self->error);
}

gboolean
nph_reader_is_comment (const NphReader *self, NphSpan line)
{
  const char *prefix = self->options->comment;

  return prefix != NULL &&
         (nph_span_has_prefix (line, prefix) ||
          (!self->options->raw && nph_span_has_prefix (nph_span_trim (line), prefix)));
}

NphSpan
nph_reader_trim (NphReader *self, NphSpan text, guint32 line)
{
  NphSpan trimmed = nph_span_trim (text);

  if (self->options->key_type != NPH_KEY_TEXT)
    return trimmed;
  if (self->options->raw)
    return text;
  if (trimmed.start < trimmed.end && nph_span_length (trimmed) != nph_span_length (text))
    nph_reader_count (self, NPH_EVENT_TRIMMED, line, trimmed);
  return trimmed;
}

/* A suspicion, which gives a note. Certain cases, such as the integer 4.00638E+12, are errors of
 * nph_key_parse(). */
static gboolean
looks_rounded (const NphReader *self, NphSpan text)
{
  gsize length = nph_span_length (text);

  if (length < 6 || !g_ascii_isdigit (text.start[0]))
    return FALSE;
  if (self->options->key_type == NPH_KEY_TEXT)
    return (text.start[1] == '.' || text.start[1] == ',') && text.end[-4] == 'E' &&
           text.end[-3] == '+';
  if (self->options->key_type != NPH_KEY_INTEGER || self->detected.format != NPH_FORMAT_CSV ||
      length <= SPREADSHEET_DIGITS + 2 || !g_ascii_isdigit (text.start[1]))
    return FALSE;

  for (gsize i = SPREADSHEET_DIGITS; i < length; i++)
    if (text.start[i] != '0')
      return FALSE;
  return TRUE;
}

static gboolean
check_value (NphReader *self, NphSpan value, guint32 line)
{
  gsize length = nph_span_length (value);

  if (length > NPH_MAX_KEY_BYTES)
    return nph_reader_fail (
        self, line, _ ("a value is longer than the limit of %s bytes. Choose another column"),
        NPH_COUNT_TEXT (NPH_MAX_KEY_BYTES));
  if (!g_utf8_validate_len (value.start, length, NULL))
    return nph_reader_fail (
        self, line,
        _ ("a value has a zero byte or is not UTF-8, which no table can hold. Remove that"));
  return spend_memory (self, length);
}

static gboolean
keep_value (NphReader *self, NphSpan value, guint32 line)
{
  if (!check_value (self, value, line))
    return FALSE;
  if (self->values == NULL)
    self->values = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (self->values, g_strndup (value.start, nph_span_length (value)));
  g_array_append_val (self->key_lines, line);
  return TRUE;
}

static gboolean
take_other_value (NphReader *self, guint32 index, NphSpan text, NphSpan value, guint32 line)
{
  char **kept = (char **) &self->values->pdata[index];

  if (self->options->repeats == NPH_REPEATS_ERROR)
    {
      g_autofree char *key = nph_span_quote (text);
      g_autofree char *one = nph_span_quote (nph_span_of (*kept));
      g_autofree char *other = nph_span_quote (value);

      return nph_reader_blame (self, "repeats", 0,
                               _ ("the key “%s” has two values: “%s” on line %u and “%s” on line "
                                  "%u. Keep one of them, or use %s first or last"),
                               key, one, g_array_index (self->key_lines, guint32, index), other,
                               line, nph_option_name ("repeats"));
    }
  if (self->options->repeats == NPH_REPEATS_LAST)
    {
      if (!check_value (self, value, line))
        return FALSE;
      g_free (*kept);
      *kept = g_strndup (value.start, nph_span_length (value));
    }
  nph_reader_count (self, NPH_EVENT_OTHER_VALUE, line, text);
  return TRUE;
}

static gboolean
take_repeat (NphReader *self, guint32 index, NphSpan text, const NphSpan *value, guint32 line)
{
  if (value != NULL && !nph_key_equal (nph_span_to_key (nph_span_of (self->values->pdata[index])),
                                       nph_span_to_key (*value), FALSE))
    return take_other_value (self, index, text, *value, line);
  if (!self->options->queries)
    nph_reader_count (self, NPH_EVENT_REPEAT, line, text);
  return TRUE;
}

static gboolean
fail_on_line (NphReader *self, GError *cause, guint32 line)
{
  nph_reader_fail (self, line, "%s", cause->message);
  g_error_free (cause);
  return FALSE;
}

gboolean
nph_reader_add (NphReader *self, NphSpan text, const NphSpan *value, guint32 line)
{
  NphKeyType type = self->options->key_type;
  NphKey key = nph_span_to_key (text);
  GError *cause = NULL;
  guint32 size, index;

  if (self->keys == NULL)
    self->keys = nph_key_set_new (type, self->ignore_case);
  if (self->options->queries)
    value = NULL;
  size = nph_key_set_get_size (self->keys);
  if (size == self->max_keys || !nph_reader_goes_on (self))
    return FALSE;

  /* The key set refuses what is too long to parse. */
  if (type != NPH_KEY_TEXT && key.length <= NPH_MAX_SPELLING_BYTES)
    {
      text = nph_span_trim (text);
      if (!nph_key_parse (type, text.start, nph_span_length (text), self->scratch, &cause))
        return fail_on_line (self, cause, line);
      key = (NphKey){ self->scratch->data, self->scratch->len };
    }
  index = nph_key_set_add (self->keys, key, &cause);
  if (index == NPH_NO_KEY)
    return fail_on_line (self, cause, line);
  if (index < size)
    return take_repeat (self, index, text, value, line);

  if (looks_rounded (self, text))
    nph_reader_count (self, NPH_EVENT_ROUNDED, line, text);
  if (type == NPH_KEY_TEXT && inspect_key (self, text, line))
    {
      if (!spend_memory (self, 0))
        return FALSE;
      g_array_append_vals (self->odd_keys, &(OddKey){ index, line }, 1);
    }
  return value == NULL || keep_value (self, *value, line);
}

/* Returns (transfer full) a name as it is compared: any case, any spaces, any normalisation. */
static char *
fold_name (NphSpan name)
{
  g_autofree char *valid = NULL;
  g_autofree char *folded = NULL;
  g_autofree char *normal = NULL;
  GString *squeezed = g_string_new (NULL);

  name = nph_span_trim (name);
  valid = g_utf8_make_valid (name.start, (gssize) MIN (nph_span_length (name), MAX_NAME_BYTES));
  folded = g_utf8_casefold (valid, -1);
  normal = g_utf8_normalize (folded, -1, G_NORMALIZE_NFKC);
  for (const char *at = normal; *at != '\0'; at++)
    if (!g_ascii_isspace (*at) || !g_ascii_isspace (at[1]))
      g_string_append_c (squeezed, g_ascii_isspace (*at) ? ' ' : *at);
  return g_string_free (squeezed, FALSE);
}

gboolean
nph_column_name_matches (NphSpan cell, const char *name)
{
  g_autofree char *one = fold_name (cell);
  g_autofree char *other = fold_name (nph_span_of (name));

  return *one != '\0' && g_str_equal (one, other);
}

guint
nph_column_number (const char *name)
{
  guint64 number = 0;

  return name != NULL && g_ascii_string_to_unsigned (name, 10, 1, G_MAXINT, &number, NULL)
             ? (guint) number
             : 0;
}

static char *
describe_column (char **columns, guint number)
{
  g_autofree char *name = nph_span_quote (nph_span_of (columns[number - 1]));

  /* Translators: a column's number and its name. */
  return *name != '\0' ? g_strdup_printf (_ ("%u “%s”"), number, name)
                       : g_strdup_printf ("%u", number);
}

static gboolean
fail_missing (NphReader *self, const char *name, guint32 line)
{
  char **columns = self->detected.columns;
  g_autoptr (GString) list = g_string_new (NULL);
  g_autofree char *shown = nph_span_quote (nph_span_of (name));

  for (guint i = 0; columns[i] != NULL && i <= LISTED_COLUMNS; i++)
    {
      g_autofree char *column =
          i < LISTED_COLUMNS ? describe_column (columns, i + 1) : g_strdup ("…");

      g_string_append_printf (list, i > 0 ? ", %s" : "%s", column);
    }
  return nph_reader_fail (self, line,
                          _ ("there is no column “%s”. Choose one of these, by name or number: %s"),
                          shown, list->str);
}

static gboolean
find_column (NphReader *self, const char *name, guint32 line, guint *number)
{
  char **columns = self->detected.columns;
  g_autofree char *shown = nph_span_quote (nph_span_of (name));
  guint found = nph_column_number (name);

  if (found > g_strv_length (columns))
    found = 0;
  /* The exact name wins over one in another case. */
  for (int exact = TRUE; exact >= FALSE && found == 0; exact--)
    for (guint i = 0; columns[i] != NULL; i++)
      if (exact ? g_str_equal (columns[i], name)
                : nph_column_name_matches (nph_span_of (columns[i]), name))
        {
          if (found != 0)
            return nph_reader_fail (
                self, line, _ ("columns %u and %u are both named “%s”. Choose one by its number"),
                found, i + 1, shown);
          found = i + 1;
        }
  *number = found;
  return found != 0 || fail_missing (self, name, line);
}

gboolean
nph_reader_choose_columns (NphReader *self, guint32 line)
{
  const NphReadOptions *options = self->options;
  NphDetected *detected = &self->detected;
  g_autofree char *column = NULL;

  detected->column = 1;
  if (options->column != NULL && !find_column (self, options->column, line, &detected->column))
    return FALSE;
  if (options->value_column != NULL &&
      !find_column (self, options->value_column, line, &detected->value_column))
    return FALSE;

  column = describe_column (detected->columns, detected->column);
  if (options->column == NULL && detected->columns[1] != NULL)
    nph_reader_note (self, _ ("Took the keys from column %s (%s chooses another)"), column,
                     nph_option_name ("column"));
  else
    nph_reader_detail (self, _ ("Took the keys from column %s"), column);
  return TRUE;
}
