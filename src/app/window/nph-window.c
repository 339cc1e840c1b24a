#include "app/window/nph-window.h"

#include "app/compare/nph-compare-page.h"
#include "app/compat/nph-compat.h"
#include "app/compat/nph-file-dialog.h"
#include "app/import/nph-import-dialog.h"
#include "app/learn/nph-learn-page.h"
#include "app/learn/nph-lessons.h"
#include "app/model/nph-preferences.h"
#include "app/model/nph-recent.h"
#include "app/model/nph-samples.h"
#include "app/tune/nph-tune-page.h"
#include "app/widgets/nph-message.h"
#include "app/widgets/nph-paced-box.h"
#include "app/widgets/nph-remedy.h"
#include "app/widgets/nph-text.h"
#include "app/window/nph-activity-bar.h"
#include "app/window/nph-export-dialog.h"
#include "app/window/nph-notification.h"
#include "app/window/nph-opener.h"
#include "app/window/nph-recent-views.h"
#include "app/window/nph-reload-banner.h"
#include "app/window/nph-save-prompt.h"
#include "app/window/nph-start-page.h"
#include "app/window/nph-undo.h"

#include <glib/gi18n-lib.h>

/* From this size on, as on a projector, the text is larger. */
#define ROOMY_WIDTH 1700
#define ROOMY_HEIGHT 950
/* Under this width, most of the header bar's buttons go into the main menu. */
#define PHONE_WIDTH 560
/* Under this width, the header bar's buttons have icons in place of words. */
#define NARROW_WIDTH 880
/* Under this width, the pages are chosen at the bottom of the window. */
#define FOLDED_WIDTH 1000
/* Under this width, the header bar has no room for both the pages and words. */
#define CROWDED_WIDTH 1180
/* Under this width, it has no room for the file's name beside the pages. */
#define NAMELESS_WIDTH 1240
/* Under this width, it has no room for Build a Table. */
#define BUILDLESS_WIDTH 680

struct _NphWindow
{
  AdwApplicationWindow parent_instance;
  NphDocument *document;
  NphDocumentFile *file;
  NphSavePrompt *save_prompt;
  NphOpener *opener;
  NphUndo *undo;
  gboolean build_next; /* the file being opened was chosen for Build a Table */
  AdwToast *toast;     /* weak */
  GAction *sidebar_action;
  double text_width;
  guint resize_source;

  NphPacedBox *content;
  GtkWidget *title;
  GtkWidget *run_controls;
  GtkWidget *run_button;
  GMenuModel *open_menu;
  GMenuModel *export_menu;
  GMenu *shed_menu; /* what the header bar has no room for */
  GMenu *recent_menu;
  GMenu *samples_menu;
  GMenu *formats_menu;
  NphReloadBanner *reload_banner;
  AdwToastOverlay *toasts;
  AdwViewStack *pages;
  GtkStack *stack;
  NphTunePage *tune_page;
  NphSectionStack *compare_page;
};

G_DEFINE_FINAL_TYPE (NphWindow, nph_window, ADW_TYPE_APPLICATION_WINDOW)

enum
{
  PROP_DOCUMENT = 1,
  PROP_FILE,
  PROP_TEXT_WIDTH, /* the width, divided by the scale of large text */
  N_PROPS
};
static GParamSpec *props[N_PROPS];

NphDocument *
nph_window_get_document (NphWindow *self)
{
  return self->document;
}

NphDocumentFile *
nph_window_get_file (NphWindow *self)
{
  return self->file;
}

static NphInputs *
get_inputs (NphWindow *self)
{
  return nph_document_get_inputs (self->document);
}

static void
forget_toast (NphWindow *self)
{
  g_clear_weak_pointer (&self->toast);
}

static void
show_toast (NphWindow *self, const char *text)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  if (self->toast != NULL)
    adw_toast_dismiss (self->toast);
  g_set_weak_pointer (&self->toast, adw_toast_new (markup));
  g_object_set (self->toast, "priority", ADW_TOAST_PRIORITY_HIGH, "timeout", 3, NULL);
  g_signal_connect_object (self->toast, "dismissed", G_CALLBACK (forget_toast), self,
                           G_CONNECT_SWAPPED);
  adw_toast_overlay_add_toast (self->toasts, self->toast);
}

