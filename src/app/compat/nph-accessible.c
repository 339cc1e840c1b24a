#include "app/compat/nph-accessible.h"

#include "app/compat/nph-walk.h"

#include <glib/gi18n-lib.h>
#include <gtk/gtk.h>

/* Marks on the widgets that are dealt with here. */
#define HIDDEN_HERE "nph-hidden-here"
#define NAMED_HERE "nph-named-here"
#define WATCHED "nph-watched"

static gboolean
mark (gpointer widget, const char *key)
{
  gboolean is_new = g_object_get_data (widget, key) == NULL;

  g_object_set_data (widget, key, widget);
  return is_new;
}

static gboolean
is_control (GtkWidget *widget)
{
  switch ((int) gtk_accessible_get_accessible_role (GTK_ACCESSIBLE (widget)))
    {
    case GTK_ACCESSIBLE_ROLE_BUTTON:
    case GTK_ACCESSIBLE_ROLE_CHECKBOX:
    case GTK_ACCESSIBLE_ROLE_COLUMN_HEADER:
    case GTK_ACCESSIBLE_ROLE_COMBO_BOX:
    case GTK_ACCESSIBLE_ROLE_GRID_CELL:
    case GTK_ACCESSIBLE_ROLE_RADIO:
    case GTK_ACCESSIBLE_ROLE_SEARCH_BOX:
    case GTK_ACCESSIBLE_ROLE_SLIDER:
    case GTK_ACCESSIBLE_ROLE_SPIN_BUTTON:
    case GTK_ACCESSIBLE_ROLE_TAB:
    case GTK_ACCESSIBLE_ROLE_TEXT_BOX:
      return TRUE;
    case GTK_ACCESSIBLE_ROLE_LIST_ITEM:
    case GTK_ACCESSIBLE_ROLE_ROW:
      return gtk_widget_get_focusable (widget);
    default:
      return FALSE;
    }
}

static gboolean
is_drop_down_button (GtkWidget *widget)
{
  return GTK_IS_TOGGLE_BUTTON (widget) && GTK_IS_DROP_DOWN (gtk_widget_get_parent (widget));
}

static gboolean
has_mnemonic (GtkWidget *widget)
{
  return (GTK_IS_BUTTON (widget) && gtk_button_get_use_underline (GTK_BUTTON (widget))) ||
         (GTK_IS_CHECK_BUTTON (widget) &&
          gtk_check_button_get_use_underline (GTK_CHECK_BUTTON (widget))) ||
         GTK_IS_STACK_SWITCHER (gtk_widget_get_parent (widget));
}

/* Only GTK's functions for tests can tell. An icon's button is "labelled by" its nameless image. */
static gboolean
has_name (GtkWidget *widget)
{
  GtkAccessible *accessible = GTK_ACCESSIBLE (widget);

  if (has_mnemonic (widget))
    return FALSE;
  if (gtk_test_accessible_has_property (accessible, GTK_ACCESSIBLE_PROPERTY_LABEL))
    return TRUE;
  return gtk_test_accessible_has_relation (accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY) &&
         !(GTK_IS_BUTTON (widget) && gtk_button_get_icon_name (GTK_BUTTON (widget)) != NULL);
}

static void
list_labels (GtkWidget *control, GPtrArray *labels)
{
  gboolean shown = TRUE;

  for (GtkWidget *part = control; (part = nph_walk (control, part, shown)) != NULL;)
    {
      shown = gtk_widget_get_visible (part) && gtk_widget_get_child_visible (part) &&
              !GTK_IS_POPOVER (part);
      if (shown && GTK_IS_LABEL (part))
        g_ptr_array_add (labels, part);
    }
}

/* The button has the focus, so it says what is chosen and what for. */
static void
name_drop_down_button (GtkWidget *button, GtkWidget *choice)
{
  gpointer drop_down = gtk_widget_get_parent (button);
  g_autoptr (GList) mnemonics = gtk_widget_list_mnemonic_labels (drop_down);

  gtk_accessible_update_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                  mnemonics != NULL ? mnemonics->data : drop_down, choice, NULL,
                                  GTK_ACCESSIBLE_RELATION_DESCRIBED_BY, drop_down, NULL, -1);
}

/* For a control with no text. The search in GTK's window of shortcuts has no tooltip either. */
static const char *
guess_name (GtkWidget *control)
{
  if (gtk_widget_get_tooltip_text (control) != NULL)
    return gtk_widget_get_tooltip_text (control);
  if (GTK_IS_SEARCH_ENTRY (control) ||
      (GTK_IS_BUTTON (control) &&
       g_strcmp0 (gtk_button_get_icon_name (GTK_BUTTON (control)), "edit-find-symbolic") == 0))
    return C_ ("verb", "Search");
  return "";
}

static void
set_name (GtkWidget *control, const char *name)
{
  /* GTK would join the label and the relation. */
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (GTK_ACCESSIBLE (control), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                  -1);
}

