/* The Learn page: its sections, one in view at a time, each made when it is first shown. */
#pragma once

#include "app/model/nph-document.h"

#include <adwaita.h>

#define NPH_TYPE_LEARN_PAGE (nph_learn_page_get_type ())
G_DECLARE_FINAL_TYPE (NphLearnPage, nph_learn_page, NPH, LEARN_PAGE, GtkBox)

NphLearnPage *nph_learn_page_new (NphDocument *document);
/* Returns (transfer none) the section of that @name, which it makes if need be. */
GtkWidget *nph_learn_page_show_section (NphLearnPage *self, const char *name);
