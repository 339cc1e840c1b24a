#include "learn/stepper/nph-script.h"

#include "core/nph-settings.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define LITERAL ':'
#define MINUS "−"
#define SEPARATORS " \t\r\n,;"

/* The digits of @text, or NULL if it is no whole number. */
static const char *
find_digits (const char *text, gboolean *is_negative, guint *base)
{
  gboolean has_minus = g_str_has_prefix (text, MINUS);

  *is_negative = has_minus || *text == '-';
  text += has_minus ? strlen (MINUS) : *text == '-' || *text == '+';
  *base = g_ascii_strncasecmp (text, "0x", 2) == 0 ? 16 : 10;
  text += *base == 16 ? 2 : 0;
  return *text != '\0' &&
                 text[strspn (text, *base == 16 ? G_CSET_DIGITS "abcdefABCDEF" : G_CSET_DIGITS)] ==
                     '\0'
             ? text
             : NULL;
}

static gboolean
read_number (const char *text, NphKeyNumber *number)
{
  guint base;
  const char *digits = find_digits (text, &number->is_negative, &base);

  if (digits == NULL ||
      !g_ascii_string_to_unsigned (digits, base, 0,
                                   number->is_negative ? (guint64) G_MAXINT64 + 1 : G_MAXUINT64,
                                   &number->magnitude, NULL))
    return FALSE;
  number->is_negative &= number->magnitude > 0;
  return TRUE;
}

static char *
spell_key (const NphKeySet *keys, guint32 index)
{
  GString *text = g_string_new (NULL);

  nph_key_append (text, nph_key_set_get_key_type (keys), nph_key_set_get (keys, index));
  return g_string_free (text, FALSE);
}

gboolean
nph_key_read_number (const NphKeySet *keys, guint32 index, NphKeyNumber *number)
{
  g_autofree char *text = NULL;
  NphKeyType type;

  g_return_val_if_fail (keys != NULL && index < nph_key_set_get_size (keys), FALSE);

  type = nph_key_set_get_key_type (keys);
  text = spell_key (keys, index);
  return (type == NPH_KEY_TEXT || type == NPH_KEY_INTEGER) && read_number (text, number);
}

gboolean
nph_keys_are_numbers (const NphKeySet *keys)
{
  NphKeyNumber number;

  g_return_val_if_fail (keys != NULL, FALSE);

  for (guint32 i = 0; i < nph_key_set_get_size (keys); i++)
    if (!nph_key_read_number (keys, i, &number))
      return FALSE;
  return TRUE;
}

/* Reading */

/* Until the keys' type is known, an operation's key is an index into @spellings. */
typedef struct
{
  GPtrArray *spellings;
  GArray *operations;
  NphOperationKind kind;
  gboolean wants_size;
} Reader;

static void
reader_clear (Reader *reader)
{
  g_ptr_array_unref (reader->spellings);
  g_clear_pointer (&reader->operations, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, reader_clear)

static Reader
reader_start (NphOperationKind kind)
{
  return (Reader){ g_ptr_array_new_with_free_func (g_free),
                   g_array_new (FALSE, FALSE, sizeof (NphOperation)),
                   kind == NPH_OPERATION_RESIZE ? NPH_OPERATION_INSERT : kind,
                   kind == NPH_OPERATION_RESIZE };
}

static gboolean
refuse_size (GError **error)
{
  g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
               _ ("“resize” needs a number of slots after it, from %d to %d. To use the word as a "
                  "key, write “:resize”."),
               NPH_TRACE_MIN_SLOTS, NPH_TRACE_MAX_SLOTS);
  return FALSE;
}

static gboolean
read_word (Reader *reader, const char *word, GError **error)
{
  NphOperation operation = { reader->kind, reader->spellings->len };
  guint64 size;

  if (reader->wants_size)
    {
      if (!g_ascii_string_to_unsigned (word, 10, NPH_TRACE_MIN_SLOTS, NPH_TRACE_MAX_SLOTS, &size,
                                       NULL))
        return refuse_size (error);
      operation = (NphOperation){ NPH_OPERATION_RESIZE, NPH_NO_KEY, (guint32) size };
      reader->wants_size = FALSE;
    }
  else
    {
      for (NphOperationKind kind = 0; kind < NPH_N_OPERATIONS; kind++)
        if (g_str_equal (word, nph_operation_names[kind]))
          {
            reader->wants_size = kind == NPH_OPERATION_RESIZE;
            reader->kind = reader->wants_size ? reader->kind : kind;
            return TRUE;
          }
      g_ptr_array_add (reader->spellings, g_strdup (word + (*word == LITERAL)));
    }

  if (reader->operations->len >= NPH_SCRIPT_MAX_OPERATIONS)
    {
      g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                   _ ("The stepper has room for %d operations. Give fewer."),
                   NPH_SCRIPT_MAX_OPERATIONS);
      return FALSE;
    }
  g_array_append_val (reader->operations, operation);
  return TRUE;
}

