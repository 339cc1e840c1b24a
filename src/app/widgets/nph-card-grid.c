#include "app/widgets/nph-card-grid.h"

#include "app/widgets/nph-text.h"

#define SPACING 8

struct _NphCardGrid
{
  GtkWidget parent_instance;
  int columns;
  int fold_width;
};

G_DEFINE_FINAL_TYPE (NphCardGrid, nph_card_grid, GTK_TYPE_WIDGET)

enum
{
  PROP_COLUMNS = 1,
  PROP_FOLD_WIDTH
};

/* The first of @card (nullable) and those after it that is visible. */
static GtkWidget *
skip_hidden (GtkWidget *card)
{
  while (card != NULL && !gtk_widget_should_layout (card))
    card = gtk_widget_get_next_sibling (card);
  return card;
}

/* Returns the number of cards, and sets @size to the least that suits them all. */
static int
measure_cards (GtkWidget *grid, GtkOrientation orientation, int for_size, int *size)
{
  int n_cards = 0;

  *size = 0;
  for (GtkWidget *card = skip_hidden (gtk_widget_get_first_child (grid)); card != NULL;
       card = skip_hidden (gtk_widget_get_next_sibling (card)), n_cards++)
    {
      int minimum = 0;

      gtk_widget_measure (card, orientation, for_size, &minimum, NULL, NULL, NULL);
      *size = MAX (*size, minimum);
    }
  return n_cards;
}

static int
count_rows (NphCardGrid *self, int width)
{
  int card_width;
  int n_cards = measure_cards (GTK_WIDGET (self), GTK_ORIENTATION_HORIZONTAL, -1, &card_width);
  int columns = width < 0 ? self->columns
                          : CLAMP ((width + SPACING) / (card_width + SPACING), 1, self->columns);

  if (width >= 0 && width < self->fold_width * nph_text_scale (GTK_WIDGET (self)))
    columns = 1;
  return MAX (1, (n_cards + columns - 1) / columns);
}

static void
nph_card_grid_measure (GtkWidget *widget,
                       GtkOrientation orientation,
                       int for_size,
                       int *minimum,
                       int *natural,
                       int *minimum_baseline,
                       int *natural_baseline)
{
  NphCardGrid *self = NPH_CARD_GRID (widget);
  int size;
  int n_cards = measure_cards (widget, GTK_ORIENTATION_HORIZONTAL, -1, &size);

  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    {
      *minimum = size;
      *natural = self->columns * (size + SPACING) - SPACING;
    }
  else
    {
      int rows = count_rows (self, for_size);
      int columns = MAX (1, (n_cards + rows - 1) / rows);
      /* A card's text may wrap. */
      int width = for_size < 0 ? -1 : MAX (size, (for_size + SPACING) / columns - SPACING);

      measure_cards (widget, orientation, width, &size);
      *minimum = *natural = rows * (size + SPACING) - SPACING;
    }
}

/* Where part @index of @n_parts starts, in @length. */
static int
get_edge (int length, int index, int n_parts)
{
  return (length + SPACING) * index / n_parts;
}

static void
nph_card_grid_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  int card_width;
  int n_left = measure_cards (widget, GTK_ORIENTATION_HORIZONTAL, -1, &card_width);
  int rows = count_rows (NPH_CARD_GRID (widget), width);
  GtkWidget *card = skip_hidden (gtk_widget_get_first_child (widget));

  for (int row = 0; row < rows && card != NULL; row++)
    {
      /* Where the rows cannot be even, the shorter come last, unless a card asks for the room. */
      int columns = (n_left + (gtk_widget_get_hexpand (card) ? 0 : rows - row - 1)) / (rows - row);

      for (int column = 0; column < columns; column++, n_left--)
        {
          GtkAllocation place = { .x = get_edge (width, column, columns),
                                  .y = get_edge (height, row, rows) };

          place.width = get_edge (width, column + 1, columns) - SPACING - place.x;
          place.height = get_edge (height, row + 1, rows) - SPACING - place.y;
          if (gtk_widget_get_direction (widget) == GTK_TEXT_DIR_RTL)
            place.x = width - place.x - place.width;
          gtk_widget_size_allocate (card, &place, -1);
          card = skip_hidden (gtk_widget_get_next_sibling (card));
        }
    }
}

static GtkSizeRequestMode
nph_card_grid_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
nph_card_grid_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_COLUMNS)
    NPH_CARD_GRID (object)->columns = g_value_get_int (value);
  else
    NPH_CARD_GRID (object)->fold_width = g_value_get_int (value);
}

static void
nph_card_grid_dispose (GObject *object)
{
  nph_remove_children (object);
  G_OBJECT_CLASS (nph_card_grid_parent_class)->dispose (object);
}

static void
nph_card_grid_class_init (NphCardGridClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = nph_card_grid_set_property;
  object_class->dispose = nph_card_grid_dispose;
  widget_class->measure = nph_card_grid_measure;
  widget_class->size_allocate = nph_card_grid_size_allocate;
  widget_class->get_request_mode = nph_card_grid_get_request_mode;
  g_object_class_install_property (
      object_class, PROP_COLUMNS,
      g_param_spec_int ("columns", NULL, NULL, 1, 16, 1,
                        G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property (
      object_class, PROP_FOLD_WIDTH,
      g_param_spec_int ("fold-width", NULL, NULL, 0, G_MAXINT, 0,
                        G_PARAM_WRITABLE | G_PARAM_CONSTRUCT_ONLY | G_PARAM_STATIC_STRINGS));
}

static void
nph_card_grid_init (NphCardGrid *self)
{
}
