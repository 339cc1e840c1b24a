/* The start of what an export would write, or its picture. */
#pragma once

#include "export/nph-export.h"

#include <gdk/gdk.h>

typedef struct
{
  NphRun *run;
  char *name; /* that of NphExportOptions */
  const NphExportFormat *format;

  /* Set by nph_preview_render(). */
  gsize size;
  char *text; /* plain, valid and short; NULL where there is a picture */
  GdkTexture *picture;
  char *usage; /* for a header, the lines that use it */
} NphPreview;

NphPreview *nph_preview_new (NphRun *run, const char *name, const NphExportFormat *format);
/* An NphTaskFunc, and the function that frees its data. */
gboolean nph_preview_render (gpointer preview, NphCancel *cancel, GError **error);
void nph_preview_free (gpointer preview);
