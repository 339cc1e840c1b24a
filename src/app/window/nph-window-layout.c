/* The window's size, what fits in it, and its title. */
#include "app/model/nph-preferences.h"
#include "app/model/nph-signal.h"
#include "app/widgets/nph-text.h"
#include "app/window/nph-window-private.h"

#include <glib/gi18n-lib.h>

/* From this size on, as on a projector, the text is larger. */
#define ROOMY_WIDTH 1700
#define ROOMY_HEIGHT 950
/* Under this width, the header bar's buttons have icons in place of words. */
#define NARROW_WIDTH 800
/* Under this width, the pages are chosen at the bottom of the window. */
#define FOLDED_WIDTH 900
/* Under this width, the header bar has no room for both the pages and words. */
#define CROWDED_WIDTH 1000
/* Under this width, it has no room for the file's name beside the pages. */
#define NAMELESS_WIDTH 1180

static void
toggle_fullscreen (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_object_set (self, "fullscreened", !gtk_window_is_fullscreen (self), NULL);
}

static gboolean
is_roomy (int width, int height)
{
  return width >= ROOMY_WIDTH && height >= ROOMY_HEIGHT;
}

/* Large text needs as much more room. */
static double
get_width_for_text (NphWindow *self)
{
  return gtk_widget_get_width (GTK_WIDGET (self)) / nph_text_scale (GTK_WIDGET (self));
}

/* Where neither title shows, the mark of unsaved work stands alone. */
static void
fit_mark (NphWindow *self)
{
  double width = get_width_for_text (self);

  gtk_widget_set_visible (self->unsaved_mark, width >= FOLDED_WIDTH && width < NAMELESS_WIDTH &&
                                                  nph_keeper_is_worth_saving (self->keeper));
}

static gboolean
fit_to_size (gpointer data)
{
  NphWindow *self = data;
  double width = get_width_for_text (self);
  gboolean narrow = width < NARROW_WIDTH || (width >= FOLDED_WIDTH && width < CROWDED_WIDTH);

  self->resize_source = 0;
  if (is_roomy (gtk_widget_get_width (data), gtk_widget_get_height (data)))
    gtk_widget_add_css_class (GTK_WIDGET (self->pages), "roomy");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (self->pages), "roomy");
  gtk_widget_set_visible (GTK_WIDGET (self->run_labels), !narrow);
  gtk_widget_set_visible (self->export_label, !narrow);
  gtk_widget_set_visible (self->export_icon, narrow);
  gtk_widget_set_visible (GTK_WIDGET (self->title), width < FOLDED_WIDTH);
  gtk_menu_button_set_always_show_arrow (GTK_MENU_BUTTON (self->export_button), !narrow);
  gtk_widget_remove_css_class (GTK_WIDGET (self->title), narrow ? "heading" : "caption-heading");
  gtk_widget_add_css_class (GTK_WIDGET (self->title), narrow ? "caption-heading" : "heading");
  gtk_widget_set_visible (GTK_WIDGET (self->side_title), width >= NAMELESS_WIDTH);
  fit_mark (self);
  gtk_widget_set_visible (self->top_switcher, width >= FOLDED_WIDTH);
  adw_view_switcher_bar_set_reveal (self->bottom_switcher, width < FOLDED_WIDTH);
  return G_SOURCE_REMOVE;
}

void
nph_window_fit_soon (NphWindow *self, int width, int height)
{
  if (is_roomy (width, height) != gtk_widget_has_css_class (GTK_WIDGET (self->pages), "roomy"))
    nph_paced_box_skip_frame (self->content);
  /* Styles may not change during allocation. */
  if (self->resize_source == 0)
    self->resize_source = g_idle_add_full (G_PRIORITY_HIGH_IDLE, fit_to_size, self, NULL);
}

static void
restore_size (GtkWindow *window)
{
  GSettings *preferences = nph_preferences_get ();
  g_autoptr (GdkMonitor) monitor = g_list_model_get_item (
      gdk_display_get_monitors (gtk_widget_get_display (GTK_WIDGET (window))), 0);
  GdkRectangle screen = { .width = G_MAXINT, .height = G_MAXINT };

  if (preferences == NULL)
    return;
  if (monitor != NULL)
    gdk_monitor_get_geometry (monitor, &screen);
  gtk_window_set_default_size (
      window, MIN (g_settings_get_int (preferences, "window-width"), screen.width),
      MIN (g_settings_get_int (preferences, "window-height"), screen.height));
  if (g_settings_get_boolean (preferences, "window-maximized"))
    gtk_window_maximize (window);
}

void
nph_window_store_size (NphWindow *self)
{
  GtkWindow *window = GTK_WINDOW (self);
  GSettings *preferences = nph_preferences_get ();
  int width, height;

  if (preferences == NULL)
    return;
  gtk_window_get_default_size (window, &width, &height);
  g_settings_set_int (preferences, "window-width", CLAMP (width, 360, 16384));
  g_settings_set_int (preferences, "window-height", CLAMP (height, 200, 16384));
  g_settings_set_boolean (preferences, "window-maximized", gtk_window_is_maximized (window));
}

static void
show_name (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text);
  gtk_widget_set_tooltip_text (GTK_WIDGET (label), text);
}

static void
update_title (NphWindow *self)
{
  g_autofree char *name = nph_keeper_dup_name (self->keeper);
  gboolean unsaved = nph_keeper_is_worth_saving (self->keeper);
  g_autofree char *marked = g_strconcat (unsaved ? "• " : "", name, NULL);
  /* Translators: the window's title; %s is the name of the key file. */
  g_autofree char *title = g_strdup_printf (_ ("%s – Near-Perfect"), marked);

  if (name == NULL || g_strcmp0 (gtk_window_get_title (GTK_WINDOW (self)), title) == 0)
    return;
  gtk_window_set_title (GTK_WINDOW (self), title);
  show_name (self->title, marked);
  show_name (self->side_title, marked);
  fit_mark (self);
}

void
nph_window_add_layout (NphWindow *self)
{
  static const GActionEntry actions[] = { { "fullscreen", toggle_fullscreen } };

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  nph_listen (self->keeper, "changed", update_title, self);
  restore_size (GTK_WINDOW (self));
}
