#include "app/help/nph-help-window.h"

#include "app/compat/nph-compat.h"
#include "app/help/nph-help-page.h"
#include "app/help/nph-manual.h"
#include "app/model/nph-boxed.h"
#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>

struct _NphHelpWindow
{
  AdwWindow parent_instance;
  GArray *manual;
  GArray *history;      /* of NphManualPlace, the latest last */
  NphManualPlace place; /* where the last link, choice or search led */
  NphManualPlace followed;
  guint follow_source;
  GtkWidget *split;
  GAction *show_sidebar;

  AdwBin *body;
  GtkWidget *sidebar;
  GtkEditable *search;
  GtkListBox *pages;
  NphHelpPage *page;
};

G_DEFINE_FINAL_TYPE (NphHelpWindow, nph_help_window, ADW_TYPE_WINDOW)

static const NphManualPage *
get_row_page (NphHelpWindow *self, GtkListBoxRow *row)
{
  return nph_manual_get_page (self->manual, gtk_list_box_row_get_index (row));
}

/* A list box has no property for its selection, and the page builds its own widgets. */
static void
show_page (NphHelpWindow *self, guint index)
{
  self->place.page = index;
  nph_help_page_show (self->page, nph_manual_get_page (self->manual, index)->content);
  nph_help_page_mark (self->page, gtk_editable_get_text (self->search));
  g_object_notify (G_OBJECT (self), "page-title");
  gtk_list_box_select_row (self->pages, gtk_list_box_get_row_at_index (self->pages, (int) index));
}

static void
show_place (NphHelpWindow *self, NphManualPlace place)
{
  if (place.page != self->place.page)
    show_page (self, place.page);
  self->place = place;
  nph_help_page_scroll_to (self->page, place.block);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "help.back", self->history->len > 0);
}

static void
go_to (NphHelpWindow *self, NphManualPlace place)
{
  NphManualPlace here = { self->place.page, nph_help_page_get_top_block (self->page) };

  if (here.page != place.page || here.block != place.block)
    g_array_append_val (self->history, here);
  show_place (self, place);
}

static void
go_back (GtkWidget *widget, const char *action, GVariant *parameter)
{
  NphHelpWindow *self = NPH_HELP_WINDOW (widget);
  NphManualPlace place = g_array_index (self->history, NphManualPlace, self->history->len - 1);

  g_array_set_size (self->history, self->history->len - 1);
  show_place (self, place);
  nph_help_page_focus (self->page, place.block);
}

/* Runs from an idle source, since changing the page frees the label that is handling the link. */
static gboolean
follow_later (gpointer data)
{
  NphHelpWindow *self = data;

  self->follow_source = 0;
  go_to (self, self->followed);
  nph_help_page_focus (self->page, self->followed.block);
  return G_SOURCE_REMOVE;
}

static gboolean
on_follow (NphHelpWindow *self, const char *link)
{
  if (!nph_manual_resolve (self->manual, self->place.page, link, &self->followed))
    return FALSE;
  if (self->follow_source == 0)
    self->follow_source = g_idle_add_full (G_PRIORITY_HIGH, follow_later, self, NULL);
  return TRUE;
}

static void
on_page_selected (NphHelpWindow *self, GtkListBoxRow *row)
{
  NphManualPlace place = { row != NULL ? gtk_list_box_row_get_index (row) : 0, 0 };

  if (row == NULL || place.page == self->place.page)
    return;
  nph_manual_find (self->manual, gtk_editable_get_text (self->search), &place);
  go_to (self, place);
}

static void
on_page_activated (NphHelpWindow *self)
{
  nph_compat_split_uncover (self->split);
  nph_help_page_focus (self->page, nph_help_page_get_top_block (self->page));
}

static gboolean
matches_search (GtkListBoxRow *row, gpointer data)
{
  NphHelpWindow *self = data;

  return nph_markdown_find_phrase (get_row_page (self, row)->content,
                                   gtk_editable_get_text (self->search), 0) >= 0;
}

static void
find_from (NphHelpWindow *self, NphManualPlace place)
{
  const char *phrase = gtk_editable_get_text (self->search);

  if (*phrase == '\0' || !nph_manual_find (self->manual, phrase, &place))
    return;
  if (place.page != self->place.page)
    go_to (self, place);
  else
    show_place (self, place);
}

static void
on_search_changed (NphHelpWindow *self)
{
  gtk_list_box_invalidate_filter (self->pages);
  nph_help_page_mark (self->page, gtk_editable_get_text (self->search));
  find_from (self, (NphManualPlace){ self->place.page, 0 });
}

static void
on_search_next (NphHelpWindow *self)
{
  find_from (self, (NphManualPlace){ self->place.page, self->place.block + 1 });
}

static void
on_search_stopped (NphHelpWindow *self)
{
  gtk_editable_set_text (self->search, "");
  on_page_activated (self);
}

static void
start_search (GtkWidget *widget, const char *action, GVariant *parameter)
{
  NphHelpWindow *self = NPH_HELP_WINDOW (widget);

  g_action_change_state (self->show_sidebar, g_variant_new_boolean (TRUE));
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
}

