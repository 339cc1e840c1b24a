/* One row of a table of figures. Read and set the fields directly. */
#pragma once

#include <glib-object.h>

#define NPH_TYPE_TABLE_ROW (nph_table_row_get_type ())
G_DECLARE_FINAL_TYPE (NphTableRow, nph_table_row, NPH, TABLE_ROW, GObject)

struct _NphTableRow
{
  GObject parent_instance;
  GPtrArray *texts;
  GArray *values;         /* for each cell, the double that it sorts by; NAN to sort by its text */
  char *help;             /* nullable */
  const char *mark;       /* a word beside the first cell; nullable */
  const char *mark_style; /* its style class */
  gboolean ours;          /* it stands out */
  gboolean failed;        /* it stays last, in any order */
  guint index;            /* as it was added */
};

NphTableRow *nph_table_row_new (void);
/* Each adds the next cell. A NAN is shown as a dash. */
void nph_table_row_add (NphTableRow *self, double value, const char *text);
void nph_table_row_add_real (NphTableRow *self, double value, int decimals);
void nph_table_row_add_count (NphTableRow *self, double value);
