/* The Compare page, whose sections are each an NphSection. */
#pragma once

#include "app/compare/nph-section.h"
#include "app/widgets/nph-section-stack.h"

/* Returns (transfer floating) the page. */
NphSectionStack *nph_compare_page_new (NphDocument *document);
