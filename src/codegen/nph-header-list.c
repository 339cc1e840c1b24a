#include "codegen/nph-header-list.h"

#define LINE_WIDTH 96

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
add (NphHeaderList *self, Item *item)
{
  if (self->line_start == 0 || self->source->len - self->line_start + item->length > LINE_WIDTH)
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
nph_header_list_add (NphHeaderList *self, gint64 number)
{
  Item item = { 0 };

  prepend_digits (&item, (guint64) ABS (number), 10, 1);
  if (number < 0)
    prepend (&item, '-');
  add (self, &item);
}

void
nph_header_list_add_unsigned (NphHeaderList *self, guint64 number)
{
  Item item = { 0 };

  prepend (&item, 'u');
  prepend_digits (&item, number, 10, 1);
  add (self, &item);
}

void
nph_header_list_add_hex (NphHeaderList *self, guint32 number, guint digits)
{
  Item item = { 0 };

  prepend_digits (&item, number, 16, digits);
  prepend (&item, 'x');
  prepend (&item, '0');
  add (self, &item);
}

void
nph_header_list_end (NphHeaderList *self)
{
  g_string_append (self->source, "\n};\n\n");
}
