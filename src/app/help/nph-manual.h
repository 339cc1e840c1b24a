/* The pages of docs/, which are built into the program. */
#pragma once

#include "app/help/nph-markdown.h"

typedef struct
{
  const char *file;
  const char *part; /* translated; the title of the part that starts here, or NULL */
  NphMarkdown *content;
} NphManualPage;

typedef struct
{
  guint page;
  guint block;
} NphManualPlace;

/* Returns (transfer full) an array of NphManualPage, in the order of the contents. */
GArray *nph_manual_load (void);
/* Finds where a @link on the page @from leads. Returns FALSE if that is not in the manual. */
gboolean nph_manual_resolve (GArray *manual, guint from, const char *link, NphManualPlace *place);
/* Moves @place on to the next block that holds @phrase, itself included, going round at the end. */
gboolean nph_manual_find (GArray *manual, const char *phrase, NphManualPlace *place);

static inline const NphManualPage *
nph_manual_get_page (GArray *manual, guint index)
{
  return &g_array_index (manual, NphManualPage, index);
}
