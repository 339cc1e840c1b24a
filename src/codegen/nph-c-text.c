#include "codegen/nph-c-text.h"

#include <string.h>

#define LITERAL_WIDTH 92
#define LINE_WIDTH 96
/* MSVC takes no more in literals that are joined, with the NUL. */
#define MAX_JOINED_BYTES 65535

/* An octal escape ends after three digits, where a hex one would swallow the next character. */
static void
append_octal (GString *source, guint8 byte)
{
  const char escape[] = { '\\', (char) ('0' + (byte >> 6)), (char) ('0' + (byte >> 3 & 7)),
                          (char) ('0' + (byte & 7)) };

  g_string_append_len (source, escape, sizeof escape);
}

void
nph_c_append_literal (GString *source, NphKey bytes)
{
  gsize start = source->len;

  g_string_append_c (source, '"');
  for (gsize i = 0; i < bytes.length; i++)
    {
      guint8 byte = bytes.data[i];
      gboolean could_be_trigraph = byte == '?' && i > 0 && bytes.data[i - 1] == '?';

      if (source->len - start >= LITERAL_WIDTH)
        {
          g_string_append (source, "\"\n    \"");
          start = source->len;
        }
      if (byte == '"' || byte == '\\' || could_be_trigraph)
        g_string_append_c (source, '\\');
      if (g_ascii_isprint (byte))
        g_string_append_c (source, (char) byte);
      else
        append_octal (source, byte);
    }
  g_string_append_c (source, '"');
}

static void
append_quoted (GString *source, const char *word)
{
  g_string_append_c (source, '\'');
  for (const char *at = word; *at != '\0'; at++)
    if (*at == '\'')
      g_string_append (source, "'\\''");
    else if (*at == '\n')
      g_string_append (source, "\n"); /* $(...) would drop it */
    else if (!g_ascii_isprint (*at))
      {
        g_string_append (source, "'\"$(printf '");
        for (; *at != '\0' && *at != '\n' && !g_ascii_isprint (*at); at++)
          append_octal (source, (guint8) *at);
        g_string_append (source, "')\"'");
        at--;
      }
    else
      {
        g_string_append_c (source, *at);
        /* Empty quotes part what would be a trigraph, a spliced line or a comment's edge. */
        if (*at == '?' || *at == '\\' || g_str_has_prefix (at, "/*") || g_str_has_prefix (at, "*/"))
          g_string_append (source, "''");
      }
  g_string_append_c (source, '\'');
}

void
nph_c_append_shell_word (GString *source, const char *word)
{
  gsize plain = strspn (word, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-+=.,/:@");

  if (plain > 0 && word[plain] == '\0')
    g_string_append (source, word);
  else
    append_quoted (source, word);
}

/* Filled from its end. printf would take most of the time that a header needs. */
typedef struct
{
  char text[32];
  gsize length;
} Item;

static void
prepend (Item *item, char character)
{
  item->text[sizeof item->text - ++item->length] = character;
}

static inline void
prepend_digits (Item *item, guint64 number, guint base, guint at_least)
{
  for (guint i = 0; i < at_least || number > 0; i++, number /= base)
    prepend (item, "0123456789abcdef"[number % base]);
}

static void
add (NphCList *self, Item *item)
{
  if (self->source->len == 0 || self->source->len - self->line_start + item->length > LINE_WIDTH)
    {
      self->line_start = self->source->len;
      g_string_append (self->source, "\n ");
    }
  prepend (item, ' ');
  g_string_append_len (self->source, item->text + sizeof item->text - item->length,
                       (gssize) item->length);
  g_string_append_c (self->source, ',');
}

void
nph_c_list_add (NphCList *self, gint64 number)
{
  Item item = { 0 };

  prepend_digits (&item, (guint64) ABS (number), 10, 1);
  if (number < 0)
    prepend (&item, '-');
  add (self, &item);
}

void
nph_c_list_add_unsigned (NphCList *self, guint64 number)
{
  Item item = { 0 };

  prepend (&item, 'u');
  prepend_digits (&item, number, 10, 1);
  add (self, &item);
}

void
nph_c_list_add_hex (NphCList *self, guint32 number, guint digits)
{
  Item item = { 0 };

  prepend_digits (&item, number, 16, digits);
  prepend (&item, 'x');
  prepend (&item, '0');
  add (self, &item);
}

const char *
nph_c_unsigned_type (guint64 largest)
{
  return largest <= G_MAXUINT8 ? "uint8_t" : largest <= G_MAXUINT16 ? "uint16_t" : "uint32_t";
}

static void
end_part (NphCPool *self)
{
  if (self->size == self->part_start)
    return;
  g_string_append_printf (self->type, "%s part%u[%" G_GSIZE_FORMAT "];",
                          self->n_parts == 0 ? "struct { char" : "\n  char", self->n_parts,
                          self->size - self->part_start);
  g_string_append_c (self->items, ',');
  self->part_start = self->size;
  self->n_parts++;
}

static void
append_characters (GString *source, NphKey bytes)
{
  for (gsize i = 0; i < bytes.length; i++)
    {
      g_string_append (source, i % 12 == 0 ? "\n    '" : " '");
      append_octal (source, bytes.data[i]);
      g_string_append (source, "',");
    }
}

void
nph_c_pool_add (NphCPool *self, NphKey head, NphKey bytes)
{
  gsize size = head.length + bytes.length + 1;

  if (self->size - self->part_start + size > MAX_JOINED_BYTES)
    end_part (self);
  /* The last string of a part has the literal's own NUL. */
  if (self->size > self->part_start)
    g_string_insert (self->items, (gssize) self->items->len - 1, "\\0");
  self->size += size;
  g_string_append (self->items, "\n  ");
  if (size > MAX_JOINED_BYTES)
    {
      g_string_append_c (self->items, '{');
      append_characters (self->items, head);
      append_characters (self->items, bytes);
      g_string_append (self->items, " 0 }");
      return;
    }
  if (head.length > 0)
    {
      nph_c_append_literal (self->items, head);
      g_string_append_c (self->items, ' ');
    }
  nph_c_append_literal (self->items, bytes);
}

void
nph_c_pool_end (NphCPool *self)
{
  end_part (self);
  g_string_append (self->type, " }");
}