/* Returns (transfer full) @text without the brackets that a book puts round a list. */
static char *
unwrap (const char *text)
{
  static const char *const brackets[][2] = {
    { "{", "}" }, { "[", "]" }, { "(", ")" }, { "⟨", "⟩" }
  };
  g_auto (GStrv) pieces = g_strsplit (text, "\u00a0", -1);
  char *list = g_strstrip (g_strjoinv (" ", pieces));

  for (gsize i = 0; i < G_N_ELEMENTS (brackets); i++)
    if (g_str_has_prefix (list, brackets[i][0]) && g_str_has_suffix (list, brackets[i][1]))
      {
        list[strlen (list) - strlen (brackets[i][1])] = '\0';
        memset (list, ' ', strlen (brackets[i][0]));
      }
  return list;
}

static gboolean
read_list (Reader *reader, const char *text, GError **error)
{
  g_autofree char *list = unwrap (text);

  for (const char *at = list; *(at += strspn (at, SEPARATORS)) != '\0';)
    {
      const char *close = *at == '"' ? strchr (at + 1, '"') : NULL;
      gsize length = close != NULL ? (gsize) (close - at) : strcspn (at, SEPARATORS);
      g_autofree char *word = g_strndup (at, length);

      if (close != NULL)
        word[0] = LITERAL;
      if (!read_word (reader, word, error))
        return FALSE;
      at += length + (close != NULL);
    }
  return TRUE;
}

/* One spelling for each number, so that 7 and 07 are one key. Sets the @type that holds them. */
static gboolean
settle_numbers (GPtrArray *spellings, NphKeyType *type, GError **error)
{
  NphKeyNumber number;
  guint base;

  *type = NPH_KEY_TEXT;
  for (guint i = 0; i < spellings->len; i++)
    if (find_digits (spellings->pdata[i], &number.is_negative, &base) == NULL)
      return TRUE;
  *type = NPH_KEY_INTEGER;
  for (guint i = 0; i < spellings->len; i++)
    {
      if (!read_number (spellings->pdata[i], &number))
        {
          g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                       _ ("The key %.40s does not fit in 64 bits. Give a number nearer to 0."),
                       (const char *) spellings->pdata[i]);
          return FALSE;
        }
      g_free (spellings->pdata[i]);
      spellings->pdata[i] =
          g_strdup_printf ("%s%" G_GUINT64_FORMAT, number.is_negative ? "-" : "", number.magnitude);
      if (number.is_negative)
        *type = NPH_KEY_TEXT;
    }
  return TRUE;
}

/* Hex keys and pairs stay what they are in @old, which is nullable. */
static NphScript *
finish (Reader *reader, const NphKeySet *old, GError **error)
{
  g_autoptr (NphScript) self = g_new0 (NphScript, 1);
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autofree guint32 *indexes = g_new (guint32, reader->spellings->len);
  NphKeyType type = old != NULL ? nph_key_set_get_key_type (old) : NPH_KEY_TEXT;

  if ((type == NPH_KEY_TEXT || type == NPH_KEY_INTEGER) &&
      !settle_numbers (reader->spellings, &type, error))
    return NULL;
  self->keys = nph_key_set_new (type, type == NPH_KEY_TEXT && old != NULL &&
                                          nph_key_set_get_ignore_case (old));
  if (reader->wants_size)
    {
      refuse_size (error);
      return NULL;
    }
  for (guint i = 0; i < reader->spellings->len; i++)
    {
      const char *text = reader->spellings->pdata[i];

      if (!nph_key_parse (type, text, strlen (text), bytes, error))
        return NULL;
      indexes[i] = nph_key_set_add (self->keys, (NphKey){ bytes->data, bytes->len }, error);
      if (indexes[i] == NPH_NO_KEY)
        return NULL;
      if (indexes[i] >= NPH_TRACE_MAX_KEYS)
        {
          g_set_error (error, NPH_ERROR, NPH_ERROR_INPUT,
                       _ ("The stepper has room for %d different keys. Give fewer."),
                       NPH_TRACE_MAX_KEYS);
          return NULL;
        }
    }

  self->n_operations = reader->operations->len;
  self->operations = g_array_steal (reader->operations, NULL);
  for (guint i = 0; i < self->n_operations; i++)
    if (self->operations[i].kind != NPH_OPERATION_RESIZE)
      self->operations[i].key = indexes[self->operations[i].key];
  return g_steal_pointer (&self);
}

