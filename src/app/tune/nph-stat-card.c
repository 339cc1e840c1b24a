#include "app/tune/nph-stat-card.h"

struct _NphStatCard
{
  AdwBin parent_instance;
  GtkBox *header;
  GtkLabel *title;
  GtkLabel *value;
  GtkLabel *note;
  GtkGrid *lines;
};

G_DEFINE_FINAL_TYPE (NphStatCard, nph_stat_card, ADW_TYPE_BIN)

/* Setting a tooltip anote would disturb the one that is showing. */
static void
set_name (GtkLabel *label, const char *name, const char *help)
{
  gtk_label_set_text (label, name);
  if (g_strcmp0 (gtk_widget_get_tooltip_text (GTK_WIDGET (label)), help) != 0)
    gtk_widget_set_tooltip_text (GTK_WIDGET (label), help);
}

void
nph_stat_card_set_title (NphStatCard *self, const char *title, const char *help)
{
  set_name (self->title, title, help);
}

void
nph_stat_card_add_button (NphStatCard *self, GtkWidget *button)
{
  gtk_box_append (self->header, button);
}

void
nph_stat_card_set_value (NphStatCard *self, const char *value)
{
  gtk_label_set_text (self->value, value);
}

void
nph_stat_card_set_note (NphStatCard *self, const char *note)
{
  gtk_label_set_text (self->note, note);
  gtk_widget_set_visible (GTK_WIDGET (self->note), TRUE);
}

/* A box of its own, so that a wide value takes no room from the other lines' names. */
static GtkWidget *
add_line (NphStatCard *self, int line)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                   PANGO_ELLIPSIZE_END, NULL);

  gtk_widget_add_css_class (label, "dim-label");
  gtk_box_append (GTK_BOX (box), label);
  gtk_box_append (GTK_BOX (box), gtk_label_new (NULL));
  gtk_grid_attach (self->lines, box, 0, line, 1, 1);
  return box;
}

void
nph_stat_card_set_line (
    NphStatCard *self, int line, const char *name, const char *help, const char *value)
{
  GtkWidget *box = gtk_grid_get_child_at (self->lines, 0, line);

  if (box == NULL)
    box = add_line (self, line);
  gtk_widget_set_visible (box, value != NULL);
  if (value == NULL)
    return;
  set_name (GTK_LABEL (gtk_widget_get_first_child (box)), name, help);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (box)), value);
}

static void
nph_stat_card_class_init (NphStatCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/tune/nph-stat-card.ui");
  gtk_widget_class_bind_template_child (widget_class, NphStatCard, header);
  gtk_widget_class_bind_template_child (widget_class, NphStatCard, title);
  gtk_widget_class_bind_template_child (widget_class, NphStatCard, value);
  gtk_widget_class_bind_template_child (widget_class, NphStatCard, note);
  gtk_widget_class_bind_template_child (widget_class, NphStatCard, lines);
}

static void
nph_stat_card_init (NphStatCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
