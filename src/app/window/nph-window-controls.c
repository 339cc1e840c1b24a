/* The actions and the buttons that drive the search, on whichever page is in view. */
#include "app/compat/nph-compat.h"
#include "app/model/nph-signal.h"
#include "app/widgets/nph-message.h"
#include "app/widgets/nph-remedy.h"
#include "app/window/nph-window-private.h"

#include <glib/gi18n-lib.h>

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
  gboolean building = nph_document_is_building (self->document);
  gboolean searches = !nph_settings_build_directly (nph_document_get_settings (self->document));

  nph_window_enable_action (self, "run", !on_tune || (!building && (can_start || under_way)));
  nph_window_enable_action (self, "step",
                            on_tune && !building && ((can_start && searches) || under_way));
  nph_window_enable_action (self, "restart", can_start);
  nph_window_enable_action (self, "stop",
                            !on_tune || under_way || nph_inputs_get_reading (inputs) != NULL);
  nph_window_enable_action (self, "find-key", nph_document_get_snapshot (self->document) != NULL);
  update_run_button (self, building ? NPH_RUN_IDLE : state);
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
  gboolean first = is_on_tune (self) && !gtk_widget_get_visible (self->run_controls);

  update_header (self);
  gtk_stack_set_visible_child_name (self->stack, "results");
  if (first)
    gtk_widget_grab_focus (GTK_WIDGET (self->run_button));
}

static void
on_remedy_answer (NphWindow *self, const char *answer, GObject *dialog)
{
  if (g_str_equal (answer, "remedy"))
    g_action_group_activate_action (G_ACTION_GROUP (self), "remedy",
                                    g_object_get_data (dialog, "target"));
}

static void
on_run_failed (NphWindow *self, const GError *error)
{
  const char *heading = g_error_matches (error, NPH_ERROR, NPH_ERROR_IMPOSSIBLE)
                            ? _ ("No Table Found")
                            : _ ("The Search Failed");
  g_autofree char *body = nph_message_for_window (error->message);
  g_autofree char *label = nph_remedy_dup_label (error);
  const NphAnswer answers[] = {
    { "close", N_ ("_Close"), ADW_RESPONSE_DEFAULT },
    { "remedy", label, ADW_RESPONSE_SUGGESTED },
  };
  gpointer dialog =
      nph_compat_ask (GTK_WINDOW (self), heading, body, answers, label != NULL ? 2 : 1);

  if (label == NULL)
    return;
  g_object_set_data_full (dialog, "target", g_variant_ref_sink (nph_remedy_new_target (error)),
                          (GDestroyNotify) g_variant_unref);
  nph_listen (dialog, "response", on_remedy_answer, self);
}

NphDocument *
nph_window_commit_typing (NphWindow *self)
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
  nph_window_commit_typing (self);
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
    nph_document_toggle_run (nph_window_commit_typing (self));
  else if (get_section (self) != NULL)
    nph_section_start (get_section (self));
}

static void
restart (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  show_tune (self);
  nph_document_restart (nph_window_commit_typing (self));
}

/* Changes a setting as an error advised, and tries again what is in view. */
static void
remedy (GSimpleAction *action, GVariant *target, gpointer self)
{
  NphDocument *document = nph_window_commit_typing (self);
  NphSettings settings = *nph_document_get_settings (document);
  const NphSettingSpec *spec;
  const char *name, *value;

  g_variant_get (target, "(&s&s)", &name, &value);
  spec = nph_setting_find (name);
  if (spec == NULL || !nph_settings_parse (&settings, spec, value, NULL))
    return;
  nph_document_set_settings (document, &settings);
  nph_document_restart (document);
  if (get_section (self) != NULL)
    nph_section_start (get_section (self));
}

static void
step (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  nph_document_step (nph_window_commit_typing (self));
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

void
nph_window_add_controls (NphWindow *self)
{
  static const GActionEntry actions[] = {
    { "run", run },
    { "restart", restart },
    { "step", step },
    { "stop", stop },
    { "find-key", find_key },
    { "page", show_page, "s" },
    { "remedy", remedy, "(ss)" },
  };
  NphInputs *inputs = nph_document_get_inputs (self->document);

  self->sidebar_action = nph_tune_page_new_sidebar_action (self->tune_page, "sidebar");
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  nph_listen (inputs, "changed", on_inputs_changed, self);
  nph_listen (inputs, "reading-changed", update_controls, self);
  nph_listen (self->document, "run-changed", update_controls, self);
  nph_listen (self->document, "settings-changed", update_controls, self);
  nph_listen (self->document, "failed", on_run_failed, self);
  nph_listen (self->pages, "notify::visible-child", on_page_changed, self);
  update_header (self);
}