NphScript *
nph_script_new (const char *const *words, GError **error)
{
  g_auto (Reader) reader = reader_start (NPH_OPERATION_INSERT);

  for (; words != NULL && *words != NULL; words++)
    {
      gboolean is_literal = **words == LITERAL;
      g_auto (GStrv) pieces = g_strsplit_set (*words, is_literal ? "" : ",\n", -1);

      for (char **piece = pieces; *piece != NULL; piece++)
        if ((is_literal || *g_strstrip (*piece) != '\0') && !read_word (&reader, *piece, error))
          return NULL;
    }
  return finish (&reader, NULL, error);
}

NphScript *
nph_script_extend (const NphKeySet *keys,
                   const NphOperation *operations,
                   guint n_operations,
                   NphOperationKind kind,
                   const char *text,
                   GError **error)
{
  g_auto (Reader) reader = reader_start (kind);

  g_return_val_if_fail (text != NULL, NULL);

  for (guint32 i = 0; keys != NULL && i < nph_key_set_get_size (keys); i++)
    g_ptr_array_add (reader.spellings, spell_key (keys, i));
  g_array_append_vals (reader.operations, operations, n_operations);
  return read_list (&reader, text, error) ? finish (&reader, keys, error) : NULL;
}

void
nph_script_free (NphScript *self)
{
  g_clear_pointer (&self->keys, nph_key_set_unref);
  g_free (self->operations);
  g_free (self);
}

/* Spelling */

static void
append_quoted (GString *command, const char *word)
{
  static const char plain[] = G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "+-_.:/";
  g_autofree char *quoted = g_shell_quote (word);

  g_string_append_printf (command, " %s",
                          word[strspn (word, plain)] == '\0' && *word != '\0' ? word : quoted);
}

static void
append_options (GString *command, const NphKeySet *keys, const NphTraceSetup *setup)
{
  const NphSchemeSpec *scheme = &nph_schemes[setup->scheme];
  gboolean is_usual_hash = setup->hash == NPH_HASH_IDENTITY ||
                           (setup->hash == NPH_HASH_MIX && !nph_keys_are_numbers (keys));
  char load[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_printf (command, " --method %s --slots %u", scheme->name, setup->n_slots);
  for (NphPart part = 0; part < NPH_N_PARTS; part++)
    if (setup->formulas[part] != NULL && nph_scheme_takes (setup->scheme, part))
      {
        g_string_append_printf (command, " --%s", nph_part_names[part]);
        append_quoted (command, setup->formulas[part]);
      }
  if (!is_usual_hash && setup->scheme != NPH_SCHEME_BINARY)
    g_string_append_printf (command, " --hash %s",
                            nph_setting_find ("hash")->choices[setup->hash].name);
  if (setup->k != 0 && scheme->uses_k)
    g_string_append_printf (command, " --k %u", setup->k);
  if (setup->insert_at_head && setup->scheme == NPH_SCHEME_CHAINING)
    g_string_append (command, " --insert-at head");
  if (setup->grow_at > 0 && scheme->code[NPH_OPERATION_RESIZE] != NULL)
    g_string_append_printf (command, " --grow-at %s",
                            g_ascii_formatd (load, sizeof load, "%.15g", setup->grow_at));
  if (setup->allow_zero_step)
    g_string_append (command, " --allow-zero-step");
  if (setup->no_tombstones)
    g_string_append (command, " --no-tombstones");
}

/* Whether the bare @key would be read as something else. */
static gboolean
needs_colon (const char *key)
{
  return *key == '\0' || *key == LITERAL || g_ascii_isspace (*key) ||
         g_ascii_isspace (key[strlen (key) - 1]) || strpbrk (key, ",\n") != NULL ||
         g_strv_contains (nph_operation_names, key);
}

char *
nph_script_spell_command (const NphKeySet *keys,
                          const NphTraceSetup *setup,
                          const NphOperation *operations,
                          guint n_operations)
{
  g_autoptr (GString) words = g_string_new (NULL);
  NphOperationKind kind = NPH_OPERATION_INSERT;
  gboolean has_dash = FALSE;
  GString *command;

  g_return_val_if_fail (keys != NULL && setup != NULL, NULL);

  for (const NphOperation *at = operations; n_operations-- > 0; at++)
    {
      g_autofree char *key = NULL;
      g_autofree char *word = NULL;

      if (nph_schemes[setup->scheme].code[at->kind] == NULL)
        continue;
      if (at->kind == NPH_OPERATION_RESIZE)
        {
          g_string_append_printf (words, " resize %u", at->n_slots);
          continue;
        }
      if (at->kind != kind)
        append_quoted (words, nph_operation_names[at->kind]);
      kind = at->kind;
      key = spell_key (keys, at->key);
      word = g_strconcat (needs_colon (key) ? ":" : "", key, NULL);
      has_dash |= *word == '-';
      append_quoted (words, word);
    }

  command = g_string_new ("nph trace");
  append_options (command, keys, setup);
  g_string_append_printf (command, "%s%s", has_dash ? " --" : "", words->str);
  return g_string_free (command, FALSE);
}
