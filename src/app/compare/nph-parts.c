#include "app/compare/nph-parts.h"

#include "app/widgets/nph-card-grid.h"

#include <glib/gi18n-lib.h>

/* Two charts with legends need this much to stand side by side. */
#define PAIR_WIDTH 900

static void
name_control (GtkWidget *control, const char *label)
{
  gtk_widget_set_tooltip_text (control, label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                  -1);
}

GtkWidget *
nph_choice_new (const char *name, const char *label, const char *const *choices)
{
  GtkWidget *choice = gtk_drop_down_new_from_strings (choices);

  gtk_widget_set_name (choice, name);
  name_control (choice, label);
  return choice;
}

GtkWidget *
nph_icon_button_new (const char *icon, const char *label)
{
  GtkWidget *button = gtk_button_new_from_icon_name (icon);

  gtk_widget_add_css_class (button, "flat");
  name_control (button, label);
  return button;
}

GtkWidget *
nph_card_pair_new (gpointer first, gpointer second)
{
  GtkWidget *grid = g_object_new (NPH_TYPE_CARD_GRID, "columns", 2, "fold-width", PAIR_WIDTH,
                                  "vexpand", TRUE, NULL);

  if (first != NULL)
    gtk_widget_set_parent (first, grid);
  if (second != NULL)
    gtk_widget_set_parent (second, grid);
  return grid;
}

NphChartCard *
nph_section_new_card (NphSection *section, const char *title, const char *topic)
{
  NphChartCard *card = g_object_new (NPH_TYPE_CHART_CARD, "title", title, "topic", topic, "name",
                                     topic, "vexpand", TRUE, NULL);

  g_object_set (card, "document", nph_section_get_document (section), NULL);
  return card;
}

void
nph_section_show_chart (NphSection *section, NphChartCard *card, NphChart *chart)
{
  nph_chart_card_take_chart (card, NULL);
  nph_chart_card_take_chart (card, chart);
  nph_chart_card_name_files_after (card, nph_section_get_input (section)->workload != NULL
                                             ? nph_section_get_input (section)->workload->keys
                                             : NULL);
}

GtkLabel *
nph_text_new (const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "name", style, "xalign", 0.0, "wrap", TRUE,
                                   "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

  gtk_widget_add_css_class (label, style);
  return GTK_LABEL (label);
}

GtkLabel *
nph_section_append_text (NphSection *section, const char *style)
{
  GtkLabel *label = nph_text_new (style);

  nph_section_append (section, label);
  return label;
}

void
nph_label_show (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text);
  gtk_widget_set_visible (GTK_WIDGET (label), *text != '\0');
}

void
nph_add_fault (GString *faults, const char *subject, const char *reason)
{
  if (faults->len > 0)
    g_string_append_c (faults, '\n');
  /* Translators: what has no figures, and a sentence on why. */
  g_string_append_printf (faults, _ ("%1$s: %2$s"), subject, reason);
}

void
nph_card_set_zoom_tools (NphChartCard *card, GtkWidget *tool)
{
  static const char *const buttons[][3] = {
    { "zoom-out-symbolic", N_ ("Zoom Out"), "card.zoom-out" },
    { "zoom-in-symbolic", N_ ("Zoom In"), "card.zoom-in" },
    { "zoom-fit-best-symbolic", N_ ("Show All"), "card.zoom-reset" }
  };
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);

  gtk_box_append (GTK_BOX (box), tool);
  for (guint i = 0; i < G_N_ELEMENTS (buttons); i++)
    {
      GtkWidget *button = nph_icon_button_new (buttons[i][0], _ (buttons[i][1]));

      gtk_actionable_set_action_name (GTK_ACTIONABLE (button), buttons[i][2]);
      gtk_box_append (GTK_BOX (box), button);
    }
  g_object_set (card, "tools", box, NULL);
}

static char *
describe_input (NphSection *section)
{
  const NphWorkInput *input = nph_section_get_input (section);
  guint32 n_keys = nph_key_set_get_size (input->workload->keys->keys);

  if (input->workload->queries != NULL)
    return g_strdup_printf (
        ngettext ("“%1$s” has %2$s key, and the search set is “%3$s”.",
                  "“%1$s” has %2$s keys, and the search set is “%3$s”.", n_keys),
        input->workload->keys->name, NPH_COUNT_TEXT (n_keys), input->workload->queries->name);
  return g_strdup_printf (
      ngettext ("“%1$s” has %2$s key. The settings are those of the Tune page.",
                "“%1$s” has %2$s keys. The settings are those of the Tune page.", n_keys),
      input->workload->keys->name, NPH_COUNT_TEXT (n_keys));
}

void
nph_section_show_notes (NphSection *section, GtkLabel *label, const char *notes)
{
  g_autofree char *input = describe_input (section);
  g_autofree char *lines = g_strjoin ("\n", input, notes, NULL);

  gtk_label_set_text (label, lines);
}

void
nph_section_go_to_tune (NphSection *section, const char *notice)
{
  gtk_widget_activate_action (GTK_WIDGET (section), "win.page", "s", "tune");
  nph_document_notify (nph_section_get_document (section), notice);
}
