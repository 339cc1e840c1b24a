#include "app/help/nph-help-page.h"

#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>

#define INDENT 24
/* A long page takes too long to lay out in one frame, so its blocks appear a few at a time. */
#define LABELS_A_FRAME 16

struct _NphHelpPage
{
  AdwBin parent_instance;
  GtkScrolledWindow *scroller;
  AdwClamp *clamp;
  GPtrArray *blocks; /* their widgets */
  GPtrArray *labels;
  GArray *n_labels; /* of each block */
  guint n_shown;
  guint target; /* the block that the tick callback scrolls to */
  guint tick;
};

G_DEFINE_FINAL_TYPE (NphHelpPage, nph_help_page, ADW_TYPE_BIN)

static guint follow_signal;

/* The widgets of the blocks. */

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
  GtkWidget *copy = nph_flat_button_new ("edit-copy-symbolic", _ ("Copy"));

  gtk_label_set_wrap (GTK_LABEL (code), FALSE);
  gtk_widget_set_valign (copy, GTK_ALIGN_START);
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

  nph_set_accessible_label (grid, section);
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

/* Adds the labels that hold the block's text to @labels. A table takes the name of its @section. */
static GtkWidget *
new_block (const NphBlock *block, const char *section, GPtrArray *labels)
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

/* The page. */

static gboolean
on_link (NphHelpPage *self, const char *link)
{
  gboolean followed = FALSE;

  g_signal_emit (self, follow_signal, 0, link, &followed);
  return followed;
}

void
nph_help_page_show (NphHelpPage *self, const NphMarkdown *content)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  const char *section = nph_markdown_get_title (content);
  GtkWidget *old = adw_clamp_get_child (self->clamp);

  if (old != NULL && gtk_widget_get_focus_child (old) != NULL)
    gtk_widget_grab_focus (GTK_WIDGET (self->scroller));
  nph_set_accessible_label (self->scroller, section);
  g_ptr_array_set_size (self->blocks, 0);
  g_ptr_array_set_size (self->labels, 0);
  g_array_set_size (self->n_labels, content->blocks->len);
  self->n_shown = 0;
  for (guint i = 0; i < content->blocks->len; i++)
    {
      const NphBlock *block = content->blocks->pdata[i];
      guint n_before = self->labels->len;

      if (block->kind == NPH_BLOCK_HEADING)
        section = block->text->str;
      g_ptr_array_add (self->blocks, new_block (block, section, self->labels));
      g_array_index (self->n_labels, guint, i) = self->labels->len - n_before;
      gtk_widget_set_visible (self->blocks->pdata[i], FALSE);
      gtk_box_append (GTK_BOX (box), self->blocks->pdata[i]);
    }
  for (guint i = 0; i < self->labels->len; i++)
    g_signal_connect_swapped (self->labels->pdata[i], "activate-link", G_CALLBACK (on_link), self);
  /* The manual is in English, whichever way the rest of the window runs. */
  nph_keep_left_to_right (box);
  gtk_widget_add_css_class (box, "prose");
  adw_clamp_set_child (self->clamp, box);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  nph_help_page_scroll_to (self, 0);
}

static void
add_mark (PangoAttrList *marks, PangoAttribute *attribute, gsize start, gsize length)
{
  attribute->start_index = start;
  attribute->end_index = start + length;
  pango_attr_list_insert (marks, attribute);
}

void
nph_help_page_mark (NphHelpPage *self, const char *phrase)
{
  gsize length = strlen (phrase);

  for (guint i = 0; i < self->labels->len; i++)
    {
      GtkLabel *label = self->labels->pdata[i];
      const char *text = gtk_label_get_text (label);
      const char *match = length > 0 ? strcasestr (text, phrase) : NULL;
      g_autoptr (PangoAttrList) marks = match != NULL ? pango_attr_list_new () : NULL;

      for (; match != NULL; match = strcasestr (match + length, phrase))
        {
          add_mark (marks, pango_attr_background_new (0xf9f9, 0xf0f0, 0x6b6b), match - text,
                    length);
          add_mark (marks, pango_attr_background_alpha_new (0x7000), match - text, length);
          add_mark (marks, pango_attr_weight_new (PANGO_WEIGHT_BOLD), match - text, length);
        }
      if (marks != NULL || gtk_label_get_attributes (label) != NULL)
        gtk_label_set_attributes (label, marks);
    }
}

static double
get_block_top (NphHelpPage *self, guint block)
{
  graphene_rect_t bounds;

  if (!gtk_widget_compute_bounds (self->blocks->pdata[block], GTK_WIDGET (self->clamp), &bounds))
    return 0;
  return bounds.origin.y;
}

static void
show_more_blocks (NphHelpPage *self)
{
  for (guint n_labels = 0; self->n_shown < self->blocks->len; self->n_shown++)
    {
      guint more = g_array_index (self->n_labels, guint, self->n_shown);

      if (n_labels > 0 && n_labels + more > LABELS_A_FRAME)
        return;
      n_labels += more;
      gtk_widget_set_visible (self->blocks->pdata[self->n_shown], TRUE);
    }
}

