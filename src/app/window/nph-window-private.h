/* What the files of the window share. */
#pragma once

#include "app/compare/nph-compare-page.h"
#include "app/model/nph-recovery.h"
#include "app/tune/nph-tune-page.h"
#include "app/widgets/nph-paced-box.h"
#include "app/window/nph-activity-bar.h"
#include "app/window/nph-reload-banner.h"
#include "app/window/nph-window.h"

/* What waits for the work to be saved or given up. */
typedef enum
{
  NPH_SEQUEL_NONE,
  NPH_SEQUEL_CLOSE,
  NPH_SEQUEL_QUIT,
} NphSequel;

struct _NphWindow
{
  AdwApplicationWindow parent_instance;
  NphDocument *document;
  NphKeeper *keeper;
  NphRecovery *recovery;
  guint64 file_time; /* of the keeper's file, when this window last read or wrote it */
  NphSequel sequel;
  GtkWidget *question;  /* weak */
  char *notification;   /* the id of the one that is showing */
  AdwToast *toast;      /* weak */
  AdwToast *undo_toast; /* weak */
  guint resize_source;

  GAction *sidebar_action;

  NphPacedBox *content;
  GtkLabel *title;
  GtkLabel *side_title;
  GtkWidget *unsaved_mark;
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
  GMenu *recent_menu;
  GMenu *samples_menu;
  GMenu *formats_menu;
  NphReloadBanner *reload_banner;
  AdwToastOverlay *toasts;
  AdwViewStack *pages;
  GtkStack *stack;
  NphTunePage *tune_page;
  NphComparePage *compare_page;
  NphActivityBar *activity_bar;
};

/* Returns (transfer full) a toast of plain @text, which goes in front of any other. */
AdwToast *nph_window_new_toast (const char *text);

void nph_window_add_controls (NphWindow *self);
/* A shortcut leaves the cursor in a field, whose number would not be taken until it moved on.
 * Returns (transfer none) the document. */
NphDocument *nph_window_commit_typing (NphWindow *self);

void nph_window_add_layout (NphWindow *self);
void nph_window_fit_soon (NphWindow *self, int width, int height);
void nph_window_store_size (NphWindow *self);

void nph_window_add_notification (NphWindow *self);
