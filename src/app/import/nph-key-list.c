#include "app/import/nph-key-list.h"

#include "app/model/nph-key-source.h"
#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>

#define SHOWN_CHARS 160

struct _NphKeyList
{
  GtkBox parent_instance;
  GtkLabel *count;
  GtkWidget *spinner;
  GtkWidget *value_title;
  GtkLabel *key_title;
  GtkBox *rows;
};

G_DEFINE_FINAL_TYPE (NphKeyList, nph_key_list, GTK_TYPE_BOX)

static void
add_cell (GtkWidget *row, NphKeyType type, NphKey key, const char *style)
{
  g_autofree char *text = nph_key_display (type, key, SHOWN_CHARS);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "halign", GTK_ALIGN_START, "ellipsize",
                    PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, "tooltip-text", text, NULL);

  gtk_widget_add_css_class (label, style);
  gtk_box_append (GTK_BOX (row), label);
}

static GtkWidget *
row_new (const NphKeyFile *file, guint32 index)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "spacing", 12, NULL);
  const char *value =
      file->values != NULL && index < file->values->len ? file->values->pdata[index] : NULL;

  add_cell (row, file->options.key_type, nph_key_set_get (file->keys, index), "key");
  if (value != NULL)
    add_cell (row, NPH_KEY_TEXT, (NphKey){ (const guint8 *) value, strlen (value) }, "value");
  return row;
}

static char *
describe_count (const NphKeyFile *file, gboolean whole)
{
  guint32 size = nph_key_set_get_size (file->keys);
  const char *count = NPH_COUNT_TEXT (size);

  if (!whole)
    return g_strdup_printf (file->options.queries
                                ? ngettext ("The first %s query", "The first %s queries", size)
                                : ngettext ("The first %s key", "The first %s keys", size),
                            count);
  if (size <= NPH_PREVIEWED_KEYS)
    return g_strdup_printf (file->options.queries
                                ? ngettext ("%s distinct query", "%s distinct queries", size)
                                : ngettext ("%s key", "%s keys", size),
                            count);
  return g_strdup_printf (
      file->options.queries
          ? ngettext ("The first %1$d of %2$s distinct query",
                      "The first %1$d of %2$s distinct queries", size)
          : ngettext ("The first %1$d of %2$s key", "The first %1$d of %2$s keys", size),
      NPH_PREVIEWED_KEYS, count);
}

void
nph_key_list_clear (NphKeyList *self)
{
  nph_remove_children (self->rows);
  gtk_widget_set_visible (self->spinner, FALSE);
  gtk_label_set_text (self->count, _ ("Nothing was read"));
}

void
nph_key_list_show (NphKeyList *self, const NphKeyFile *file, gboolean whole)
{
  g_autofree char *count = describe_count (file, whole);
  guint32 n_shown = MIN (nph_key_set_get_size (file->keys), NPH_PREVIEWED_KEYS);

  nph_key_list_clear (self);
  if (n_shown > 0)
    gtk_label_set_text (self->count, count);
  gtk_label_set_text (self->key_title, file->options.queries ? _ ("Query") : _ ("Key"));
  gtk_widget_set_visible (self->value_title, file->values != NULL);
  for (guint32 i = 0; i < n_shown; i++)
    gtk_box_append (self->rows, row_new (file, i));
}

void
nph_key_list_show_busy (NphKeyList *self)
{
  gtk_widget_set_visible (self->spinner, TRUE);
  gtk_label_set_text (self->count, _ ("Reading…"));
}

static void
nph_key_list_class_init (NphKeyListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/import/nph-key-list.ui");
  gtk_widget_class_bind_template_child (widget_class, NphKeyList, count);
  gtk_widget_class_bind_template_child (widget_class, NphKeyList, spinner);
  gtk_widget_class_bind_template_child (widget_class, NphKeyList, key_title);
  gtk_widget_class_bind_template_child (widget_class, NphKeyList, value_title);
  gtk_widget_class_bind_template_child (widget_class, NphKeyList, rows);
}

static void
nph_key_list_init (NphKeyList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
