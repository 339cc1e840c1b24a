#include "app/widgets/nph-wrap-layout.h"

struct _NphWrapLayout
{
  GtkLayoutManager parent_instance;
  int spacing, line_spacing, columns;
  gboolean centred;
};

G_DEFINE_FINAL_TYPE (NphWrapLayout, nph_wrap_layout, GTK_TYPE_LAYOUT_MANAGER)

enum
{
  PROP_SPACING = 1,
  PROP_LINE_SPACING,
  PROP_COLUMNS,
  PROP_CENTRED
};

typedef struct
{
  GtkWidget *widget;
  int minimum;
  GtkAllocation place;
} Cell;

/* Returns (transfer full) the visible children, each at its natural width. */
static GArray *
list_cells (GtkWidget *widget, int *minimum, int *natural)
{
  GArray *cells = g_array_new (FALSE, FALSE, sizeof (Cell));

  *minimum = *natural = 0;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (gtk_widget_should_layout (child))
      {
        Cell cell = { child };

        gtk_widget_measure (child, GTK_ORIENTATION_HORIZONTAL, -1, &cell.minimum, &cell.place.width,
                            NULL, NULL);
        *minimum = MAX (*minimum, cell.minimum);
        *natural = MAX (*natural, cell.place.width);
        g_array_append_val (cells, cell);
      }
  return cells;
}

static gboolean
expands (const NphWrapLayout *self, const Cell *cell)
{
  return self->columns == 0 && !self->centred &&
         gtk_widget_compute_expand (cell->widget, GTK_ORIENTATION_HORIZONTAL);
}

/* Shares out the @spare width, and returns the row's height. */
static int
place_row (const NphWrapLayout *self, Cell *row, guint n_cells, int spare, int y)
{
  int n_expanding = 0, height = 0, x;

  for (guint i = 0; i < n_cells; i++)
    n_expanding += expands (self, &row[i]);
  x = self->centred ? spare / 2 : 0;
  for (guint i = 0; i < n_cells; i++)
    {
      int needed;

      row[i].place.x = x;
      row[i].place.y = y;
      if (n_expanding > 0 && expands (self, &row[i]))
        row[i].place.width += spare / n_expanding;
      gtk_widget_measure (row[i].widget, GTK_ORIENTATION_VERTICAL, row[i].place.width, &needed,
                          NULL, NULL, NULL);
      height = MAX (height, needed);
      x += row[i].place.width + self->spacing;
    }
  for (guint i = 0; i < n_cells; i++)
    row[i].place.height = height;
  return height;
}

/* Returns (transfer full) the children in their places. With a @width of -1, none is squeezed. */
static GArray *
arrange (const NphWrapLayout *self, GtkWidget *widget, int width, int *height)
{
  int minimum, widest;
  GArray *array = list_cells (widget, &minimum, &widest);
  Cell *cells = (Cell *) array->data;
  int step = MAX (widest + self->spacing, 1);
  int room = width >= 0 ? MAX (width, minimum)
                        : (self->columns > 0 ? self->columns : (int) array->len) * step;
  int columns = CLAMP ((room + self->spacing) / step, 1, MAX (self->columns, 1));
  int y = 0;

  for (guint i = 0; i < array->len; i++)
    cells[i].place.width = self->columns > 0 ? (room + self->spacing) / columns - self->spacing
                                             : MIN (cells[i].place.width, room);
  for (guint first = 0, end; first < array->len; first = end)
    {
      int used = cells[first].place.width;

      for (end = first + 1;
           end < array->len && used + self->spacing + cells[end].place.width <= room; end++)
        used += self->spacing + cells[end].place.width;
      y += place_row (self, &cells[first], end - first, room - used, y) + self->line_spacing;
    }
  *height = MAX (y - self->line_spacing, 0);
  return array;
}

