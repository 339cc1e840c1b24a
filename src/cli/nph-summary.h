/* A result for people to read. */
#pragma once

#include "formats/runs/nph-run.h"

void nph_summary_print (const NphRun *run);
