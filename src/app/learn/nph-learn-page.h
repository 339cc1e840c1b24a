/* The Learn page. */
#pragma once

#include "app/widgets/nph-section-stack.h"

extern const NphSectionSpec nph_learn_sections[];
