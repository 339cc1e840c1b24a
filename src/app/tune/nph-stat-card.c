#include "app/tune/nph-stat-card.h"

#include "app/widgets/nph-text.h"

#define MAX_LINES 4

typedef struct
{
  const char *name;
  const char *help;
  char *value;
} Line;

struct NphStat
{
  Line head;
  char *note;
  Line lines[MAX_LINES];
  int n_lines;
};

static void
stat_clear (gpointer data)
{
  NphStat *self = data;

  g_free (self->head.value);
  g_free (self->note);
  for (int i = 0; i < self->n_lines; i++)
    g_free (self->lines[i].value);
}

static void
stat_unref (NphStat *self)
{
  g_rc_box_release_full (self, stat_clear);
}

static NphStat *
stat_ref (NphStat *self)
{
  return g_rc_box_acquire (self);
}

G_DEFINE_BOXED_TYPE (NphStat, nph_stat, stat_ref, stat_unref)

NphStat *
nph_stat_new (const char *name, const char *help, const char *value, const char *note)
{
  NphStat *self = g_rc_box_new0 (NphStat);
  g_auto (GStrv) parts = note != NULL ? g_strsplit (note, ": ", 0) : NULL;

  self->head = (Line){ name, help, g_strdup (value) };
  /* A number must not wrap away from its name. */
  self->note = note != NULL ? g_strjoinv (":\u00a0", parts) : NULL;
  return self;
}

void
nph_stat_add (NphStat *self, const char *name, const char *help, const char *value)
{
  g_return_if_fail (self->n_lines < MAX_LINES);

  self->lines[self->n_lines++] = (Line){ name, help, g_strdup (value) };
}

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

enum
{
  PROP_STAT = 1,
  PROP_BUTTON
};

static void
show_line (const Line *line, gpointer name, gpointer value)
{
  gtk_label_set_text (name, line->name);
  nph_set_tooltip (name, line->help);
  gtk_label_set_text (value, line->value);
}

static void
set_stat (NphStatCard *self, const NphStat *stat)
{
  show_line (&stat->head, self->title, self->value);
  gtk_label_set_text (self->note, stat->note);
  gtk_widget_set_visible (GTK_WIDGET (self->note), stat->note != NULL);
  for (int i = 0; i < MAX_LINES; i++)
    {
      GtkWidget *box = gtk_grid_get_child_at (self->lines, 0, i);

      gtk_widget_set_visible (box, i < stat->n_lines);
      if (i < stat->n_lines)
        show_line (&stat->lines[i], gtk_widget_get_first_child (box),
                   gtk_widget_get_last_child (box));
    }
}

static void
nph_stat_card_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_STAT)
    set_stat (NPH_STAT_CARD (object), g_value_get_boxed (value));
  else
    gtk_box_append (NPH_STAT_CARD (object)->header, g_value_get_object (value));
}

static void
nph_stat_card_class_init (NphStatCardClass *klass)
{
  const GParamFlags flags = G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = nph_stat_card_set_property;
  g_object_class_install_property (object_class, PROP_STAT,
                                   g_param_spec_boxed ("stat", NULL, NULL, NPH_TYPE_STAT, flags));
  g_object_class_install_property (
      object_class, PROP_BUTTON,
      g_param_spec_object ("button", NULL, NULL, GTK_TYPE_WIDGET, flags));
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
  /* A box for each line, so that a wide value takes no room from the other lines' names. */
  for (int i = 0; i < MAX_LINES; i++)
    {
      GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
      GtkWidget *name = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                      PANGO_ELLIPSIZE_END, NULL);

      gtk_widget_add_css_class (name, "dim-label");
      gtk_box_append (GTK_BOX (box), name);
      gtk_box_append (GTK_BOX (box), gtk_label_new (NULL));
      gtk_grid_attach (self->lines, box, 0, i, 1, 1);
    }
}
