/* Markdown as a flat list of blocks, whose text is the markup of a GtkLabel. */
#pragma once

#include <glib.h>

typedef enum
{
  NPH_BLOCK_HEADING,
  NPH_BLOCK_PARAGRAPH,
  NPH_BLOCK_CODE,
  NPH_BLOCK_TABLE,
} NphBlockKind;

typedef struct
{
  char *markup;
  float xalign;
} NphTableCell;

typedef struct
{
  NphBlockKind kind;
  GString *text;   /* as it reads, without markup */
  GString *markup; /* empty for a table */
  guint depth;     /* how many lists and quotations hold it */
  char *marker;    /* the bullet or number, if it starts an item of a list */

  guint level;  /* of a heading, from 1 */
  char *anchor; /* of a heading: what follows the # of a link to it */

  guint n_columns;
  GArray *cells; /* of NphTableCell, by rows; the first row has the titles */
} NphBlock;

typedef struct
{
  GPtrArray *blocks; /* of NphBlock */
  GPtrArray *links;  /* the target of each */
} NphMarkdown;

/* Reads CommonMark with tables. HTML stays text, and a picture gives its description. */
NphMarkdown *nph_markdown_parse (const char *source);
void nph_markdown_free (NphMarkdown *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (NphMarkdown, nph_markdown_free)

/* The text of the first block. */
const char *nph_markdown_get_title (const NphMarkdown *self);
/* The index of the heading with that @anchor, or -1. */
int nph_markdown_find_anchor (const NphMarkdown *self, const char *anchor);
/* The index of the first block from @start on that holds @phrase in any case, or -1. */
int nph_markdown_find_phrase (const NphMarkdown *self, const char *phrase, guint start);
