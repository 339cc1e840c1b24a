/* The Compare page: its sections, one in view at a time. */
#pragma once

#include "app/compare/nph-section.h"

#define NPH_TYPE_COMPARE_PAGE (nph_compare_page_get_type ())
G_DECLARE_FINAL_TYPE (NphComparePage, nph_compare_page, NPH, COMPARE_PAGE, GtkBox)

/* Returns (transfer floating) the page. */
NphComparePage *nph_compare_page_new (NphDocument *document);
/* Returns (transfer none) the section that is in view. */
NphSection *nph_compare_page_get_section (NphComparePage *self);
void nph_compare_page_show_section (NphComparePage *self, const char *name);
