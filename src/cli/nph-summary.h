/* A result for people to read. */
#pragma once

#include "formats/runs/nph-result.h"

void nph_summary_print (const NphResult *result);
