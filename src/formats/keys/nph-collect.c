/* From a parser's text to the key set, with repeats and values. */
#include "formats/keys/nph-reader.h"

#include "core/nph-memory.h"

#include <glib/gi18n-lib.h>

/* A spreadsheet keeps this many digits, and writes zeros for the rest. */
#define SPREADSHEET_DIGITS 15

#define UNCHECKED_BYTES (1 << 20)
#define BYTES_PER_ITEM 32

gboolean
nph_reader_check_memory (NphReader *self, guint64 needed)
{
  return needed < UNCHECKED_BYTES || needed < nph_memory_available () ||
         nph_reader_fail (
             self, 0,
             _ ("there is not enough memory to read it. Split the keys among several tables"));
}

gboolean
nph_reader_spend_memory (NphReader *self, gsize size)
{
  guint64 n_keys = nph_key_set_get_size (self->file->keys);

  self->unchecked_bytes += size + BYTES_PER_ITEM;
  if (self->unchecked_bytes < UNCHECKED_BYTES)
    return TRUE;
  self->unchecked_bytes = 0;
  /* Before the next check, the lists may double and the keys' bytes grow by half. */
  return nph_reader_check_memory (self, 4 * (guint64) UNCHECKED_BYTES +
                                            2 * n_keys * BYTES_PER_ITEM +
                                            nph_key_set_get_bytes (self->file->keys) / 2);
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

/* Where it cannot be proved, as it is for 4.00638E+12 as an integer, it is only noted. */
static gboolean
looks_rounded (const NphReader *self, NphSpan text)
{
  gsize length = nph_span_length (text);

  if (length < 6 || !g_ascii_isdigit (text.start[0]))
    return FALSE;
  if (self->options->key_type == NPH_KEY_TEXT)
    return (text.start[1] == '.' || text.start[1] == ',') && text.end[-4] == 'E' &&
           text.end[-3] == '+';
  if (self->options->key_type != NPH_KEY_INTEGER || self->file->detected.format != NPH_FORMAT_CSV ||
      length <= SPREADSHEET_DIGITS + 2 || !g_ascii_isdigit (text.start[1]))
    return FALSE;

  for (gsize i = SPREADSHEET_DIGITS; i < length; i++)
    if (text.start[i] != '0')
      return FALSE;
  return TRUE;
}

static gboolean
keep_value (NphReader *self, NphSpan value, guint32 line)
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

  if (!nph_reader_spend_memory (self, length))
    return FALSE;
  if (self->file->values == NULL)
    self->file->values = g_ptr_array_new_with_free_func (g_free);
  g_ptr_array_add (self->file->values, g_strndup (value.start, length));
  g_array_append_val (self->key_lines, line);
  return TRUE;
}

static gboolean
take_repeat (NphReader *self, guint32 index, NphSpan text, const NphSpan *value, guint32 line)
{
  NphSpan first = value != NULL ? nph_span_of (self->file->values->pdata[index]) : text;

  if (value != NULL && !nph_key_equal (nph_span_to_key (first), nph_span_to_key (*value), FALSE))
    {
      g_autofree char *key = nph_span_quote (text);
      g_autofree char *one = nph_span_quote (first);
      g_autofree char *other = nph_span_quote (*value);

      return nph_reader_fail (
          self, 0,
          _ ("the key “%s” has two values: “%s” on line %u and “%s” on line %u. Keep one of them"),
          key, one, g_array_index (self->key_lines, guint32, index), other, line);
    }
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

  if (self->file->keys == NULL)
    self->file->keys = nph_key_set_new (type, self->ignore_case);
  if (self->options->queries)
    value = NULL;
  size = nph_key_set_get_size (self->file->keys);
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
  index = nph_key_set_add (self->file->keys, key, &cause);
  if (index == NPH_NO_KEY)
    return fail_on_line (self, cause, line);
  if (index < size)
    return take_repeat (self, index, text, value, line);

  if (looks_rounded (self, text))
    nph_reader_count (self, NPH_EVENT_ROUNDED, line, text);
  if (type == NPH_KEY_TEXT && nph_reader_inspect_key (self, text, line))
    {
      if (!nph_reader_spend_memory (self, 0))
        return FALSE;
      g_array_append_val (self->odd_keys, index);
    }
  return value == NULL || keep_value (self, *value, line);
}