static void
enable_action (NphWindow *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self), name)), enabled);
}

/* Size and title */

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
is_folded (NphWindow *self, double width)
{
  return width < FOLDED_WIDTH;
}

static gboolean
has_room_for_buttons (NphWindow *self, double width)
{
  return width >= PHONE_WIDTH;
}

static gboolean
shows_export (NphWindow *self, double width, gboolean has_run_controls)
{
  return has_run_controls && has_room_for_buttons (self, width);
}

static gboolean
has_room_for_words (NphWindow *self, double width)
{
  return width >= (is_folded (self, width) ? NARROW_WIDTH : CROWDED_WIDTH);
}

static gboolean
has_room_for_name (NphWindow *self, double width)
{
  return width >= NAMELESS_WIDTH;
}

/* In a narrower window it is only in the menu of Export. */
static gboolean
shows_build (NphWindow *self, double width, gboolean has_run_controls)
{
  return has_run_controls && width >= BUILDLESS_WIDTH;
}

static char *
get_build_label (NphWindow *self, double width)
{
  /* Translators: a verb; short for “Build a Table”. */
  return g_strdup (has_room_for_name (self, width) ? _ ("Build a Table") : _ ("Build"));
}

/* The mark of unsaved work is shown by itself when neither title is. */
static gboolean
shows_mark (NphWindow *self, double width, gboolean unsaved)
{
  return unsaved && !is_folded (self, width) && !has_room_for_name (self, width);
}

static char *
mark_name (NphWindow *self, const char *name, gboolean unsaved)
{
  return g_strconcat (unsaved ? "• " : "", name, NULL);
}

static char *
get_heading (NphWindow *self, const char *name)
{
  return g_strdup (*name != '\0' ? name : _ ("Near-Perfect"));
}

/* GTK 4.8 warns as it frees a template that has a binding on its own object. */
static void
on_name_changed (NphWindow *self, GParamSpec *pspec, GtkLabel *name)
{
  /* Translators: the window's title; %s is the name of the key file. */
  g_autofree char *title = g_strdup_printf (_ ("%s – Near-Perfect"), gtk_label_get_text (name));

  if (*gtk_label_get_text (name) != '\0')
    gtk_window_set_title (GTK_WINDOW (self), title);
}

static void
set_text_width (NphWindow *self, double width)
{
  if (width == self->text_width)
    return;
  if (has_room_for_buttons (self, width))
    g_menu_remove_all (self->shed_menu);
  else if (has_room_for_buttons (self, self->text_width))
    {
      g_menu_append (self->shed_menu, _ ("_Build a Table…"), "win.build");
      g_menu_append (self->shed_menu, _ ("Open a Key File"), "win.open");
      g_menu_append_submenu (self->shed_menu, _ ("Recent and Samples"), self->open_menu);
      g_menu_append_submenu (self->shed_menu, _ ("_Export"), self->export_menu);
      g_menu_append (self->shed_menu, _ ("Step One Generation"), "win.step");
      g_menu_append (self->shed_menu, _ ("Stop"), "win.stop");
    }
  self->text_width = width;
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_TEXT_WIDTH]);
}

static gboolean
fit_to_size (gpointer data)
{
  NphWindow *self = data;
  double width = gtk_widget_get_width (data) / nph_text_scale (data);
  gboolean narrow = !has_room_for_words (self, width);

  self->resize_source = 0;
  nph_set_css_class (self->pages, "roomy",
                     is_roomy (gtk_widget_get_width (data), gtk_widget_get_height (data)));
  nph_set_css_class (self->title, "heading", !narrow);
  nph_set_css_class (self->title, "caption-heading", narrow);
  set_text_width (self, width);
  return G_SOURCE_REMOVE;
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
  /* So that the first frame has the right header bar. */
  set_text_width (NPH_WINDOW (window), g_settings_get_int (preferences, "window-width") /
                                           nph_text_scale (GTK_WIDGET (window)));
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

/* The search, on whichever page is in view */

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
             ? nph_section_stack_get_visible (self->compare_page)
             : NULL;
}

