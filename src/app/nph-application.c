#include "config.h"

#include "app/nph-application.h"

#include "app/compat/nph-accessible.h"
#include "app/compat/nph-compat.h"
#include "app/help/nph-help-window.h"
#include "app/widgets/nph-card-grid.h"
#include "app/widgets/nph-chart-card.h"
#include "app/widgets/nph-message.h"
#include "app/widgets/nph-paced-box.h"
#include "app/widgets/nph-remedy.h"
#include "app/widgets/nph-wrap-layout.h"
#include "app/window/nph-recovery-offer.h"
#include "app/window/nph-window.h"
#include "core/nph-numbers.h"
#include "core/nph-option-name.h"

#include <glib/gi18n-lib.h>

struct _NphApplication
{
  AdwApplication parent_instance;
  gboolean offered_recovery;
};

G_DEFINE_FINAL_TYPE (NphApplication, nph_application, ADW_TYPE_APPLICATION)

/* Escape, Ctrl+V and Ctrl+Z are bound by the window, so that menus and entries get them first. */
static const NphShortcut shortcuts[] = {
  { N_ ("Keys and Results") },
  { N_ ("Open keys"), "<Control>o", "win.open" },
  { N_ ("Save the experiment"), "<Control>s", "win.save" },
  { N_ ("Save under another name"), "<Control><Shift>s", "win.save-as" },
  { N_ ("Paste keys"), "<Control>v" },
  { N_ ("Bring back removed runs or replaced keys"), "<Control>z" },
  { N_ ("Reading options"), "<Alt>r" },
  { N_ ("Find a key"), "<Control>f", "win.find-key" },
  { N_ ("Copy k and any genes"), "<Control><Shift>c", "win.copy-k" },
  { N_ ("Build a table"), "<Control>b", "win.build" },
  { N_ ("Export"), "<Control>e", "win.export::any" },

  { N_ ("Search") },
  { N_ ("Run or pause"), "<Control>r", "win.run" },
  { N_ ("Restart"), "<Control><Shift>r", "win.restart" },
  { N_ ("Step one generation"), "<Control>period", "win.step" },
  { N_ ("Stop"), "Escape" },

  { N_ ("Charts") },
  { N_ ("Move the cursor"), "Left Right Up Down" },
  { N_ ("Choose a generation or a key"), "Return" },
  { N_ ("Zoom in or out"), "plus minus" },
  { N_ ("Show all"), "0" },

  { N_ ("Stepper") },
  { N_ ("Play or pause"), "<Alt>p" },
  { N_ ("Step back or forward"), "<Alt>Left <Alt>Right" },
  { N_ ("First or last step"), "<Alt>Home <Alt>End" },
  { N_ ("Undo typed keys"), "<Alt>z" },
  { N_ ("Zoom in or out"), "<Control>plus <Control>minus" },

  { N_ ("Window") },
  { N_ ("Tune"), "<Alt>1", "win.page::tune" },
  { N_ ("Compare"), "<Alt>2", "win.page::compare" },
  { N_ ("Learn"), "<Alt>3", "win.page::learn" },
  { N_ ("Show or hide the settings"), "F9", "win.sidebar" },
  { N_ ("Fullscreen"), "F11", "win.fullscreen" },
  { N_ ("Help"), "F1", "app.help" },
  { N_ ("Keyboard shortcuts"), "<Control>question", "app.shortcuts" },
  { N_ ("Close"), "<Control>w", "window.close" },
  { N_ ("Quit"), "<Control>q", "app.quit" },
};

static void
show_about (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  nph_compat_show_about (gtk_application_get_active_window (self));
}

static void
show_shortcuts (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  nph_compat_show_shortcuts (gtk_application_get_active_window (self), shortcuts,
                             G_N_ELEMENTS (shortcuts));
}

/* Closing each window, unlike g_application_quit(), lets exports finish. */
static void
quit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  GList *windows;

  for (windows = gtk_application_get_windows (self); windows != NULL; windows = windows->next)
    if (NPH_IS_WINDOW (windows->data) && nph_window_delay_quit (windows->data))
      return;
  while ((windows = gtk_application_get_windows (self)) != NULL)
    gtk_window_destroy (windows->data);
}

/* What a click on a notification does. */
static void
show_window (GSimpleAction *action, GVariant *id, gpointer self)
{
  GtkWindow *window = gtk_application_get_window_by_id (self, g_variant_get_uint32 (id));

  if (window != NULL)
    gtk_window_present (window);
}

static void
nph_application_startup (GApplication *application)
{
  static const GActionEntry actions[] = {
    { "about", show_about },
    { "quit", quit },
    { "shortcuts", show_shortcuts },
    { "show-window", show_window, "u" },
  };

  G_APPLICATION_CLASS (nph_application_parent_class)->startup (application);
  /* The widgets that any template may name. */
  g_type_ensure (NPH_TYPE_CARD_GRID);
  g_type_ensure (NPH_TYPE_CHART_CARD);
  g_type_ensure (NPH_TYPE_CHART_VIEW);
  g_type_ensure (NPH_TYPE_PACED_BOX);
  g_type_ensure (NPH_TYPE_REMEDY_BUTTON);
  g_type_ensure (NPH_TYPE_WRAP_LAYOUT);
  nph_compat_init ();
  nph_accessible_init ();
  gtk_window_set_default_icon_name (NPH_APP_ID);
  nph_help_install (GTK_APPLICATION (application));
  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions),
                                   application);
  for (guint i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    if (shortcuts[i].action != NULL)
      gtk_application_set_accels_for_action (GTK_APPLICATION (application), shortcuts[i].action,
                                             (const char *[]){ shortcuts[i].accelerator, NULL });
}

/* @file is nullable. */
static void
open_window (NphApplication *self, GFile *file)
{
  NphWindow *window = nph_window_new (GTK_APPLICATION (self));

  gtk_window_present (GTK_WINDOW (window));
  if (file != NULL)
    nph_window_open_file (window, file);
  if (!self->offered_recovery)
    nph_recovery_offer (window);
  self->offered_recovery = TRUE;
}

static void
nph_application_activate (GApplication *application)
{
  open_window (NPH_APPLICATION (application), NULL);
}

static void
nph_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  for (int i = 0; i < n_files; i++)
    open_window (NPH_APPLICATION (application), files[i]);
}

static int
nph_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("nearperfect %s\n", NPH_VERSION);
  return 0;
}

static void
nph_application_class_init (NphApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->startup = nph_application_startup;
  application_class->activate = nph_application_activate;
  application_class->open = nph_application_open;
  application_class->handle_local_options = nph_application_handle_local_options;
  nph_numbers_follow_locale ();
  nph_option_set_namer (nph_message_name_option);
}

static void
nph_application_init (NphApplication *self)
{
  GApplication *application = G_APPLICATION (self);

  g_application_add_main_option (application, "version", 0, G_OPTION_FLAG_NONE, G_OPTION_ARG_NONE,
                                 _ ("Print the version and exit"), NULL);
  g_application_set_option_context_parameter_string (application, _ ("[FILE]"));
  g_application_set_option_context_summary (
      application, _ ("Tune a hash table for the keys in FILE, and watch the search."));
}

NphApplication *
nph_application_new (void)
{
  return g_object_new (NPH_TYPE_APPLICATION, "application-id", NPH_APP_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, NULL);
}
