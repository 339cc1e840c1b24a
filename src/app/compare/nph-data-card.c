#include "app/compare/nph-data-card.h"

#include "app/widgets/nph-file-path.h"
#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _NphDataCard
{
  NphDocumentBin parent_instance;
  const char *topic;
  char *file_name;
  GBytes *csv;
  int ascending_column; /* the one last chosen from the menu, or -1 */

  GtkLabel *title;
  GtkMenuButton *sort_button;
  GtkScrolledWindow *scroller;
  GtkColumnView *view;
  GtkMultiSorter *sorter;
  GListStore *rows;
};

G_DEFINE_FINAL_TYPE (NphDataCard, nph_data_card, NPH_TYPE_DOCUMENT_BIN)

enum
{
  PROP_TITLE = 1,
  PROP_TOPIC
};

static guint activated_signal;

static int
compare_cells (gconstpointer one, gconstpointer other, gpointer position)
{
  const NphTableRow *a = one, *b = other;
  guint column = GPOINTER_TO_UINT (position);
  double x = g_array_index (a->values, double, column);
  double y = g_array_index (b->values, double, column);

  if (isnan (x) && isnan (y))
    return gtk_ordering_from_cmpfunc (
        g_utf8_collate (a->texts->pdata[column], b->texts->pdata[column]));
  return isnan (x) || isnan (y) ? (isnan (x) ? 1 : -1) : (x > y) - (x < y);
}

static int
compare_failures (gconstpointer one, gconstpointer other, gpointer data)
{
  return ((const NphTableRow *) one)->failed - ((const NphTableRow *) other)->failed;
}

/* Digits line up at the right, whichever way the text runs. */
static GtkAlign
align_right (void)
{
  return gtk_widget_get_default_direction () == GTK_TEXT_DIR_RTL ? GTK_ALIGN_START : GTK_ALIGN_END;
}

/* There are too few rows for cells to be worth reusing. */
static void
bind_cell (GtkListItemFactory *factory, GtkListItem *item, gpointer position)
{
  const NphTableRow *row = gtk_list_item_get_item (item);
  guint column = GPOINTER_TO_UINT (position);
  GtkWidget *cell = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *label = gtk_label_new (row->texts->pdata[column]);

  gtk_widget_add_css_class (label, "numeric");
  nph_keep_left_to_right (label);
  if (row->ours)
    gtk_widget_add_css_class (label, "ours");
  gtk_box_append (GTK_BOX (cell), label);
  if (column == 0 && row->mark != NULL)
    gtk_box_append (GTK_BOX (cell), nph_mark_new (row->mark, row->mark_style));
  gtk_widget_set_halign (cell, column == 0 ? GTK_ALIGN_START : align_right ());
  gtk_widget_set_tooltip_text (cell, row->help);
  gtk_list_item_set_child (item, cell);
}

static void
add_column (NphDataCard *self, guint position, const char *title, GMenu *sort_menu)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkSorter) sorter =
      GTK_SORTER (gtk_custom_sorter_new (compare_cells, GUINT_TO_POINTER (position), NULL));
  g_autoptr (GtkColumnViewColumn) column = NULL;
  g_autofree char *action = g_strdup_printf ("table.sort(%u)", position);

  g_signal_connect (factory, "bind", G_CALLBACK (bind_cell), GUINT_TO_POINTER (position));
  column = gtk_column_view_column_new (title, factory);
  gtk_column_view_column_set_sorter (column, sorter);
  gtk_column_view_column_set_expand (column, TRUE);
  gtk_column_view_append_column (self->view, column);
  g_menu_append (sort_menu, title, action);
}

/* A column view has no way to put a title over figures that end at the right. */
static void
align_titles (GtkColumnView *view)
{
  GtkWidget *header = gtk_widget_get_first_child (GTK_WIDGET (view));
  GtkWidget *title = header != NULL ? gtk_widget_get_first_child (header) : NULL;

  while (title != NULL && (title = gtk_widget_get_next_sibling (title)) != NULL)
    {
      GtkWidget *box = gtk_widget_get_first_child (title);

      if (!GTK_IS_BOX (box))
        continue;
      gtk_widget_set_halign (box, align_right ());
      if (align_right () == GTK_ALIGN_END)
        gtk_box_reorder_child_after (GTK_BOX (box), gtk_widget_get_last_child (box), NULL);
    }
}

static void
on_activate (NphDataCard *self, guint position)
{
  g_autoptr (NphTableRow) row =
      g_list_model_get_item (G_LIST_MODEL (gtk_column_view_get_model (self->view)), position);

  g_signal_emit (self, activated_signal, 0, row->index);
}

