/* Shows one page of Markdown. */
#pragma once

#include "app/help/nph-markdown.h"

#include <adwaita.h>

/* Signal: "follow" (const char *link), which returns whether the link was followed. */
#define NPH_TYPE_HELP_PAGE (nph_help_page_get_type ())
G_DECLARE_FINAL_TYPE (NphHelpPage, nph_help_page, NPH, HELP_PAGE, AdwBin)

void nph_help_page_show (NphHelpPage *self, const NphMarkdown *content);
/* Marks @phrase wherever it is on the page; "" marks nothing. */
void nph_help_page_mark (NphHelpPage *self, const char *phrase);
/* Brings a block to the top, once it is laid out. */
void nph_help_page_scroll_to (NphHelpPage *self, guint block);
/* The first block in view. */
guint nph_help_page_get_top_block (NphHelpPage *self);
/* Gives the page the keyboard, so that Tab goes on from that block. */
void nph_help_page_focus (NphHelpPage *self, guint block);
