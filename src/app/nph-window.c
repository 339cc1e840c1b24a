#include "app/nph-window.h"

#include "app/compare/nph-compare-page.h"
#include "app/learn/nph-learn-page.h"
#include "app/model/nph-preferences.h"
#include "app/model/nph-signal.h"
#include "app/nph-activity-bar.h"
#include "app/nph-compat.h"
#include "app/nph-message.h"
#include "app/nph-start-page.h"
#include "app/nph-window-input.h"
#include "app/nph-window-output.h"
#include "app/tune/nph-tune-page.h"
#include "app/widgets/nph-paced-box.h"

#include <glib/gi18n-lib.h>

/* From this size on, as on a projector, the text is larger. */
#define ROOMY_WIDTH 1700
#define ROOMY_HEIGHT 950
/* Under this width, the header bar's buttons have icons in place of words. */
#define NARROW_WIDTH 800
/* Under this width, the pages are chosen at the bottom of the window. */
#define FOLDED_WIDTH 900

struct _NphWindow
{
  AdwApplicationWindow parent_instance;
  NphDocument *document;
  AdwToast *toast; /* weak */
  guint resize_source;

  GAction *sidebar_action;

  NphPacedBox *content;
  AdwWindowTitle *title;
  GtkWidget *top_switcher;
  AdwViewSwitcherBar *bottom_switcher;
  GtkWidget *sidebar_button;
  GtkWidget *run_controls;
  GtkButton *run_button;
  GtkImage *run_icon;
  GtkStack *run_labels;
  GtkWidget *export_button;
  GtkWidget *export_icon;
  GtkWidget *export_label;
  GMenu *samples_menu;
  GMenu *formats_menu;
  AdwToastOverlay *toasts;
  AdwViewStack *pages;
  GtkStack *stack;
  NphTunePage *tune_page;
  NphComparePage *compare_page;
  NphActivityBar *activity_bar;
};

G_DEFINE_FINAL_TYPE (NphWindow, nph_window, ADW_TYPE_APPLICATION_WINDOW)

NphDocument *
nph_window_get_document (NphWindow *self)
{
  return self->document;
}

static void
forget_toast (NphWindow *self)
{
  g_clear_weak_pointer (&self->toast);
}

void
nph_window_toast (NphWindow *self, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  if (self->toast != NULL)
    adw_toast_dismiss (self->toast);
  g_set_weak_pointer (&self->toast, adw_toast_new (markup));
  adw_toast_set_timeout (self->toast, 3);
  nph_listen (self->toast, "dismissed", forget_toast, self);
  adw_toast_overlay_add_toast (self->toasts, self->toast);
}

void
nph_window_enable_action (NphWindow *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name)), enabled);
}

static gboolean
is_on_tune (NphWindow *self)
{
  return adw_view_stack_get_visible_child (self->pages) == GTK_WIDGET (self->stack);
}

/* The section of the Compare page that is in view, or NULL. */
static NphSection *
get_section (NphWindow *self)
{
  return adw_view_stack_get_visible_child (self->pages) == GTK_WIDGET (self->compare_page)
             ? nph_compare_page_get_section (self->compare_page)
             : NULL;
}

/* The labels are in a stack so that the button keeps its width, and its neighbours their places. */
static void
update_run_button (NphWindow *self, NphRunState state)
{
  static const char *const deeds[] = {
    [NPH_RUN_IDLE] = "run",     [NPH_RUN_RUNNING] = "pause", [NPH_RUN_PAUSED] = "resume",
    [NPH_RUN_STOPPING] = "run", [NPH_RUN_HALTED] = "run",
  };
  GtkWidget *label = gtk_stack_get_child_by_name (self->run_labels, deeds[state]);
  const char *text = gtk_label_get_text (GTK_LABEL (label));

  if (g_strcmp0 (gtk_widget_get_tooltip_text (GTK_WIDGET (self->run_button)), text) == 0)
    return;
  gtk_stack_set_visible_child (self->run_labels, label);
  gtk_image_set_from_icon_name (self->run_icon, state == NPH_RUN_RUNNING
                                                    ? "media-playback-pause-symbolic"
                                                    : "media-playback-start-symbolic");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->run_button), text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->run_button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  text, -1);
}

