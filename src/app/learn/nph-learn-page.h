/* The Learn page. */
#pragma once

#include "app/widgets/nph-section-stack.h"

/* Returns (transfer floating) the page. */
NphSectionStack *nph_learn_page_new (NphDocument *document);