/* The labels are in a stack so that the button keeps its width, and its neighbours their places. */
static char *
get_run_label_name (NphWindow *self, NphRunState state, gboolean building)
{
  if (building || (state != NPH_RUN_RUNNING && state != NPH_RUN_PAUSED))
    return g_strdup ("run");
  return g_strdup (state == NPH_RUN_RUNNING ? "pause" : "resume");
}

static char *
get_run_icon (NphWindow *self, const char *label_name)
{
  return g_strdup (g_strcmp0 (label_name, "pause") == 0 ? "media-playback-pause-symbolic"
                                                        : "media-playback-start-symbolic");
}

static void
on_run_tooltip_changed (GtkWidget *button)
{
  nph_set_accessible_label (button, gtk_widget_get_tooltip_text (button));
}

/* The actions are made from a table, and not in the template, so this is no binding. */
static void
update_actions (NphWindow *self)
{
  NphInputs *inputs = get_inputs (self);
  NphRunState state = nph_document_get_state (self->document);
  gboolean has_keys = nph_inputs_get_keys (inputs) != NULL;
  gboolean has_result = nph_document_get_snapshot (self->document) != NULL;
  gboolean can_start = has_keys && nph_document_check_settings (self->document, NULL);
  gboolean under_way = state == NPH_RUN_RUNNING || state == NPH_RUN_PAUSED;
  gboolean on_tune = is_on_tune (self);
  gboolean building = nph_document_is_building (self->document);
  gboolean searches = !nph_settings_build_directly (nph_document_get_settings (self->document));

  enable_action (self, "run", !on_tune || (!building && (can_start || under_way)));
  enable_action (self, "step", on_tune && !building && ((can_start && searches) || under_way));
  enable_action (self, "restart", can_start);
  enable_action (self, "stop", !on_tune || under_way || nph_inputs_get_reading (inputs) != NULL);
  enable_action (self, "find-key", has_result);
  enable_action (self, "export", has_result);
  enable_action (self, "copy-k", has_result);
  enable_action (self, "save", has_keys);
  enable_action (self, "save-as", has_keys);
  enable_action (self, "key-options", has_keys);
  enable_action (self, "query-options", nph_inputs_get_queries (inputs) != NULL);
}

static void
on_page_changed (NphWindow *self)
{
  /* The pages also change while the window is disposed of. */
  if (self->pages == NULL)
    return;
  gtk_widget_set_visible (self->run_controls,
                          is_on_tune (self) && nph_document_get_keys (self->document) != NULL);
  if (is_on_tune (self))
    g_action_map_add_action (G_ACTION_MAP (self), self->sidebar_action);
  else
    g_action_map_remove_action (G_ACTION_MAP (self), "sidebar");
  update_actions (self);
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
  g_signal_connect_object (dialog, "response", G_CALLBACK (on_remedy_answer), self,
                           G_CONNECT_SWAPPED);
}

static void
on_repeat_failed (NphWindow *self, const char *message)
{
  g_autofree char *cause = nph_message_for_window (message);
  g_autofree char *body = g_strjoin (
      "\n\n", cause, _ ("The table and its figures are right, and are shown without it."), NULL);

  nph_compat_show_error (GTK_WINDOW (self), _ ("Could Not Repeat the Search"), body);
}

static void
on_room_answer (NphWindow *self, const char *answer)
{
  if (!g_str_equal (answer, "remove"))
    return;
  nph_runs_remove (nph_document_get_runs (self->document), 0);
  nph_document_restart (self->document);
}

static void
ask_for_room (NphWindow *self)
{
  static const NphAnswer answers[] = {
    { "cancel", N_ ("_Cancel"), ADW_RESPONSE_DEFAULT },
    { "remove", N_ ("_Remove the Oldest"), ADW_RESPONSE_DESTRUCTIVE },
  };
  g_autofree char *body =
      g_strdup_printf (_ ("An experiment holds at most %u runs. Remove the oldest to search again, "
                          "or choose others to remove under Compare, in Runs."),
                       NPH_EXPERIMENT_MAX_RUNS);

  g_signal_connect_object (nph_compat_ask (GTK_WINDOW (self), _ ("No Room for Another Run"), body,
                                           answers, G_N_ELEMENTS (answers)),
                           "response", G_CALLBACK (on_room_answer), self, G_CONNECT_SWAPPED);
}

