#include "app/help/nph-markdown.h"

#include <md4c.h>
#include <pango/pango.h>
#include <string.h>

/* A faint grey shows on light and dark alike. */
#define CODE_SPAN                                                                                  \
  "<span font_family='monospace' size='92%' background='gray' bgalpha='14%' "                      \
  "insert_hyphens='false'>"

typedef struct
{
  NphMarkdown *result;
  NphBlock *open;       /* takes the text; nullable */
  GArray *next_numbers; /* for each open list or quotation; -1 where there are no numbers */
  char *marker;         /* waits for its item's first block */
} Reader;

static void
clear_cell (gpointer cell)
{
  g_free (((NphTableCell *) cell)->markup);
}

static void
free_block (gpointer data)
{
  NphBlock *block = data;

  g_string_free (block->text, TRUE);
  g_string_free (block->markup, TRUE);
  g_free (block->marker);
  g_free (block->anchor);
  g_clear_pointer (&block->cells, g_array_unref);
  g_free (block);
}

static NphBlock *
open_block (Reader *reader, NphBlockKind kind)
{
  NphBlock *block = g_new0 (NphBlock, 1);

  block->kind = kind;
  block->text = g_string_new (NULL);
  block->markup = g_string_new (NULL);
  block->depth = reader->next_numbers->len;
  block->marker = g_steal_pointer (&reader->marker);
  g_ptr_array_add (reader->result->blocks, block);
  return reader->open = block;
}

/* The items of a tight list have text with no paragraph around it. */
static NphBlock *
get_block (Reader *reader)
{
  return reader->open != NULL ? reader->open : open_block (reader, NPH_BLOCK_PARAGRAPH);
}

/* As the code hosts make them, so that a link works both there and here. */
static char *
make_anchor (const char *heading)
{
  GString *anchor = g_string_new (NULL);

  for (const char *p = heading; *p != '\0'; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (g_unichar_isalnum (c) || c == '_' || c == '-' || c == ' ')
        g_string_append_unichar (anchor, c == ' ' ? '-' : g_unichar_tolower (c));
    }
  return g_string_free (anchor, FALSE);
}

static void
start_item (Reader *reader)
{
  int *number = &g_array_index (reader->next_numbers, int, reader->next_numbers->len - 1);

  g_free (reader->marker);
  reader->marker = *number < 0 ? g_strdup ("•") : g_strdup_printf ("%d.", (*number)++);
  reader->open = NULL;
}

static void
start_table (Reader *reader, guint n_columns)
{
  NphBlock *table = open_block (reader, NPH_BLOCK_TABLE);

  table->n_columns = n_columns;
  table->cells = g_array_new (FALSE, FALSE, sizeof (NphTableCell));
  g_array_set_clear_func (table->cells, clear_cell);
}

static void
end_cell (NphBlock *table, MD_ALIGN align)
{
  NphTableCell cell = { g_strdup (table->markup->str), 0 };

  if (align == MD_ALIGN_RIGHT || align == MD_ALIGN_CENTER)
    cell.xalign = align == MD_ALIGN_RIGHT ? 1 : 0.5;
  g_array_append_val (table->cells, cell);
  g_string_truncate (table->markup, 0);
  g_string_append_c (table->text, '\n');
}

static void
drop_last_newline (GString *text)
{
  if (g_str_has_suffix (text->str, "\n"))
    g_string_truncate (text, text->len - 1);
}

static int
enter_block (MD_BLOCKTYPE type, void *detail, void *data)
{
  Reader *reader = data;

  if (type == MD_BLOCK_UL || type == MD_BLOCK_OL || type == MD_BLOCK_QUOTE)
    {
      int number = type == MD_BLOCK_OL ? (int) ((MD_BLOCK_OL_DETAIL *) detail)->start : -1;

      g_array_append_val (reader->next_numbers, number);
    }
  else if (type == MD_BLOCK_LI)
    start_item (reader);
  else if (type == MD_BLOCK_H)
    open_block (reader, NPH_BLOCK_HEADING)->level = ((MD_BLOCK_H_DETAIL *) detail)->level;
  else if (type == MD_BLOCK_P)
    open_block (reader, NPH_BLOCK_PARAGRAPH);
  else if (type == MD_BLOCK_CODE)
    open_block (reader, NPH_BLOCK_CODE);
  else if (type == MD_BLOCK_TABLE)
    start_table (reader, ((MD_BLOCK_TABLE_DETAIL *) detail)->col_count);
  return 0;
}

