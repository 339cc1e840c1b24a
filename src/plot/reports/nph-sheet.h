/* A result's figures and charts on one sheet. */
#pragma once

#include "core/search/nph-snapshot.h"
#include "plot/nph-image.h"

/* Returns (transfer full) the image file's content. @title is plain text. Safe on any thread. */
GBytes *
nph_sheet_render (NphSnapshot *snapshot, const char *title, NphImageFormat format, GError **error);