/* Applies the number being typed, which a field otherwise does only when it loses the focus.
 * Returns (transfer none) the document. */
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
    gtk_widget_grab_focus (NPH_WINDOW (self)->run_button);
  else if (gtk_widget_get_focus_child (page) == NULL)
    gtk_widget_child_focus (page, GTK_DIR_TAB_FORWARD);
}

static void
run (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  NphDocument *document = NPH_WINDOW (self)->document;
  NphSettings before = *nph_document_get_settings (document);

  if (is_on_tune (self))
    {
      /* A number that was being typed starts its own search, which this must not pause. */
      if (nph_settings_same_result (&before, nph_document_get_settings (commit_typing (self))) ||
          nph_document_get_state (document) != NPH_RUN_RUNNING)
        nph_document_toggle_run (document);
    }
  else if (get_section (self) != NULL)
    nph_section_start (get_section (self));
}

static void
restart (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  show_tune (self);
  nph_document_restart (commit_typing (self));
}

/* Changes a setting as an error advised, and tries again what is in view. */
static void
remedy (GSimpleAction *action, GVariant *target, gpointer self)
{
  NphDocument *document = commit_typing (self);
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

/* Opening */

static NphWindow *
open_another (NphWindow *self)
{
  NphWindow *window = nph_window_new (gtk_window_get_application (GTK_WINDOW (self)));
  g_autofree char *name = nph_document_file_dup_name (self->file);
  g_autofree char *text = g_strdup_printf (_ ("“%s” is still open in its own window"), name);

  gtk_window_present (GTK_WINDOW (window));
  show_toast (window, text);
  return window;
}

/* Returns (transfer none) the file that another document is to start in: that of a new window if
 * work in this one would be missed, or else this window's, with a toast that undoes it. */
static NphDocumentFile *
make_way (NphWindow *self)
{
  if (nph_document_get_keys (self->document) == NULL)
    return self->file;
  if (nph_document_file_would_be_missed (self->file))
    return open_another (self)->file;
  nph_undo_keep_document (self->undo);
  return self->file;
}

static void
undo (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  NphWindow *self = data;
  gboolean elsewhere =
      nph_undo_has_document (self->undo) && nph_document_file_would_be_missed (self->file);

  nph_undo_apply (self->undo, elsewhere ? open_another (self)->file : self->file);
}

static void
on_inputs_changed (NphWindow *self)
{
  gboolean first = is_on_tune (self) && !gtk_widget_get_visible (self->run_controls);

  on_page_changed (self);
  gtk_stack_set_visible_child_name (self->stack, "results");
  if (first)
    gtk_widget_grab_focus (self->run_button);
  if (self->build_next && nph_document_get_keys (self->document) != NULL)
    nph_export_dialog_present_build (GTK_WINDOW (self), self->document);
  self->build_next = FALSE;
}

static void
show_preview (NphWindow *self, const NphKeySource *source)
{
  nph_inputs_cancel (get_inputs (self));
  nph_import_dialog_present (GTK_WINDOW (self), get_inputs (self), source);
}

static void
show_options (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  show_preview (self, g_str_equal (g_action_get_name (G_ACTION (action)), "key-options")
                          ? nph_inputs_get_keys_source (get_inputs (self))
                          : nph_inputs_get_queries_source (get_inputs (self)));
}

static void
open_file (NphWindow *self, GFile *file, gboolean is_recent)
{
  self->build_next = FALSE;
  nph_opener_open (self->opener, file, is_recent);
}

static void
open_lesson (NphWindow *self, GFile *file)
{
  GtkWidget *page = adw_view_stack_get_child_by_name (self->pages, "learn");

  g_action_group_activate_action (G_ACTION_GROUP (self), "page", g_variant_new_string ("learn"));
  nph_lessons_open (nph_section_stack_show (NPH_SECTION_STACK (page), "lessons"), file);
}

void
nph_window_open_file (NphWindow *self, GFile *file)
{
  g_return_if_fail (NPH_IS_WINDOW (self) && G_IS_FILE (file));

  if (nph_lessons_can_open (file))
    open_lesson (self, file);
  else
    open_file (self, file, FALSE);
}

void
nph_window_recover (NphWindow *self, NphRecoveryFolder *orphan)
{
  g_return_if_fail (NPH_IS_WINDOW (self) && orphan != NULL);

  nph_opener_recover (self->opener, orphan);
}

static void
open_recent (GSimpleAction *action, GVariant *uri, gpointer self)
{
  g_autoptr (GFile) file = g_file_new_for_uri (g_variant_get_string (uri, NULL));

  open_file (self, file, TRUE);
}

static void
clear_recent (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  nph_recent_clear ();
}

/* @value holds files or text, and text goes by @name. */
static gboolean
open_value (NphWindow *self, const GValue *value, const char *name)
{
  if (G_VALUE_HOLDS (value, GDK_TYPE_FILE_LIST))
    {
      GSList *files = g_value_get_boxed (value);

      if (files == NULL)
        return FALSE;
      if (files->next != NULL)
        show_toast (self, _ ("Opening only the first of the files"));
      nph_window_open_file (self, files->data);
    }
  else
    {
      const char *text = g_value_get_string (value);

      self->build_next = FALSE;
      nph_inputs_open_text (get_inputs (self), name, text != NULL ? text : "");
    }
  return TRUE;
}

static gboolean
on_drop (NphWindow *self, const GValue *value)
{
  return open_value (self, value, _ ("Dropped text"));
}

static void
on_pasted (GObject *clipboard, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (NphWindow) self = user_data;
  const GValue *value = gdk_clipboard_read_value_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  if (!gtk_widget_get_realized (GTK_WIDGET (self)))
    return;
  if (value == NULL || !open_value (self, value, _ ("Pasted text")))
    show_toast (self, _ ("Nothing to paste. Copy some keys, one a line, or a file."));
}

static void
paste (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (self);
  gboolean has_files =
      gdk_content_formats_contain_gtype (gdk_clipboard_get_formats (clipboard), GDK_TYPE_FILE_LIST);

  gdk_clipboard_read_value_async (clipboard, has_files ? GDK_TYPE_FILE_LIST : G_TYPE_STRING,
                                  G_PRIORITY_DEFAULT, NULL, on_pasted, g_object_ref (self));
}

static void
choose_keys (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  nph_compat_choose_open (self, _ ("Open Keys, a Result or an Experiment"),
                          (NphFileFunc) nph_window_open_file);
}

static void
open_sample (GSimpleAction *action, GVariant *id, gpointer self)
{
  NphKeySource sample = nph_sample_to_source (g_variant_get_string (id, NULL));

  NPH_WINDOW (self)->build_next = FALSE;
  if (sample.name != NULL)
    nph_inputs_open_bytes (get_inputs (self), sample.name, sample.content, NPH_KEY_TEXT);
  nph_key_source_clear (&sample);
}

/* Saving, exporting and closing */

static void
save (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  commit_typing (self);
  nph_save_prompt_save (NPH_WINDOW (self)->save_prompt,
                        g_str_equal (g_action_get_name (G_ACTION (action)), "save-as"));
}

static void
show_export (GSimpleAction *action, GVariant *extension, gpointer self)
{
  nph_export_dialog_present (self, NPH_WINDOW (self)->document,
                             g_variant_get_string (extension, NULL));
}

void
nph_window_build_from (NphWindow *self, GFile *file)
{
  g_return_if_fail (NPH_IS_WINDOW (self) && G_IS_FILE (file));

  open_file (self, file, FALSE);
  self->build_next = TRUE;
}

static void
build (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  NphDocument *document = NPH_WINDOW (self)->document;

  if (nph_document_get_keys (document) != NULL)
    nph_export_dialog_present_build (self, document);
  else
    nph_compat_choose_open (self, _ ("Choose the Keys of the Table"),
                            (NphFileFunc) nph_window_build_from);
}

static char *
describe_copy (NphGenome genome, guint32 generation)
{
  g_autofree char *k = g_strdup_printf ("0x%08x", genome.k);

  if (genome.genes != NULL)
    return generation == 0 ? g_strdup (_ ("Copied k and the genes"))
                           : g_strdup_printf (_ ("Copied k and the genes of generation %s"),
                                              NPH_COUNT_TEXT (generation));
  return generation == 0 ? g_strdup_printf (_ ("Copied the best k, %s"), k)
                         : g_strdup_printf (_ ("Copied the k of generation %1$s, %2$s"),
                                            NPH_COUNT_TEXT (generation), k);
}

static void
copy_k (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  NphInspector *inspector = nph_document_get_inspector (NPH_WINDOW (self)->document);
  guint32 generation = nph_inspector_get_shown_generation (inspector);
  NphGenome genome = nph_inspector_get_stats (inspector)->table->genome;
  g_autofree char *copied = nph_genome_to_text (genome);
  g_autofree char *text = describe_copy (genome, generation);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (self), copied);
  show_toast (self, text);
}