static void
update_part_title (GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
  NphHelpWindow *self = data;
  const char *part = get_row_page (self, row)->part;
  GtkWidget *title = NULL;

  if (part != NULL && *gtk_editable_get_text (self->search) == '\0')
    {
      title = g_object_new (GTK_TYPE_LABEL, "label", part, "xalign", 0.0, "wrap", TRUE, NULL);
      gtk_widget_add_css_class (title, "part");
    }
  gtk_list_box_row_set_header (row, title);
}

static void
list_pages (NphHelpWindow *self)
{
  for (guint i = 0; i < self->manual->len; i++)
    {
      const char *title = nph_markdown_get_title (nph_manual_get_page (self->manual, i)->content);
      GtkWidget *row = gtk_list_box_row_new ();

      gtk_list_box_row_set_child (
          GTK_LIST_BOX_ROW (row),
          g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "wrap", TRUE, NULL));
      nph_set_accessible_label (row, title);
      gtk_list_box_append (self->pages, row);
    }
  gtk_list_box_set_filter_func (self->pages, matches_search, self, NULL);
  gtk_list_box_set_header_func (self->pages, update_part_title, self, NULL);
}

static void
nph_help_window_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphHelpWindow *self = NPH_HELP_WINDOW (object);

  g_value_set_string (value, nph_markdown_get_title (
                                 nph_manual_get_page (self->manual, self->place.page)->content));
}

static void
nph_help_window_dispose (GObject *object)
{
  NphHelpWindow *self = NPH_HELP_WINDOW (object);

  g_clear_handle_id (&self->follow_source, g_source_remove);
  g_clear_object (&self->show_sidebar);
  if (self->pages != NULL)
    gtk_list_box_set_header_func (self->pages, NULL, NULL, NULL);
  G_OBJECT_CLASS (nph_help_window_parent_class)->dispose (object);
}

static void
nph_help_window_finalize (GObject *object)
{
  g_array_unref (NPH_HELP_WINDOW (object)->manual);
  g_array_unref (NPH_HELP_WINDOW (object)->history);
  G_OBJECT_CLASS (nph_help_window_parent_class)->finalize (object);
}

static void
nph_help_window_class_init (NphHelpWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_help_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = nph_help_window_finalize;
  G_OBJECT_CLASS (klass)->get_property = nph_help_window_get_property;
  g_object_class_install_property (
      G_OBJECT_CLASS (klass), 1,
      g_param_spec_string ("page-title", NULL, NULL, NULL, NPH_PARAM_READ));
  g_type_ensure (NPH_TYPE_HELP_PAGE);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/help/nph-help-window.ui");
  gtk_widget_class_bind_template_child (widget_class, NphHelpWindow, body);
  gtk_widget_class_bind_template_child (widget_class, NphHelpWindow, sidebar);
  gtk_widget_class_bind_template_child (widget_class, NphHelpWindow, search);
  gtk_widget_class_bind_template_child (widget_class, NphHelpWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, NphHelpWindow, page);
  gtk_widget_class_bind_template_callback (widget_class, on_follow);
  gtk_widget_class_bind_template_callback (widget_class, on_page_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_page_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_search_next);
  gtk_widget_class_bind_template_callback (widget_class, on_search_stopped);

  gtk_widget_class_install_action (widget_class, "help.back", NULL, go_back);
  gtk_widget_class_install_action (widget_class, "help.search", NULL, start_search);
}

static void
nph_help_window_init (NphHelpWindow *self)
{
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();
  /* A group of its own keeps it in reach while a dialog is open. */
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();

  self->manual = nph_manual_load ();
  self->history = g_array_new (FALSE, FALSE, sizeof (NphManualPlace));
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_window_group_add_window (group, GTK_WINDOW (self));

  self->split = nph_compat_split_new (self->sidebar, GTK_WIDGET (self->page));
  adw_bin_set_child (self->body, self->split);
  self->show_sidebar = nph_compat_split_new_action (self->split, "sidebar");
  g_action_map_add_action (G_ACTION_MAP (actions), self->show_sidebar);
  /* Under the name that the application gives F9 to. */
  gtk_widget_insert_action_group (GTK_WIDGET (self), "win", G_ACTION_GROUP (actions));

  list_pages (self);
  show_page (self, 0);
  show_place (self, self->place);
  nph_help_page_focus (self->page, 0);
}

static void
open_help (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  GtkWindow *window = NULL;

  for (GList *each = gtk_application_get_windows (application); each != NULL; each = each->next)
    if (NPH_IS_HELP_WINDOW (each->data))
      window = each->data;
  if (window == NULL)
    window = g_object_new (NPH_TYPE_HELP_WINDOW, "application", application, NULL);
  gtk_window_present (window);
}

void
nph_help_install (GtkApplication *application)
{
  static const GActionEntry action = { "help", open_help };

  g_return_if_fail (GTK_IS_APPLICATION (application));

  g_action_map_add_action_entries (G_ACTION_MAP (application), &action, 1, application);
}
