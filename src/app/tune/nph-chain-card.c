#include "app/tune/nph-chain-card.h"

#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>

#define LISTED_KEY_CHARS 28
#define TYPED_KEY_BYTES 4096

struct _NphChainCard
{
  NphChartCard parent_instance;
  gboolean syncing;      /* the entry and the inspector are being made to agree */
  NphTableStats *listed; /* a search may move on while the list is open */
  GtkEntry *entry;
  GtkMenuButton *longest_button;
  GtkListBox *longest;
};

G_DEFINE_FINAL_TYPE (NphChainCard, nph_chain_card, NPH_TYPE_CHART_CARD)

static NphKeyType
get_key_type (const NphTableStats *stats)
{
  return nph_key_set_get_key_type (stats->table->problem->keys);
}

static NphKey
key_from_bytes (GBytes *bytes)
{
  return (NphKey){ g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes) };
}

/* Shows @complaint (nullable) about the entry's text, in place of the chart. */
static void
complain (NphChainCard *self, const char *complaint)
{
  nph_set_css_class (self->entry, "error", complaint != NULL);
  nph_chart_card_set_complaint (NPH_CHART_CARD (self), complaint);
}

static void
on_stats_changed (NphChainCard *self, GParamSpec *pspec, NphInspector *inspector)
{
  const NphTableStats *stats = nph_inspector_get_stats (inspector);

  nph_set_css_class (self, "with-genes", stats != NULL && stats->table->genome.genes != NULL);
}

/* Puts a key that was picked elsewhere into the entry. */
static void
on_key_changed (NphChainCard *self)
{
  const NphChain *chain = nph_inspector_get_chain (nph_document_bin_get_inspector (self));
  g_autoptr (GString) text = g_string_new (NULL);

  if (self->syncing)
    return;
  if (chain != NULL && nph_inspector_is_following (nph_document_bin_get_inspector (self)))
    {
      NphKeyType type =
          get_key_type (nph_inspector_get_stats (nph_document_bin_get_inspector (self)));

      nph_key_append (text, type, key_from_bytes (chain->key));
      if (text->len > TYPED_KEY_BYTES || !g_utf8_validate_len (text->str, text->len, NULL))
        {
          g_autofree char *shown =
              nph_key_display (type, key_from_bytes (chain->key), LISTED_KEY_CHARS);

          g_string_assign (text, shown);
        }
    }
  complain (self, NULL);
  self->syncing = TRUE;
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text->str);
  self->syncing = FALSE;
}

static void
on_typed (NphChainCard *self)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self->entry));
  NphTableStats *stats = nph_inspector_get_stats (nph_document_bin_get_inspector (self));
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  g_autoptr (GError) error = NULL;

  gtk_entry_set_icon_from_icon_name (self->entry, GTK_ENTRY_ICON_SECONDARY,
                                     *text != '\0' ? "edit-clear-symbolic" : NULL);
  if (self->syncing || stats == NULL)
    return;
  if (*text != '\0' && !nph_key_parse (get_key_type (stats), text, strlen (text), bytes, &error))
    {
      complain (self, error->message);
      return;
    }
  complain (self, NULL);
  self->syncing = TRUE;
  nph_inspector_follow (nph_document_bin_get_inspector (self),
                        *text != '\0' ? &(NphKey){ bytes->data, bytes->len } : NULL);
  self->syncing = FALSE;
}

static void
on_clear (NphChainCard *self)
{
  nph_inspector_follow (nph_document_bin_get_inspector (self), NULL);
}

static GtkWidget *
longest_row_new (const NphTableStats *stats, guint position)
{
  const NphLongChain *chain = &stats->longest[position];
  g_autofree char *key = nph_key_display (
      get_key_type (stats), nph_table_stats_get_longest_key (stats, position), LISTED_KEY_CHARS);
  g_autofree char *probes =
      chain->present
          ? g_strdup_printf (ngettext ("present, %s probe", "present, %s probes", chain->probes),
                             NPH_COUNT_TEXT (chain->probes))
          : g_strdup_printf (ngettext ("absent, %s probe", "absent, %s probes", chain->probes),
                             NPH_COUNT_TEXT (chain->probes));
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 18);
  GtkWidget *detail = gtk_label_new (probes);

  gtk_widget_add_css_class (detail, "dim-label");
  gtk_widget_add_css_class (detail, "numeric");
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", key, "xalign", 0.0,
                                               "hexpand", TRUE, NULL));
  gtk_box_append (GTK_BOX (box), detail);
  return box;
}

static void
on_list_shown (NphChainCard *self)
{
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (self->longest, 0)) != NULL)
    gtk_list_box_remove (self->longest, GTK_WIDGET (row));
  g_clear_pointer (&self->listed, nph_table_stats_unref);
  self->listed =
      nph_table_stats_ref (nph_inspector_get_stats (nph_document_bin_get_inspector (self)));
  for (guint i = 0; i < self->listed->n_longest; i++)
    gtk_list_box_append (self->longest, longest_row_new (self->listed, i));
}

static void
on_row_activated (NphChainCard *self, GtkListBoxRow *row)
{
  NphTableStats *stats = nph_inspector_get_stats (nph_document_bin_get_inspector (self));
  NphKey key = nph_table_stats_get_longest_key (self->listed, gtk_list_box_row_get_index (row));

  gtk_menu_button_popdown (self->longest_button);
  if (stats != NULL && get_key_type (stats) == get_key_type (self->listed))
    nph_inspector_follow (nph_document_bin_get_inspector (self), &key);
}

/* A key that was in the way has a chain of its own. */
static void
on_picked (NphChainCard *self, const NphPick *pick)
{
  NphKey key;

  if (pick->kind != NPH_PICK_SLOT || pick->key == NPH_NO_KEY)
    return;
  key = nph_key_set_get (
      nph_inspector_get_stats (nph_document_bin_get_inspector (self))->table->problem->keys,
      pick->key);
  nph_inspector_follow (nph_document_bin_get_inspector (self), &key);
}

void
nph_chain_card_focus_entry (NphChainCard *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->entry));
}

static void
on_document_set (NphChainCard *self)
{
  NphInspector *inspector = nph_document_bin_get_inspector (self);

  g_signal_connect_object (inspector, "notify::following", G_CALLBACK (on_key_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (inspector, "notify::stats", G_CALLBACK (on_stats_changed), self,
                           G_CONNECT_SWAPPED);
}

static void
nph_chain_card_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), NPH_TYPE_CHAIN_CARD);
  g_clear_pointer (&NPH_CHAIN_CARD (object)->listed, nph_table_stats_unref);
  G_OBJECT_CLASS (nph_chain_card_parent_class)->dispose (object);
}

static void
nph_chain_card_class_init (NphChainCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_chain_card_dispose;
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/tune/nph-chain-card.ui");
  gtk_widget_class_bind_template_child (widget_class, NphChainCard, entry);
  gtk_widget_class_bind_template_child (widget_class, NphChainCard, longest_button);
  gtk_widget_class_bind_template_child (widget_class, NphChainCard, longest);
  gtk_widget_class_bind_template_callback (widget_class, on_typed);
  gtk_widget_class_bind_template_callback (widget_class, on_clear);
  gtk_widget_class_bind_template_callback (widget_class, on_list_shown);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_document_set);
  gtk_widget_class_bind_template_callback (widget_class, on_picked);
  gtk_widget_class_bind_template_callback (widget_class, nph_is_set);
}

static void
nph_chain_card_init (NphChainCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