static void
on_saved (NphWindow *self, const char *name)
{
  g_autofree char *text = g_strdup_printf (_ ("Saved “%s”"), name);

  show_toast (self, text);
}

static void
on_save_failed (NphWindow *self, const char *message)
{
  nph_message_show (self, _ ("Could Not Save the File"), message);
}

gboolean
nph_window_delay_quit (NphWindow *self)
{
  g_return_val_if_fail (NPH_IS_WINDOW (self), FALSE);

  if (!gtk_window_is_active (GTK_WINDOW (self)) && nph_document_file_is_worth_saving (self->file))
    gtk_window_present (GTK_WINDOW (self));
  return nph_save_prompt_delay_close (self->save_prompt, TRUE);
}

/* The class */

static gboolean
nph_window_close_request (GtkWindow *window)
{
  return nph_save_prompt_delay_close (NPH_WINDOW (window)->save_prompt, FALSE) ||
         GTK_WINDOW_CLASS (nph_window_parent_class)->close_request (window);
}

static void
on_active_changed (NphWindow *self)
{
  if (gtk_window_is_active (GTK_WINDOW (self)) && self->reload_banner != NULL)
    nph_reload_banner_check (self->reload_banner);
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

/* However a window is closed, it is unrealized at once, while others may still hold it. */
static void
nph_window_unrealize (GtkWidget *widget)
{
  store_size (GTK_WINDOW (widget));
  nph_document_file_close (NPH_WINDOW (widget)->file);
  nph_document_close (NPH_WINDOW (widget)->document);
  GTK_WIDGET_CLASS (nph_window_parent_class)->unrealize (widget);
}

static void
nph_window_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphWindow *self = NPH_WINDOW (object);

  if (id == PROP_DOCUMENT)
    g_value_set_object (value, self->document);
  else if (id == PROP_FILE)
    g_value_set_object (value, self->file);
  else
    g_value_set_double (value, self->text_width);
}