static int
leave_block (MD_BLOCKTYPE type, void *detail, void *data)
{
  Reader *reader = data;

  switch (type)
    {
    case MD_BLOCK_TH:
    case MD_BLOCK_TD:
      end_cell (reader->open, ((MD_BLOCK_TD_DETAIL *) detail)->align);
      return 0;
    case MD_BLOCK_TR:
    case MD_BLOCK_THEAD:
    case MD_BLOCK_TBODY:
      return 0;
    case MD_BLOCK_UL:
    case MD_BLOCK_OL:
    case MD_BLOCK_QUOTE:
      g_array_set_size (reader->next_numbers, reader->next_numbers->len - 1);
      break;
    case MD_BLOCK_H:
      reader->open->anchor = make_anchor (reader->open->text->str);
      break;
    case MD_BLOCK_CODE:
      drop_last_newline (reader->open->text);
      drop_last_newline (reader->open->markup);
      break;
    default:
      break;
    }
  reader->open = NULL;
  return 0;
}

static const struct
{
  const char *start, *end;
} span_tags[] = {
  [MD_SPAN_EM] = { "<i>", "</i>" },
  [MD_SPAN_STRONG] = { "<b>", "</b>" },
  [MD_SPAN_A] = { NULL, "</a>" },
  [MD_SPAN_IMG] = { "<i>", "</i>" },
  [MD_SPAN_CODE] = { CODE_SPAN, "</span>" },
};

static int
enter_span (MD_SPANTYPE type, void *detail, void *data)
{
  Reader *reader = data;
  GString *markup = get_block (reader)->markup;

  if (type == MD_SPAN_A)
    {
      const MD_ATTRIBUTE *href = &((MD_SPAN_A_DETAIL *) detail)->href;
      char *target = g_strndup (href->size > 0 ? href->text : "", href->size);
      g_autofree char *tag = g_markup_printf_escaped ("<a href=\"%s\">", target);

      g_string_append (markup, tag);
      g_ptr_array_add (reader->result->links, target);
    }
  else if (type < G_N_ELEMENTS (span_tags))
    g_string_append (markup, span_tags[type].start);
  return 0;
}

static int
leave_span (MD_SPANTYPE type, void *detail, void *data)
{
  if (type < G_N_ELEMENTS (span_tags))
    g_string_append (get_block (data)->markup, span_tags[type].end);
  return 0;
}

static int
add_text (MD_TEXTTYPE type, const MD_CHAR *source, MD_SIZE size, void *data)
{
  NphBlock *block = get_block (data);
  g_autofree char *text = NULL;
  g_autofree char *escaped = NULL;

  if (type == MD_TEXT_SOFTBR)
    text = g_strdup (" ");
  else if (type != MD_TEXT_ENTITY ||
           !pango_parse_markup (source, (int) size, 0, NULL, &text, NULL, NULL))
    text = g_strndup (source, size);
  escaped = g_markup_escape_text (text, -1);
  g_string_append (block->text, text);
  g_string_append (block->markup, escaped);
  return 0;
}

NphMarkdown *
nph_markdown_parse (const char *source)
{
  static const MD_PARSER parser = {
    .flags = MD_FLAG_TABLES | MD_FLAG_NOHTML | MD_FLAG_COLLAPSEWHITESPACE,
    .enter_block = enter_block,
    .leave_block = leave_block,
    .enter_span = enter_span,
    .leave_span = leave_span,
    .text = add_text,
  };
  NphMarkdown *self = g_new0 (NphMarkdown, 1);
  g_autoptr (GArray) next_numbers = g_array_new (FALSE, FALSE, sizeof (int));
  Reader reader = { .result = self, .next_numbers = next_numbers };

  self->blocks = g_ptr_array_new_with_free_func (free_block);
  self->links = g_ptr_array_new_with_free_func (g_free);
  md_parse (source, strlen (source), &parser, &reader);
  g_free (reader.marker);
  return self;
}

void
nph_markdown_free (NphMarkdown *self)
{
  g_ptr_array_unref (self->blocks);
  g_ptr_array_unref (self->links);
  g_free (self);
}

const char *
nph_markdown_get_title (const NphMarkdown *self)
{
  return self->blocks->len > 0 ? ((NphBlock *) self->blocks->pdata[0])->text->str : "";
}

int
nph_markdown_find_anchor (const NphMarkdown *self, const char *anchor)
{
  for (guint i = 0; i < self->blocks->len; i++)
    if (g_strcmp0 (((NphBlock *) self->blocks->pdata[i])->anchor, anchor) == 0)
      return (int) i;
  return -1;
}

int
nph_markdown_find_phrase (const NphMarkdown *self, const char *phrase, guint start)
{
  for (guint i = start; i < self->blocks->len; i++)
    if (strcasestr (((NphBlock *) self->blocks->pdata[i])->text->str, phrase) != NULL)
      return (int) i;
  return -1;
}