/* The least width from @width on at which the rows fit in @height, or else that of one row. */
static int
widen_to_fit (const NphWrapLayout *self, GtkWidget *widget, int width, int height)
{
  int needed, ample = width;
  g_autoptr (GArray) cells = arrange (self, widget, -1, &needed);

  height = MAX (height, needed);
  for (guint i = 0; i < cells->len; i++)
    ample += g_array_index (cells, Cell, i).place.width + self->spacing;
  for (int middle = width; width < ample; middle = (width + ample) / 2)
    {
      g_array_unref (arrange (self, widget, middle, &needed));
      if (needed <= height)
        ample = middle;
      else
        width = middle + 1;
    }
  return width;
}

static void
nph_wrap_layout_measure (GtkLayoutManager *manager,
                         GtkWidget *widget,
                         GtkOrientation orientation,
                         int for_size,
                         int *minimum,
                         int *natural,
                         int *minimum_baseline,
                         int *natural_baseline)
{
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    {
      GtkWidget *parent = gtk_widget_get_parent (widget);

      g_array_unref (list_cells (widget, minimum, natural));
      /* Within another such layout, the children stay in one row for as long as it has room. */
      if (parent != NULL && NPH_IS_WRAP_LAYOUT (gtk_widget_get_layout_manager (parent)))
        *natural = widen_to_fit (NPH_WRAP_LAYOUT (manager), widget, *natural, 0);
      /* A box works out its own minimum from the heights, and warns if this is less. */
      else if (for_size >= 0)
        *natural = widen_to_fit (NPH_WRAP_LAYOUT (manager), widget, *natural, for_size);
    }
  else
    {
      g_array_unref (arrange (NPH_WRAP_LAYOUT (manager), widget, for_size, minimum));
      *natural = *minimum;
    }
}

static void
nph_wrap_layout_allocate (
    GtkLayoutManager *manager, GtkWidget *widget, int width, int height, int baseline)
{
  int needed;
  g_autoptr (GArray) cells = arrange (NPH_WRAP_LAYOUT (manager), widget, width, &needed);

  for (guint i = 0; i < cells->len; i++)
    {
      Cell *cell = &g_array_index (cells, Cell, i);

      cell->place.y += MAX (height - needed, 0) / 2;
      if (gtk_widget_get_direction (widget) == GTK_TEXT_DIR_RTL)
        cell->place.x = width - cell->place.x - cell->place.width;
      gtk_widget_size_allocate (cell->widget, &cell->place, -1);
    }
}

static GtkSizeRequestMode
nph_wrap_layout_get_request_mode (GtkLayoutManager *manager, GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
nph_wrap_layout_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  NphWrapLayout *self = NPH_WRAP_LAYOUT (object);

  if (id == PROP_SPACING)
    self->spacing = g_value_get_int (value);
  else if (id == PROP_LINE_SPACING)
    self->line_spacing = g_value_get_int (value);
  else if (id == PROP_COLUMNS)
    self->columns = g_value_get_int (value);
  else
    self->centred = g_value_get_boolean (value);
}

static void
nph_wrap_layout_class_init (NphWrapLayoutClass *klass)
{
  const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkLayoutManagerClass *layout_class = GTK_LAYOUT_MANAGER_CLASS (klass);

  object_class->set_property = nph_wrap_layout_set_property;
  layout_class->measure = nph_wrap_layout_measure;
  layout_class->allocate = nph_wrap_layout_allocate;
  layout_class->get_request_mode = nph_wrap_layout_get_request_mode;
  g_object_class_install_property (object_class, PROP_SPACING,
                                   g_param_spec_int ("spacing", NULL, NULL, 0, 100, 6, flags));
  g_object_class_install_property (object_class, PROP_LINE_SPACING,
                                   g_param_spec_int ("line-spacing", NULL, NULL, 0, 100, 4, flags));
  g_object_class_install_property (object_class, PROP_COLUMNS,
                                   g_param_spec_int ("columns", NULL, NULL, 0, 100, 0, flags));
  g_object_class_install_property (object_class, PROP_CENTRED,
                                   g_param_spec_boolean ("centred", NULL, NULL, FALSE, flags));
}

static void
nph_wrap_layout_init (NphWrapLayout *self)
{
}