static void
nph_window_dispose (GObject *object)
{
  NphWindow *self = NPH_WINDOW (object);

  g_clear_handle_id (&self->resize_source, g_source_remove);
  g_clear_weak_pointer (&self->toast);
  g_clear_object (&self->undo);
  /* GTK 4.8 leaks the actions of a window that closes under the pointer. This one holds a page. */
  g_action_map_remove_action (G_ACTION_MAP (self), "sidebar");
  gtk_widget_dispose_template (GTK_WIDGET (self), NPH_TYPE_WINDOW);
  G_OBJECT_CLASS (nph_window_parent_class)->dispose (object);
}

static void
nph_window_finalize (GObject *object)
{
  NphWindow *self = NPH_WINDOW (object);

  g_object_unref (self->sidebar_action);
  g_object_unref (self->opener);
  g_object_unref (self->save_prompt);
  g_object_unref (self->file);
  g_object_unref (self->document);
  G_OBJECT_CLASS (nph_window_parent_class)->finalize (object);
}

static void
nph_window_class_init (NphWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_window_dispose;
  G_OBJECT_CLASS (klass)->finalize = nph_window_finalize;
  G_OBJECT_CLASS (klass)->get_property = nph_window_get_property;
  GTK_WINDOW_CLASS (klass)->close_request = nph_window_close_request;
  widget_class->size_allocate = nph_window_size_allocate;
  widget_class->unrealize = nph_window_unrealize;

  props[PROP_DOCUMENT] =
      g_param_spec_object ("document", NULL, NULL, NPH_TYPE_DOCUMENT, NPH_PARAM_READ);
  props[PROP_FILE] =
      g_param_spec_object ("file", NULL, NULL, NPH_TYPE_DOCUMENT_FILE, NPH_PARAM_READ);
  props[PROP_TEXT_WIDTH] = g_param_spec_double ("text-width", NULL, NULL, 0, G_MAXDOUBLE,
                                                NAMELESS_WIDTH, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);

  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "win.stop", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_v, GDK_CONTROL_MASK, "win.paste",
                                       NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo", NULL);

  g_type_ensure (NPH_TYPE_ACTIVITY_BAR);
  g_type_ensure (NPH_TYPE_RELOAD_BANNER);
  g_type_ensure (NPH_TYPE_START_PAGE);
  g_type_ensure (NPH_TYPE_TUNE_PAGE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/nearperfect/NearPerfect/nph-window.ui");
  gtk_widget_class_bind_template_child (widget_class, NphWindow, content);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, title);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, run_controls);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, run_button);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, open_menu);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, export_menu);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, shed_menu);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, recent_menu);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, samples_menu);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, formats_menu);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, reload_banner);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, stack);
  gtk_widget_class_bind_template_child (widget_class, NphWindow, tune_page);
  gtk_widget_class_bind_template_callback (widget_class, is_folded);
  gtk_widget_class_bind_template_callback (widget_class, has_room_for_buttons);
  gtk_widget_class_bind_template_callback (widget_class, shows_export);
  gtk_widget_class_bind_template_callback (widget_class, has_room_for_words);
  gtk_widget_class_bind_template_callback (widget_class, has_room_for_name);
  gtk_widget_class_bind_template_callback (widget_class, shows_build);
  gtk_widget_class_bind_template_callback (widget_class, get_build_label);
  gtk_widget_class_bind_template_callback (widget_class, shows_mark);
  gtk_widget_class_bind_template_callback (widget_class, mark_name);
  gtk_widget_class_bind_template_callback (widget_class, get_heading);
  gtk_widget_class_bind_template_callback (widget_class, on_name_changed);
  gtk_widget_class_bind_template_callback (widget_class, get_run_label_name);
  gtk_widget_class_bind_template_callback (widget_class, get_run_icon);
  gtk_widget_class_bind_template_callback (widget_class, on_active_changed);
}

