/* A header's arrays. They hold offsets and never pointers, so they need no relocations. */
#include "core/nph-tag.h"
#include "formats/nph-header-parts.h"
#include "formats/nph-header-text.h"

#include <string.h>

#define LINE_WIDTH 96

static const char tags_start[] =
    "/* For each slot, seven bits of its key's hash, and 0x80 if a search goes on from it. */\n"
    "static const uint8_t $_nph_tags[@slots@] = {";

static const char slots_start[] = "/* For each slot, where its key starts in the pool, and the "
                                  "key's index or -1. A key ends where\n"
                                  " * the next slot's starts. */\n"
                                  "static const struct $_nph_slot\n"
                                  "{\n"
                                  "  @offset@ offset;\n"
                                  "  @index@ index;\n"
                                  "} $_nph_slots[@slots@ + 1] = {";

static const char pool_start[] = "/* The keys, in the order of their slots. */\n"
                                 "static const char $_nph_pool[] =";

static const char pool_end[] = "\n"
                               "  /* Two words can be read at any key. */\n"
                               "  \"\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\";\n"
                               "\n";

static const char integers_start[] = "/* For each slot, its key. */\n"
                                     "static const uint64_t $_nph_keys[@slots@] = {";

static const char indexes_start[] = "/* For each slot, its key's index or -1. */\n"
                                    "static const @index@ $_nph_indexes[@slots@] = {";

static const char texts_start[] = "/* The values, in the order of their keys. */\n"
                                  "static const char $_nph_texts[] =";

static const char text_offsets_start[] = "static const @offset@ $_nph_text_offsets[@keys@] = {";

/* An array's initializer, in filled lines. */
typedef struct
{
  GString *source;
  gsize line_start;
} List;

static void G_GNUC_PRINTF (2, 3) list_add (List *self, const char *format, ...)
{
  char item[48];
  va_list arguments;
  gsize length;

  va_start (arguments, format);
  length = (gsize) g_vsnprintf (item, sizeof item, format, arguments);
  va_end (arguments);

  if (self->line_start == 0 || self->source->len - self->line_start + length > LINE_WIDTH)
    {
      self->line_start = self->source->len;
      g_string_append (self->source, "\n ");
    }
  g_string_append_c (self->source, ' ');
  g_string_append_len (self->source, item, (gssize) length);
  g_string_append_c (self->source, ',');
}

static void
list_end (List *self)
{
  g_string_append (self->source, "\n};\n\n");
}

/* Starts an array whose offsets go up to @last_offset. */
static List
list_start (NphHeader *header, const char *template, gsize last_offset)
{
  guint32 n_keys = nph_key_set_get_size (header->keys);
  const char *offset = last_offset <= G_MAXUINT8    ? "uint8_t"
                       : last_offset <= G_MAXUINT16 ? "uint16_t"
                                                    : "uint32_t";
  const char *index = n_keys - 1 <= G_MAXINT8    ? "int8_t"
                      : n_keys - 1 <= G_MAXINT16 ? "int16_t"
                                                 : "int32_t";

  nph_header_append (header, template, "slots", NPH_HEADER_NUMBER (header->table->problem->n_slots),
                     "keys", NPH_HEADER_NUMBER (n_keys), "offset", offset, "index", index, NULL);
  return (List){ header->source };
}

static int
index_at (const NphHeader *self, guint32 slot)
{
  return self->table->slots[slot] == NPH_NO_KEY ? -1 : (int) self->table->slots[slot];
}

static NphKey
key_at (const NphHeader *self, guint32 slot)
{
  return index_at (self, slot) < 0 ? (NphKey){ NULL, 0 }
                                   : nph_key_set_get (self->keys, self->table->slots[slot]);
}

static void
append_tags (NphHeader *self)
{
  List list = list_start (self, tags_start, 0);

  for (guint32 slot = 0; slot < self->table->problem->n_slots; slot++)
    list_add (&list, "0x%02x", nph_tag_of_slot (self->table, slot));
  list_end (&list);
}

static void
append_strings (NphHeader *self)
{
  guint32 n_slots = self->table->problem->n_slots;
  List list = list_start (self, slots_start, nph_key_set_get_bytes (self->keys));
  guint32 offset = 0;

  for (guint32 slot = 0; slot < n_slots; slot++)
    {
      list_add (&list, "{%u, %d}", offset, index_at (self, slot));
      offset += (guint32) key_at (self, slot).length;
    }
  list_add (&list, "{%u, -1}", offset);
  list_end (&list);

  nph_header_append (self, pool_start, NULL);
  for (guint32 slot = 0; slot < n_slots; slot++)
    if (index_at (self, slot) >= 0)
      {
        g_string_append (self->source, "\n  ");
        nph_header_append_literal (self->source, key_at (self, slot));
      }
  nph_header_append (self, pool_end, NULL);
}

static void
append_integers (NphHeader *self)
{
  guint32 n_slots = self->table->problem->n_slots;
  List list = list_start (self, integers_start, 0);

  for (guint32 slot = 0; slot < n_slots; slot++)
    list_add (&list, "%" G_GUINT64_FORMAT "u",
              index_at (self, slot) < 0 ? 0 : nph_key_to_integer (key_at (self, slot)));
  list_end (&list);

  list = list_start (self, indexes_start, 0);
  for (guint32 slot = 0; slot < n_slots; slot++)
    list_add (&list, "%d", index_at (self, slot));
  list_end (&list);
}

static void
append_values (NphHeader *self, const GPtrArray *values)
{
  gsize offset = 0;
  List list;

  nph_header_append (self, texts_start, NULL);
  for (guint i = 0; i < values->len; i++)
    {
      NphKey terminated = { values->pdata[i], strlen (values->pdata[i]) + 1 };

      g_string_append (self->source, "\n  ");
      nph_header_append_literal (self->source, terminated);
      offset += terminated.length;
    }
  g_string_append (self->source, ";\n\n");

  list = list_start (self, text_offsets_start, offset);
  offset = 0;
  for (guint i = 0; i < values->len; i++)
    {
      list_add (&list, "%" G_GSIZE_FORMAT, offset);
      offset += strlen (values->pdata[i]) + 1;
    }
  list_end (&list);
}

void
nph_header_append_data (NphHeader *self)
{
  append_tags (self);
  if (nph_header_has_integers (self))
    append_integers (self);
  else
    append_strings (self);
  if (self->result->keys->values != NULL)
    append_values (self, self->result->keys->values);
}
