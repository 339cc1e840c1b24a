#include "app/compare/nph-table-row.h"

#include "core/nph-base.h"

#include <math.h>

G_DEFINE_FINAL_TYPE (NphTableRow, nph_table_row, G_TYPE_OBJECT)

void
nph_table_row_add (NphTableRow *self, double value, const char *text)
{
  g_array_append_val (self->values, value);
  g_ptr_array_add (self->texts, g_strdup (text));
}

void
nph_table_row_add_real (NphTableRow *self, double value, int decimals)
{
  /* Beside thousands, decimals are noise and groups of digits are a help. */
  nph_table_row_add (self, value,
                     value >= 1000 ? NPH_COUNT_TEXT ((guint64) round (value))
                                   : NPH_REAL_TEXT (value, decimals));
}

void
nph_table_row_add_count (NphTableRow *self, double value)
{
  nph_table_row_add (self, value,
                     isnan (value) ? NPH_REAL_TEXT (value, 0) : NPH_COUNT_TEXT ((guint64) value));
}

static void
nph_table_row_finalize (GObject *object)
{
  NphTableRow *self = NPH_TABLE_ROW (object);

  g_ptr_array_unref (self->texts);
  g_array_unref (self->values);
  g_free (self->help);
  G_OBJECT_CLASS (nph_table_row_parent_class)->finalize (object);
}

static void
nph_table_row_class_init (NphTableRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_table_row_finalize;
}

static void
nph_table_row_init (NphTableRow *self)
{
  self->texts = g_ptr_array_new_with_free_func (g_free);
  self->values = g_array_new (FALSE, FALSE, sizeof (double));
}

NphTableRow *
nph_table_row_new (void)
{
  return g_object_new (NPH_TYPE_TABLE_ROW, NULL);
}