static void
add_actions (NphWindow *self)
{
  static const GActionEntry actions[] = {
    { "open", choose_keys },
    { "open-recent", open_recent, "s" },
    { "clear-recent", clear_recent },
    { "open-sample", open_sample, "s" },
    { "paste", paste },
    { "key-options", show_options },
    { "query-options", show_options },
    { "undo", undo },
    { "run", run },
    { "restart", restart },
    { "step", step },
    { "stop", stop },
    { "remedy", remedy, "(ss)" },
    { "find-key", find_key },
    { "page", show_page, "s" },
    { "fullscreen", toggle_fullscreen },
    { "save", save },
    { "save-as", save },
    { "build", build },
    { "export", show_export, "s" },
    { "copy-k", copy_k },
  };

  self->sidebar_action = nph_tune_page_new_sidebar_action (self->tune_page, "sidebar");
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  self->undo = nph_undo_new (self->toasts, self->file,
                             g_action_map_lookup_action (G_ACTION_MAP (self), "undo"));
}

static void
fill_menus (NphWindow *self)
{
  nph_recent_bind_menu (self->recent_menu);
  for (guint i = 0; i < nph_n_samples; i++)
    {
      g_autofree char *action = g_strconcat ("win.open-sample::", nph_samples[i].id, NULL);

      g_menu_append (self->samples_menu, _ (nph_samples[i].label), action);
    }
  for (guint i = 0; i < nph_n_export_formats; i++)
    {
      const NphExportFormat *format = &nph_export_formats[i];
      g_autofree char *action = g_strconcat ("win.export::", format->extension, NULL);
      /* Translators: a menu item: what is exported, and the file's extension. */
      g_autofree char *label =
          g_strdup_printf (_ ("%1$s (%2$s)…"), _ (format->label), format->extension);

      g_menu_append (self->formats_menu, label, action);
    }
}