static void
update_controls (NphWindow *self)
{
  NphInputs *inputs = nph_document_get_inputs (self->document);
  NphRunState state = nph_document_get_state (self->document);
  gboolean can_start =
      nph_inputs_get_keys (inputs) != NULL && nph_document_check_settings (self->document, NULL);
  gboolean under_way = state == NPH_RUN_RUNNING || state == NPH_RUN_PAUSED;
  gboolean on_tune = is_on_tune (self);

  nph_window_enable_action (self, "run", !on_tune || can_start || under_way);
  nph_window_enable_action (self, "step", on_tune && (can_start || under_way));
  nph_window_enable_action (self, "restart", can_start);
  nph_window_enable_action (self, "stop",
                            !on_tune || under_way || nph_inputs_get_reading (inputs) != NULL);
  nph_window_enable_action (self, "find-key", nph_document_get_snapshot (self->document) != NULL);
  update_run_button (self, state);
}

/* The header bar's controls for the search show only beside it. */
static void
update_header (NphWindow *self)
{
  gboolean tuning =
      is_on_tune (self) && nph_inputs_get_keys (nph_document_get_inputs (self->document)) != NULL;

  gtk_widget_set_visible (self->sidebar_button, tuning);
  gtk_widget_set_visible (self->run_controls, tuning);
  gtk_widget_set_visible (self->export_button, tuning);
  if (is_on_tune (self))
    g_action_map_add_action (G_ACTION_MAP (self), self->sidebar_action);
  else
    g_action_map_remove_action (G_ACTION_MAP (self), "sidebar");
  update_controls (self);
}

static void
on_page_changed (NphWindow *self)
{
  /* The pages also change as they are taken apart. */
  if (!gtk_widget_in_destruction (GTK_WIDGET (self)))
    update_header (self);
}

static void
on_inputs_changed (NphWindow *self)
{
  NphKeyFile *keys = nph_inputs_get_keys (nph_document_get_inputs (self->document));
  /* Translators: the window's title; %s is the name of the key file. */
  g_autofree char *title = g_strdup_printf (_ ("%s – Near-Perfect"), keys->name);
  gboolean first = is_on_tune (self) && !gtk_widget_get_visible (self->run_controls);

  gtk_window_set_title (GTK_WINDOW (self), title);
  adw_window_title_set_subtitle (self->title, keys->name);
  update_header (self);
  gtk_stack_set_visible_child_name (self->stack, "results");
  if (first)
    gtk_widget_grab_focus (GTK_WIDGET (self->run_button));
}

static void
on_run_failed (NphWindow *self, const char *message)
{
  nph_compat_show_error (GTK_WINDOW (self), _ ("The Search Failed"), message);
}

static void
on_run_refused (NphWindow *self, const char *message)
{
  g_autofree char *advice = nph_message_for_window (message);

  nph_compat_show_error (GTK_WINDOW (self), _ ("No Table Found"), advice);
}

/* A shortcut leaves the cursor in a field, whose number would not be taken until it moved on. */
static NphDocument *
commit_typing (NphWindow *self)
{
  GtkWidget *focus = gtk_root_get_focus (GTK_ROOT (self));
  GtkWidget *field = focus != NULL ? gtk_widget_get_ancestor (focus, GTK_TYPE_SPIN_BUTTON) : NULL;

  if (field != NULL)
    gtk_spin_button_update (GTK_SPIN_BUTTON (field));
  return self->document;
}

static void
show_tune (NphWindow *self)
{
  adw_view_stack_set_visible_child (self->pages, GTK_WIDGET (self->stack));
}