static gboolean
scroll_when_laid_out (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  NphHelpPage *self = NPH_HELP_PAGE (widget);

  if (self->n_shown < self->blocks->len)
    {
      show_more_blocks (self);
      return G_SOURCE_CONTINUE;
    }
  if (self->target < self->blocks->len)
    gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller),
                              self->target > 0 ? get_block_top (self, self->target) - 8 : 0);
  self->tick = 0;
  return G_SOURCE_REMOVE;
}

void
nph_help_page_scroll_to (NphHelpPage *self, guint block)
{
  self->target = block;
  if (self->tick == 0)
    self->tick = gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_when_laid_out, NULL, NULL);
}

guint
nph_help_page_get_top_block (NphHelpPage *self)
{
  double top = gtk_adjustment_get_value (gtk_scrolled_window_get_vadjustment (self->scroller));
  guint block = 0;

  if (self->tick != 0)
    return self->target;
  while (block + 1 < self->blocks->len &&
         get_block_top (self, block) + gtk_widget_get_height (self->blocks->pdata[block]) <= top)
    block++;
  return block;
}

void
nph_help_page_focus (NphHelpPage *self, guint block)
{
  GtkWidget *widget = block < self->blocks->len ? self->blocks->pdata[block] : NULL;
  GtkWidget *focus;

  gtk_widget_grab_focus (GTK_WIDGET (self->scroller));
  if (widget == NULL)
    return;
  gtk_widget_set_visible (widget, TRUE);
  if (!gtk_widget_child_focus (widget, GTK_DIR_TAB_FORWARD))
    return;
  focus = gtk_root_get_focus (gtk_widget_get_root (widget));
  if (GTK_IS_LABEL (focus))
    gtk_label_select_region (GTK_LABEL (focus), 0, 0);
}

/* A label selects itself as Tab reaches it, and skips its links while anything is selected. */
static gboolean
on_key (NphHelpPage *self, guint key)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));
  int edge = key == GDK_KEY_Tab ? 0 : -1;

  if ((key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab) && GTK_IS_LABEL (focus) &&
      gtk_label_get_selection_bounds (GTK_LABEL (focus), NULL, NULL))
    {
      if (edge < 0)
        edge = (int) g_utf8_strlen (gtk_label_get_text (GTK_LABEL (focus)), -1);
      gtk_label_select_region (GTK_LABEL (focus), edge, edge);
    }
  return GDK_EVENT_PROPAGATE;
}

/* These would move the focus or a label's cursor, or be taken by a table's own scrolled window. */
static void
scroll_by_keys (GtkWidget *scroller)
{
  static const struct
  {
    guint key;
    GtkScrollType scroll;
  } keys[] = {
    { GDK_KEY_Up, GTK_SCROLL_STEP_BACKWARD },
    { GDK_KEY_Down, GTK_SCROLL_STEP_FORWARD },
    { GDK_KEY_Page_Up, GTK_SCROLL_PAGE_BACKWARD },
    { GDK_KEY_Page_Down, GTK_SCROLL_PAGE_FORWARD },
    { GDK_KEY_Home, GTK_SCROLL_START },
    { GDK_KEY_End, GTK_SCROLL_END },
  };
  GtkEventController *controller = gtk_shortcut_controller_new ();

  gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (controller),
        gtk_shortcut_new_with_arguments (gtk_keyval_trigger_new (keys[i].key, 0),
                                         gtk_signal_action_new ("scroll-child"), "(ib)",
                                         keys[i].scroll, FALSE));
  gtk_widget_add_controller (scroller, controller);
}

static void
nph_help_page_finalize (GObject *object)
{
  g_ptr_array_unref (NPH_HELP_PAGE (object)->blocks);
  g_ptr_array_unref (NPH_HELP_PAGE (object)->labels);
  g_array_unref (NPH_HELP_PAGE (object)->n_labels);
  G_OBJECT_CLASS (nph_help_page_parent_class)->finalize (object);
}

static void
nph_help_page_class_init (NphHelpPageClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = nph_help_page_finalize;
  follow_signal = g_signal_new ("follow", NPH_TYPE_HELP_PAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_BOOLEAN, 1, G_TYPE_STRING);
}

static void
nph_help_page_init (NphHelpPage *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkWidget *viewport;

  self->blocks = g_ptr_array_new ();
  self->labels = g_ptr_array_new ();
  self->n_labels = g_array_new (FALSE, FALSE, sizeof (guint));
  self->clamp =
      g_object_new (ADW_TYPE_CLAMP, "maximum-size", 820, "tightening-threshold", 700, NULL);
  viewport = g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", self->clamp, NULL);
  /* The list of pages folds away when less than the natural width would be left. */
  self->scroller = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "propagate-natural-width", TRUE,
                                 "max-content-width", 480, "child", viewport, NULL);
  scroll_by_keys (GTK_WIDGET (self->scroller));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->scroller));

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}
