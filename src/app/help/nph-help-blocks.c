#include "app/help/nph-help-blocks.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

#define INDENT 24

static GtkWidget *
new_label (const char *markup, GtkAccessibleRole role, GPtrArray *labels)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "accessible-role", role, "selectable", TRUE,
                                   "wrap", TRUE, "xalign", 0.0, "yalign", 0.0, NULL);

  gtk_label_set_markup (GTK_LABEL (label), markup);
  g_ptr_array_add (labels, label);
  return label;
}

static GtkWidget *
new_prose (const NphBlock *block, GtkAccessibleRole role, GPtrArray *labels)
{
  GtkWidget *label = new_label (block->markup->str, role, labels);

  gtk_label_set_wrap_mode (GTK_LABEL (label), PANGO_WRAP_WORD_CHAR);
  return label;
}

static GtkWidget *
new_heading (const NphBlock *block, GPtrArray *labels)
{
  static const char *const classes[] = { "page-title", "section-heading", "minor-heading" };
  GtkWidget *label = new_prose (block, GTK_ACCESSIBLE_ROLE_HEADING, labels);

  gtk_widget_add_css_class (label, classes[MIN (block->level, G_N_ELEMENTS (classes)) - 1]);
  gtk_accessible_update_property (GTK_ACCESSIBLE (label), GTK_ACCESSIBLE_PROPERTY_LEVEL,
                                  (int) block->level, -1);
  return label;
}

static GtkWidget *
scroll_sideways (GtkWidget *child)
{
  GtkWidget *viewport =
      g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", child, NULL);

  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "vscrollbar-policy", GTK_POLICY_NEVER, "hexpand",
                       TRUE, "focusable", FALSE, "child", viewport, NULL);
}

static void
copy_code (GtkLabel *code)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (code)), gtk_label_get_text (code));
  gtk_label_select_region (code, 0, -1);
}

static GtkWidget *
new_code (const NphBlock *block, GPtrArray *labels)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  GtkWidget *code = new_label (block->markup->str, GTK_ACCESSIBLE_ROLE_LABEL, labels);
  GtkWidget *copy = gtk_button_new_from_icon_name ("edit-copy-symbolic");

  gtk_label_set_wrap (GTK_LABEL (code), FALSE);
  gtk_widget_set_tooltip_text (copy, _ ("Copy"));
  gtk_accessible_update_property (GTK_ACCESSIBLE (copy), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Copy"),
                                  -1);
  gtk_widget_set_valign (copy, GTK_ALIGN_START);
  gtk_widget_add_css_class (copy, "flat");
  g_signal_connect_swapped (copy, "clicked", G_CALLBACK (copy_code), code);
  gtk_box_append (GTK_BOX (box), scroll_sideways (code));
  gtk_box_append (GTK_BOX (box), copy);
  gtk_widget_add_css_class (box, "code");
  return box;
}

static GtkSizeRequestMode
get_height_for_width (GtkWidget *frame)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* A scrolled window does not ask its child's height for a width, which cells that wrap need. */
static void
measure_table (GtkWidget *frame,
               GtkOrientation orientation,
               int for_size,
               int *minimum,
               int *natural,
               int *minimum_baseline,
               int *natural_baseline)
{
  GtkWidget *scroller = gtk_widget_get_first_child (frame);
  GtkWidget *viewport = gtk_scrolled_window_get_child (GTK_SCROLLED_WINDOW (scroller));
  GtkWidget *grid = gtk_viewport_get_child (GTK_VIEWPORT (viewport));
  int narrowest;

  if (orientation == GTK_ORIENTATION_HORIZONTAL || for_size < 0)
    {
      gtk_widget_measure (scroller, orientation, -1, minimum, natural, NULL, NULL);
      return;
    }
  gtk_widget_measure (grid, GTK_ORIENTATION_HORIZONTAL, -1, &narrowest, NULL, NULL, NULL);
  gtk_widget_measure (grid, orientation, MAX (for_size, narrowest), minimum, natural, NULL, NULL);
}

static void
allocate_table (GtkWidget *frame, int width, int height, int baseline)
{
  gtk_widget_allocate (gtk_widget_get_first_child (frame), width, height, baseline, NULL);
}

static GtkWidget *
new_table (const NphBlock *block, const char *section, GPtrArray *labels)
{
  GtkWidget *grid =
      g_object_new (GTK_TYPE_GRID, "accessible-role", GTK_ACCESSIBLE_ROLE_TABLE, NULL);
  GtkWidget *frame = adw_bin_new ();

  gtk_accessible_update_property (GTK_ACCESSIBLE (grid), GTK_ACCESSIBLE_PROPERTY_LABEL, section,
                                  -1);
  for (guint i = 0; i < block->cells->len; i++)
    {
      const NphTableCell *cell = &g_array_index (block->cells, NphTableCell, i);
      guint row = i / block->n_columns;
      GtkWidget *label = new_label (
          cell->markup, row == 0 ? GTK_ACCESSIBLE_ROLE_COLUMN_HEADER : GTK_ACCESSIBLE_ROLE_CELL,
          labels);

      gtk_label_set_xalign (GTK_LABEL (label), cell->xalign);
      gtk_label_set_selectable (GTK_LABEL (label), *cell->markup != '\0');
      /* Enough to keep a sentence from being squeezed to a word a line. */
      if (strlen (gtk_label_get_text (GTK_LABEL (label))) > 40)
        gtk_label_set_width_chars (GTK_LABEL (label), 18);
      gtk_widget_set_hexpand (label, TRUE);
      if (row == 0)
        gtk_widget_add_css_class (label, "column-title");
      gtk_grid_attach (GTK_GRID (grid), label, (int) (i % block->n_columns), (int) row, 1, 1);
    }
  adw_bin_set_child (ADW_BIN (frame), scroll_sideways (grid));
  gtk_widget_set_layout_manager (
      frame, gtk_custom_layout_new (get_height_for_width, measure_table, allocate_table));
  gtk_widget_add_css_class (frame, "table");
  return frame;
}

/* A box would wrap the text hundreds of times over, in search of a width for its height. */
static GtkWidget *
indent (const NphBlock *block, GtkWidget *content)
{
  GtkWidget *item = gtk_overlay_new ();
  GtkWidget *marker = g_object_new (GTK_TYPE_LABEL, "label", block->marker, "halign",
                                    GTK_ALIGN_START, "valign", GTK_ALIGN_START, NULL);

  gtk_overlay_set_child (GTK_OVERLAY (item), content);
  gtk_overlay_add_overlay (GTK_OVERLAY (item), marker);
  gtk_widget_set_margin_start (item, (int) (block->depth - 1) * INDENT);
  gtk_widget_add_css_class (item, "item");
  gtk_widget_add_css_class (content, "beside-marker");
  return item;
}

GtkWidget *
nph_help_block_new (const NphBlock *block, const char *section, GPtrArray *labels)
{
  GtkWidget *widget;

  if (block->kind == NPH_BLOCK_HEADING)
    widget = new_heading (block, labels);
  else if (block->kind == NPH_BLOCK_CODE)
    widget = new_code (block, labels);
  else if (block->kind == NPH_BLOCK_TABLE)
    widget = new_table (block, section, labels);
  else
    widget = new_prose (block, GTK_ACCESSIBLE_ROLE_LABEL, labels);
  return block->depth > 0 ? indent (block, widget) : widget;
}
