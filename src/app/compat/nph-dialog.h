/* A modal dialog: an AdwDialog, or a window where libadwaita has none. A template gives its content
 * as a child, and may set "title", "default-widget" and "focus-widget". Escape and "window.close"
 * close it. */
#pragma once

#include <adwaita.h>

#if ADW_CHECK_VERSION(1, 5, 0)
#define NphDialogBase AdwDialog
#define NphDialogBaseClass AdwDialogClass
#else
#define NphDialogBase AdwWindow
#define NphDialogBaseClass AdwWindowClass
#endif

/* One more level, so that NphDialogBase is expanded before GLib pastes it into names. */
#define NPH_DECLARE_DIALOG(Base) G_DECLARE_DERIVABLE_TYPE (NphDialog, nph_dialog, NPH, DIALOG, Base)
#define NPH_TYPE_DIALOG (nph_dialog_get_type ())
NPH_DECLARE_DIALOG (NphDialogBase)

struct _NphDialogClass
{
  NphDialogBaseClass parent_class;

  /* Called once, as soon as the dialog or its window closes, while others may still hold it. */
  void (*closed) (NphDialog *self);
};

/* Returns (transfer none) a dialog to present. */
NphDialog *nph_dialog_new (const char *title, GtkWidget *content);
/* Shows @self at @width by @height, or smaller to fit in @parent. */
void nph_dialog_present (NphDialog *self, GtkWindow *parent, int width, int height);
void nph_dialog_close (NphDialog *self);
/* Returns (transfer none) the window that @self is shown over, or NULL once it is closed. */
GtkWindow *nph_dialog_get_parent (NphDialog *self);

#if ADW_CHECK_VERSION(1, 5, 0)
/* Keeps the shortcuts of @parent from acting behind @dialog until that closes. */
void nph_dialog_hold_shortcuts (AdwDialog *dialog, GtkWindow *parent);
#endif
