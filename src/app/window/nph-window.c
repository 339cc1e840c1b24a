#include "app/window/nph-window.h"

#include "app/learn/nph-learn-page.h"
#include "app/model/nph-preferences.h"
#include "app/model/nph-signal.h"
#include "app/window/nph-start-page.h"
#include "app/window/nph-window-document.h"
#include "app/window/nph-window-experiment.h"
#include "app/window/nph-window-input.h"
#include "app/window/nph-window-output.h"
#include "app/window/nph-window-private.h"

#include <glib/gi18n-lib.h>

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

AdwToast *
nph_window_new_toast (const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToast *toast = adw_toast_new (markup);

  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  return toast;
}

void
nph_window_toast (NphWindow *self, const char *text)
{
  if (self->toast != NULL)
    adw_toast_dismiss (self->toast);
  g_set_weak_pointer (&self->toast, nph_window_new_toast (text));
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

static void
nph_window_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  GTK_WIDGET_CLASS (nph_window_parent_class)->size_allocate (widget, width, height, baseline);
  nph_window_fit_soon (NPH_WINDOW (widget), width, height);
}

/* However a window is closed, it is unrealized at once, while others may still hold it. */
static void
nph_window_unrealize (GtkWidget *widget)
{
  nph_window_store_size (NPH_WINDOW (widget));
  nph_recovery_close (NPH_WINDOW (widget)->recovery);
  nph_document_close (NPH_WINDOW (widget)->document);
  GTK_WIDGET_CLASS (nph_window_parent_class)->unrealize (widget);
}

static void
nph_window_dispose (GObject *object)
{
  NphWindow *self = NPH_WINDOW (object);

  g_clear_handle_id (&self->resize_source, g_source_remove);
  g_clear_weak_pointer (&self->toast);
  g_clear_weak_pointer (&self->undo_toast);
  g_clear_weak_pointer (&self->question);
  G_OBJECT_CLASS (nph_window_parent_class)->dispose (object);
}

static void
nph_window_finalize (GObject *object)
{
  NphWindow *self = NPH_WINDOW (object);

  g_object_unref (self->sidebar_action);
  g_object_unref (self->recovery);
  g_object_unref (self->keeper);
  g_object_unref (self->document);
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
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo", NULL);

  g_type_ensure (NPH_TYPE_ACTIVITY_BAR);
  g_type_ensure (NPH_TYPE_PACED_BOX);
  g_type_ensure (NPH_TYPE_RELOAD_BANNER);
  g_type_ensure (NPH_TYPE_START_PAGE);
  g_type_ensure (NPH_TYPE_TUNE_PAGE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/nph-window.ui");
  gtk_widget_class_bind_template_child (widget_class, NphWindow, content);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, title);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, side_title);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, unsaved_mark);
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
  gtk_widget_class_bind_template_child (widget_class, NphWindow, recent_menu);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, samples_menu);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, formats_menu);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, reload_banner);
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
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  /* A dialog blocks every window of its group. */
  gtk_window_group_add_window (group, GTK_WINDOW (self));
  self->document = nph_document_new ();
  nph_preferences_attach (self->document);
  self->keeper = nph_keeper_new (self->document);
  self->recovery = nph_recovery_new (self->document, self->keeper);
  g_object_set (self->tune_page, "document", self->document, NULL);
  nph_activity_bar_attach (self->activity_bar, self->document);
  nph_reload_banner_attach (self->reload_banner, nph_document_get_inputs (self->document));

  add_page (self, self->stack, "tune", _ ("Tune"), "nph-tune-symbolic");
  self->compare_page = add_page (self, nph_compare_page_new (self->document), "compare",
                                 _ ("Compare"), "nph-compare-symbolic");
  add_page (self, nph_learn_page_new (self->document), "learn", _ ("Learn"), "nph-learn-symbolic");

  nph_window_add_controls (self);
  nph_window_add_layout (self);
  nph_window_add_document (self);
  nph_window_add_experiment (self);
  nph_window_add_notification (self);
  nph_window_add_input (self, self->recent_menu, self->samples_menu);
  nph_window_add_output (self, self->formats_menu);

  nph_listen (self->document, "notice", nph_window_toast, self);
  nph_listen (nph_document_get_inspector (self->document), "notice", nph_window_toast, self);
}

NphWindow *
nph_window_new (GtkApplication *application)
{
  return g_object_new (NPH_TYPE_WINDOW, "application", application, NULL);
}