static void
connect_signals (NphWindow *self)
{
  NphInputs *inputs = get_inputs (self);
  NphSaver *saver = nph_document_get_saver (self->document);
  const struct
  {
    gpointer source;
    const char *signal;
    GCallback handler;
  } connections[] = {
    { self->document, "notify::state", G_CALLBACK (update_actions) },
    { self->document, "notify::settings", G_CALLBACK (update_actions) },
    { self->document, "notice", G_CALLBACK (show_toast) },
    { self->document, "failed", G_CALLBACK (on_run_failed) },
    { self->document, "repeat-failed", G_CALLBACK (on_repeat_failed) },
    { self->document, "full", G_CALLBACK (ask_for_room) },
    { nph_document_get_inspector (self->document), "notice", G_CALLBACK (show_toast) },
    { inputs, "notify::reading", G_CALLBACK (update_actions) },
    { inputs, "changed", G_CALLBACK (on_inputs_changed) },
    { inputs, "preview", G_CALLBACK (show_preview) },
    { inputs, "failed", G_CALLBACK (nph_message_show) },
    { saver, "saved", G_CALLBACK (on_saved) },
    { saver, "failed", G_CALLBACK (on_save_failed) },
    { self->pages, "notify::visible-child", G_CALLBACK (on_page_changed) },
  };

  for (guint i = 0; i < G_N_ELEMENTS (connections); i++)
    g_signal_connect_object (connections[i].source, connections[i].signal, connections[i].handler,
                             self, G_CONNECT_SWAPPED);
}

static void
nph_window_init (NphWindow *self)
{
  g_autoptr (GtkWindowGroup) group = gtk_window_group_new ();
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_INVALID, GDK_ACTION_COPY);

  self->document = nph_document_new ();
  nph_preferences_bind (self->document);
  self->file = nph_document_file_new (self->document);
  self->text_width = NAMELESS_WIDTH;
  gtk_widget_init_template (GTK_WIDGET (self));
  self->save_prompt = nph_save_prompt_new (GTK_WINDOW (self), self->file);
  self->opener = nph_opener_new (GTK_WINDOW (self), self->file, (NphMakeWayFunc) make_way);
  nph_notification_watch (GTK_WINDOW (self), self->document);
  /* A dialog blocks every window of its group. */
  gtk_window_group_add_window (group, GTK_WINDOW (self));

  self->compare_page = nph_section_stack_new (self->document, "compare-page", _ ("Comparisons"),
                                              nph_compare_sections);
  adw_view_stack_add_titled_with_icon (self->pages, GTK_WIDGET (self->stack), "tune", _ ("Tune"),
                                       "nph-tune-symbolic");
  adw_view_stack_add_titled_with_icon (self->pages, GTK_WIDGET (self->compare_page), "compare",
                                       _ ("Compare"), "nph-compare-symbolic");
  adw_view_stack_add_titled_with_icon (
      self->pages,
      GTK_WIDGET (nph_section_stack_new (self->document, "learn-page", _ ("Ways to Learn"),
                                         nph_learn_sections)),
      "learn", _ ("Learn"), "nph-learn-symbolic");

  gtk_drop_target_set_gtypes (target, (GType[]){ GDK_TYPE_FILE_LIST, G_TYPE_STRING }, 2);
  g_signal_connect_swapped (target, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (target));

  g_signal_connect (self->run_button, "notify::tooltip-text", G_CALLBACK (on_run_tooltip_changed),
                    NULL);
  on_run_tooltip_changed (self->run_button);
  add_actions (self);
  fill_menus (self);
  connect_signals (self);
  on_page_changed (self);
  restore_size (GTK_WINDOW (self));
}

NphWindow *
nph_window_new (GtkApplication *application)
{
  g_return_val_if_fail (GTK_IS_APPLICATION (application), NULL);

  return g_object_new (NPH_TYPE_WINDOW, "application", application, NULL);
}