void
nph_data_card_set_columns (NphDataCard *self, const char *const *columns)
{
  g_autoptr (GMenu) sort_menu = g_menu_new ();

  for (guint i = 0; columns[i] != NULL; i++)
    add_column (self, i, columns[i], sort_menu);
  align_titles (self->view);
  gtk_menu_button_set_menu_model (self->sort_button, G_MENU_MODEL (sort_menu));
  gtk_widget_set_visible (GTK_WIDGET (self->sort_button), TRUE);
}

void
nph_data_card_set_content (NphDataCard *self, GtkWidget *content)
{
  gtk_scrolled_window_set_child (self->scroller, content);
}

void
nph_data_card_reset (NphDataCard *self, GBytes *csv, const NphKeyFile *keys)
{
  g_list_store_remove_all (self->rows);
  g_clear_pointer (&self->csv, g_bytes_unref);
  self->csv = csv;
  g_free (self->file_name);
  self->file_name = nph_file_path_suggest (keys, self->topic, ".csv");
}

void
nph_data_card_add_row (NphDataCard *self, NphTableRow *row)
{
  row->index = g_list_model_get_n_items (G_LIST_MODEL (self->rows));
  g_list_store_append (self->rows, row);
  g_object_unref (row);
}

/* A column's title cannot be reached from the keyboard. */
static void
sort (GtkWidget *widget, const char *action, GVariant *parameter)
{
  NphDataCard *self = NPH_DATA_CARD (widget);
  int position = g_variant_get_int32 (parameter);
  g_autoptr (GtkColumnViewColumn) column =
      g_list_model_get_item (gtk_column_view_get_columns (self->view), position);
  gboolean reverse = position == self->ascending_column;

  self->ascending_column = reverse ? -1 : position;
  gtk_column_view_sort_by_column (self->view, NULL, GTK_SORT_ASCENDING);
  gtk_column_view_sort_by_column (self->view, column,
                                  reverse ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
}

static GBytes *
render (gpointer csv, const char *name, GError **error)
{
  return g_bytes_ref (csv);
}

void
nph_data_card_save (NphDataCard *self, const char *path)
{
  nph_document_bin_save (self, path, render, g_bytes_ref (self->csv),
                         (GDestroyNotify) g_bytes_unref);
}

static void
choose_file (GtkWidget *self, const char *action, GVariant *parameter)
{
  nph_document_bin_choose_file (self, _ ("Save Table as CSV"), NPH_DATA_CARD (self)->file_name,
                                (NphSaveFunc) nph_data_card_save);
}

static void
nph_data_card_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  NphDataCard *self = NPH_DATA_CARD (object);

  if (id == PROP_TITLE)
    gtk_label_set_text (self->title, g_value_get_string (value));
  else
    self->topic = g_intern_string (g_value_get_string (value));
}

static void
nph_data_card_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), NPH_TYPE_DATA_CARD);
  G_OBJECT_CLASS (nph_data_card_parent_class)->dispose (object);
}

static void
nph_data_card_finalize (GObject *object)
{
  NphDataCard *self = NPH_DATA_CARD (object);

  g_clear_pointer (&self->csv, g_bytes_unref);
  g_free (self->file_name);
  G_OBJECT_CLASS (nph_data_card_parent_class)->finalize (object);
}

static void
nph_data_card_class_init (NphDataCardClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = nph_data_card_set_property;
  object_class->dispose = nph_data_card_dispose;
  object_class->finalize = nph_data_card_finalize;
  g_object_class_install_property (
      object_class, PROP_TITLE,
      g_param_spec_string ("title", NULL, NULL, NULL, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  g_object_class_install_property (
      object_class, PROP_TOPIC,
      g_param_spec_string ("topic", NULL, NULL, NULL, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
  activated_signal = g_signal_new ("activated", NPH_TYPE_DATA_CARD, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);
  gtk_widget_class_install_action (widget_class, "table.sort", "i", sort);
  gtk_widget_class_install_action (widget_class, "table.save", NULL, choose_file);
  g_type_ensure (NPH_TYPE_TABLE_ROW);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/compare/nph-data-card.ui");
  gtk_widget_class_bind_template_child (widget_class, NphDataCard, title);
  gtk_widget_class_bind_template_child (widget_class, NphDataCard, sort_button);
  gtk_widget_class_bind_template_child (widget_class, NphDataCard, scroller);
  gtk_widget_class_bind_template_child (widget_class, NphDataCard, view);
  gtk_widget_class_bind_template_child (widget_class, NphDataCard, sorter);
  gtk_widget_class_bind_template_child (widget_class, NphDataCard, rows);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
}

static void
nph_data_card_init (NphDataCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_multi_sorter_append (self->sorter,
                           GTK_SORTER (gtk_custom_sorter_new (compare_failures, NULL, NULL)));
  gtk_multi_sorter_append (self->sorter, g_object_ref (gtk_column_view_get_sorter (self->view)));
  self->ascending_column = -1;
}