static void
name_control (GtkWidget *control)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new ();
  g_autoptr (GString) name = g_string_new (NULL);

  /* What is in a field or a drop-down is its value. */
  if (!GTK_IS_EDITABLE (control) && !GTK_IS_DROP_DOWN (control))
    list_labels (control, labels);
  if (is_drop_down_button (control))
    {
      if (labels->len > 0)
        name_drop_down_button (control, labels->pdata[0]);
      else
        set_name (control, guess_name (gtk_widget_get_parent (control)));
      return;
    }
  for (guint i = 0; i < labels->len; i++)
    if (*gtk_label_get_text (labels->pdata[i]) != '\0')
      g_string_append_printf (name, "%s%s", name->len > 0 ? ", " : "",
                              gtk_label_get_text (labels->pdata[i]));
  if (name->len == 0)
    g_string_assign (name, guess_name (control));
  if (name->len > 0)
    set_name (control, name->str);
}

static void
rename_holders (GtkWidget *widget)
{
  for (; widget != NULL && !GTK_IS_POPOVER (widget); widget = gtk_widget_get_parent (widget))
    if (g_object_get_data (G_OBJECT (widget), NAMED_HERE) != NULL)
      name_control (widget);
}

static void
set_hidden (GtkWidget *widget, gboolean hidden)
{
  g_object_set_data (G_OBJECT (widget), HIDDEN_HERE, hidden ? widget : NULL);
  gtk_accessible_update_state (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_STATE_HIDDEN, hidden, -1);
}

static void
hide_if_out_of_sight (GtkWidget *widget)
{
  if (gtk_widget_get_visible (widget) && !gtk_widget_get_child_visible (widget))
    set_hidden (widget, TRUE);
}

static gboolean
on_map (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (values);

  if (GTK_IS_IMAGE (widget) && !has_name (widget))
    set_hidden (widget, TRUE);
  else if (g_object_get_data (G_OBJECT (widget), HIDDEN_HERE) != NULL)
    set_hidden (widget, FALSE);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    hide_if_out_of_sight (child);

  if (GTK_IS_LABEL (widget))
    {
      if (mark (widget, WATCHED))
        g_signal_connect (widget, "notify::label", G_CALLBACK (rename_holders), NULL);
      rename_holders (widget);
    }
  else if (is_control (widget) && !has_name (widget))
    {
      /* A button's new label puts the underscore back. */
      if (mark (widget, NAMED_HERE) && GTK_IS_BUTTON (widget))
        g_signal_connect (widget, "notify::label", G_CALLBACK (name_control), NULL);
      name_control (widget);
    }
  return TRUE;
}

static gboolean
on_unmap (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  hide_if_out_of_sight (g_value_get_object (values));
  return TRUE;
}

static gboolean
is_misnamed (GtkWidget *widget, GtkAccessibleRole role)
{
  if (GTK_IS_MENU_BUTTON (widget))
    return gtk_menu_button_get_label (GTK_MENU_BUTTON (widget)) != NULL;
  if (GTK_IS_CHECK_BUTTON (widget) || role == GTK_ACCESSIBLE_ROLE_TAB)
    return has_mnemonic (widget);
  return role == GTK_ACCESSIBLE_ROLE_MENU_ITEM || role == GTK_ACCESSIBLE_ROLE_MENU_ITEM_CHECKBOX ||
         role == GTK_ACCESSIBLE_ROLE_MENU_ITEM_RADIO;
}

static void
name_after_label (GtkWidget *control)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new ();

  /* A menu item's second label is its shortcut. */
  list_labels (control, labels);
  if (labels->len > 0)
    set_name (control, gtk_label_get_text (labels->pdata[0]));
}

/* A relation stays true when a list view gives the row to another item. */
static void
relate_to_label (GtkWidget *row)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new ();

  list_labels (row, labels);
  if (labels->len > 0)
    gtk_accessible_update_relation (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                    labels->pdata[0], NULL, -1);
}

static gboolean
on_map_in_current_gtk (GSignalInvocationHint *hint,
                       guint n_values,
                       const GValue *values,
                       gpointer data)
{
  GtkWidget *widget = g_value_get_object (values);
  GtkAccessibleRole role = gtk_accessible_get_accessible_role (GTK_ACCESSIBLE (widget));

  if (is_misnamed (widget, role))
    name_after_label (widget);
  else if ((GTK_IS_LIST_BOX_ROW (widget) || role == GTK_ACCESSIBLE_ROLE_ALERT) &&
           !has_name (widget))
    name_control (widget);
  else if (role == GTK_ACCESSIBLE_ROLE_LIST_ITEM && !has_name (widget))
    relate_to_label (widget);
  return TRUE;
}

void
nph_accessible_init (void)
{
  g_autoptr (GTypeClass) widget_class = g_type_class_ref (GTK_TYPE_WIDGET);
  guint map = g_signal_lookup ("map", GTK_TYPE_WIDGET);

  if (gtk_check_version (4, 12, 0) == NULL)
    {
      g_signal_add_emission_hook (map, 0, on_map_in_current_gtk, NULL, NULL);
      return;
    }
  g_signal_add_emission_hook (map, 0, on_map, NULL, NULL);
  g_signal_add_emission_hook (g_signal_lookup ("unmap", GTK_TYPE_WIDGET), 0, on_unmap, NULL, NULL);
}
