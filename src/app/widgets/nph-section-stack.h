/* A page's sections under a row of tabs, one in view at a time. Each is made when it is first
 * needed, and gets the document if it is an NphDocumentBin. */
#pragma once

#include "app/widgets/nph-document-bin.h"

typedef struct
{
  const char *name;
  const char *title; /* a message id, with a mnemonic */
  GType (*get_type) (void);
} NphSectionSpec;

#define NPH_TYPE_SECTION_STACK (nph_section_stack_get_type ())
G_DECLARE_FINAL_TYPE (NphSectionStack, nph_section_stack, NPH, SECTION_STACK, NphDocumentBin)

/* Returns (transfer floating) a stack that opens with the first of @sections, a static list that
 * ends with a NULL name. @name is the widget's, and @label names the row of tabs. */
NphSectionStack *nph_section_stack_new (NphDocument *document,
                                        const char *name,
                                        const char *label,
                                        const NphSectionSpec *sections);
/* Each returns (transfer none) the section that is then in view. */
gpointer nph_section_stack_get_visible (NphSectionStack *self);
gpointer nph_section_stack_show (NphSectionStack *self, const char *name);
/* While @part is in view in a small window, it gets the room of the tabs. It must offer a way back.
 */
void nph_section_stack_yield_to (GtkWidget *part);