static void
show_page (GSimpleAction *action, GVariant *name, gpointer self)
{
  AdwViewStack *pages = NPH_WINDOW (self)->pages;
  GtkWidget *page = adw_view_stack_get_child_by_name (pages, g_variant_get_string (name, NULL));

  if (page == NULL || page == adw_view_stack_get_visible_child (pages))
    return;
  commit_typing (self);
  adw_view_stack_set_visible_child (pages, page);
  if (gtk_widget_get_visible (NPH_WINDOW (self)->run_controls))
    gtk_widget_grab_focus (GTK_WIDGET (NPH_WINDOW (self)->run_button));
  else if (gtk_widget_get_focus_child (page) == NULL)
    gtk_widget_child_focus (page, GTK_DIR_TAB_FORWARD);
}

static void
run (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (is_on_tune (self))
    nph_document_toggle_run (commit_typing (self));
  else if (get_section (self) != NULL)
    nph_section_start (get_section (self));
}

static void
restart (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  show_tune (self);
  nph_document_restart (commit_typing (self));
}

static void
step (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  nph_document_step (commit_typing (self));
}

static void
stop (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  NphDocument *document = NPH_WINDOW (self)->document;

  nph_inputs_cancel (nph_document_get_inputs (document));
  if (is_on_tune (self))
    nph_document_stop (document);
  else if (get_section (self) != NULL)
    nph_section_stop (get_section (self));
}

static void
find_key (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  show_tune (self);
  nph_tune_page_find_key (NPH_WINDOW (self)->tune_page);
}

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

static gboolean
fit_to_size (gpointer data)
{
  NphWindow *self = data;
  int width = gtk_widget_get_width (data);
  gboolean narrow = width < NARROW_WIDTH;

  self->resize_source = 0;
  if (is_roomy (width, gtk_widget_get_height (data)))
    gtk_widget_add_css_class (GTK_WIDGET (self->pages), "roomy");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (self->pages), "roomy");
  gtk_widget_set_visible (GTK_WIDGET (self->run_labels), !narrow);
  gtk_widget_set_visible (self->export_label, !narrow);
  gtk_widget_set_visible (self->export_icon, narrow);
  gtk_widget_set_visible (GTK_WIDGET (self->title), width < FOLDED_WIDTH);
  gtk_widget_set_visible (self->top_switcher, width >= FOLDED_WIDTH);
  adw_view_switcher_bar_set_reveal (self->bottom_switcher, width < FOLDED_WIDTH);
  return G_SOURCE_REMOVE;
}

static void
nph_window_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  NphWindow *self = NPH_WINDOW (widget);

  GTK_WIDGET_CLASS (nph_window_parent_class)->size_allocate (widget, width, height, baseline);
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

static void
store_size (GtkWindow *window)
{
  GSettings *preferences = nph_preferences_get ();
  int width, height;

  if (preferences == NULL)
    return;
  gtk_window_get_default_size (window, &width, &height);
  g_settings_set_int (preferences, "window-width", CLAMP (width, 360, 16384));
  g_settings_set_int (preferences, "window-height", CLAMP (height, 200, 16384));
  g_settings_set_boolean (preferences, "window-maximized", gtk_window_is_maximized (window));
}

/* However a window is closed, it is unrealized at once, while others may still hold it. */
static void
nph_window_unrealize (GtkWidget *widget)
{
  store_size (GTK_WINDOW (widget));
  nph_document_close (NPH_WINDOW (widget)->document);
  GTK_WIDGET_CLASS (nph_window_parent_class)->unrealize (widget);
}

static void
nph_window_dispose (GObject *object)
{
  NphWindow *self = NPH_WINDOW (object);

  g_clear_handle_id (&self->resize_source, g_source_remove);
  g_clear_weak_pointer (&self->toast);
  G_OBJECT_CLASS (nph_window_parent_class)->dispose (object);
}

static void
nph_window_finalize (GObject *object)
{
  g_object_unref (NPH_WINDOW (object)->sidebar_action);
  g_object_unref (NPH_WINDOW (object)->document);
  G_OBJECT_CLASS (nph_window_parent_class)->finalize (object);
}

static void
nph_window_class_init (NphWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = nph_window_finalize;
  widget_class->size_allocate = nph_window_size_allocate;
  widget_class->unrealize = nph_window_unrealize;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "win.stop", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_v, GDK_CONTROL_MASK, "win.paste",
                                       NULL);

  g_type_ensure (NPH_TYPE_ACTIVITY_BAR);
  g_type_ensure (NPH_TYPE_PACED_BOX);
  g_type_ensure (NPH_TYPE_START_PAGE);
  g_type_ensure (NPH_TYPE_TUNE_PAGE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/nph-window.ui");
  gtk_widget_class_bind_template_child (widget_class, NphWindow, content);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, title);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, top_switcher);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, bottom_switcher);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, sidebar_button);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, run_controls);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, run_button);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, run_icon);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, run_labels);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, export_button);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, export_icon);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, export_label);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, samples_menu);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, formats_menu);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, stack);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, tune_page);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, activity_bar);
}

/* The pages answer to Alt+1, Alt+2 and so on, in the order that they are added. */
static gpointer
add_page (NphWindow *self, gpointer page, const char *name, const char *title, const char *icon)
{
  g_autoptr (GtkSelectionModel) pages = adw_view_stack_get_pages (self->pages);
  guint key = GDK_KEY_1 + g_list_model_get_n_items (G_LIST_MODEL (pages));
  GtkEventController *keys = gtk_shortcut_controller_new ();

  adw_view_stack_add_titled_with_icon (self->pages, page, name, title, icon);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (keys),
      gtk_shortcut_new_with_arguments (gtk_keyval_trigger_new (key, GDK_ALT_MASK),
                                       gtk_named_action_new ("win.page"), "s", name));
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  return page;
}

static void
nph_window_init (NphWindow *self)
{
  static const GActionEntry actions[] = {
    { "run", run },
    { "restart", restart },
    { "step", step },
    { "stop", stop },
    { "find-key", find_key },
    { "fullscreen", toggle_fullscreen },
    { "page", show_page, "s" },
  };
  NphInputs *inputs;

  gtk_widget_init_template (GTK_WIDGET (self));
  self->document = nph_document_new ();
  inputs = nph_document_get_inputs (self->document);
  nph_preferences_attach (self->document);
  nph_tune_page_attach (self->tune_page, self->document);
  nph_activity_bar_attach (self->activity_bar, self->document);

  add_page (self, self->stack, "tune", _ ("Tune"), "nph-tune-symbolic");
  self->compare_page = add_page (self, nph_compare_page_new (self->document), "compare",
                                 _ ("Compare"), "nph-compare-symbolic");
  add_page (self, nph_learn_page_new (self->document), "learn", _ ("Learn"), "nph-learn-symbolic");

  self->sidebar_action = nph_tune_page_new_sidebar_action (self->tune_page, "sidebar");
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  nph_window_add_input (self, self->samples_menu);
  nph_window_add_output (self, self->formats_menu);

  nph_listen (inputs, "changed", on_inputs_changed, self);
  nph_listen (inputs, "reading-changed", update_controls, self);
  nph_listen (self->document, "run-changed", update_controls, self);
  nph_listen (self->document, "settings-changed", update_controls, self);
  nph_listen (self->document, "notice", nph_window_toast, self);
  nph_listen (nph_document_get_focus (self->document), "notice", nph_window_toast, self);
  nph_listen (self->document, "refused", on_run_refused, self);
  nph_listen (self->document, "failed", on_run_failed, self);
  nph_listen (self->pages, "notify::visible-child", on_page_changed, self);
  update_header (self);
  restore_size (GTK_WINDOW (self));
}

NphWindow *
nph_window_new (GtkApplication *application)
{
  return g_object_new (NPH_TYPE_WINDOW, "application", application, NULL);
}
